/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/loan.h"

void loan_begin(struct loan *loan, struct line *line) {
    loan->line = line;
    line->loan = loan;
    line_disconnect(line);
    line_fail_as_lent(line);
}

void loan_set_borrower(const struct loan *loan, struct line *temporary) {
    loan->line->borrower = temporary;
    temporary->lender = loan->line;
}

void loan_end(struct loan *loan) {
    struct line *line = TAKE(loan->line);
    if (!line)
        return;
    line->loan = NULL;
    line_kick(line);
}
