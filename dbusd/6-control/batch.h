/* SPDX-License-Identifier: MIT */
/* Several properties of one display, set or read one command after another. */
#pragma once

#include "dbusd/6-control/member.h"

/* Long enough for a warm-up. */
#define BATCH_BOUND SECONDS(90)

struct batch_caller {
    client_id client;
    usec_t deadline;
    /* Called exactly once, perhaps before the batch's function returns. `values` is what a read got, also
     * if it then failed, and NULL after a set. */
    void (*done)(void *context, const struct value *values, const struct error *error);
    void *context;
    void (*stepped)(void *context); /* optional: a command has been answered, or given up */
    bool of_group;                  /* as in struct request */
    /* Optional, and borrowed until the batch has started: one for each setting, shared with the batches of
     * all other displays on the line. */
    struct broadcast *const *broadcasts;
};

/* Checks a record of settings, or a list of names, without sending anything. */
int batch_check_settings(const struct display *display, const struct value *settings,
                         enum privilege *privilege, struct error *error);
int batch_check_names(const struct display *display, const struct value *names, enum privilege *privilege,
                      struct error *error);

/* A working order of settings. */
enum rank {
    RANK_POWER,
    RANK_INPUT,
    RANK_PICTURE_MODE, /* belongs to an input, as the picture's settings belong to it */
    RANK_OTHER,
    RANK_CONFIRMATION,
    RANK_MUTE,      /* setting the volume unmutes */
    RANK_POWER_OFF, /* never given by batch_rank(), which does not see the value */
};

enum rank batch_rank(const struct display *display, const struct member *member);

/* Sets checked settings in a working order, and stops at the first that fails. Those of a group call have to
 * suit value_share(). */
void batch_apply(struct display *display, const struct value *settings, const struct batch_caller *caller);

enum batch_read_flag {
    READ_CACHED = 1 << 0,  /* values within MaxAge are good enough */
    READ_LENIENT = 1 << 1, /* what the display lacks or will not tell is left out, and no error */
};

/* An empty list names the whole of org.signage1.Display, leniently. */
void batch_read(struct display *display, const struct value *names, unsigned flags,
                const struct batch_caller *caller);
