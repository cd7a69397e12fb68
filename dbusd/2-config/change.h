/* SPDX-License-Identifier: MIT */
#pragma once

#include "dbusd/2-config/config.h"

/* Whether a running display can go from one to the other and keep its line, its cache and its bus object. */
bool change_applies_in_place(const struct display_config *before, const struct display_config *after);
/* Whether all their keys mean the same, however they are written. Links in a serial port's path are not
 * followed. */
bool change_is_only_spelling(const struct display_config *a, const struct display_config *b);
