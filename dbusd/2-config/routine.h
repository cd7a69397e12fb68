/* SPDX-License-Identifier: MIT */
/* What applies to each display once its own keys, its groups' and its periods' are put together. */
#pragma once

#include "dbusd/2-config/config.h"

struct routine_period {
    char *name;
    struct hours *hours;
    struct zone *zone; /* NULL: the host's */
    struct value *held;
};

struct routine {
    struct hours *hours; /* NULL without any */
    struct zone *zone;   /* NULL: the host's */
    char *hours_group;   /* NULL unless they are a group's */
    char *stagger_group; /* NULL unless the power-ons of its hours take turns */
    usec_t stagger;
    bool may_broadcast;             /* its hours may switch its whole line with one frame */
    struct value *held;             /* a record; NULL without any */
    struct routine_period *periods; /* where they overlap, a later one wins */
    size_t period_count;
};

/* All is borrowed. */
struct site_parts {
    struct display_config *const *displays; /* sorted by name with strcmp() */
    size_t display_count;
    struct group_config *const *groups; /* likewise */
    size_t group_count;
    struct group_config *const *periods;
    size_t period_count;
    const struct group_config *all; /* optional: what holds where no other group says anything */
    /* Optional. Whether a period may name it though it is missing, because it is stored and left out. */
    bool (*is_stored)(const void *context, const char *name);
    const void *context;
};

/* Each is optional. The buffers get a line for each finding. */
struct routine_findings {
    struct mistakes *mistakes; /* what is wrong within the files; without it, that goes to `clashes` */
    struct buffer *clashes;    /* the same where something stored is involved. The file wins */
    struct buffer *notes;      /* held values that some members cannot take */
};

/* An array with an entry for each display, which is NULL if nothing applies to it. */
struct routine **routines_resolve(const struct site_parts *parts, const struct routine_findings *findings);
void routines_check(const struct site_parts *parts, const struct routine_findings *findings);
void routine_free(struct routine *routine);

/* Whether a period's member, which may start with display: or group:, can stand for this. */
bool period_member_names(const char *member, const char *name, bool group);
