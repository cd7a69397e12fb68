/* SPDX-License-Identifier: MIT */
/* Adds and removes displays at run time, and keeps them in the state directory. */
#pragma once

#include "dbusd/1-platform/state.h"
#include "dbusd/7-site/change-queue.h"
#include "dbusd/7-site/site.h"

extern const struct state_kind added_display_kind;

/* Both answer once the change is on the disk. One that fails changes nothing, unless its error says that it
 * still may. */
void manage_add(struct site *site, const char *name, const struct value *keys, struct change_caller caller);
void manage_remove(struct site *site, const char *name, struct change_caller caller);
