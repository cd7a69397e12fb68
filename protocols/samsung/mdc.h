/* SPDX-License-Identifier: MIT */
/* Samsung's Multiple Display Control. */
#pragma once

#include "protocols/protocol.h"

extern const struct protocol samsung_mdc;
