/* SPDX-License-Identifier: MIT */
/* What the daemon remembers across restarts: small texts, a file each. A `kind` is a lower-case word that the
 * caller picks, such as "neighbour"; a `key` is any text. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

/* Uses $STATE_DIRECTORY, else /var/lib/signaged, or for a session $XDG_STATE_HOME/signaged. The directory is
 * created by the first write. */
void state_init(bool session);
void state_done(void);

/* The text, for the caller to free; NULL if there is none, or if its file is damaged or of another format. */
char *state_load(const char *kind, const char *key);
/* Calls back for each entry of the kind, in no particular order. */
void state_each(const char *kind, void (*visit)(void *context, const char *key, const char *text),
                void *context);

/* Both return once the change is on the disk; a kill or a power cut leaves the old text or the new one.
 * Nothing is written if nothing changes. The first failure in a row is logged, so `error` may be NULL. */
int state_save(const char *kind, const char *key, const char *text, struct error *error);
int state_remove(const char *kind, const char *key, struct error *error);
