/* SPDX-License-Identifier: MIT */
/* Protocols that share a framing, where a read of one series can be a set of another. Only the model tells
 * them apart. */
#pragma once

#include "protocols/protocol.h"

/* The reads that may give the model, the protocol's own first. They are harmless in every series. NULL past
 * the last, and for a protocol that has its framing to itself. */
const struct command *series_question(const struct protocol *protocol, size_t index);
/* The series that the data of an answer to such a read belongs to, whichever of the reads it is: some models
 * give their name in place of a label. NULL for an unknown model. */
const struct protocol *series_of_answer(const struct protocol *protocol, const struct command *question,
                                        struct span data);
