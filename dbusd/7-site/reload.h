/* SPDX-License-Identifier: MIT */
/* Reads the configuration together with what was set up at run time. */
#pragma once

#include "dbusd/7-site/change-queue.h"
#include "dbusd/7-site/site.h"

/* For the start: it waits for the disk. Logs the warnings, which the configuration keeps. */
int reload_read_first(const char *path, struct config **config, struct error *error);
/* Tells the service manager, and logs the outcome. After a mistake nothing changes. */
void reload_start(struct site *site, struct change_caller caller);
