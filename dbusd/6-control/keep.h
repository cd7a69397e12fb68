/* SPDX-License-Identifier: MIT */
/* Held values: what Keep.<Member> names is put back when the display shows something else. */
#pragma once

#include "dbusd/6-control/held-values.h"

struct keeper;

/* `changed` is called when a client or a period's end changes what is held. */
struct keeper *keeper_new(struct display *display, void (*changed)(struct display *display)) RETURNS_NONNULL;
/* Takes NULL. */
void keeper_free(struct keeper *keeper);
/* As held_values_configure(). */
void keeper_hold(struct keeper *keeper, const struct value *ordinary, const struct value *timed);
const struct held_values *keeper_values(const struct keeper *keeper);
