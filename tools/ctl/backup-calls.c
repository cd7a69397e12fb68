/* SPDX-License-Identifier: MIT */
#include "tools/ctl/backup-calls.h"

#include <errno.h>
#include <string.h>

#include "base/bus-value.h"
#include "signage/backup.h"
#include "tools/client/output.h"
#include "tools/client/progress.h"
#include "tools/ctl/listing.h"

enum {
    /* The system bus lets a client wait for 128 answers. */
    MAX_WAITING = 64,
    /* More would only share the line's time, and on a long chain each would overrun its bound. */
    MAX_WAITING_PER_LINE = 2,
};

#define TIMEOUT_BACKUP SECONDS(SIGNAGE_BACKUP_BOUND_SECONDS + 10)

struct run {
    struct ctl *ctl;
    const struct call *call;
    struct backup_calls *calls;
    struct backup_call *waiting[MAX_WAITING];
    size_t waiting_count;
    struct backup_call **ready; /* a queue of those whose line has room for them */
    size_t ready_first, ready_end;
    size_t answered;
};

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
    const struct run *run = context;
    uint32_t done = 0;
    uint32_t total = 0;
    if (sd_bus_message_read(message, "uu", &done, &total) < 0 || total == 0 || done > total)
        return 0;
    for (size_t i = 0; i < run->waiting_count; i++)
        if (strcmp(run->waiting[i]->display->path, sd_bus_message_get_path(message)) == 0)
            run->waiting[i]->percent = (unsigned)(100ULL * done / total);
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

static int compare_places(const void *a, const void *b) {
    const struct backup_call *first = *(struct backup_call *const *)a;
    const struct backup_call *second = *(struct backup_call *const *)b;
    return (first > second) - (first < second);
}

static int compare_lines(const void *a, const void *b) {
    const int order =
        strcmp((*(struct backup_call *const *)a)->line, (*(struct backup_call *const *)b)->line);
    return order != 0 ? order : compare_places(a, b);
}

/* The first of each line are ready, in the target's order. Each of the others follows one before it. */
static void line_up(struct run *run) {
    CLEANUP(freep)
    struct backup_call **by_line = must_resize(NULL, run->calls->count, sizeof(struct backup_call *));
    size_t count = 0;
    for (size_t i = 0; i < run->calls->count; i++)
        if (!run->calls->items[i].started)
            by_line[count++] = &run->calls->items[i];
    run->answered = run->calls->count - count;
    qsort(by_line, count, sizeof(struct backup_call *), compare_lines);
    for (size_t i = 0; i < count; i++) {
        struct backup_call *before = i >= MAX_WAITING_PER_LINE ? by_line[i - MAX_WAITING_PER_LINE] : NULL;
        if (before && strcmp(before->line, by_line[i]->line) == 0)
            before->next_on_line = by_line[i];
        else
            run->ready[run->ready_end++] = by_line[i];
    }
    qsort(run->ready, run->ready_end, sizeof(struct backup_call *), compare_places);
}

static void take_answers(struct run *run) {
    for (size_t i = run->waiting_count; i-- > 0;) {
        struct backup_call *item = run->waiting[i];
        if (item->slot)
            continue;
        run->waiting[i] = run->waiting[--run->waiting_count];
        run->answered++;
        if (item->next_on_line)
            run->ready[run->ready_end++] = item->next_on_line;
        if (item->reply && run->calls->answered)
            run->calls->answered(run->ctl, run->calls, item);
    }
}

/* Returns how many are waiting then, or a negative errno. */
static int start_more(struct run *run) {
    while (run->waiting_count < MAX_WAITING && run->ready_first < run->ready_end) {
        struct backup_call *item = run->waiting[run->waiting_count++] = run->ready[run->ready_first++];
        const int r = start(run->ctl->bus, run->call, item);
        if (r < 0)
            return r;
    }
    return (int)run->waiting_count;
}

static void show_progress(const struct run *run) {
    size_t sum = 100 * run->answered;
    for (size_t i = 0; i < run->waiting_count; i++)
        sum += run->waiting[i]->percent;
    /* Until something moves, polkit may be asking for a password. */
    if (sum > 0)
        progress_show("%s: %zu%%", run->call->progress, sum / run->calls->count);
}

static int wait_for_all(struct run *run, bool animated) {
    sd_bus *bus = run->ctl->bus;
    int r = 0;
    while ((r = start_more(run)) > 0) {
        r = sd_bus_process(bus, NULL);
        take_answers(run);
        if (r == 0 && animated)
            show_progress(run);
        if (r == 0)
            r = sd_bus_wait(bus, animated ? MSEC(120) : UINT64_MAX);
        if (r < 0 && r != -EINTR)
            break;
    }
    progress_clear();
    return r;
}

/* A file's name can clash with that of any display of the site, but only if it has been escaped. */
static int load_listing(struct ctl *ctl, const struct target *target, bool with_directory,
                        struct backup_calls *calls, struct error *error) {
    for (size_t i = 0; with_directory && i < target->count; i++)
        if (strchr(target->displays[i].name, '/'))
            return ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &calls->listing, error);
    return target->is_group ? listing_load(ctl, target, LISTING_KEYS("Address"), &calls->listing, error) : 0;
}

int backup_calls_prepare(struct ctl *ctl, const struct target *target, bool with_directory,
                         struct backup_calls *calls, struct error *error) {
    if (load_listing(ctl, target, with_directory, calls, error) < 0)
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
    CLEANUP(freep) struct backup_call **ready = must_resize(NULL, calls->count, sizeof(struct backup_call *));
    struct run run = { ctl, call, calls, .ready = ready };
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *match = NULL;
    line_up(&run);
    int r = sd_bus_match_signal(ctl->bus, &match, SIGNAGE_BUS_NAME, NULL, SIGNAGE_DISPLAY_INTERFACE,
                                SIGNAGE_BACKUP_PROGRESS, on_progress, &run);
    if (r >= 0)
        r = wait_for_all(&run, progress_is_visible());
    return r < 0 ? FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r)) : 0;
}
