/* SPDX-License-Identifier: MIT */
#include "tools/sim/answer.h"

#include <string.h>

#include "protocols/example.h"
#include "protocols/packet.h"
#include "tools/sim/log.h"
#include "tools/sim/quirk.h"
#include "tools/sim/replay.h"
#include "tools/sim/row-index.h"
#include "tools/sim/vendor-quirks.h"

struct request {
    const struct command *row; /* NULL if no row takes it */
    struct message message;
    enum refusal refusal; /* why none does */
    bool selects;         /* it is the selection before a get of the row, and counts as part of that */
};

/* The command that a row carries comes in the next frame, so any byte can stand for it here. */
static bool accepts(const struct command *row, struct span data) {
    if (!(row->flags & COMMAND_CARRIES))
        return command_accepts(row, data);
    CLEANUP(buffer_release) struct buffer whole = { 0 };
    buffer_assign(&whole, data);
    buffer_append_byte(&whole, 0);
    CLEANUP(value_freep) struct value *values = command_decode_request(row, buffer_span(&whole));
    return command_accepts(row, buffer_span(&whole)) && command_carried(row, values).size == 1;
}

static bool starts_fixed(const struct command *row) {
    return row->fields && row->fields->kind == FIELD_FIXED && row->fields->bits % 8 == 0;
}

/* The longer code is the more exact match: a sub-command, against its parent's first data byte. So is a fixed
 * first byte, against a choice that would take it as a code without a name. */
static bool is_more_exact(const struct command *row, const struct code *code, const struct request *best) {
    if (!best->row || code->size != best->message.code.size)
        return code->size > best->message.code.size;
    return starts_fixed(row) && !starts_fixed(best->row);
}

static void try_row(const struct dialect *dialect, const struct command *row, enum direction direction,
                    struct span payload, struct request *request) {
    struct message message = { .direction = direction,
                               .code = direction == DIRECTION_GET ? row->get : row->set };
    if (!is_more_exact(row, &message.code, request) ||
        !dialect->match_request(direction, &message.code, payload, &message.data))
        return;

    bool takes_data = direction == DIRECTION_SET || row->kind == COMMAND_METHOD;
    if (takes_data ? accepts(row, message.data) : message.data.size == 0) {
        request->row = row;
        request->message = message;
    } else {
        request->refusal = REFUSAL_BAD_VALUE;
    }
}

static void try_selections(const struct catalog *catalog, struct span payload, struct request *request) {
    for (size_t i = 0; i < catalog->member_count && !request->row; i++) {
        const struct command *row = catalog->members[i].command;
        const struct message message = selection_message(&row->selection);
        struct span data = { 0 };
        if (message.code.size > 0 &&
            catalog->protocol->dialect->match_request(DIRECTION_SET, &message.code, payload, &data) &&
            span_equal(data, message.data))
            *request = (struct request){ .row = row, .message = message, .selects = true };
    }
}

static bool is_change(const struct request *request) {
    return request->message.direction == DIRECTION_SET && !request->selects;
}

static struct request identify(const struct sim_display *display, struct span payload) {
    const struct protocol *protocol = display->catalog->protocol;
    struct request request = { .refusal = REFUSAL_UNKNOWN_COMMAND };
    const struct row_uses uses = row_index_find(protocol, payload);
    for (size_t i = 0; i < uses.count; i++)
        if (sim_display_has_selected(display, uses.items[i].row))
            try_row(protocol->dialect, uses.items[i].row, uses.items[i].direction, payload, &request);
    try_selections(display->catalog, payload, &request);
    return request;
}

/* Rewrites some values of a report, and leaves it alone if it cannot hold them. */
static void amend(const struct command *row, const struct value *values, struct buffer *data) {
    CLEANUP(buffer_release) struct buffer amended = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    struct span base = buffer_span(data);
    if (values->count > 0 && command_encode_report(row, values, &base, &amended, &error) == 0)
        buffer_assign(data, buffer_span(&amended));
}

/* A result that is named like an argument says which item the reply is about. */
static void echo_arguments(const struct command *row, const struct value *arguments, struct buffer *data) {
    CLEANUP(value_freep) struct value *results = command_decode(row, buffer_span(data));
    CLEANUP(value_freep) struct value *echoed = value_record();
    for (size_t i = 0; i < arguments->count; i++)
        if (value_get(results, arguments->items[i]->key))
            value_put(echoed, arguments->items[i]->key, value_copy(arguments->items[i]));
    amend(row, echoed, data);
}

static void report_properties(struct sim_display *display, const struct command *row, struct buffer *data) {
    CLEANUP(value_freep) struct value *disguise = quirk_disguise(display, row);
    sim_display_report(display, row, data);
    amend(row, disguise, data);
}

struct feeding {
    struct sim_display *display;
    struct buffer *results;
};

static void feed(void *context, const char *property, struct span bytes) {
    const struct feeding *feeding = context;
    const struct member *member = catalog_find(feeding->display->catalog, property);
    if (!member || !member->field)
        return;
    CLEANUP(buffer_release) struct buffer report = { 0 };
    report_properties(feeding->display, member->command, &report);
    uint8_t *results = feeding->results->data;
    if (report.size > 0 && report.size >= bytes.size)
        memcpy(results + (bytes.data - results), report.data, bytes.size);
}

