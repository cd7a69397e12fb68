/* SPDX-License-Identifier: MIT */
/* iiyama's ProLite LH and LE displays. They have the framing and the statuses of AG Neovo's PN and QM, and
 * give some of the same opcodes another meaning. */
#pragma once

#include "protocols/protocol.h"

extern const struct protocol iiyama;
