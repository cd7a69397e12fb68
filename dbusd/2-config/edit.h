/* SPDX-License-Identifier: MIT */
/* One change to a site at run time. It works out the next configuration and the texts to store, and leaves
 * the running configuration alone. What it does not touch is shared between the two. */
#pragma once

#include "dbusd/2-config/added-groups.h"
#include "dbusd/2-config/mistakes.h"

/* Each verb uses the members that it needs. */
struct edit_request {
    char *name;
    char *new_name;
    bool of_group;
    struct value *keys; /* a record, or for an import a list of them */
};

/* Which row of an import something comes from. Starts as { 0 } for any other edit. */
struct edit_row {
    size_t place; /* from 1 */
    uint32_t number;
};

struct made_display {
    struct display_config *display; /* the configuration's, once edit_make() has ended */
    struct edit_row row;
};

struct named_row {
    const char *name; /* of its display; borrowed from the edit's names */
    struct edit_row row;
};

struct edit_mistake {
    struct edit_row row;
    size_t order;
    char *cause;
};

/* Starts with a request, a configuration and what is stored, and owns them. */
struct edit {
    struct edit_request request;
    struct config *config;
    struct stored_site stored; /* before the change */

    struct stored_site writes; /* a NULL text removes */
    char *subject;             /* the display or group as it is named afterwards */
    char *old_name;            /* of a display that is renamed */
    bool only_removes;
    struct value *result;

    struct made_display *made;
    size_t made_count;
    struct named_row *rows;
    size_t row_count;
    struct added_groups groups;
    struct name_map names; /* see edit_names() */
    bool has_names;
    struct edit_mistake *mistakes;
    size_t mistake_count;
};

typedef int (*edit_verb)(struct edit *edit, struct error *error);

/* Waits for the disk, and may run in a thread. */
int edit_make(struct edit *edit, edit_verb verb, struct error *error);
/* Then, in the loop: checks the result as a whole, and completes its warnings. */
int edit_check(struct edit *edit, const struct config *before, struct error *error);
void edit_release(struct edit *edit);

/* The verbs. */
int edit_add_display(struct edit *edit, struct error *error);
int edit_change_display(struct edit *edit, struct error *error);
int edit_rename_display(struct edit *edit, struct error *error);
int edit_remove_display(struct edit *edit, struct error *error);
int edit_add_group(struct edit *edit, struct error *error);
int edit_change_group(struct edit *edit, struct error *error);
int edit_rename_group(struct edit *edit, struct error *error);
int edit_remove_group(struct edit *edit, struct error *error);
/* The keys are Hours and perhaps TimeZone. For empty hours, the name may be that of a lost owner. */
int edit_set_hours(struct edit *edit, struct error *error);
int edit_import(struct edit *edit, struct error *error);

/* For the verbs. */

/* The names of all displays, also of added ones that are left out. */
struct name_map *edit_names(struct edit *edit) RETURNS_NONNULL;
/* By the exact name, as before the edit. */
struct display_config *edit_find_display(const struct edit *edit, const char *name);
/* One that a file defines, in any case of A to Z. */
struct group_config *edit_find_group(const struct edit *edit, const char *name);
/* Takes it over. It takes the place of the display of its name, if there is one. */
void edit_put_display(struct edit *edit, struct display_config *display, struct edit_row row);
void edit_drop_display(struct edit *edit, const char *name);
void edit_store_group(struct edit *edit, const struct added_group *group);
/* For an edit that goes on to find further mistakes. edit_check() fails with them. */
void edit_add_mistake(struct edit *edit, struct edit_row row, const char *causes);
/* Fails if a period names it. */
int edit_check_periods(const struct edit *edit, const char *name, bool group, struct error *error);
/* Fails with the advice to do this, such as "take it out", in the file. */
int edit_refuse_for_file(const char *noun, const char *name, struct place heading, const char *deed,
                         struct error *error);

/* Makes or changes an added display. Returns whether that is a change, or -1. */
int edit_display_keys(struct edit *edit, const char *name, const struct value *changes, struct edit_row row,
                      struct error *error);
/* The same for the hours of a display that a file defines. */
int edit_display_hours(struct edit *edit, const struct display_config *display, const struct value *changes,
                       struct edit_row row, struct error *error);
