/* SPDX-License-Identifier: MIT */
/* What every integration test stands on: a temporary directory, an event loop and child processes.
 * Each test is a process of its own, and whatever the harness returns lives until the test ends. */
#pragma once

#include <criterion/criterion.h>
#include <string.h>
#include <systemd/sd-event.h>

#include "base/buffer.h"
#include "base/duration.h"

/* Long enough for a loaded machine; only a failing test ever waits it out. */
#define PATIENCE SECONDS(30)

/* Runs the event loop until the condition holds, or fails with the message. */
#define WAIT_UNTIL(condition, ...)                                                                           \
    for (usec_t deadline_ = rig_now() + PATIENCE; !(condition); rig_turn())                                  \
        if (rig_now() > deadline_)                                                                           \
    cr_assert_fail(__VA_ARGS__)

#define expect_text(actual, expected) expect_text_at(HERE, actual, expected)
#define expect_contains(text, part) expect_contains_at(HERE, text, part)

#define STRINGIFY(token) #token
#define LINE_TEXT(line) STRINGIFY(line)
/* Lets a shared assertion name the line of the test that made it. */
#define HERE __FILE__ ":" LINE_TEXT(__LINE__)

void expect_text_at(const char *where, const char *actual, const char *expected);
void expect_contains_at(const char *where, const char *text, const char *part);

void rig_open(void);
/* Stops the children, latest first, and demands a clean exit of each. */
void rig_finish(void);
/* Runs after a failure too, and then shows what the children wrote. */
void rig_close(void);

sd_event *rig_event(void);
usec_t rig_now(void);
/* Handles one event, or waits a few milliseconds for one. */
void rig_turn(void);

/* Calls `release` when the test ends, latest first. */
void *rig_own(void *object, void (*release)(void *object)) RETURNS_NONNULL;
char *rig_format(const char *format, ...) PRINTF_LIKE(1, 2) RETURNS_NONNULL;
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
size_t count_occurrences(const char *text, const char *part);

#define ARGS(...) ((const char *const[]){ __VA_ARGS__, NULL })
