/* SPDX-License-Identifier: MIT */
/* Many calls at once, so that a group's lines work in parallel. */
#pragma once

#include "tools/ctl/bus.h"

/* Starts as { 0 } but for the call, which is skipped if it has no member. */
struct batch_item {
    struct call call;
    struct value *reply; /* the caller frees both */
    char *failure;       /* "ERROR.NAME: message" */
    sd_bus_slot *slot;
};

/* Fails only if the bus does. */
int batch_run(struct ctl *ctl, struct batch_item *items, size_t count, struct error *error);
