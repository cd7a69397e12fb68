/* SPDX-License-Identifier: MIT */
/* How soon a line's port is opened, and tried again. */
#pragma once

#include "dbusd/4-line/line.h"

/* Whether the port may be opened now, which counts as an attempt. If not, sets the line's timer for when. */
bool opening_is_due(struct line *line, enum entry_kind for_whom);
/* The open port was lost. Returns how long its stations wait before they check on their displays. */
usec_t opening_note_loss(struct line *line);
