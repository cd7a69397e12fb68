/* SPDX-License-Identifier: MIT */
/* SyncClock: keeps a display's clock on the host's local time. */
#pragma once

struct display;
struct clock_sync;

/* Does nothing unless the configuration asks for it. */
void clock_sync_start(struct display *display);
void clock_sync_stop(struct display *display);
/* Drops what is under way, and compares the clocks afresh if the display is online. */
void clock_sync_restart(struct display *display);
