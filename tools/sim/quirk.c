/* SPDX-License-Identifier: MIT */
#include "tools/sim/quirk.h"

#include <inttypes.h>
#include <string.h>

#include "protocols/codec.h"
#include "tools/sim/log.h"

/* Requests that follow each other more closely than this are fast. */
#define FAST_GAP (50 * NSEC_PER_MSEC)

static bool logged(const struct sim_display *display, enum fault_name name, bool struck) {
    if (struck)
        log_fault(display, name);
    return struck;
}

bool quirk_strikes(struct sim_display *display, enum fault_name name) {
    return logged(display, name, display->exposed && faults_roll(&display->faults, name));
}

static bool is_within(const struct sim_display *display, enum fault_name warm_up) {
    const struct fault *fault = faults_get(&display->faults, warm_up);
    return fault && display->was_on && display->switched_at > 0 &&
           sim_loop_now() - display->switched_at < fault->duration;
}

static bool follows_change(const struct sim_display *display, enum fault_name name) {
    const struct fault *fault = faults_get(&display->faults, name);
    return fault && display->was_on && display->changed_at > display->switched_at &&
           sim_loop_now() - display->changed_at < fault->duration;
}

static bool shuts_down(const struct sim_display *display, enum fault_name name) {
    const struct fault *fault = faults_get(&display->faults, name);
    return fault && !display->was_on && sim_loop_now() - display->switched_at < fault->duration;
}

bool quirk_is_busy(const struct sim_display *display, const struct command *row, bool is_set) {
    if (!is_set && row && (row->flags & COMMAND_IN_STANDBY))
        return false;
    return logged(display, FAULT_BUSY_REFUSING, follows_change(display, FAULT_BUSY_REFUSING)) ||
           logged(display, FAULT_SHUTDOWN_REFUSING, shuts_down(display, FAULT_SHUTDOWN_REFUSING));
}

void quirk_note_request(struct sim_display *display, const struct command *row, bool is_set) {
    const struct faults *faults = &display->faults;
    nsec_t now = sim_loop_now();
    display->exposed = (!faults_get(faults, FAULT_ONLY) || faults_cover(faults, FAULT_ONLY, row)) &&
                       (!faults_get(faults, FAULT_ONLY_SETS) || is_set);
    display->fast_requests = now - display->asked_at < FAST_GAP ? display->fast_requests + 1 : 1;
    display->asked_at = now;
    if (is_within(display, FAULT_WARM_UP) || is_within(display, FAULT_WARM_UP_REFUSING))
        display->cold_requests++;
}

void quirk_note_power(struct sim_display *display) {
    bool on = sim_display_is_on(display);
    if (on == display->was_on)
        return;
    display->was_on = on;
    display->switched_at = sim_loop_now();
    display->cold_requests = display->changed_at = 0;
}

bool quirk_is_deaf(struct sim_display *display) {
    const struct fault *jam = faults_get(&display->faults, FAULT_JAM);
    return logged(display, FAULT_JAM, jam && display->cold_requests > jam->count) ||
           logged(display, FAULT_WARM_UP, is_within(display, FAULT_WARM_UP)) ||
           logged(display, FAULT_BUSY, follows_change(display, FAULT_BUSY)) ||
           logged(display, FAULT_SHUTDOWN, shuts_down(display, FAULT_SHUTDOWN)) ||
           logged(display, FAULT_POWER_SAVING,
                  !display->was_on && faults_get(&display->faults, FAULT_POWER_SAVING));
}

bool quirk_is_cold(const struct sim_display *display) {
    return logged(display, FAULT_WARM_UP_REFUSING, is_within(display, FAULT_WARM_UP_REFUSING));
}

bool quirk_loses_reply(struct sim_display *display, const struct command *row, bool is_set) {
    const struct fault *fast = faults_get(&display->faults, FAULT_FAST_COMMANDS);
    return logged(display, FAULT_FAST_COMMANDS, fast && display->fast_requests > fast->count) ||
           logged(display, FAULT_NO_ACK, is_set && faults_cover(&display->faults, FAULT_NO_ACK, row)) ||
           quirk_strikes(display, FAULT_DROP_REPLY);
}

bool quirk_refuses(const struct sim_display *display, const struct value *values) {
    const struct fault *fault = faults_get(&display->faults, FAULT_REFUSE);
    const struct value *value = fault ? value_get(values, fault->member->name) : NULL;
    return logged(display, FAULT_REFUSE, value && value_equal(value, fault->value));
}

