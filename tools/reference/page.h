/* SPDX-License-Identifier: MIT */
#pragma once

#include "protocols/protocol.h"

/* Appends the protocol's reference page, in Markdown. */
void reference_page(const struct protocol *protocol, struct buffer *page);
