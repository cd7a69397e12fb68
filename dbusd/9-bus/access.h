/* SPDX-License-Identifier: MIT */
/* Who may do what. */
#pragma once

#include "dbusd/9-bus/call.h"

enum {
    ACCESS_UNDECIDED = 1
};

/* Finds out whether one call has one privilege. Neither changes while it runs, and the answer goes to no
 * other. Lives inside its owner. */
struct check {
    struct call *call;
    enum privilege privilege;
    /* With the call, which is now granted the privilege, or with NULL if it has been refused. */
    void (*done)(struct check *check, struct call *allowed);
    struct question *question;
    struct timer expiry;
};

/* On a session bus everybody may do everything. */
void access_start(sd_event *event, bool session);
/* Every check has to be over. */
void access_stop(void);

/* Returns 0 if the caller has the privilege, -1 and the error if it cannot have it, and ACCESS_UNDECIDED if
 * that takes a check. So a handler asks before it acts, and returns any other result than 0. */
int access_require(struct call *call, enum privilege privilege, struct error *error);

/* Checks what access_require() has left undecided. Takes the call over and calls back later, or fails. */
int check_start(struct check *check, struct call *call,
                void (*done)(struct check *check, struct call *allowed), struct error *error);
/* No callback follows. Gives the call back. */
struct call *check_cancel(struct check *check);
