/* SPDX-License-Identifier: MIT */
/* The faults that depend on a display's state or change what it reports. */
#pragma once

#include "tools/sim/display.h"

/* Decides a chance for the request at hand, and logs it if it strikes. */
bool quirk_strikes(struct sim_display *display, enum fault_name name);
/* Counts a request against the warm-up and the pace, and aims the chances at it. `row` may be NULL. */
void quirk_note_request(struct sim_display *display, const struct command *row, bool is_set);
/* Notices a change of power, and starts the warm-up. */
void quirk_note_power(struct sim_display *display);

bool quirk_is_deaf(struct sim_display *display);
bool quirk_is_cold(const struct sim_display *display);
/* Whether it refuses this request because of an earlier change. */
bool quirk_is_busy(const struct sim_display *display, const struct command *row, bool is_set);
bool quirk_loses_reply(struct sim_display *display, const struct command *row, bool is_set);
bool quirk_refuses(const struct sim_display *display, const struct value *values);
/* Whether the set is acknowledged and changes nothing. */
bool quirk_ignores(const struct sim_display *display, const struct command *row, const struct value *values);
void quirk_after_set(struct sim_display *display, const struct value *values);

/* The values that the report of this row shows in place of the true ones. */
struct value *quirk_disguise(struct sim_display *display, const struct command *row) RETURNS_NONNULL;
void quirk_resize_report(const struct sim_display *display, const struct command *row, struct buffer *data);
/* Gives a set that has the length of a resized report the documented length. */
void quirk_resize_request(const struct sim_display *display, struct buffer *payload);
