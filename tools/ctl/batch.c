/* SPDX-License-Identifier: MIT */
#include "tools/ctl/batch.h"

#include <errno.h>
#include <string.h>

#include "tools/client/progress.h"

enum {
    /* The system bus lets a client wait for 128 answers. */
    MAX_UNDER_WAY = 64,
    /* Few enough that the last of them, on a shared serial line, is still answered within the daemon's bound.
     */
    MAX_UNDER_WAY_PER_LINE = 16,
};

#define REDRAW_INTERVAL MSEC(120)

struct under_way {
    const struct batch_item *items[MAX_UNDER_WAY];
    size_t count;
};

static int on_answer(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    CLEANUP(error_release) struct error error = { 0 };
    struct batch_item *item = context;
    const sd_bus_error *failure = sd_bus_message_get_error(message);
    if (failure)
        item->failure = must_format("%s: %s", failure->name, failure->message ? failure->message : "");
    else if (call_read_results(message, &item->reply, &error) < 0)
        item->failure = must_format(SD_BUS_ERROR_FAILED ": %s", error.text);
    item->slot = sd_bus_slot_unref(item->slot);
    return ANSWER_TAKEN;
}

static int send_item(sd_bus *bus, struct batch_item *item) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    if (!item->call.member)
        return 0;
    int r = call_build(bus, &item->call, &message);
    return r < 0 ? r : sd_bus_call_async(bus, &item->slot, message, on_answer, item, item->call.timeout);
}

static void drop_answered(struct under_way *under_way) {
    for (size_t i = under_way->count; i-- > 0;)
        if (!under_way->items[i]->slot)
            under_way->items[i] = under_way->items[--under_way->count];
}

static bool has_room(const struct under_way *under_way, const struct batch_item *item) {
    size_t on_line = 0;
    for (size_t i = 0; i < under_way->count; i++) {
        const char *line = under_way->items[i]->line;
        on_line += !line || !item->line || strcmp(line, item->line) == 0;
    }
    return under_way->count < MAX_UNDER_WAY && on_line < MAX_UNDER_WAY_PER_LINE;
}

static int wait_a_while(sd_bus *bus, size_t done, size_t count, bool animated) {
    int r = sd_bus_process(bus, NULL);
    if (r != 0)
        return r;
    r = sd_bus_wait(bus, REDRAW_INTERVAL);
    if (r == 0 && animated)
        progress_show("%zu of %zu have answered", done, count);
    return r == -EINTR ? 0 : r;
}

int batch_run_within(struct ctl *ctl, struct batch_item *items, size_t count, usec_t limit,
                     struct error *error) {
    if (ctl_connect(ctl, error) < 0)
        return -1;
    ctl_allow_password(ctl);
    /* Until the first answer, a password prompt may have the terminal. */
    const bool may_prompt = ctl_can_prompt(ctl);
    const usec_t start = usec_now(CLOCK_MONOTONIC);
    struct under_way under_way = { 0 };
    size_t sent = 0;
    size_t asked = 0;
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += items[i].call.member != NULL;
    int r = 0;
    while (r >= 0 && (sent < count || under_way.count > 0) && usec_now(CLOCK_MONOTONIC) - start < limit) {
        if (sent < count && has_room(&under_way, &items[sent])) {
            asked += items[sent].call.member != NULL;
            under_way.items[under_way.count++] = &items[sent];
            r = send_item(ctl->bus, &items[sent++]);
        } else {
            r = wait_a_while(ctl->bus, asked - under_way.count, total,
                             !may_prompt || asked > under_way.count);
        }
        drop_answered(&under_way);
    }
    progress_clear();
    for (size_t i = 0; i < count; i++)
        items[i].slot = sd_bus_slot_unref(items[i].slot);
    if (r == -EINVAL)
        return FAIL(error, ERROR_INVALID, "an argument is not valid UTF-8 text");
    if (r < 0)
        return FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r));
    return sent < count || under_way.count > 0;
}

int batch_run(struct ctl *ctl, struct batch_item *items, size_t count, struct error *error) {
    return batch_run_within(ctl, items, count, UINT64_MAX, error);
}

void batch_free(struct batch_item *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        value_free(items[i].reply);
        free(items[i].failure);
    }
    free(items);
}
