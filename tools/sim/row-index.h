/* SPDX-License-Identifier: MIT */
/* A protocol's rows by opcode, so that a request is not tried against all of them. */
#pragma once

#include "protocols/protocol.h"

struct row_use {
    const struct command *row;
    enum direction direction;
};

struct row_uses {
    struct row_use *items;
    size_t count;
};

/* Those that the payload may be a request of, in the order of the tables and each get before its set.
 * The index is built at first use, and kept for the life of the process. */
struct row_uses row_index_find(const struct protocol *protocol, struct span payload);
