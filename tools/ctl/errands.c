/* SPDX-License-Identifier: MIT */
#include "tools/ctl/errands.h"

#include <errno.h>
#include <string.h>

#include "base/bus-value.h"
#include "signage/backup.h"
#include "tools/ctl/output.h"
#include "tools/ctl/progress.h"

enum {
    /* The system bus lets a client wait for 128 answers. */
    MAX_WAITING = 64,
    /* More would only share the line's time, and on a long chain each would overrun its bound. */
    MAX_WAITING_PER_LINE = 2,
};

#define TIMEOUT_BACKUP SECONDS(SIGNAGE_BACKUP_BOUND_SECONDS + 10)

void errands_release(struct errands *errands) {
    for (size_t i = 0; i < errands->count; i++) {
        sd_bus_slot_unref(errands->items[i].slot);
        value_free(errands->items[i].reply);
        free(errands->items[i].error_name);
        error_release(&errands->items[i].error);
    }
    free(errands->items);
    value_free(errands->listing);
}

static int on_answer(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    struct errand *errand = context;
    static const sd_bus_error garbled = { SD_BUS_ERROR_FAILED, "cannot read the daemon's answer", 0 };
    const sd_bus_error *failure = sd_bus_message_get_error(message);
    if (!failure && bus_value_read(message, &errand->reply) <= 0)
        failure = &garbled;
    if (failure) {
        errand->error_name = must_strdup(failure->name);
        error_from_bus(failure, &errand->error);
    }
    errand->percent = 100;
    errand->slot = sd_bus_slot_unref(errand->slot);
    return 0;
}

static int on_progress(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    const struct errands *errands = context;
    uint32_t done = 0;
    uint32_t total = 0;
    if (sd_bus_message_read(message, "uu", &done, &total) < 0 || total == 0 || done > total)
        return 0;
    for (struct errand *errand = errands->items; errand < errands->items + errands->count; errand++)
        if (errand->slot && strcmp(errand->display->path, sd_bus_message_get_path(message)) == 0)
            errand->percent = (unsigned)(100ULL * done / total);
    return 0;
}

static int start(sd_bus *bus, const struct call *call, struct errand *errand) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = sd_bus_message_new_method_call(bus, &message, SIGNAGE_BUS_NAME, errand->display->path,
                                           SIGNAGE_DISPLAY_INTERFACE, call->member);
    for (size_t i = 0; r >= 0 && call->arguments[i]; i++)
        r = bus_value_append(message, call->arguments[i]);
    errand->started = true;
    return r < 0 ? r : sd_bus_call_async(bus, &errand->slot, message, on_answer, errand, TIMEOUT_BACKUP);
}

/* Returns how many are waiting then, or a negative errno. */
static int start_more(sd_bus *bus, const struct call *call, const struct errands *errands) {
    const struct errand *waiting[MAX_WAITING];
    int count = 0;
    for (size_t i = 0; i < errands->count; i++)
        if (errands->items[i].slot)
            waiting[count++] = &errands->items[i];

    for (size_t i = 0; i < errands->count && count < MAX_WAITING; i++) {
        struct errand *errand = &errands->items[i];
        int on_line = 0;
        for (int other = 0; other < count && !errand->started; other++)
            on_line += strcmp(waiting[other]->line, errand->line) == 0;
        if (errand->started || on_line >= MAX_WAITING_PER_LINE)
            continue;
        int r = start(bus, call, errand);
        if (r < 0)
            return r;
        waiting[count++] = errand;
    }
    return count;
}

static void show_progress(const struct call *call, const struct errands *errands) {
    size_t sum = 0;
    for (size_t i = 0; i < errands->count; i++)
        sum += errands->items[i].percent;
    /* Until something moves, polkit may be asking for a password. */
    if (sum > 0)
        progress_show("%s: %zu%%", call->progress, sum / errands->count);
}

static int see_through(sd_bus *bus, const struct call *call, const struct errands *errands, bool animated) {
    int r = 0;
    while ((r = start_more(bus, call, errands)) > 0) {
        r = sd_bus_process(bus, NULL);
        if (r == 0 && animated)
            show_progress(call, errands);
        if (r == 0)
            r = sd_bus_wait(bus, animated ? MSEC(120) : UINT64_MAX);
        if (r < 0 && r != -EINTR)
            break;
    }
    progress_clear();
    return r;
}

static const char *line_of(const struct value *listing, const char *name) {
    for (size_t i = 0; listing && i < listing->count; i++)
        if (strcmp(record_text(listing->items[i], "Name", ""), name) == 0)
            return record_text(listing->items[i], "Address", name);
    return name;
}

int errands_run(struct ctl *ctl, const struct target *target, const struct call *call,
                struct errands *errands, struct error *error) {
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *match = NULL;
    if (target->is_group &&
        ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &errands->listing, error) < 0)
        return -1;
    for (size_t i = 0; i < target->count; i++) {
        errands->items = must_grow(errands->items, errands->count, sizeof *errands->items);
        errands->items[errands->count++] = (struct errand){
            .display = &target->displays[i],
            .line = line_of(errands->listing, target->displays[i].name),
        };
    }
    int r = sd_bus_match_signal(ctl->bus, &match, SIGNAGE_BUS_NAME, NULL, SIGNAGE_DISPLAY_INTERFACE,
                                SIGNAGE_BACKUP_PROGRESS, on_progress, errands);
    if (r >= 0)
        r = see_through(ctl->bus, call, errands, progress_is_visible());
    return r < 0 ? FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r)) : 0;
}
