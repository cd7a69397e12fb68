/* SPDX-License-Identifier: MIT */
/* How soon a line's port is opened, and tried again. */
#pragma once

#include "dbusd/4-line/line.h"

/* Opens the port, or sets the line's timer for when it may be. */
void opening_start(struct line *line, enum entry_kind for_whom);
/* The open port was lost. Returns how long its stations wait before they check on their displays. */
usec_t opening_note_loss(struct line *line);
