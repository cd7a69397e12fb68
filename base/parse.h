/* SPDX-License-Identifier: MIT */
/* Numbers as people type them. Each function takes the whole text or fails. */
#pragma once

#include <stdbool.h>

#include "base/duration.h"

/* Decimal, where a leading zero means nothing, or hexadecimal after 0x. */
bool parse_unsigned(const char *text, uint64_t max, uint64_t *number);
/* 500ms, 1.5 s, 2min; a bare number is seconds. Fails for a fraction of a microsecond. */
bool parse_duration(const char *text, usec_t *duration);
