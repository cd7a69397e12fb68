/* SPDX-License-Identifier: MIT */
/* Work on a target's displays by a call for each: where they are no group of the daemon's, or where each gets
 * values of its own. A display that has failed takes no further part. The functions fail only if the bus
 * does. */
#pragma once

#include "tools/ctl/batch.h"
#include "tools/ctl/members.h"

struct each_display {
    struct value *settings; /* a record for each_apply() */
    struct value *values;   /* a record of what each_get() has read */
    char *failure;          /* "ERROR.NAME: message" */
};

/* Declare it with CLEANUP(each_release). */
struct each {
    struct ctl *ctl;
    const struct members *members;
    struct each_display *displays; /* in the target's order */
    size_t count;
    struct value *group_results; /* of a Group.Apply, which may name displays that the target lacks */
};

struct each each_new(struct ctl *ctl, const struct members *members);
void each_release(struct each *each);

/* For a failure found without a call. The first one stays. */
void each_fail(struct each *each, size_t index, enum error_kind kind, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* The display's entry for a property. Without one, the display fails. */
const struct value *each_require(struct each *each, size_t index, const char *name);
/* A call to one display, for a batch. It is skipped if the display has failed. */
struct batch_item each_item(const struct each *each, size_t index, struct call call);

/* Has the daemon read the listed properties anew, waiting out a warm-up. */
int each_refresh(struct each *each, const struct value *names, struct error *error);
int each_get(struct each *each, const char *name, struct error *error);
int each_apply(struct each *each, struct error *error);

/* A record by display, as target_print_results() takes it. */
struct value *each_failures(const struct each *each) RETURNS_NONNULL;
