/* SPDX-License-Identifier: MIT */
/* The rows whose last background read has failed. Most displays have none. */
#pragma once

#include "dbusd/1-platform/loop.h"
#include "protocols/command.h"

struct failed_read {
    const struct command *command;
    usec_t at;     /* of the last */
    uint8_t count; /* in a row */
};

/* Starts as { 0 }. */
struct failed_reads {
    struct failed_read *items;
    size_t count;
};

/* NULL if the row is not among them. */
struct failed_read *failed_reads_find(const struct failed_reads *reads, const struct command *command);
void failed_reads_add(struct failed_reads *reads, const struct command *command);
void failed_reads_remove(struct failed_reads *reads, const struct command *command);
void failed_reads_release(struct failed_reads *reads);
