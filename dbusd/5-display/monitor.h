/* SPDX-License-Identifier: MIT */
/* What the daemon asks a display unbidden, one request at a time: probes, polls and missing values. */
#pragma once

#include "dbusd/5-display/failed-reads.h"
#include "dbusd/5-display/listener.h"
#include "dbusd/5-display/request.h"

struct monitor {
    struct listener listener;
    struct timer timer;
    struct request request;
    const struct command *asked;
    struct failed_reads failed; /* since the state last changed */
    usec_t probe_asked_at;
    usec_t poll_at;
    usec_t check_at;
    usec_t round_started; /* 0 between rounds */
    size_t cursor;        /* the round's next member */
    unsigned probes;      /* since the state last changed */
    bool polling;         /* this round reads the polled members, and not only what is missing */
    bool fill;            /* a round is wanted for what is missing */
};

/* monitor.c: what it asks. It ends when the display leaves. */
void monitor_start(struct display *display);

/* schedule.c: when. */
/* Sets the timer for what the state calls for, unless a request is under way. */
void monitor_schedule(struct display *display);
/* The first poll comes at random, so that many displays do not keep step. */
void monitor_plan_poll(struct display *display, bool first);
/* PollInterval has changed. */
void monitor_replan(struct display *display);
/* Probes a live display no later than this. */
void monitor_check(struct display *display, usec_t delay);
/* Cuts the back-off short: there is reason to hope that a missing display is back. */
void monitor_hurry(struct display *display);
/* Reads what is missing or in doubt. */
void monitor_fill(struct display *display);
