/* SPDX-License-Identifier: MIT */
/* A client that asks for long replies and does not read them makes the bus stop taking ours, and sd-bus
 * would keep them all. So a long reply is only built when the bus has taken what came before. */
#pragma once

#include "dbusd/bus/call.h"

/* `serve` gets the calls that were held. Returns a negative errno. */
int backlog_start(sd_bus *bus, void (*serve)(struct call *call));
/* Whether the call has to wait, and was taken over. */
bool backlog_hold(struct call *call);
void backlog_stop(void);
