/* SPDX-License-Identifier: MIT */
/* SyncClock: keeps a display's clock on the host's local time. */
#pragma once

struct display;

/* Does nothing unless the configuration asks for it. It ends with the display too. */
void clock_sync_start(struct display *display);
void clock_sync_stop(struct display *display);
