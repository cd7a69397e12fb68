/* SPDX-License-Identifier: MIT */
/* What a person means by a name. */
#pragma once

#include "dbusd/7-site/site.h"

enum name_kind {
    NAME_OF_DISPLAY = 1 << 0,
    NAME_OF_GROUP = 1 << 1,
    NAME_OF_EITHER = NAME_OF_DISPLAY | NAME_OF_GROUP,
};

struct named {
    const char *name;     /* as the configuration spells it */
    enum name_kind found; /* one of the two */
    enum name_kind asked;
};

/* In any case of A to Z. The exact spelling goes first, then a display. "display:" or "group:" in front
 * chooses, unless something has that very name. */
int name_resolve(const struct site *site, const char *text, struct named *named, struct error *error);
