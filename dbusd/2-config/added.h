/* SPDX-License-Identifier: MIT */
/* Displays that were added at run time. Their keys are kept as Key=Value lines without quotes or comments. */
#pragma once

#include "base/value.h"
#include "dbusd/2-config/config.h"

/* Checks a record of keys by itself, and gives the display and the text to keep. */
int added_build(const char *name, const struct value *keys, struct display_config **display, char **text,
                struct error *error);

/* The display that a kept text describes. */
int added_restore(const struct added_display *added, struct display_config **display, struct error *error);

void added_append(struct added_displays *added, const char *name, const char *text);
void added_release(struct added_displays *added);

/* Appends those that fit in with the configuration's displays, and a warning for each of the others. One
 * without a text is passed over. */
void added_merge(const struct added_displays *added, struct config *config);
