/* SPDX-License-Identifier: MIT */
/* Carries out edits of the site at run time, and keeps their results in the state directory. */
#pragma once

#include "dbusd/1-platform/state.h"
#include "dbusd/2-config/edit.h"
#include "dbusd/7-site/change-queue.h"
#include "dbusd/7-site/site.h"

extern const struct state_kind added_display_kind, added_group_kind, display_hours_kind, group_hours_kind;

/* Not sorted yet. */
void manage_list_stored(struct stored_site *stored);

struct manage_order {
    edit_verb verb;
    struct edit_request request; /* taken over */
    const char *deed;            /* for the log, such as "added" */
    bool resolves;               /* the name is as for name_resolve(), and that sets `of_group` */
    bool dry_run;
};

/* The edit is NULL after a failure. */
typedef void (*manage_answer)(void *context, const struct edit *edit, const struct error *error);

/* Answers once the change is on the disk. One that fails changes nothing, unless its error says that it still
 * may. */
void manage_submit(struct site *site, struct manage_order order, manage_answer answer, void *context,
                   usec_t deadline);
