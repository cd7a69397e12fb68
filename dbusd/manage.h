/* SPDX-License-Identifier: MIT */
/* Where the site's displays come from: the configuration, and those added at run time and kept in the state
 * directory. A call that fails changes nothing. */
#pragma once

#include "dbusd/site.h"

/* Reads both, as config_load() does the first. Logs each added display that is left out. */
int manage_load(const char *path, struct config **config, struct error *error);
/* Tells the service manager, and logs the outcome. */
int manage_reload(struct site *site, struct error *error);

/* Both return once the change is on the disk. */
int manage_add(struct site *site, const char *name, const struct value *keys, struct error *error);
int manage_remove(struct site *site, const char *name, struct error *error);
