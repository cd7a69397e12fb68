/* SPDX-License-Identifier: MIT */
/* Apostrophes that keep a cell's text as it is: a spreadsheet neither runs it as a formula nor takes it for a
 * number or a date, and an import leaves its blanks on. An apostrophe that could be taken for such a guard
 * gets one too, so guard_remove() undoes guard_add() exactly and leaves other apostrophes alone. */
#pragma once

#include "base/buffer.h"

char *guard_add(const char *text) RETURNS_NONNULL;
char *guard_remove(const char *cell) RETURNS_NONNULL;

/* Whether the text is what a spreadsheet shows for a formula that failed, such as #N/A. */
bool is_formula_error(const char *text);
