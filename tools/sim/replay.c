/* SPDX-License-Identifier: MIT */
#include "tools/sim/replay.h"

static const struct reading *reading_of(const struct sim_display *display, const struct command *row) {
    CLEANUP(buffer_release) struct buffer question = { 0 };
    report_question(display->catalog->protocol, row, &question);
    return report_find(display->replay, buffer_span(&question));
}

void replay_start(struct sim_display *display, const struct display_report *report) {
    const struct catalog *catalog = display->catalog;
    display->replay = report;
    for (const struct member *member = catalog->members; member < catalog->members + catalog->member_count;
         member++) {
        const struct reading *reading = report_covers(member) ? reading_of(display, member->command) : NULL;
        if (!reading)
            continue;
        const struct reply reply =
            report_match(catalog->protocol, member->command, buffer_span(&reading->reply));
        if (reply.kind == REPLY_ACCEPTED)
            sim_display_store_data(display, member->command, reply.data);
    }
    display->was_on = display->replayed_on = sim_display_is_on(display);
    display->changed = false;
}

bool replay_answer(const struct sim_display *display, const struct command *row, bool is_set,
                   struct span payload, struct buffer *reply, nsec_t *latency) {
    const struct protocol *protocol = display->catalog->protocol;
    /* A report shows nothing of the other power state, nor of what cannot be read. */
    if (!display->replay || sim_display_is_on(display) != display->replayed_on ||
        (is_set && row && (row->kind == COMMAND_METHOD || row->get.size == 0)))
        return false;

    const struct reading *reading =
        is_set && row ? reading_of(display, row) : report_find(display->replay, payload);
    if (!reading && !display->replayed_on)
        return false;
    if (reading)
        *latency = (nsec_t)reading->latency_ms * 1000000;
    if (reading && reading->outcome == READING_UNANSWERED)
        return true;

    const bool has_row =
        reading && row && report_match(protocol, row, buffer_span(&reading->reply)).kind == REPLY_ACCEPTED;
    if (has_row && (is_set || display->changed))
        return false;
    if (reading && !is_set)
        buffer_append(reply, reading->reply.data, reading->reply.size);
    else
        protocol->dialect->wrap_refusal(payload, REFUSAL_UNKNOWN_COMMAND, reply);
    return true;
}
