/* SPDX-License-Identifier: MIT */
/* Takes out of a reply whatever could tell who owns the display. It goes by the kinds of the row's fields,
 * and keeps only those that it knows to be harmless. */
#pragma once

#include "protocols/report/report.h"

/* Fills the empty buffer with a reply that has the same outcome. */
void hide_reply(const struct protocol *protocol, const struct command *row, struct span payload,
                struct buffer *hidden);
