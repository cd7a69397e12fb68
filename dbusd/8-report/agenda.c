/* SPDX-License-Identifier: MIT */
#include "dbusd/8-report/agenda.h"

#include "protocols/codec.h"
#include "protocols/series.h"

enum {
    MAX_UNANSWERED_IN_STANDBY = 3
};

static void add_row(struct agenda *agenda, const struct command *row) {
    for (size_t i = 0; i < agenda->count; i++)
        if (agenda->rows[i] == row)
            return;
    agenda->rows = must_grow(agenda->rows, agenda->count, sizeof(const struct command *));
    agenda->rows[agenda->count++] = row;
}

void agenda_init(struct agenda *agenda, const struct catalog *catalog) {
    const struct protocol *protocol = catalog->protocol;
    *agenda = (struct agenda){ .report.protocol = protocol };
    add_row(agenda, catalog_find(catalog, protocol->scan.presence)->command);
    add_row(agenda, catalog_find(catalog, "Model")->command);
    for (size_t i = 0; series_question(protocol, i); i++)
        add_row(agenda, series_question(protocol, i));
    agenda->own_from = agenda->count;
    for (size_t i = 0; i < catalog->member_count; i++)
        if (report_covers(&catalog->members[i]))
            add_row(agenda, catalog->members[i].command);
}

void agenda_release(struct agenda *agenda) {
    report_release(&agenda->report);
    free(agenda->rows);
}

static bool is_a_set_elsewhere(const struct protocol *own, struct span question) {
    for (const struct protocol *const *other = protocols; *other; other++) {
        if (*other == own || (*other)->framing != own->framing)
            continue;
        const struct catalog *catalog = catalog_get(*other);
        struct span data = { 0 };
        for (size_t i = 0; i < catalog->member_count; i++)
            if ((*other)->dialect->match_request(DIRECTION_SET, &catalog->members[i].command->set, question,
                                                 &data))
                return true;
    }
    return false;
}

/* Whether the next row is another series' read of the model. */
static bool is_borrowed(const struct agenda *agenda) {
    return agenda->next > 1 && agenda->next < agenda->own_from;
}

static bool skips(struct agenda *agenda, const struct command *row) {
    if (agenda->next < agenda->own_from)
        return is_borrowed(agenda) && agenda->has_series;
    CLEANUP(buffer_release) struct buffer question = { 0 };
    report_question(agenda->report.protocol, row, &question);
    if (report_find(&agenda->report, buffer_span(&question)))
        return true;
    if (agenda->off && agenda->unanswered >= MAX_UNANSWERED_IN_STANDBY &&
        !(row->flags & COMMAND_IN_STANDBY)) {
        agenda->skipped_in_standby++;
        return true;
    }
    const bool knows_series = agenda->has_series || (agenda->has_model && !agenda->lacks_an_answer);
    if (!knows_series && is_a_set_elsewhere(agenda->report.protocol, buffer_span(&question))) {
        agenda->skipped_for_series++;
        return true;
    }
    return false;
}

const struct command *agenda_row(struct agenda *agenda) {
    while (agenda->next < agenda->count && skips(agenda, agenda->rows[agenda->next]))
        agenda->next++;
    return agenda->next < agenda->count && !agenda->other_series ? agenda->rows[agenda->next] : NULL;
}

static void take_values(struct agenda *agenda, const struct command *row, struct span data) {
    const struct protocol *own = agenda->report.protocol;
    CLEANUP(value_freep) struct value *values = command_decode(row, data);
    const struct value *power = value_get(values, "Power");
    if (power && power->type == VALUE_BOOL)
        agenda->off = !power->number;
    if (agenda->next >= agenda->own_from || !value_get(values, "Model") || !series_question(own, 0))
        return;
    const struct protocol *series = series_of_answer(own, row, data);
    /* What another series calls its model may be a mere platform label here. */
    agenda->has_model = agenda->has_model || series || !is_borrowed(agenda);
    agenda->has_series = series != NULL;
    agenda->other_series = series == own ? NULL : series;
}

void agenda_take(struct agenda *agenda, struct span payload, usec_t latency) {
    const struct command *row = agenda->rows[agenda->next];
    const struct reply reply = report_match(agenda->report.protocol, row, payload);
    if (reply.kind == REPLY_ACCEPTED)
        take_values(agenda, row, reply.data);
    if (!is_borrowed(agenda) || agenda->other_series)
        report_record(&agenda->report, row, payload, latency);
    agenda->lacks_an_answer |= is_borrowed(agenda) && payload.size == 0;
    agenda->unanswered += payload.size == 0;
    agenda->next++;
}

void agenda_explain(const struct agenda *agenda, struct buffer *why) {
    if (agenda->other_series)
        buffer_printf(why, "the model belongs to another series, so set Protocol=%s and try again",
                      agenda->other_series->name);
    else if (agenda->skipped_in_standby > 0)
        buffer_printf(why, "the display ignores reads in standby, so some were left out: %zu",
                      agenda->skipped_in_standby);
    else if (agenda->skipped_for_series > 0)
        buffer_printf(
            why, "the model could not be read, so reads that are sets in another series were left out: %zu",
            agenda->skipped_for_series);
}
