/* SPDX-License-Identifier: MIT */
/* The backup file. Every later release has to open what this one writes. */
#pragma once

#include "dbusd/8-backup/settings.h"

enum {
    BACKUP_FORMAT = 1
};

/* Writes what was found; `model` may be NULL. Fails if that is nothing. */
int backup_write(const struct protocol *protocol, const char *model, const struct settings *settings,
                 struct buffer *text, struct error *error);
/* Adds the file's settings, each with a checked `wanted`. The error has a line for each mistake. */
int backup_read(const struct catalog *catalog, struct span file, struct settings *settings,
                struct error *error);
/* One checked value, from what the INI reader made of it. */
int backup_read_value(const struct member *member, const char *text, struct value **value,
                      struct error *error);
