/* SPDX-License-Identifier: MIT */
/* Held values: what Keep.<Member> names is put back when the display shows something else. */
#pragma once

#include "dbusd/5-display/job.h"

struct keeper;

/* Holds what the configuration says, and forgets what clients have set. */
void keep_start(struct display *display);
void keep_stop(struct display *display);

/* Compares every held value soon. What the display has reported since `since` is not read again. */
void keep_review(struct display *display, usec_t since);
void keep_state_changed(struct display *display);
/* The write has taken effect. If it is a client's, its values are held from now on. */
void keep_adopt(const struct job *job);
