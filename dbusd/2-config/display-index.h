/* SPDX-License-Identifier: MIT */
/* Displays that fit together, arranged to find every one that a newcomer could clash with. */
#pragma once

#include "dbusd/2-config/config.h"

/* Starts as { 0 }, and borrows its displays. */
struct display_index {
    void *trees[3];
};

void display_index_enter(struct display_index *index, const struct display_config *display);
/* Whether one of them has its name or its line. */
bool display_index_concerns(const struct display_index *index, const struct display_config *display);
/* Enters it, unless it clashes. */
int display_index_admit(struct display_index *index, const struct display_config *display,
                        struct error *error);
void display_index_release(struct display_index *index);
