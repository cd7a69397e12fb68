/* SPDX-License-Identifier: MIT */
/* All displays, and the lines that they share. */
#pragma once

#include "dbusd/display/display.h"

struct site {
    struct display **displays; /* sorted by name */
    size_t display_count;
    void *lines; /* a tsearch() tree, by address */
    const struct display_observer *observer;
};

/* Takes the configuration's displays over. */
void site_start(struct site *site, struct config *config, const struct display_observer *observer);
/* Fails every call that still waits, and closes every port. */
void site_stop(struct site *site);
/* Has every lost display on the network tried again now. */
void site_hurry(const struct site *site);

struct display *site_find_display(const struct site *site, const char *name);
