/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/departure.h"

#include <string.h>

#define DRIVER "org.freedesktop.DBus"

static int on_owner_changed(sd_bus_message *message, void *context, UNUSED sd_bus_error *error) {
    struct departure *departure = context;
    const char *sender = sd_bus_message_get_sender(message);
    /* Any client can send such a signal. A unique name changes its owner only by ending. */
    if (sender && strcmp(sender, DRIVER) == 0)
        departure->left(departure);
    return 0;
}

static int on_answer(sd_bus_message *answer, void *context, UNUSED sd_bus_error *error) {
    struct departure *departure = context;
    if (sd_bus_message_is_method_error(answer, NULL))
        departure->left(departure);
    return 0;
}

int departure_watch(struct departure *departure, const struct call *call) {
    sd_bus *bus = sd_bus_message_get_bus(call->message);
    const char *name = sd_bus_message_get_sender(call->message);
    if (!name)
        return 0;
    CLEANUP(freep)
    char *rule = must_format("type='signal',sender='" DRIVER "',member='NameOwnerChanged',arg0='%s'", name);
    const int r =
        sd_bus_add_match_async(bus, &departure->signal, rule, on_owner_changed, on_answer, departure);
    if (r < 0)
        return r;
    /* It may have left before the match was there. */
    return sd_bus_call_method_async(bus, &departure->question, DRIVER, "/org/freedesktop/DBus", DRIVER,
                                    "GetNameOwner", on_answer, departure, "s", name);
}

void departure_unwatch(struct departure *departure) {
    departure->signal = sd_bus_slot_unref(departure->signal);
    departure->question = sd_bus_slot_unref(departure->question);
}
