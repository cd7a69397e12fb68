/* SPDX-License-Identifier: MIT */
/* Which values a display holds. Those of its periods go before the ordinary ones, and those before what a
 * member had before a period. Each set of values is a record by member. */
#pragma once

#include "dbusd/1-platform/state.h"
#include "dbusd/5-display/display.h"

extern const struct state_kind earlier_kind;

struct held_layer {
    struct value *configured;
    struct value *current; /* with what clients have set since */
};

struct held_values {
    const struct display *display;
    struct held_layer ordinary, timed;
    struct value *earlier; /* until it is back; also in the state directory */
};

void held_values_init(struct held_values *values, const struct display *display);
void held_values_release(struct held_values *values);
/* Says whether anything differs. A client's value stays where the configured one does. Either may be NULL. */
bool held_values_configure(struct held_values *values, const struct value *ordinary,
                           const struct value *timed);

/* These two give a new record. */
struct value *held_values_in_force(const struct held_values *values) RETURNS_NONNULL;
struct value *held_values_overridden(const struct held_values *values) RETURNS_NONNULL;

/* The display shows these values, and nothing has been written yet. */
void held_values_note_shown(struct held_values *values, const struct value *shown);
/* The display has these members as they are held. Says whether that ends the holding of one. */
bool held_values_note_agreement(struct held_values *values, const struct value *members);
/* A client has written to the row whose held members these are. */
void held_values_adopt(struct held_values *values, const struct value *members,
                       const struct write_report *report);

/* Puts copies of the items of `top` in the record, and does the same within records. */
void record_merge(struct value *record, const struct value *top);
