/* SPDX-License-Identifier: MIT */
#include "tools/ctl/backup-calls.h"

#include <errno.h>
#include <string.h>

#include "base/bus-value.h"
#include "signage/backup.h"
#include "tools/ctl/members.h"
#include "tools/ctl/output.h"
#include "tools/ctl/progress.h"

enum {
    /* The system bus lets a client wait for 128 answers. */
    MAX_WAITING = 64,
    /* More would only share the line's time, and on a long chain each would overrun its bound. */
    MAX_WAITING_PER_LINE = 2,
};

#define TIMEOUT_BACKUP SECONDS(SIGNAGE_BACKUP_BOUND_SECONDS + 10)

void backup_calls_release(struct backup_calls *calls) {
    for (size_t i = 0; i < calls->count; i++) {
        sd_bus_slot_unref(calls->items[i].slot);
        free(calls->items[i].path);
        value_free(calls->items[i].file);
        value_free(calls->items[i].reply);
        free(calls->items[i].error_name);
        error_release(&calls->items[i].error);
    }
    free(calls->items);
    value_free(calls->listing);
}

static int on_answer(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    struct backup_call *item = context;
    static const sd_bus_error garbled = { SD_BUS_ERROR_FAILED, "cannot read the daemon's answer", 0 };
    const sd_bus_error *failure = sd_bus_message_get_error(message);
    if (!failure && bus_value_read(message, &item->reply) <= 0)
        failure = &garbled;
    if (failure) {
        item->error_name = must_strdup(failure->name);
        error_from_bus(failure, &item->error);
    }
    item->percent = 100;
    item->slot = sd_bus_slot_unref(item->slot);
    return ANSWER_TAKEN;
}

static int on_progress(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    const struct backup_calls *calls = context;
    uint32_t done = 0;
    uint32_t total = 0;
    if (sd_bus_message_read(message, "uu", &done, &total) < 0 || total == 0 || done > total)
        return 0;
    for (struct backup_call *item = calls->items; item < calls->items + calls->count; item++)
        if (item->slot && strcmp(item->display->path, sd_bus_message_get_path(message)) == 0)
            item->percent = (unsigned)(100ULL * done / total);
    return 0;
}

static int start(sd_bus *bus, const struct call *call, struct backup_call *item) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = sd_bus_message_new_method_call(bus, &message, SIGNAGE_BUS_NAME, item->display->path,
                                           SIGNAGE_DISPLAY_INTERFACE, call->member);
    for (size_t i = 0; r >= 0 && call->arguments[i]; i++)
        r = bus_value_append(message, i == 0 && item->file ? item->file : call->arguments[i]);
    item->started = true;
    return r < 0 ? r : sd_bus_call_async(bus, &item->slot, message, on_answer, item, TIMEOUT_BACKUP);
}

/* Returns how many are waiting then, or a negative errno. */
static int start_more(sd_bus *bus, const struct call *call, const struct backup_calls *calls) {
    const struct backup_call *waiting[MAX_WAITING];
    int count = 0;
    for (size_t i = 0; i < calls->count; i++)
        if (calls->items[i].slot)
            waiting[count++] = &calls->items[i];

    for (size_t i = 0; i < calls->count && count < MAX_WAITING; i++) {
        struct backup_call *item = &calls->items[i];
        int on_line = 0;
        for (int other = 0; other < count && !item->started; other++)
            on_line += strcmp(waiting[other]->line, item->line) == 0;
        if (item->started || on_line >= MAX_WAITING_PER_LINE)
            continue;
        int r = start(bus, call, item);
        if (r < 0)
            return r;
        waiting[count++] = item;
    }
    return count;
}

static void show_progress(const struct call *call, const struct backup_calls *calls) {
    size_t sum = 0;
    for (size_t i = 0; i < calls->count; i++)
        sum += calls->items[i].percent;
    /* Until something moves, polkit may be asking for a password. */
    if (sum > 0)
        progress_show("%s: %zu%%", call->progress, sum / calls->count);
}

static int wait_for_all(sd_bus *bus, const struct call *call, const struct backup_calls *calls,
                        bool animated) {
    int r = 0;
    while ((r = start_more(bus, call, calls)) > 0) {
        r = sd_bus_process(bus, NULL);
        if (r == 0 && animated)
            show_progress(call, calls);
        if (r == 0)
            r = sd_bus_wait(bus, animated ? MSEC(120) : UINT64_MAX);
        if (r < 0 && r != -EINTR)
            break;
    }
    progress_clear();
    return r;
}

int backup_calls_prepare(struct ctl *ctl, const struct target *target, bool with_directory,
                         struct backup_calls *calls, struct error *error) {
    if ((target->is_group || with_directory) &&
        ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &calls->listing, error) < 0)
        return -1;
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        calls->items = must_grow(calls->items, calls->count, sizeof *calls->items);
        calls->items[calls->count++] = (struct backup_call){
            .display = &target->displays[i],
            .line = record_text(listing_find(calls->listing, name), "Address", name),
        };
    }
    return 0;
}

void backup_call_fail(struct backup_call *item, const struct error *error) {
    item->error_name = error_as_result(error);
    item->error_name[strcspn(item->error_name, ":")] = '\0';
    error_format(&item->error, error->kind, "%s", error->text);
    item->started = true;
    item->percent = 100;
}

int backup_calls_run(struct ctl *ctl, const struct call *call, struct backup_calls *calls,
                     struct error *error) {
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *match = NULL;
    int r = sd_bus_match_signal(ctl->bus, &match, SIGNAGE_BUS_NAME, NULL, SIGNAGE_DISPLAY_INTERFACE,
                                SIGNAGE_BACKUP_PROGRESS, on_progress, calls);
    if (r >= 0)
        r = wait_for_all(ctl->bus, call, calls, progress_is_visible());
    return r < 0 ? FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r)) : 0;
}
