/* SPDX-License-Identifier: MIT */
/* In place of the stored state, which is empty here: every display comes from a file. */
#include "dbusd/7-site/manage.h"

const struct state_kind added_display_kind = { .name = "display" };

const char *state_load(UNUSED const struct state_kind *kind, UNUSED const char *key) {
    return NULL;
}
