/* SPDX-License-Identifier: MIT */
#include "tools/ctl/batch.h"

#include <errno.h>
#include <string.h>

#include "tools/ctl/progress.h"

/* Few enough that the last of them, on a shared serial line, is still answered within the daemon's bound. */
#define MAX_UNDER_WAY 16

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

static size_t count_under_way(const struct batch_item *items, size_t count) {
    size_t under_way = 0;
    for (size_t i = 0; i < count; i++)
        under_way += items[i].slot != NULL;
    return under_way;
}

static int wait_a_while(sd_bus *bus, size_t done, size_t count, bool animated) {
    int r = sd_bus_process(bus, NULL);
    if (r != 0)
        return r;
    r = sd_bus_wait(bus, animated ? MSEC(120) : UINT64_MAX);
    if (r == 0 && animated)
        progress_show("%zu of %zu displays have answered", done, count);
    return r == -EINTR ? 0 : r;
}

int batch_run(struct ctl *ctl, struct batch_item *items, size_t count, struct error *error) {
    if (ctl_connect(ctl, error) < 0)
        return -1;
    ctl_allow_password(ctl);
    /* Until the first answer, a password prompt may have the terminal. */
    bool may_prompt = ctl_can_prompt(ctl);
    int r = 0;
    for (size_t sent = 0; r >= 0;) {
        size_t under_way = count_under_way(items, sent);
        if (sent < count && under_way < MAX_UNDER_WAY)
            r = send_item(ctl->bus, &items[sent++]);
        else if (under_way > 0)
            r = wait_a_while(ctl->bus, sent - under_way, count, !may_prompt || sent > under_way);
        else
            break;
    }
    progress_clear();
    for (size_t i = 0; i < count; i++)
        items[i].slot = sd_bus_slot_unref(items[i].slot);
    return r < 0 ? FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r)) : 0;
}
