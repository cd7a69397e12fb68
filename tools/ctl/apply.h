/* SPDX-License-Identifier: MIT */
/* The same settings for every display of a target. */
#pragma once

#include "tools/ctl/each.h"

/* Among the settings, a percentage may stand as text for each display's own range. Leaves the outcome
 * with each display, and fails only if the call as a whole does. */
int apply_to_target(struct each *each, const struct value *settings, struct error *error);
/* Leaves it to the daemon to read settings as they were typed, which saves a round trip. Returns the exit
 * code or -1. If the group is still unlisted after a failure, nothing was set and the usual way has to be
 * taken: it words mistakes better, and works with an older daemon. */
int apply_texts(struct ctl *ctl, struct target *group, const struct value *texts, struct error *error);
/* Prints what became of each display, or for a lone one fails with its error. Returns the exit code. */
int apply_report(const struct each *each, struct error *error);
