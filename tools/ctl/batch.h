/* SPDX-License-Identifier: MIT */
/* Many calls at once, so that a group's lines work in parallel. */
#pragma once

#include "tools/ctl/bus.h"

/* Starts as { 0 } but for the call, which is skipped if it has no member. */
struct batch_item {
    struct call call;
    const char *line;    /* optional: calls on different lines need not wait for each other */
    struct value *reply; /* the caller frees both */
    char *failure;       /* "ERROR.NAME: message" */
    sd_bus_slot *slot;
};

/* Fails only if the bus does. */
int batch_run(struct ctl *ctl, struct batch_item *items, size_t count, struct error *error);
/* The same, but gives up on what is unanswered after `limit`, and then returns 1. */
int batch_run_within(struct ctl *ctl, struct batch_item *items, size_t count, usec_t limit,
                     struct error *error);
/* Frees the array with its replies and failures. */
void batch_free(struct batch_item *items, size_t count);
