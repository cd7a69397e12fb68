/* SPDX-License-Identifier: MIT */
/* Display.Report and CancelReport. */
#pragma once

#include <signage/report.h>

#include "dbusd/9-bus/object.h"

int handle_report(struct call *call, const struct object *object, struct value *const *arguments,
                  struct error *error);
int handle_cancel_report(struct call *call, const struct object *object, struct value *const *arguments,
                         struct error *error);
