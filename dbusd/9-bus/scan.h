/* SPDX-License-Identifier: MIT */
/* The Manager's Scan and CancelScan. */
#pragma once

#include "dbusd/9-bus/object.h"

int manager_scan(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error);
int manager_cancel_scan(struct call *call, const struct object *object, struct value *const *arguments,
                        struct error *error);
