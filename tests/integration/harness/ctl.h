/* SPDX-License-Identifier: MIT */
/* The real signagectl, on the test's bus. SIGNAGECTL_PATH is the program. */
#pragma once

#include "tests/integration/harness/process.h"

/* Runs it to its end, demands the exit code, and returns its standard output. */
#define CTL(status, ...) tail_text(ctl_run_at(HERE, status, ARGS(__VA_ARGS__))->output)
/* The same, but returns its standard error. */
#define CTL_ERRORS(status, ...) tail_text(ctl_run_at(HERE, status, ARGS(__VA_ARGS__))->errors)

/* Both add --session. */
struct process *ctl_start(const char *const *arguments);
struct process *ctl_run_at(const char *where, int status, const char *const *arguments);
