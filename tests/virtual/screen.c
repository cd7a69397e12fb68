/* SPDX-License-Identifier: MIT */
#include "tests/virtual/screen.h"

#include <stdio.h>
#include <string.h>

#include "protocols/codec.h"
#include "tests/virtual/history.h"
#include "tools/sim/log.h"

enum {
    UNNAMED_CODE = MAX_CODES - 1
};

struct screen screens[MAX_SCREENS];
unsigned screen_count;
uint64_t faults_struck[FAULT_COUNT];
void (*screen_obeyed)(struct screen *screen, const struct command *row, const struct value *values);
void (*simulator_logged)(unsigned line, const char *text);

static struct screen *by_place[MAX_CABLES + 1][MAX_CHAIN + 2];

unsigned code_of(const struct setting *setting, const struct value *value) {
    if (value->type != VALUE_TEXT)
        return value->number >= 0 && value->number < UNNAMED_CODE ? (unsigned)value->number : UNNAMED_CODE;
    const struct choice *choices = setting->member->field->choices;
    for (unsigned code = 0; choices[code].name; code++)
        if (strcmp(choices[code].name, value->text) == 0)
            return code;
    return UNNAMED_CODE;
}

struct value *value_of(const struct setting *setting, unsigned code) {
    const struct field *field = setting->member->field;
    if (field->kind == FIELD_SWITCH)
        return value_bool(code);
    return field->kind == FIELD_CHOICE ? value_text(field->choices[code].name) : value_unsigned(code);
}

struct screen *screen_add(struct cable *cable, display_id id) {
    const struct catalog *catalog = catalog_get(cable->far_end.protocol);
    const char *const names[SETTING_COUNT] = {
        "Volume", "Brightness", catalog_find(catalog, "Contrast") ? "Contrast" : "Backlight",
        "Input",  "Mute",       "Power",
    };
    struct screen *screen = by_place[cable_number(cable)][id] = &screens[screen_count++];
    *screen = (struct screen){ .cable = cable, .id = id };
    snprintf(screen->name, sizeof screen->name, "d%u-%u", cable_number(cable), id);
    if (id <= cable->far_end.display_count)
        screen->display = &cable->far_end.displays[id - 1];
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        struct setting *setting = &screen->settings[i];
        setting->member = catalog_find(catalog, names[i]);
        DEMAND(setting->member || i == MUTE, "the runs need %s of %s", names[i], catalog->protocol->name);
        CLEANUP(value_freep)
        struct value *value =
            screen->display && setting->member ? sim_display_get(screen->display, setting->member) : NULL;
        setting->code = value ? code_of(setting, value) : UNNAMED_CODE;
    }
    return screen;
}

struct screen *screen_at(unsigned line, display_id id) {
    return line <= MAX_CABLES && id < ARRAY_SIZE(by_place[0]) ? by_place[line][id] : NULL;
}

struct screen *screen_named(const char *name) {
    char *rest = NULL;
    const unsigned line = (unsigned)strtoul(name + 1, &rest, 10);
    return screen_at(line, (display_id)strtoul(rest + 1, NULL, 10));
}

void screens_release(void) {
    screen_count = 0;
    memset(by_place, 0, sizeof by_place);
}

void screen_touch(struct screen *screen, enum setting_name name, unsigned code) {
    CLEANUP(error_release) struct error error = { 0 };
    struct setting *setting = &screen->settings[name];
    CLEANUP(value_freep) struct value *value = value_of(setting, code);
    note(cable_number(screen->cable), "%s: somebody sets %s=%u", screen->name, setting->member->name, code);
    setting->touched_at = loop_now();
    const bool was_on = screen->display->was_on;
    DEMAND(sim_display_set(screen->display, setting->member, value, &error) == 0, "%s", error.text);
    outage_review(&screen->cable->far_end);
    if (screen->display->was_on != was_on)
        outage_switched(&screen->cable->far_end, screen->display);
}

void screen_fault(struct screen *screen, const char *name, const char *value) {
    CLEANUP(error_release) struct error error = { 0 };
    note(cable_number(screen->cable), "%s: fault %s=%s", screen->name, name, value);
    DEMAND(faults_set(&screen->display->faults, screen->display->catalog, name, value, &error) == 0, "%s",
           error.text);
    if (strcmp(name, fault_title(FAULT_OTHER_FORM)) == 0)
        screen->form_changed_at = loop_now();
    outage_review(&screen->cable->far_end);
}

bool log_enabled(void) {
    return simulator_logged != NULL;
}

void log_event(unsigned line_number, const char *format, ...) {
    if (!simulator_logged)
        return;
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *text = must_vformat(format, arguments);
    va_end(arguments);
    simulator_logged(line_number, text);
}

void log_fault(const struct sim_display *display, enum fault_name name) {
    struct screen *screen = screen_at(display->line_number, display->id);
    note(display->line_number, "ID %u: %s strikes", display->id, fault_title(name));
    log_event(display->line_number, "fault %u %s", display->id, fault_title(name));
    faults_struck[name]++;
    if (screen)
        screen->struck_at[name] = loop_now();
}

void log_taken(const struct sim_display *display, const struct command *row, const struct value *values) {
    struct screen *screen = screen_at(display->line_number, display->id);
    if (screen && screen_obeyed)
        screen_obeyed(screen, row, values);
    if (!simulator_logged)
        return;
    CLEANUP(buffer_release) struct buffer record = { 0 };
    value_format(values, &record);
    const bool acts = row->kind == COMMAND_METHOD;
    /* Without the record's braces. */
    log_event(display->line_number, "%s %u%s%s %.*s", acts ? "action" : "set", display->id, acts ? " " : "",
              acts ? row->name : "", (int)record.size - 2, buffer_text(&record) + 1);
}

void log_stored(const struct sim_display *display, const struct command *row, struct span data) {
    struct screen *screen = screen_at(display->line_number, display->id);
    CLEANUP(value_freep) struct value *values = NULL;
    for (size_t i = 0; screen && i < SETTING_COUNT; i++) {
        struct setting *setting = &screen->settings[i];
        if (!setting->member || setting->member->command != row)
            continue;
        if (!values)
            values = command_decode(row, data);
        const struct value *value = value_get(values, setting->member->name);
        setting->left_at[setting->code] = loop_now();
        const unsigned code = value ? code_of(setting, value) : UNNAMED_CODE;
        if (code != setting->code)
            setting->changed_at = loop_now();
        setting->code = code;
    }
}
