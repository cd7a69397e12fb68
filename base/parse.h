/* SPDX-License-Identifier: MIT */
/* Numbers, times and days as people type them. Each function takes the whole text or fails. */
#pragma once

#include <stdbool.h>

#include "base/duration.h"

/* Decimal, where a leading zero means nothing, or hexadecimal after 0x. */
bool parse_unsigned(const char *text, uint64_t max, uint64_t *number);
/* 500ms, 1.5 s, 2min; a bare number is seconds. Fails for a fraction of a microsecond. */
bool parse_duration(const char *text, usec_t *duration);
/* 07:30, 7:30, 7:30:15, 7:30 pm or 7pm, as seconds since midnight. */
bool parse_time_of_day(const char *text, unsigned *seconds);
/* monday, mon, mo, mon-fri, friday-to-monday, weekdays, weekends or daily, as bits from Monday's up. */
bool parse_weekdays(const char *text, unsigned *days);