/* The arguments are the flag's name and whether it is on. Appends the report of all the flags. */
static void switch_flag(struct sim_display *display, const struct command *row, const struct value *arguments,
                        struct buffer *data) {
    const struct member *property = catalog_find(display->catalog, row->switches);
    CLEANUP(value_freep) struct value *before = sim_display_get(display, property);
    CLEANUP(value_freep) struct value *after = value_list();
    CLEANUP(error_release) struct error unnamed = { 0 };
    for (size_t i = 0; before && i < before->count; i++)
        if (!value_equal(before->items[i], arguments->items[0]))
            value_append(after, value_copy(before->items[i]));
    if (arguments->items[1]->number)
        value_append(after, value_copy(arguments->items[0]));
    (void)sim_display_set(display, property, after, &unnamed); /* a code without a name switches nothing */
    sim_display_report(display, property->command, data);
}

static void call_method(struct sim_display *display, const struct request *request, struct buffer *data) {
    const struct command *row = request->row;
    CLEANUP(value_freep) struct value *arguments = command_decode_request(row, request->message.data);
    if (request->message.direction == DIRECTION_SET)
        log_taken(display, row, arguments);
    if (row->switches) {
        switch_flag(display, row, arguments, data);
        return;
    }
    if (!row->reply || (row->flags & COMMAND_CARRIES)) {
        buffer_assign(data, request->message.data);
        return;
    }
    sim_display_report(display, row, data);
    echo_arguments(row, arguments, data);
    command_visit_feeds(row, buffer_span(data), feed, &(struct feeding){ display, data });
}

/* What a sleeping display gets wrong: its switches read on. */
static void falsify(const struct command *row, struct buffer *data) {
    CLEANUP(value_freep) struct value *values = command_decode(row, buffer_span(data));
    CLEANUP(value_freep) struct value *wrong = value_record();
    for (size_t i = 0; i < values->count; i++)
        if (values->items[i]->type == VALUE_BOOL)
            value_put(wrong, values->items[i]->key, value_bool(true));
    amend(row, wrong, data);
}

static bool has_field(const struct field *layout, unsigned flags) {
    for (const struct field *field = layout; field->kind != FIELD_END; field++)
        if (field->flags & flags || (field->kind == FIELD_RECORD && has_field(field->fields, flags)))
            return true;
    return false;
}

/* Bytes that no property covers are settings too. They are kept where a request is laid out as the report. */
static void keep_unnamed_bytes(struct sim_display *display, const struct command *row, struct span data) {
    CLEANUP(buffer_release) struct buffer report = { 0 };
    sim_display_report(display, row, &report);
    CLEANUP(value_freep) struct value *stored = command_decode(row, buffer_span(&report));
    CLEANUP(value_freep) struct value *sent = command_decode(row, data);
    if (report.size == data.size && value_equal(stored, sent) && !has_field(row->fields, FIELD_REQUEST_ONLY))
        sim_display_store_data(display, row, data);
}

/* False if the first byte is no value of the setting that it repeats. */
static bool write_mirrored(struct sim_display *display, const struct command *row, struct span data) {
    if (!row->mirrors)
        return true;
    const struct command *owner = catalog_find(display->catalog, row->mirrors)->command;
    struct span shared = { data.data, 1 };
    if (!command_accepts(owner, shared))
        return false;
    sim_display_store_data(display, owner, shared);
    return true;
}

static bool has_wrong_form(const struct sim_display *display, const struct command *row, struct span data) {
    if (!faults_cover(&display->faults, FAULT_OTHER_FORM, row))
        return false;
    CLEANUP(buffer_release) struct buffer report = { 0 };
    sim_display_report(display, row, &report);
    return report.size != data.size;
}

static bool write_properties(struct sim_display *display, const struct request *request, bool on) {
    const struct command *row = request->row;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *values = command_decode_request(row, request->message.data);
    if (!on && (row->flags & COMMAND_TOGGLES))
        for (size_t i = 0; i < values->count; i++)
            if (values->items[i]->type == VALUE_BOOL)
                values->items[i]->number = true;
    if (quirk_ignores(display, row, values))
        return true;
    if (has_wrong_form(display, row, request->message.data) || quirk_refuses(display, values) ||
        !write_mirrored(display, row, request->message.data) ||
        sim_display_store(display, row, values, &error) < 0)
        return false;
    keep_unnamed_bytes(display, row, request->message.data);
    log_taken(display, row, values);
    quirk_after_set(display, values);
    return true;
}

