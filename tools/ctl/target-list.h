/* SPDX-License-Identifier: MIT */
/* Targets of several names and patterns. target_resolve() comes here once the text has proved to be no name.
 */
#pragma once

#include "tools/ctl/target.h"

bool target_may_be_list(const char *text);
int target_list_resolve(struct ctl *ctl, const char *text, struct target *target, struct error *error);
/* Matches a list again, and passes over what no longer exists. After a failure it stays as it was. */
int target_list_refresh(struct ctl *ctl, struct target *target, struct error *error);
