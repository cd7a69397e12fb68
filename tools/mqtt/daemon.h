/* SPDX-License-Identifier: MIT */
/* The bridge's way to signaged. It follows the daemon's coming and going, and never starts it. */
#pragma once

#include "base/duration.h"
#include "signage/bus-names.h"
#include "tools/client/outcome.h"

struct daemon_events {
    void (*came)(void);
    void (*went)(void);
    /* Also one that was added or removed. */
    void (*display_changed)(const char *name);
    void (*alerted)(const char *name, const char *kind);
};

int daemon_start(bool session, const struct daemon_events *events, struct error *error);
void daemon_stop(void);
bool daemon_is_there(void);

struct daemon_call {
    const char *name; /* of a display or a group; NULL for the manager */
    bool of_group;
    const char *member;
    const struct value *arguments[2];
    usec_t timeout; /* 0 for the bus's usual one */
};

/* Lives inside its owner, who fills in the first member. */
struct question {
    /* Takes the reply over, which is NULL if the method has none. `failure` is NULL, or "ERROR.NAME:
     * message". */
    void (*answered)(struct question *question, struct value *reply, const char *failure);
    sd_bus_slot *slot; /* NULL unless it waits */
};

/* The answer comes later. If this fails, none does. */
int daemon_ask(struct question *question, const struct daemon_call *call, struct error *error);
void question_cancel(struct question *question);
