/* SPDX-License-Identifier: MIT */
/* Changes to the site take turns in the order of their arrival, and each is answered once by its deadline,
 * whatever the disk does. */
#pragma once

#include <sys/queue.h>

#include "base/error.h"
#include "dbusd/1-platform/loop.h"

enum {
    MAX_WAITING_CHANGES = 1024
};

/* Who waits for a change. The error is NULL for success. */
struct change_caller {
    void (*answer)(void *context, const struct error *error); /* NULL if nobody does */
    void *context;
    usec_t deadline;
};

struct change;

struct change_type {
    /* Its turn lasts until change_end(), which comes later. */
    void (*begin)(struct change *change);
    /* Gives up one that has begun, if that is still possible. It has to end all the same. */
    bool (*give_up)(struct change *change);
    void (*free)(struct change *change);
};

/* Lives inside its owner, who fills in the type and the caller. */
struct change {
    const struct change_type *type;
    struct change_caller caller;
    struct timer timer;
    TAILQ_ENTRY(change) link;
};

/* Takes it over. Answers at once if too many wait; one without a caller is always let in. */
void change_submit(struct change *change);
/* Does nothing if it has been answered. */
void change_answer(struct change *change, const struct error *error);
/* Frees one that has been answered, and begins the next. */
void change_end(struct change *change);

/* Answers them all. The one that has begun still ends, but has to leave the site alone. */
void changes_stop(void);
bool changes_have_stopped(void);
