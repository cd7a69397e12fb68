/* SPDX-License-Identifier: MIT */
/* Which bytes of a payload a trace must not show. It goes by the bytes, so it does not matter whether they
 * came from a member, from SendRaw, or from a display long after anybody asked. */
#pragma once

#include "protocols/protocol.h"

/* How many bytes at the end of the payload may be secret. `asked` is the request that the payload answers,
 * if it is a reply and the request has a row; else NULL. */
size_t secret_tail(const struct protocol *protocol, struct span payload, const struct message *asked);
