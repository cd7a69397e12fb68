/* SPDX-License-Identifier: MIT */
/* The same settings for every display of a target. */
#pragma once

#include "tools/ctl/each.h"

/* Among the settings, a percentage may stand as text for each display's own range. Leaves the outcome
 * with each display, and fails only if the call as a whole does. */
int apply_to_target(struct each *each, const struct value *settings, struct error *error);
/* Prints what became of each display, or for a lone one fails with its error. Returns the exit code. */
int apply_report(const struct each *each, struct error *error);
