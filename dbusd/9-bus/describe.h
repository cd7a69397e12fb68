/* SPDX-License-Identifier: MIT */
#pragma once

#include "dbusd/9-bus/object.h"

/* The result of Display.Describe(): the catalog's members, then those of `fixed` that have a summary. */
struct value *describe_members(const struct display *display,
                               const struct bus_interface *fixed) RETURNS_NONNULL;
/* As describe_named(), but it leaves out the names that the display lacks. */
struct value *describe_those_known(const struct display *display, const struct bus_interface *fixed,
                                   const struct value *names) RETURNS_NONNULL;
/* The entries for a list of names, in which case, hyphens and underscores do not count; or NULL. */
struct value *describe_named(const struct display *display, const struct bus_interface *fixed,
                             const struct value *names, struct error *error);
