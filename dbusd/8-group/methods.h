/* SPDX-License-Identifier: MIT */
/* What can be asked of a group. Each checks its arguments and sends nothing: it raises `privilege` to what
 * they need, and returns a call for group_call_start(), or NULL and the error. */
#pragma once

#include "dbusd/8-group/group-call.h"

enum settings_form {
    SETTINGS_AS_VALUES,
    SETTINGS_AS_TEXT, /* names and values as people type them */
};

struct group_call *group_apply(const struct group_caller *caller, const struct value *settings,
                               enum settings_form form, enum privilege *privilege, struct error *error);
/* An empty list names the whole of org.signage1.Display. */
struct group_call *group_read(const struct group_caller *caller, const struct value *names,
                              enum privilege *privilege, struct error *error);
/* Reads the same as group_read() with no names, and keeps no results. */
struct group_call *group_prefetch(const struct group_caller *caller, struct error *error);
/* Makes those under way fail. Call it before site_stop(). */
void group_prefetches_stop(void);
struct group_call *group_tile(const struct group_caller *caller, uint32_t columns, uint32_t rows,
                              enum privilege *privilege, struct error *error);
