/* SPDX-License-Identifier: MIT */
/* Display.Backup, Diff and Restore. */
#pragma once

#include <signage/backup.h>

#include "dbusd/9-bus/object.h"

int handle_backup(struct call *call, const struct object *object, struct value *const *arguments,
                  struct error *error);
int handle_diff(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error);
int handle_restore(struct call *call, const struct object *object, struct value *const *arguments,
                   struct error *error);
