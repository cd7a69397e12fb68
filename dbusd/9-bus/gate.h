/* SPDX-License-Identifier: MIT */
/* The one way to a handler, for a new call and for one that has waited. A call waits
 *   1. for the check of a privilege that its handler has asked for,
 *   2. behind an earlier call of its client that is being checked, so that their order holds, or
 *   3. for a congested bus, if its reply is long. A client that reads no replies makes the bus stop taking
 *      ours, and sd-bus would keep them all. Later calls pass such a one.
 * Afterwards it starts over, so that it meets every reason to wait again and finds its object anew. */
#pragma once

#include "dbusd/9-bus/call.h"

/* sd-bus does not tell when its queue has drained. */
#define BUS_LOOK_AGAIN MSEC(5)

/* `serve` sees to it that the call is answered, or returns ACCESS_UNDECIDED and has done nothing. */
void gate_start(sd_bus *bus, int (*serve)(struct call *call));
/* Takes the call over. */
void gate_enter(struct call *call);
/* Answers the calls that wait. */
void gate_stop(void);

/* Whether messages pile up because the bus does not take them. */
bool bus_is_congested(void);
