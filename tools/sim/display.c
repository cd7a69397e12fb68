/* SPDX-License-Identifier: MIT */
#include "tools/sim/display.h"

#include <string.h>

#include "protocols/dialect.h"
#include "protocols/example.h"
#include "tools/sim/initial-report.h"
#include "tools/sim/log.h"

struct report {
    const struct command *row;
    struct buffer data;
};

void sim_display_init(struct sim_display *display, const struct protocol *protocol, unsigned line_number,
                      display_id id) {
    *display = (struct sim_display){
        .catalog = catalog_get(protocol), .line_number = line_number, .id = id, .was_on = true
    };
}

void sim_display_release(struct sim_display *display) {
    for (size_t i = 0; i < display->report_count; i++)
        buffer_release(&display->reports[i].data);
    free(display->reports);
    faults_release(&display->faults);
}

static struct report *find_report(const struct sim_display *display, const struct command *row) {
    for (size_t i = 0; i < display->report_count; i++)
        if (display->reports[i].row == row)
            return &display->reports[i];
    return NULL;
}

static void append_stored(const struct sim_display *display, const struct command *row, struct buffer *data) {
    const struct report *report = find_report(display, row);
    CLEANUP(buffer_release) struct buffer other = { 0 };
    if (faults_cover(&display->faults, FAULT_OTHER_FORM, row))
        command_example_report(row, EXAMPLE_LOW, &other);
    if (report && (other.size == 0 || other.size == report->data.size))
        buffer_append(data, report->data.data, report->data.size);
    else if (other.size > 0)
        buffer_append(data, other.data, other.size);
    else
        initial_report_append(row, data);
}

void sim_display_report(const struct sim_display *display, const struct command *row, struct buffer *data) {
    size_t start = data->size;
    append_stored(display, row, data);
    if (!row->mirrors)
        return;
    CLEANUP(buffer_release) struct buffer shared = { 0 };
    append_stored(display, catalog_find(display->catalog, row->mirrors)->command, &shared);
    if (data->size > start && shared.size > 0)
        data->data[start] = shared.data[0];
}

void sim_display_store_data(struct sim_display *display, const struct command *row, struct span data) {
    struct report *report = find_report(display, row);
    if (!report) {
        display->reports = must_grow(display->reports, display->report_count, sizeof *report);
        report = &display->reports[display->report_count++];
        *report = (struct report){ .row = row };
    }
    buffer_assign(&report->data, data);
    display->changed = true;
    const struct member *power = catalog_find(display->catalog, "Power");
    if (power && power->command == row) {
        CLEANUP(value_freep) struct value *on = sim_display_get(display, power);
        display->off = on && !on->number;
    }
    log_stored(display, row, data);
}

int sim_display_store(struct sim_display *display, const struct command *row, const struct value *values,
                      struct error *error) {
    CLEANUP(buffer_release) struct buffer before = { 0 };
    CLEANUP(buffer_release) struct buffer after = { 0 };
    sim_display_report(display, row, &before);
    struct span base = buffer_span(&before);
    if (command_encode_report(row, values, &base, &after, error) < 0)
        return -1;

    sim_display_store_data(display, row, buffer_span(&after));
    return 0;
}

/* That of its code, else a free one, else the last. */
static size_t slot_of(const struct sim_display *display, const struct selection *selection) {
    size_t slot = 0;
    while (slot + 1 < ARRAY_SIZE(display->selections) && display->selections[slot] &&
           !span_equal(code_span(&display->selections[slot]->code), code_span(&selection->code)))
        slot++;
    return slot;
}

void sim_display_select(struct sim_display *display, const struct selection *selection) {
    display->selections[slot_of(display, selection)] = selection;
}

bool sim_display_has_selected(const struct sim_display *display, const struct command *row) {
    if (row->selection.code.size == 0)
        return true;
    const struct selection *made = display->selections[slot_of(display, &row->selection)];
    return !made || made == &row->selection;
}

struct value *sim_display_get(const struct sim_display *display, const struct member *property) {
    CLEANUP(buffer_release) struct buffer data = { 0 };
    sim_display_report(display, property->command, &data);
    CLEANUP(value_freep) struct value *values = command_decode(property->command, buffer_span(&data));
    const struct value *value = value_get(values, property->name);
    return value ? value_copy(value) : NULL;
}

int sim_display_set(struct sim_display *display, const struct member *property, const struct value *value,
                    struct error *error) {
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, property->name, value_copy(value));
    return sim_display_store(display, property->command, values, error);
}

bool sim_display_is_on(const struct sim_display *display) {
    return !display->off;
}

int sim_display_raise_alert(struct sim_display *display, const char *kind, struct buffer *payload,
                            struct error *error) {
    const struct catalog *catalog = display->catalog;
    const struct dialect *dialect = catalog->protocol->dialect;
    if (dialect->wrap_alert && dialect->wrap_alert(kind, payload))
        return 0;

    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct field *field = catalog->members[i].field;
        if (!field || !field->alert || strcmp(field->alert, kind) != 0)
            continue;
        CLEANUP(value_freep)
        struct value *fault = field->kind == FIELD_SWITCH ? value_bool(true) : value_text("error");
        return sim_display_set(display, &catalog->members[i], fault, error);
    }

    CLEANUP(buffer_release) struct buffer kinds = { 0 };
    for (size_t i = 0; catalog->alerts[i]; i++)
        buffer_printf(&kinds, "%s%s", i ? ", " : "", catalog->alerts[i]);
    return FAIL(error, ERROR_INVALID, "%s has no alert \"%s\"; it has %s", catalog->protocol->name, kind,
                kinds.size ? buffer_text(&kinds) : "none");
}
