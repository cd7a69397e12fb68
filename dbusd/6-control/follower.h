/* SPDX-License-Identifier: MIT */
/* Has a display follow its routine: watches the time, and tells the switcher and the keeper what is due. */
#pragma once

#include "dbusd/2-config/routine.h"
#include "dbusd/5-display/display.h"

/* Takes the routine over, which may be NULL. It is followed until the next call or the display's end. */
void follow_routine(struct display *display, struct routine *routine);
/* The next follow_routine() drops the values that clients have put in place of held ones, and compares anew.
 */
void follow_afresh(struct display *display);

/* NULL if nothing applies to the display. */
const struct routine *followed_routine(const struct display *display);
/* A record of the properties Hours, Held, Overridden and, as far as they apply, Open, NextSwitch and Periods.
 */
const struct value *followed_values(const struct display *display) RETURNS_NONNULL;