/* Appends the data of the acceptance. False if the display cannot hold what it was sent. */
static bool obey(struct sim_display *display, const struct request *request, bool on, struct buffer *data) {
    const struct command *row = request->row;
    if (request->selects) {
        sim_display_select(display, &row->selection);
        buffer_assign(data, request->message.data);
        return true;
    }
    if (row->kind == COMMAND_METHOD) {
        call_method(display, request, data);
        return true;
    }
    if (request->message.direction == DIRECTION_SET) {
        if (!write_properties(display, request, on))
            return false;
        /* An acknowledgement is laid out as the report. */
        if (row->get.size > 0 && has_field(row->fields, FIELD_REQUEST_ONLY | FIELD_REPORT_ONLY))
            sim_display_report(display, row, data);
        else
            buffer_assign(data, request->message.data);
        return true;
    }
    report_properties(display, row, data);
    if (!on && (row->flags & COMMAND_FALSE_IN_STANDBY))
        falsify(row, data);
    quirk_resize_report(display, row, data);
    return true;
}

static bool works_in_standby(const struct request *request) {
    unsigned flags = request->row ? request->row->flags : 0;
    return (flags & COMMAND_IN_STANDBY) ||
           ((flags & COMMAND_FALSE_IN_STANDBY) && request->message.direction == DIRECTION_GET);
}

static void refuse(const struct sim_display *display, struct span payload, enum refusal refusal,
                   struct buffer *reply) {
    const struct dialect *dialect = display->catalog->protocol->dialect;
    if (dialect->wrap_long_refusal && faults_get(&display->faults, FAULT_LONG_NAK))
        dialect->wrap_long_refusal(payload, reply);
    else
        dialect->wrap_refusal(payload, refusal, reply);
}

/* An echo that is too long for a frame is left out. */
static void acknowledge(const struct protocol *protocol, const struct message *request, struct span data,
                        struct buffer *reply) {
    CLEANUP(buffer_release) struct buffer whole = { 0 };
    protocol->dialect->wrap_acceptance(request, data, &whole);
    const struct packet packet = { protocol->default_id, buffer_span(&whole) };
    bool fits = packet_frame_size(protocol->framing, SIGNAGE_ROLE_DISPLAY, packet) >= 0;
    protocol->dialect->wrap_acceptance(request, fits ? data : (struct span){ 0 }, reply);
}

static void respond(struct sim_display *display, const struct request *request, struct span payload,
                    struct buffer *reply) {
    const struct protocol *protocol = display->catalog->protocol;
    const struct message done = { .direction = DIRECTION_SET, .code = request->message.code };
    bool on = sim_display_is_on(display);
    CLEANUP(buffer_release) struct buffer data = { 0 };

    const bool is_set = is_change(request);
    const bool busy = quirk_is_busy(display, request->row, is_set);
    if (busy || (!on && !works_in_standby(request))) {
        if (busy || !protocol->silent_in_standby)
            refuse(display, payload, REFUSAL_NOT_NOW, reply);
    } else if (!request->row) {
        refuse(display, payload, request->refusal, reply);
    } else if (faults_cover(&display->faults, FAULT_UNSUPPORTED, request->row)) {
        log_fault(display, FAULT_UNSUPPORTED);
        refuse(display, payload, REFUSAL_UNKNOWN_COMMAND, reply);
    } else if (!(request->row->flags & COMMAND_IN_STANDBY) && quirk_is_cold(display)) {
        refuse(display, payload, REFUSAL_NOT_NOW, reply);
    } else if (request->message.direction == DIRECTION_GET && quirk_strikes(display, FAULT_STATUS_TO_GET)) {
        protocol->dialect->wrap_acceptance(&done, buffer_span(&data), reply);
    } else if (obey(display, request, on, &data)) {
        if (is_set)
            display->changed_at = sim_loop_now();
        if (!(request->row->flags & COMMAND_UNANSWERED))
            acknowledge(protocol, &request->message, buffer_span(&data), reply);
    } else {
        refuse(display, payload, REFUSAL_BAD_VALUE, reply);
    }
}

nsec_t sim_display_answer(struct sim_display *display, struct span payload, struct buffer *reply) {
    CLEANUP(buffer_release) struct buffer usual = { 0 };
    buffer_assign(&usual, payload);
    quirk_resize_request(display, &usual);
    struct request request = identify(display, buffer_span(&usual));
    bool is_set = is_change(&request);

    quirk_note_request(display, request.row, is_set);
    if (quirk_is_deaf(display) || quirk_strikes(display, FAULT_DROP_REQUEST))
        return 0;
    nsec_t latency = 0;
    const struct quirk_request asked = { display, request.row, is_set, buffer_span(&usual) };
    if (!vendor_quirks_answer(&asked, reply) &&
        !replay_answer(display, request.row, is_set, buffer_span(&usual), reply, &latency))
        respond(display, &request, buffer_span(&usual), reply);
    vendor_quirks_rewrite(&asked, reply);
    quirk_note_power(display);
    if (reply->size > 0 && quirk_loses_reply(display, request.row, is_set))
        buffer_truncate(reply, 0);

    const struct fault *slow = faults_get(&display->faults, FAULT_SLOW_POWER);
    if (!slow || !is_set || request.row != catalog_find(display->catalog, "Power")->command)
        return latency;
    log_fault(display, FAULT_SLOW_POWER);
    return slow->duration;
}
