/* SPDX-License-Identifier: MIT */
/* Payloads in words, without their secrets. Both functions return what secret_tail() says of the payload. */
#pragma once

#include "protocols/protocol.h"

/* `selected` is the row that a selection has picked among those that share this read, or NULL. */
size_t explain_request(const struct protocol *protocol, const struct command *selected, struct span payload,
                       struct buffer *out);
/* `request` is the payload that it answers; empty for a stray or an alert. */
size_t explain_reply(const struct protocol *protocol, const struct command *selected, struct span request,
                     struct span payload, struct buffer *out);
