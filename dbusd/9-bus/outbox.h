/* SPDX-License-Identifier: MIT */
/* Changes that are not signals yet. They wait here while the bus is behind, at a fraction of a message's
 * memory, and while a large group is being set. A display's changes keep their order, and none is dropped.
 * What waits is always a property's newest value, so it never contradicts a reply that overtakes it. */
#pragma once

#include "dbusd/5-display/display.h"

/* Signals the difference, now or soon. The records are those of display_observer.changed. */
void outbox_post(struct display *display, const struct value *before, const struct value *after);
/* Signals what waits of this display now, so that nothing else about it comes first. */
void outbox_flush(struct display *display);

/* Leaves the processor to a call on so many displays, if that is worth it, until it ends or takes long. */
void outbox_hold(size_t displays);
void outbox_release(void);
