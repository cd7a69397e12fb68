/* SPDX-License-Identifier: MIT */
/* Sharp/NEC MultiSync displays. */
#pragma once

#include "protocols/protocol.h"

extern const struct protocol nec;
