/* SPDX-License-Identifier: MIT */
/* Opening hours as a picture, which needs no colour and fits into 80 columns. */
#pragma once

#include "base/value.h"

/* Takes the Days of GetHours. */
void week_print(const struct value *days);
/* "Mon 2026-12-21" for a text that starts with such a date. To free. */
char *date_with_weekday(const char *date) RETURNS_NONNULL;
