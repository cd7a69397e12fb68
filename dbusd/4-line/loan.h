/* SPDX-License-Identifier: MIT */
/* A line lends its port to a scan, which opens it with other settings through temporary lines. Meanwhile
 * the line's stations are told that the port cannot be opened, and why. */
#pragma once

#include "dbusd/4-line/line.h"

/* Lives inside the scan, and starts as { 0 }. */
struct loan {
    struct line *line; /* NULL once the loan has ended, as it does when the line is freed */
};

static inline bool line_is_lent(const struct line *line) {
    return line->loan || line->borrower;
}

/* The line must not be lent. Its port is closed, and an exchange in flight is lost. */
void loan_begin(struct loan *loan, struct line *line);
/* The temporary line has the port until it is freed, even if the loan ends before. One at a time. */
void loan_set_borrower(const struct loan *loan, struct line *temporary);
/* Does nothing to a loan that has ended. */
void loan_end(struct loan *loan);
