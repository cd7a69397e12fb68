/* SPDX-License-Identifier: MIT */
/* What a survey reads next, and what it has found. The model comes before anything that is one series' own.
 */
#pragma once

#include "protocols/report/report.h"

struct agenda {
    struct display_report report;
    const struct command **rows; /* presence, the reads of the model, and then the protocol's own */
    size_t count, next;
    size_t own_from;
    bool has_model, has_series;
    bool lacks_an_answer; /* to a read of the model, which might have shown another series */
    bool off;
    size_t unanswered;
    size_t skipped_in_standby, skipped_for_series;
    const struct protocol *other_series; /* the model belongs to it, so nothing more is asked */
};

void agenda_init(struct agenda *agenda, const struct catalog *catalog);
void agenda_release(struct agenda *agenda);
/* The row to read; NULL when there is no more. */
const struct command *agenda_row(struct agenda *agenda);
/* Takes that row's reply, which is empty for silence, and moves on. */
void agenda_take(struct agenda *agenda, struct span payload, usec_t latency);
/* After the last row: appends why some were left out, if any were. */
void agenda_explain(const struct agenda *agenda, struct buffer *why);
