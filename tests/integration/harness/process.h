/* SPDX-License-Identifier: MIT */
/* Child processes. None outlives its test, even one that crashes. */
#pragma once

#include "tests/integration/harness/rig.h"

struct process {
    const char *name;
    pid_t pid;
    bool ended;
    int status; /* once ended: the exit code, or 128 plus the signal */
    int input;
    struct tail *output;
    struct tail *errors;
    struct tail *log; /* optional: another file to show after a failure */
    size_t lines_taken_to;
};

struct process *process_start(const char *const *argv);
/* Starts it and waits for its end. */
struct process *process_run(const char *const *argv);
bool process_has_ended(struct process *process);
/* Waits for the next line of standard output, and returns it without its newline. */
const char *process_next_line(struct process *process);
/* Sends SIGTERM, and demands that it was still running and exits with 0. */
void process_stop(struct process *process);

/* Returns when it stands still, so that what is sent to it piles up. */
void process_freeze(struct process *process);
void process_thaw(struct process *process);

/* Keeps AddressSanitizer from hoarding freed memory in the processes started from now on. */
void processes_will_be_weighed(void);
/* A line of /proc/PID/status that counts KiB, such as "RssAnon" or "VmHWM". */
long process_memory(const struct process *process, const char *key);
/* User and system time, in the clock's ticks. */
long process_cpu_ticks(const struct process *process);
size_t process_descriptors(const struct process *process);

/* For the rig. */
void processes_stop(void);
void processes_kill(bool show_output);
