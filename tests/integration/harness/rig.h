/* SPDX-License-Identifier: MIT */
/* What every integration test stands on: a temporary directory, an event loop and child processes.
 * Each test is a process of its own, and whatever the harness returns lives until the test ends. */
#pragma once

#include <systemd/sd-event.h>

#include "base/duration.h"
#include "tests/integration/harness/basics.h"

/* Long enough for a loaded machine; only a failing test ever waits it out. */
#define PATIENCE SECONDS(30)

/* Runs the event loop until the condition holds, or fails with the message. */
#define WAIT_UNTIL(condition, ...)                                                                           \
    for (usec_t deadline_ = rig_now() + PATIENCE; !(condition); rig_turn())                                  \
        if (rig_now() > deadline_)                                                                           \
    cr_assert_fail(__VA_ARGS__)

void rig_open(void);
/* Stops the children, latest first, and demands a clean exit of each. */
void rig_finish(void);
/* Runs after a failure too, and then shows what the children wrote. */
void rig_close(void);

sd_event *rig_event(void);
usec_t rig_now(void);
/* Handles one event, or waits a few milliseconds for one. */
void rig_turn(void);

/* In the temporary directory. */
const char *rig_path(const char *name);
/* Returns the file's path. */
const char *rig_write(const char *name, const char *text);

/* A file that another process appends to. */
struct tail {
    const char *path;
    struct buffer seen;
};

struct tail *tail_open(const char *path);
/* All that it holds by now; valid until the next call. */
const char *tail_text(struct tail *tail);
