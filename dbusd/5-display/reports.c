/* SPDX-License-Identifier: MIT */
/* What follows from a display's reports and acknowledgements, for its state and for what is known. */
#include <string.h>
#include <sys/param.h>

#include "dbusd/5-display/display.h"
#include "protocols/codec.h"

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
        support_note_answer(&display->support, command);
        command_visit_feeds(command, report, on_feed, display);
        return;
    }
    if (command == display->roles->power->command) {
        CLEANUP(value_freep) struct value *values = command_decode(command, report);
        const struct value *power = value_get(values, display->roles->power->name);
        if (power)
            display_heard_power(display, power->number != 0);
    } else if (display->state == STATE_STANDBY && !(command->flags & COMMAND_IN_STANDBY)) {
        return;
    }
    display_store(display, command, report);
    check_mirrored(display, command, report);
}

void display_probed(struct display *display, const struct span *report) {
    if (!display->roles->power->readable)
        display_infer_power(display, report != NULL);
    if (report)
        display_report(display, display_probe_command(display), *report);
    /* Whatever the reply was, somebody is there. */
    if (!display_is_live(display))
        display_set_state(display, STATE_ONLINE, "it answers");
    display->probed_at = loop_now();
}

void display_may_pause(struct display *display, const struct command *command) {
    if (command->pause_ms == 0)
        return;
    const usec_t until = loop_now() + MSEC(command->pause_ms) + display->config->protocol->power.settling;
    display->pause.until = MAX(display->pause.until, until);
    display->busy_until = MAX(display->busy_until, until);
}

/* Gap=0 says that a display needs no rest. It is then asked at once, and asked again if it is busy. */
static void note_change(struct display *display, const struct command *command, bool is_news) {
    display->busy_until = MAX(loop_now() + display->config->protocol->power.settling, display->pause.until);
    display_may_pause(display, command);
    if (command->pause_ms > 0 && is_news && display->config->gap > 0) {
        display->pause.cause = command;
        display->station.quiet_until = loop_now() + MSEC(command->pause_ms);
    }
}

static bool is_known_to_hold(const struct display *display, const struct command *command,
                             struct span report) {
    const struct cache_entry *entry = cache_find(&display->cache, command);
    return entry && entry->seen_at > display->cache_voided_at && span_equal(cache_entry_span(entry), report);
}

void display_may_have_changed(struct display *display, const struct command *command,
                              const struct value *values, struct span data) {
    const struct value *power = value_get(values, display->roles->power->name);
    note_change(display, command, !is_known_to_hold(display, command, data));
    if (power && !power->number && display->state == STATE_ONLINE)
        display->busy_until =
            MAX(display->busy_until, loop_now() + display->config->protocol->power.shutdown);
}

void display_written(struct display *display, const struct command *command, const struct value *values,
                     struct span report) {
    const struct value *power = value_get(values, display->roles->power->name);
    note_change(display, command, !is_known_to_hold(display, command, report));
    if (power)
        display_switched(display, power->number != 0);
    display_store(display, command, report);
    suspect_affected(display, command);
    if (command->flags & COMMAND_RESTARTS)
        display_warm(display, "it is restarting");
}

void display_acted(struct display *display, const struct command *command) {
    display->probed_at = 0;
    display->cache_voided_at = loop_now();
    if (!command)
        return;
    note_change(display, command, true);
    suspect_affected(display, command);
    if (command->flags & COMMAND_RESTARTS)
        display_warm(display, "it is restarting");
}

void display_doubt(struct display *display, const struct command *command) {
    if (display->closing)
        return;
    display_acted(display, NULL);
    monitor_check(display, 0);
    if (command)
        failed_reads_remove(&display->monitor.failed, command);
    if (!command || !cache_find(&display->cache, command))
        return;
    CLEANUP(value_freep) struct value *before = value_record();
    cache_entry_decode(cache_find(&display->cache, command), before);
    cache_remove(&display->cache, command);
    display->observer->changed(display, before, NULL);
    monitor_fill(display);
}
