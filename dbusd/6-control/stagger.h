/* SPDX-License-Identifier: MIT */
/* Power-ons that take turns, to spare a breaker. All calls on one group share one sequence of turns. */
#pragma once

#include "dbusd/6-control/batch.h"

/* Whether a record of settings switches the display this way. */
bool settings_switch(const struct display *display, const struct value *settings, bool on);

/* batch_apply(), at once if the display is on and else in its turn. The wait is added to the deadline.
 * The settings are borrowed until the caller is called back. A later call that switches the display off fails
 * the power-ons that still wait. */
void stagger_apply(const struct group_config *group, struct display *display, const struct value *settings,
                   const struct batch_caller *caller);
/* Once every display has gone. */
void stagger_stop(void);
