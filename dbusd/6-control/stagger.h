/* SPDX-License-Identifier: MIT */
/* A group call's settings for one display, which wait for a turn if they switch it on. */
#pragma once

#include "dbusd/6-control/batch.h"

/* Whether a record of settings switches the display this way. */
bool settings_switch(const struct display *display, const struct value *settings, bool on);

/* batch_apply(), at once if the display is on and else in its turn. The wait is added to the deadline.
 * The settings are borrowed until the caller is called back. A later call that switches the display off fails
 * the power-ons that still wait. */
void stagger_apply(const struct group_config *group, struct display *display, const struct value *settings,
                   const struct batch_caller *caller);
