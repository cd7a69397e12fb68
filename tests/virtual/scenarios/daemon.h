/* SPDX-License-Identifier: MIT */
/* The daemon's core, with what it logs and what it would signal. */
#pragma once

#include "tests/virtual/host.h"
#include "tests/virtual/scenarios/sim.h"

void world_open(void);
/* Stops the core, and demands that it leaves no timer and no port behind. */
void world_finish(void);
/* Runs after a failure too, and then shows the last events. */
void world_close(void);

/* Adds a display to the configuration, with `keys` as display_section() takes them. */
void configure(const char *name, const char *protocol, const char *address, const char *keys);
void configure_group(const char *name, const char *keys);
void configure_text(const char *text);
void configure_nothing(void);
/* Or reloads it, if it runs. */
void daemon_start(void);

/* Starts the daemon with this display alone, called "lobby". No time passes. */
void start_with(const struct sim *sim, const char *keys);
/* The usual start: "lobby" is online, and the daemon has read all that it reads unasked. */
struct sim *start_lobby(const char *protocol, enum medium medium, const char *keys);

struct display *display_named(const char *name) RETURNS_NONNULL;
#define expect_state(display, expected) cr_assert_eq(display_named(display)->state, expected)
void await_state(const char *display, enum state state);
/* Waits until the daemon has read all of org.signage1.Display; without polling, the line is then quiet. */
void await_background_reads(const char *display);

/* How often the daemon's log has this text. */
size_t logged(const char *text);
void await_log(const char *text, size_t count);

/* Counts from the start or the last forget_changes(). */
size_t count_changes(const char *display, const char *property, const char *value);
void await_change(const char *display, const char *property, const char *value);
void forget_changes(void);
