/* SPDX-License-Identifier: MIT */
/* What is known of a display's settings, and who is told when that changes. */
#include <string.h>

#include "dbusd/5-display/display.h"
#include "protocols/codec.h"

bool display_value_is_fault(const struct value *value) {
    return value && (value->type == VALUE_TEXT ? strcmp(value->text, "error") == 0 : value->number != 0);
}

static void raise_alerts(struct display *display, const struct value *before, const struct value *after) {
    for (size_t i = 0; i < after->count; i++) {
        const struct value *value = after->items[i];
        const struct member *member = catalog_find(display->catalog, value->key);
        if (member && member->field->alert && display_value_is_fault(value) &&
            !display_value_is_fault(value_get(before, value->key)))
            display_alert(display, member->field->alert);
    }
}

/* Anyone may see the cache and its changes. */
static bool anyone_may_read(const struct display *display, const struct value *values) {
    for (size_t i = 0; i < values->count; i++) {
        const struct member *member = catalog_find(display->catalog, values->items[i]->key);
        if (member && member_read_privilege(member) != PRIVILEGE_NONE)
            return false;
    }
    return true;
}

static void store(struct display *display, const struct command *command, struct span report) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    if ((command->flags & COMMAND_SECRET) || command->get.size == 0)
        return;
    if (entry && entry->known && span_equal(cache_entry_span(entry), report)) {
        cache_store(&display->cache, command, report);
        return;
    }

    CLEANUP(value_freep) struct value *before = value_record();
    CLEANUP(value_freep) struct value *after = command_decode(command, report);
    if (!anyone_may_read(display, after))
        return;
    cache_entry_decode(entry, before);
    cache_store(&display->cache, command, report);
    display->observer->changed(display, before, after);
    raise_alerts(display, before, after);
}

static void on_feed(void *context, const char *property, struct span bytes) {
    struct display *display = context;
    const struct member *member = catalog_find(display->catalog, property);
    if (member)
        display_report(display, member->command, bytes);
}

static void suspect(struct display *display, const char *property) {
    const struct member *member = catalog_find(display->catalog, property);
    struct cache_entry *entry = member ? cache_find(&display->cache, member->command) : NULL;
    if (!entry)
        return;
    entry->seen_at = 0;
    monitor_fill(display);
}

static void suspect_affected(struct display *display, const struct command *command) {
    CLEANUP(freep) char *names = command->affects ? must_strdup(command->affects) : NULL;
    for (char *rest = names; rest;)
        suspect(display, strsep(&rest, " "));
}

/* A write repeats the byte that was just read, so only a report can show that the other row has changed. */
static void check_mirrored(struct display *display, const struct command *command, struct span report) {
    if (!command->mirrors || report.size == 0)
        return;
    const struct member *owner = catalog_find(display->catalog, command->mirrors);
    const struct cache_entry *entry = cache_find(&display->cache, owner->command);
    if (entry && entry->size > 0 && entry->data[0] != report.data[0])
        suspect(display, owner->name);
}

void display_report(struct display *display, const struct command *command, struct span report) {
    if (command->kind == COMMAND_METHOD) {
        command_visit_feeds(command, report, on_feed, display);
        return;
    }
    if (command == display->roles.power->command) {
        CLEANUP(value_freep) struct value *values = command_decode(command, report);
        const struct value *power = value_get(values, display->roles.power->name);
        if (power)
            display_heard_power(display, power->number != 0);
    } else if (display->state == STATE_STANDBY && !(command->flags & COMMAND_IN_STANDBY)) {
        return;
    }
    store(display, command, report);
    check_mirrored(display, command, report);
}

void display_written(struct display *display, const struct command *command, const struct value *values,
                     struct span report) {
    const struct value *power = value_get(values, display->roles.power->name);
    if (power)
        display_switched(display, power->number != 0);
    store(display, command, report);
    suspect_affected(display, command);
    if (command->flags & COMMAND_RESTARTS)
        display_warm(display, "it is restarting");
}

void display_acted(struct display *display, const struct command *command) {
    display->probed_at = 0;
    display->cache_voided_at = loop_now();
    if (!command)
        return;
    suspect_affected(display, command);
    if (command->flags & COMMAND_RESTARTS)
        display_warm(display, "it is restarting");
}

void display_doubt(struct display *display, const struct command *command) {
    if (display->closing)
        return;
    display_acted(display, NULL);
    monitor_check(display, 0);
    if (!command || !cache_find(&display->cache, command))
        return;
    CLEANUP(value_freep) struct value *before = value_record();
    cache_entry_decode(cache_find(&display->cache, command), before);
    cache_remove(&display->cache, command);
    display->observer->changed(display, before, NULL);
    monitor_fill(display);
}

/* Power and what the display is hold while it sleeps; its settings and health may not. */
static bool holds_in(enum state state, const struct cache_entry *entry) {
    const struct command *command = entry->command;
    if (!entry->known || state == STATE_OFFLINE)
        return false;
    return state == STATE_ONLINE || (command->flags & COMMAND_IN_STANDBY) ||
           (command->set.size == 0 && !(command->flags & COMMAND_POLLED));
}

void display_forget(struct display *display, struct value *forgotten) {
    for (size_t i = display->cache.count; i-- > 0;) {
        const struct cache_entry *entry = display->cache.slots[i].entry;
        if (holds_in(display->state, entry))
            continue;
        cache_entry_decode(entry, forgotten);
        cache_remove(&display->cache, entry->command);
    }
}

struct value *display_fresh_values(const struct display *display, const struct command *command) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    if (!entry || !entry->known || entry->seen_at <= display->cache_voided_at ||
        loop_now() - entry->seen_at >= display->config->max_age || job_last_write(display, command))
        return NULL;
    const struct span report = cache_entry_span(entry);
    return command_report_fault(command, report) ? NULL : command_decode_answer(command, report);
}

struct value *display_known_values(const struct display *display) {
    struct value *record = value_record();
    for (size_t i = display->cache.count; i-- > 0;)
        cache_entry_decode(display->cache.slots[i].entry, record);
    return record;
}
