/* SPDX-License-Identifier: MIT */
/* The real daemon on a private bus. */
#pragma once

#include "tests/integration/harness/sim.h"

/* Adds a display to the configuration, with `keys` as display_section() takes them. */
void configure(const char *name, const char *protocol, const char *address, const char *keys);
void configure_group(const char *name, const char *keys);

/* Returns when the daemon owns its name. Its `errors` are its log. */
struct process *daemon_start(void);

/* The usual start: one simulated display called "lobby", and the daemon online with it. */
struct sim *start_lobby(const char *protocol, enum medium medium, const char *keys);

void await_state(const char *display, const char *state);
/* Waits until the daemon has read all of org.signage1.Display; without polling, the line is then quiet. */
void await_background_reads(const char *display);

/* After that: waits for the health of "lobby" too, which some protocols have in further commands. */
void await_quiet_line(struct sim *sim);

/* Returns when the daemon has taken in all of this client's earlier calls to "lobby". */
void await_admission(void);
/* Presses a key on "lobby" this often without waiting, and returns the last call. */
struct call *press_keys(unsigned count);
