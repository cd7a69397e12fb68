/* SPDX-License-Identifier: MIT */
/* Methods that save a client from reading the whole tree. All answer from what is known. */
#pragma once

#include "dbusd/9-bus/object.h"

int lookup_resolve(struct call *call, const struct object *object, struct value *const *arguments,
                   struct error *error);
int lookup_group(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error);
int lookup_displays(struct call *call, const struct object *object, struct value *const *arguments,
                    struct error *error);
int lookup_named_displays(struct call *call, const struct object *object, struct value *const *arguments,
                          struct error *error);
int lookup_statistics(struct call *call, const struct object *object, struct value *const *arguments,
                      struct error *error);

/* The record of Display.GetStatistics(). */
struct value *lookup_counters(const struct display *display) RETURNS_NONNULL;
