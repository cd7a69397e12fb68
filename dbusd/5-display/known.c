/* SPDX-License-Identifier: MIT */
/* What is known of a display's settings, and who is told when that changes. */
#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/5-display/job.h"
#include "protocols/codec.h"
#include "protocols/fields/fields.h"

/* A display that repeats an alert is signalled each time, but does not fill the log. */
#define ALERT_LOG_PAUSE MINUTES(1)
/* No display says when the cause of an alert has passed. */
#define ALERT_LIFE MINUTES(60)

void display_alert(struct display *display, const char *kind) {
    usec_t now = loop_now();
    if (now >= display->alert_log_at) {
        display->alert_log_at = now + ALERT_LOG_PAUSE;
        log_message(LOG_WARNING, display->config->name, "alert: %s", kind);
    }
    display->observer->alerted(display, kind);
}

void display_take_alert(struct display *display, const char *kind) {
    if (!display->announced_alerts)
        display->announced_alerts = value_record();
    struct value *times = display->announced_alerts;
    if (!value_get(times, kind))
        value_put(times, kind, value_wide(0));
    for (size_t i = 0; i < times->count; i++)
        if (strcmp(times->items[i]->key, kind) == 0)
            times->items[i]->number = (int64_t)loop_now();
    display_alert(display, kind);
}

void display_recent_alerts(const struct display *display, struct value *faults) {
    const struct value *times = display->announced_alerts;
    for (size_t i = 0; times && i < times->count; i++)
        if (!value_get(faults, times->items[i]->key))
            value_put(faults, times->items[i]->key,
                      value_bool(loop_now() - (usec_t)times->items[i]->number < ALERT_LIFE));
}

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

static bool is_row_of(const struct member *member, const struct command *command) {
    return member && member->command == command;
}

static bool is_read_in_passing(const struct display *display, const struct command *command) {
    const struct request *request = display->passing_read;
    const struct job *job = NULL;
    if (!request || !request->job || request->job->command != command)
        return false;
    TAILQ_FOREACH (job, &display->jobs, display_link)
        if (job->command == command && job != request->job)
            return false;
    return TAILQ_FIRST(&request->job->requests) == request && !TAILQ_NEXT(request, link);
}

static bool has_one_member(const struct command *command) {
    return command->fields[1].kind == FIELD_END && !field_is_group(command->fields);
}

void display_store(struct display *display, const struct command *command, struct span report) {
    if (is_row_of(display->roles->model, command))
        support_note_identity(&display->support, IDENTITY_MODEL, report);
    else if (is_row_of(display->roles->firmware, command))
        support_note_identity(&display->support, IDENTITY_FIRMWARE, report);
    const struct cache_entry *entry = cache_find(&display->cache, command);
    const bool passes = !entry && is_read_in_passing(display, command);
    /* Only the cached report shows which of several members a model has. */
    if (!passes || has_one_member(command))
        support_note_answer(&display->support, command);
    failed_reads_remove(&display->monitor.failed, command);
    if ((command->flags & COMMAND_SECRET) || command->get.size == 0 || passes)
        return;
    if (entry && span_equal(cache_entry_span(entry), report)) {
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

/* Power and what the display is hold while it sleeps; its settings and health may not. */
static bool still_holds(const void *display, const struct cache_entry *entry) {
    const enum state state = ((const struct display *)display)->state;
    const struct command *command = row_numbered(entry->row);
    if (state == STATE_OFFLINE)
        return false;
    return state == STATE_ONLINE || (command->flags & COMMAND_IN_STANDBY) ||
           (command->set.size == 0 && !(command->flags & (COMMAND_POLLED | COMMAND_VOLATILE)));
}

void display_forget(struct display *display, struct value *forgotten) {
    cache_take_unless(&display->cache, still_holds, display, forgotten);
}

struct value *display_fresh_values(const struct display *display, const struct command *command) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    if (!entry || entry->seen_at <= display->cache_voided_at ||
        loop_now() - entry->seen_at >= display->config->max_age ||
        display_has_write_waiting(display, command))
        return NULL;
    const struct span report = cache_entry_span(entry);
    CLEANUP(value_freep) struct value *answer = command_decode_answer(command, report);
    return command_answer_fault(command, report, answer) ? NULL : TAKE(answer);
}

enum support_verdict display_supports(const struct display *display, const struct member *member) {
    const enum support_verdict verdict = support_of(&display->support, member->command);
    const struct cache_entry *entry =
        verdict == SUPPORT_YES && member->readable ? cache_find(&display->cache, member->command) : NULL;
    if (!entry)
        return verdict;
    /* A model's form of a command may lack some of its members. */
    CLEANUP(value_freep) struct value *values = command_decode(member->command, cache_entry_span(entry));
    return value_get(values, member->name) ? SUPPORT_YES : SUPPORT_UNKNOWN;
}

struct field display_field(const struct display *display, const struct command *command,
                           const struct field *field) {
    const uint16_t maximum =
        command->flags & COMMAND_OWN_MAXIMUM ? support_maximum(&display->support, command) : 0;
    struct field own = *field;
    if (maximum > 0 && maximum >= own.minimum && maximum < own.maximum)
        own.maximum = maximum;
    return own;
}

struct value *display_known_values(const struct display *display) {
    struct value *record = value_record();
    cache_decode(&display->cache, record);
    return record;
}
