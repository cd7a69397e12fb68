/* SPDX-License-Identifier: MIT */
/* Who may do what. A call whose check takes a question waits, and its sender's later calls wait behind it.
 * Then its message is put back to be read again, so that it finds its object anew. */
#pragma once

#include "dbusd/bus/call.h"

/* On a session bus everybody may do everything. The checks end with the default event loop. */
void access_init(bool session);

/* Returns 0 if the caller has the privilege, -1 and the error if not, and 1 if the call has been taken over
 * and its handler may run again. So handlers ask before they act, and return any other result than 0. */
int access_require(struct call *call, enum privilege privilege, struct error *error);

/* Whether the message was put back. If so, `call` is its call, or NULL if that is not to run now. */
bool access_resume(sd_bus_message *message, struct call **call);
/* Takes a new call over if an earlier one of its sender is waiting. */
bool access_hold(struct call *call);
