/* SPDX-License-Identifier: MIT */
/* Tells a long call that its caller has left the bus. sd_bus_track would wait for the bus. */
#pragma once

#include "dbusd/9-bus/call.h"

/* Lives inside its owner. */
struct departure {
    /* Also where the bus cannot tell. It has to end the watch. */
    void (*left)(struct departure *departure);
    sd_bus_slot *signal, *question;
};

/* Returns a negative errno, and needs departure_unwatch() even then. */
int departure_watch(struct departure *departure, const struct call *call);
void departure_unwatch(struct departure *departure);
