/* SPDX-License-Identifier: MIT */
/* Steps that every dialect takes. */
#pragma once

#include "protocols/protocol.h"

static inline struct span code_span(const struct code *code) {
    return (struct span){ code->bytes, code->size };
}

/* The code, then the data. */
void dialect_append_message(const struct message *message, struct buffer *payload);

/* Whether the bytes start with a code that is not empty, and then what follows it. */
bool dialect_match_code(enum direction direction, const struct code *code, struct span bytes,
                        struct span *data);

/* The request's opcode, which a raw request has at `raw_offset`; -1 if it has none. */
int dialect_opcode(const struct message *request, size_t raw_offset);
