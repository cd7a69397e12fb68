/* SPDX-License-Identifier: MIT */
#pragma once

#include "protocols/protocol.h"

extern const struct protocol philips_sicp;
