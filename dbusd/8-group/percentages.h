/* SPDX-License-Identifier: MIT */
/* A number given as text such as 40%, which stands for a share of the display's own range. */
#pragma once

#include "protocols/catalog.h"

/* A copy of a record of settings with each percentage as a number; or NULL and the error. It checks no more.
 */
struct value *percentages_scale(const struct catalog *catalog, const struct value *settings,
                                struct error *error);
