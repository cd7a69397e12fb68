/* SPDX-License-Identifier: MIT */
/* Held values: what Keep.<Member> names is put back when the display shows something else. */
#pragma once

struct display;

/* Holds what the configuration says, until keep_stop() or the display's end. A client's set replaces it. */
void keep_start(struct display *display);
void keep_stop(struct display *display);
