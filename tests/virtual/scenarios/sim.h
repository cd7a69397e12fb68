/* SPDX-License-Identifier: MIT */
/* Simulated displays on a cable, and what signage-sim would log of them. */
#pragma once

#include "tests/virtual/cable.h"
#include "tests/virtual/scenarios/wait.h"

enum medium {
    OVER_SERIAL,
    OVER_TCP,
};

struct sim_event {
    usec_t time;
    const char *text; /* between a space and a newline, as in the log */
};

struct sim {
    const char *protocol;
    const char *address;
    struct cable *cable;
    struct sim_event *events;
    size_t event_count;
};

/* The IDs count up from the protocol's default. */
struct sim *sim_start(const char *protocol, enum medium medium, unsigned displays);

void sim_set(struct sim *sim, unsigned id, const char *member, const char *value);
/* `fault` is "NAME" or "NAME VALUE". */
void sim_fault(struct sim *sim, unsigned id, const char *fault);
const char *sim_get(struct sim *sim, unsigned id, const char *member);
void await_value(struct sim *sim, unsigned id, const char *member, const char *value);

/* How many events have this text, such as " rx AA 11 ", "set 0 Volume=7" or "fault 0 delay". */
size_t sim_count(const struct sim *sim, const char *text);
size_t sim_count_between(const struct sim *sim, const char *text, usec_t first, usec_t last);
/* When one of them happened; the first is 0. */
usec_t sim_time(const struct sim *sim, const char *text, size_t index);
/* The time from that one to the next. */
usec_t sim_pause(const struct sim *sim, const char *text, size_t index);
void await_more(const struct sim *sim, const char *text, size_t more);

/* A value for the property, from text as signage-sim's control takes it. */
struct value *value_for(const struct member *property, const char *text);
const struct member *member_named(const struct catalog *catalog, const char *name) RETURNS_NONNULL;
