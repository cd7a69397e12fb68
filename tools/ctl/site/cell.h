/* SPDX-License-Identifier: MIT */
/* Between a cell of a spreadsheet and the value of a key, as ImportDisplays and ExportDisplays have it. */
#pragma once

#include "base/error.h"
#include "base/value.h"

#define CELL_MAX_BYTES 32767

/* Groups gives a list, and every other key text. The error's text continues "the cell ...". */
int cell_read(const char *key, const char *cell, struct value **value, struct error *error);
/* Text that cell_read() turns into the same value. */
char *cell_write(const struct value *value) RETURNS_NONNULL;
