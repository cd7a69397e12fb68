/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/backup.h"

#include <signage/bus-names.h>

#include "dbusd/8-backup/file.h"
#include "dbusd/8-backup/run.h"

#define PROGRESS_INTERVAL MSEC(250)

struct pending {
    struct call *call;
    const struct catalog *catalog;
    usec_t next_progress_at;
};

/* A hint, so it is dropped where the bus is behind. */
static void on_progress(void *context, size_t done, size_t total) {
    struct pending *pending = context;
    sd_bus_message *question = pending->call->message;
    sd_bus *bus = sd_bus_message_get_bus(question);
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *signal = NULL;
    uint64_t unsent = 0;
    if (loop_now() < pending->next_progress_at || sd_bus_get_n_queued_write(bus, &unsent) < 0 || unsent > 0)
        return;
    pending->next_progress_at = loop_now() + PROGRESS_INTERVAL;
    if (sd_bus_message_new_signal(bus, &signal, sd_bus_message_get_path(question), SIGNAGE_DISPLAY_INTERFACE,
                                  SIGNAGE_BACKUP_PROGRESS) >= 0 &&
        sd_bus_message_set_destination(signal, sd_bus_message_get_sender(question)) >= 0 &&
        sd_bus_message_append(signal, "uu", (uint32_t)done, (uint32_t)total) >= 0)
        sd_bus_message_send(signal);
}

static void reply_with_file(const struct pending *pending, const struct settings *settings) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    const struct member *model = catalog_find(pending->catalog, "Model");
    const char *model_name = NULL;
    for (size_t i = 0; i < settings->count; i++)
        if (settings->items[i].member == model && settings->items[i].found)
            model_name = settings->items[i].found->text;
    if (backup_write(pending->catalog->protocol, model_name, settings, &text, &error) < 0) {
        call_fail(pending->call, &error);
        return;
    }
    CLEANUP(value_freep) struct value *file = value_text(buffer_text(&text));
    call_reply(pending->call, "s", file);
}

static void on_backup_done(void *context, const struct settings *settings, const struct error *error) {
    CLEANUP(freep) struct pending *pending = context;
    if (error)
        call_fail(pending->call, error);
    else
        reply_with_file(pending, settings);
}

static struct value *describe_outcome(const struct setting *setting) {
    struct value *entry = value_record();
    value_put(entry, "Member", value_text(setting->member->name));
    value_put(entry, "Wanted", value_copy(setting->wanted));
    if (setting->found)
        value_put(entry, "Found", value_copy(setting->found));
    value_put(entry, "Outcome", value_text(outcome_name(setting->outcome)));
    if (setting->error.kind != ERROR_NONE)
        value_put(entry, "Error", error_as_value(&setting->error));
    return entry;
}

static void on_comparison_done(void *context, const struct settings *settings, const struct error *error) {
    CLEANUP(freep) struct pending *pending = context;
    if (error) {
        call_fail(pending->call, error);
        return;
    }
    CLEANUP(value_freep) struct value *entries = value_list();
    for (size_t i = 0; i < settings->count; i++)
        value_append(entries, describe_outcome(&settings->items[i]));
    call_reply(pending->call, "aa{sv}", entries);
}

static int start(struct call *call, struct display *display, struct settings *settings, bool restore,
                 void (*done)(void *context, const struct settings *settings, const struct error *error),
                 struct error *error) {
    struct pending *pending = must_alloc(sizeof *pending);
    *pending = (struct pending){ .call = call, .catalog = display->catalog };
    /* A second is left for the bus. */
    const struct backup_caller caller = { call->client,
                                          call->received_at + SECONDS(SIGNAGE_BACKUP_BOUND_SECONDS - 1),
                                          on_progress, done, pending };
    int r = backup_run(display, settings, restore, &caller, error);
    if (r < 0)
        free(pending);
    return r;
}

int handle_backup(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                  struct error *error) {
    CLEANUP(settings_release) struct settings settings = { 0 };
    const struct member *model = catalog_find(object->display->catalog, "Model");
    settings_add_all(&settings, object->display->catalog);
    if (model)
        settings_add(&settings, model);
    return start(call, object->display, &settings, false, on_backup_done, error);
}

static int compare(struct call *call, struct display *display, const struct value *file, bool restore,
                   struct error *error) {
    CLEANUP(settings_release) struct settings settings = { 0 };
    if (backup_read(display->catalog, value_span(file), &settings, error) < 0)
        return -1;
    return start(call, display, &settings, restore, on_comparison_done, error);
}

int handle_diff(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error) {
    return compare(call, object->display, arguments[0], false, error);
}

int handle_restore(struct call *call, const struct object *object, struct value *const *arguments,
                   struct error *error) {
    return compare(call, object->display, arguments[0], !arguments[1]->number, error);
}
