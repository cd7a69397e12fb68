/* SPDX-License-Identifier: MIT */
/* The members and hours of each group, noted before a change of the site so that the difference can be told
 * after it. */
#pragma once

#include "dbusd/7-site/site.h"

struct group_observer {
    void (*added)(struct site *site, const struct group_config *group);
    void (*changed)(struct site *site, const struct group_config *group);
    void (*removed)(const char *name);
    void (*hours_changed)(struct site *site, const struct group_config *group); /* optional */
};

/* Empty before the site has started. */
struct value *roster_take(const struct site *site) RETURNS_NONNULL;
void roster_announce(struct site *site, const struct value *before);
