/* SPDX-License-Identifier: MIT */
/* Which rows a report reads, and what it makes of a reply. */
#include <string.h>
#include <sys/param.h>

#include "protocols/codec.h"
#include "protocols/report/hide.h"

static bool has_arguments(const struct command *row) {
    for (const struct field *field = row->fields; field && field->kind != FIELD_END; field++)
        if (field->kind != FIELD_FIXED)
            return true;
    return false;
}

bool report_covers(const struct member *member) {
    const struct command *row = member->command;
    return member->readable && row->get.size > 0 && !(row->flags & (COMMAND_ACTS | COMMAND_SECRET)) &&
           row->selection.code.size == 0 && /* that takes a set, and a report only reads */
           member_read_privilege(member) == PRIVILEGE_NONE &&
           (row->kind == COMMAND_PROPERTIES || (row->reply && !has_arguments(row)));
}

void report_question(const struct protocol *protocol, const struct command *row, struct buffer *payload) {
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(error_release) struct error unused = { 0 };
    CLEANUP(value_freep) struct value *none = value_record();
    if (row->kind == COMMAND_METHOD)
        (void)command_encode(row, none, NULL, &data, &unused); /* only fixed fields, which cannot fail */
    protocol->dialect->wrap_request(&(struct message){ DIRECTION_GET, row->get, buffer_span(&data) },
                                    payload);
}

struct reply report_match(const struct protocol *protocol, const struct command *row, struct span payload) {
    return protocol->dialect->match_reply(&(struct message){ .direction = DIRECTION_GET, .code = row->get },
                                          payload);
}

enum reading_outcome report_judge(const struct protocol *protocol, const struct command *row,
                                  struct span payload) {
    if (payload.size == 0)
        return READING_UNANSWERED;
    const struct reply reply = report_match(protocol, row, payload);
    if (reply.kind != REPLY_ACCEPTED)
        return reply.kind == REPLY_REFUSED ? READING_REFUSED : READING_NOT_UNDERSTOOD;
    CLEANUP(value_freep) struct value *values = command_decode(row, reply.data);
    return values->count > 0 ? READING_DECODED : READING_NOT_UNDERSTOOD;
}

static void note_values(struct display_report *report, const struct command *row, struct reading *reading) {
    const struct reply reply = report_match(report->protocol, row, buffer_span(&reading->reply));
    CLEANUP(value_freep) struct value *values = command_decode(row, reply.data);
    for (size_t i = 0; i < values->count; i++) {
        const struct value *value = values->items[i];
        buffer_printf(&reading->note, "%s%s=", i > 0 ? " " : "", value->key);
        value_format(value, &reading->note);
        if (value->type == VALUE_TEXT && strcmp(value->key, "Model") == 0 && strcmp(row->name, "Model") == 0)
            buffer_assign(&report->model, value_span(value));
        if (value->type == VALUE_TEXT && strcmp(row->name, "Firmware") == 0)
            buffer_assign(&report->firmware, value_span(value));
    }
}

void report_record(struct display_report *report, const struct command *row, struct span payload,
                   usec_t latency) {
    const struct span kept = { payload.data, MIN(payload.size, (size_t)REPORT_MAX_PAYLOAD) };
    struct reading *reading = report_add(report, row->name);
    report_question(report->protocol, row, &reading->request);
    reading->outcome = report_judge(report->protocol, row, kept);
    if (reading->outcome == READING_UNANSWERED)
        return;
    reading->latency_ms = (uint32_t)MIN(latency / MSEC(1), (usec_t)REPORT_MAX_LATENCY_MS);
    hide_reply(report->protocol, row, kept, &reading->reply);
    reading->replaced = !span_equal(payload, buffer_span(&reading->reply));
    if (reading->outcome == READING_DECODED)
        note_values(report, row, reading);
}
