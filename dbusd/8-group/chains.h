/* SPDX-License-Identifier: MIT */
/* The lines that a group's call reaches whole, each with the broadcasts that its displays share. */
#pragma once

#include "dbusd/5-display/display.h"

/* Starts as { 0 }. */
struct chains {
    void *tree;
};

/* Each display once. All get as many settings, and agree on Power. */
void chains_add(struct chains *chains, const struct display *display, const struct value *settings);
/* One for each setting; NULL unless the line has several displays, and all were added. */
struct broadcast *const *chains_find(const struct chains *chains, const struct line *line);
void chains_release(struct chains *chains);
