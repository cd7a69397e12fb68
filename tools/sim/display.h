/* SPDX-License-Identifier: MIT */
/* One simulated display. All that it knows about commands comes from its protocol's tables. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/catalog.h"
#include "tools/sim/fault.h"

struct display_report;
struct report;

struct sim_display {
    const struct catalog *catalog;
    struct report *reports; /* only of rows that have been changed */
    size_t report_count;
    bool off; /* what the report of Power says, since every request asks */
    unsigned line_number;
    display_id id;

    const struct display_report *replay; /* NULL unless it follows one */
    bool replayed_on;                    /* the power state of that report */
    bool changed;                        /* a value has been stored since it was loaded */

    struct faults faults;
    bool exposed;       /* chances may strike the request at hand */
    bool was_on;        /* when it was last looked at */
    nsec_t switched_at; /* 0 if it has been on from the start */
    nsec_t changed_at;  /* by the host; 0 for never */
    nsec_t asked_at;
    const struct selection *selections[4]; /* the last of each code, then NULL */
    uint64_t cold_requests;                /* in the last warm-up */
    uint64_t fast_requests;                /* in a row */
};

void sim_display_init(struct sim_display *display, const struct protocol *protocol, unsigned line_number,
                      display_id id);
void sim_display_release(struct sim_display *display);

/* Appends the present data of a row of properties. */
void sim_display_report(const struct sim_display *display, const struct command *row, struct buffer *data);
void sim_display_store_data(struct sim_display *display, const struct command *row, struct span data);
/* Changes some of a row's properties and keeps the others. */
int sim_display_store(struct sim_display *display, const struct command *row, const struct value *values,
                      struct error *error);

void sim_display_select(struct sim_display *display, const struct selection *selection);
/* Whether a get of the row's code is about this row: it has no selection, or no other one was made. */
bool sim_display_has_selected(const struct sim_display *display, const struct command *row);

/* NULL if the display's data does not hold the property. */
struct value *sim_display_get(const struct sim_display *display, const struct member *property);
/* Works on read-only properties too, and in standby. */
int sim_display_set(struct sim_display *display, const struct member *property, const struct value *value,
                    struct error *error);
bool sim_display_is_on(const struct sim_display *display);

/* Appends the payload that announces the alert or, if the protocol has none, sets the fault behind it. */
int sim_display_raise_alert(struct sim_display *display, const char *kind, struct buffer *payload,
                            struct error *error);
