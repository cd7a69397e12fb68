/* SPDX-License-Identifier: MIT */
/* signage-sim, with its control channel and its log. */
#pragma once

#include "tests/integration/harness/process.h"

enum medium {
    OVER_PTY,
    OVER_TCP,
};

struct sim {
    struct process *process;
    const char *protocol;
    const char *address;
};

/* `options` is ARGS(...) or NULL. */
struct sim *sim_start(const char *protocol, enum medium medium, const char *const *options);

/* The whole answer to a control command. */
const char *sim_command(struct sim *sim, const char *format, ...) PRINTF_LIKE(2, 3);
void sim_set(struct sim *sim, unsigned id, const char *member, const char *value);
/* `fault` is "NAME" or "NAME VALUE". */
void sim_fault(struct sim *sim, unsigned id, const char *fault);
const char *sim_get(struct sim *sim, unsigned id, const char *member);

const char *sim_log(struct sim *sim);
/* How often the log has this text. An event is logged before its reply is sent. */
size_t sim_count(struct sim *sim, const char *text);
