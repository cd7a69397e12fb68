/* SPDX-License-Identifier: MIT */
/* Calls to the daemon. Functions return -1 with an error whose kind gives the exit code. */
#pragma once

#include "base/duration.h"
#include "signage/bus-names.h"
#include "tools/ctl/ctl.h"

#define PROPERTIES_INTERFACE "org.freedesktop.DBus.Properties"
#define CALL_MAX_ARGUMENTS 16

/* Somewhat over the daemon's own bounds, so that its answer is the one that the user sees. */
/* For a reply's callback. After a timeout sd_bus_process() passes it on, and 0 would mean "go to sleep". */
#define ANSWER_TAKEN 1

#define TIMEOUT_USUAL SECONDS(30)
#define TIMEOUT_APPLY SECONDS(100)
/* For a call whose bound depends on the site. The bus still reports a daemon that has died. */
#define TIMEOUT_LONG MINUTES(24 * 60)

struct call {
    const char *path;      /* NULL for the manager */
    const char *interface; /* NULL for the path's own: Manager, Display or Group */
    const char *member;
    const char *signature; /* NULL to go by the values' types */
    const struct value *arguments[CALL_MAX_ARGUMENTS];
    usec_t timeout;       /* 0 for TIMEOUT_USUAL */
    const char *progress; /* shown on a terminal if it takes a while, such as "Reading" */
};

/* Borrowed text as an argument. */
#define TEXT_ARGUMENT(string) (&(const struct value){ .type = VALUE_TEXT, .text = (char *)(string) })

/* Sets ctl->bus, unless it is set. The functions below do so themselves. */
int ctl_connect(struct ctl *ctl, struct error *error);
/* Asks for a password if polkit wants one, and dispatches signals while it waits. `reply` may be NULL. It
 * gets the only result, or else a list of them all. */
int ctl_call(struct ctl *ctl, const struct call *call, struct value **reply, struct error *error);
int ctl_get(struct ctl *ctl, const char *path, const char *interface, const char *property,
            struct value **value, struct error *error);
/* For a verb that sends its own messages: lets polkit prompt for them. */
void ctl_allow_password(struct ctl *ctl);
/* Whether such a prompt would be on this terminal. */
bool ctl_can_prompt(const struct ctl *ctl);
/* A call that is under way while the caller does something else. It never asks for a password. Starts as
 * { 0 }; declare it with CLEANUP(sent_call_release). */
struct sent_call {
    sd_bus_slot *slot;
    sd_bus_message *answer;
};

void sent_call_release(struct sent_call *sent);
int ctl_send(struct ctl *ctl, const struct call *call, struct sent_call *sent, struct error *error);
/* Handles one message, or waits for one. Returns a negative errno once the bus is lost. */
int ctl_turn(struct ctl *ctl);
/* Leaves it ready for another call. */
int ctl_await(struct ctl *ctl, struct sent_call *sent, struct value **reply, struct error *error);
/* The two halves of ctl_call(). The first returns a negative errno. */
int call_build(sd_bus *bus, const struct call *call, sd_bus_message **message);
int call_read_results(sd_bus_message *answer, struct value **reply, struct error *error);
