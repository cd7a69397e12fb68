/* SPDX-License-Identifier: MIT */
/* What the daemon knows of a target's displays: a list of records, sorted by Name. */
#pragma once

#include "tools/ctl/target.h"

#define LISTING_KEYS(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* With these keys of ListDisplays; an older daemon gives more. A display that has gone is left out. */
int listing_load(struct ctl *ctl, const struct target *target, const char *const *keys,
                 struct value **listing, struct error *error);
/* With all that ListDisplays gives, in its order, on a site of any size. No target means every display. */
int listing_load_summaries(struct ctl *ctl, const struct target *target, struct value **listing,
                           struct error *error);
/* Takes the display over. */
typedef void listing_visitor(void *context, struct value *display);
/* Hands over each display's org.signage1.Display and its Faults as they arrive, in the target's order. One
 * that has gone is left out. */
int listing_visit_properties(struct ctl *ctl, const struct target *target, listing_visitor *visit,
                             void *context, struct error *error);
/* The display's entry, here or in ListDisplays; or NULL. */
const struct value *listing_find(const struct value *listing, const char *name);
/* The same for one of a target's displays, without a search where both have one order. */
const struct value *listing_at(const struct value *listing, const struct target *target, size_t display);