static bool skips_disabling(const struct sim_display *display, const struct command *row,
                            const struct value *values) {
    if (!(row->flags & COMMAND_DISABLE_FIRST) || !faults_get(&display->faults, FAULT_DISABLE_FIRST))
        return false;
    CLEANUP(buffer_release) struct buffer report = { 0 };
    sim_display_report(display, row, &report);
    CLEANUP(value_freep) struct value *stored = command_decode(row, buffer_span(&report));
    CLEANUP(value_freep) struct value *disabled = command_disabled_values(row, values);
    return !value_equal(values, disabled) && !value_equal(stored, disabled);
}

bool quirk_ignores(const struct sim_display *display, const struct command *row, const struct value *values) {
    return logged(display, FAULT_IGNORE, faults_cover(&display->faults, FAULT_IGNORE, row)) ||
           logged(display, FAULT_DISABLE_FIRST, skips_disabling(display, row, values));
}

void quirk_after_set(struct sim_display *display, const struct value *values) {
    const struct member *mute = catalog_find(display->catalog, "Mute");
    if (!mute || !faults_get(&display->faults, FAULT_VOLUME_UNMUTES) || !value_get(values, "Volume"))
        return;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *off = value_bool(false);
    logged(display, FAULT_VOLUME_UNMUTES, sim_display_set(display, mute, off, &error) == 0);
}

static uint32_t unnamed_code(const struct choice *choices) {
    uint32_t code = UINT8_MAX - 1;
    for (const struct choice *choice = choices; choice->name;) {
        bool taken = choice->code == code;
        code -= taken;
        choice = taken ? choices : choice + 1;
    }
    return code;
}

static const struct choice *find_alias(const struct sim_display *display, const struct member *member) {
    CLEANUP(value_freep) struct value *value = sim_display_get(display, member);
    for (const struct choice *choice = member->field->choices; value && choice->name; choice++)
        if (choice->use == CHOICE_REPORTED && strcmp(choice->name, value->text) == 0)
            return choice;
    return NULL;
}

static struct value *with_code(const struct member *member, uint32_t code) {
    CLEANUP(freep) char *text = must_format("0x%02" PRIx32, code);
    struct value *values = value_record();
    value_put(values, member->name, value_text(text));
    return values;
}

struct value *quirk_disguise(struct sim_display *display, const struct command *row) {
    const struct member *input = catalog_find(display->catalog, "Input");
    if (!input || input->command != row)
        return value_record();
    if (quirk_strikes(display, FAULT_TRANSIENT_INPUT))
        return with_code(input, unnamed_code(input->field->choices));
    const struct choice *alias =
        faults_get(&display->faults, FAULT_ALIAS_INPUT) ? find_alias(display, input) : NULL;
    return alias ? with_code(input, alias->code) : value_record();
}

void quirk_resize_report(const struct sim_display *display, const struct command *row, struct buffer *data) {
    if (data->size > 0 && faults_cover(&display->faults, FAULT_LONG_REPORT, row))
        buffer_append_byte(data, data->data[data->size - 1]);
    if (data->size > 0 && faults_cover(&display->faults, FAULT_SHORT_REPORT, row))
        buffer_truncate(data, data->size - 1);
}

static void undo_resizing(const struct sim_display *display, enum fault_name name, struct buffer *payload) {
    const struct fault *fault = faults_get(&display->faults, name);
    const struct dialect *dialect = display->catalog->protocol->dialect;
    struct span data;
    if (!fault || !fault->member->field ||
        !dialect->match_request(DIRECTION_SET, &fault->member->command->set, buffer_span(payload), &data))
        return;
    CLEANUP(buffer_release) struct buffer report = { 0 };
    sim_display_report(display, fault->member->command, &report);
    if (name == FAULT_LONG_REPORT && data.size == report.size + 1)
        buffer_truncate(payload, payload->size - 1);
    else if (name == FAULT_SHORT_REPORT && data.size > 0 && data.size + 1 == report.size)
        buffer_append_byte(payload, report.data[data.size]);
}

void quirk_resize_request(const struct sim_display *display, struct buffer *payload) {
    undo_resizing(display, FAULT_LONG_REPORT, payload);
    undo_resizing(display, FAULT_SHORT_REPORT, payload);
}
