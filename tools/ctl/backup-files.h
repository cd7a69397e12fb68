/* SPDX-License-Identifier: MIT */
/* Backups on the disk: one file, or a directory with a file for each display. */
#pragma once

#include "base/error.h"
#include "base/value.h"

/* A regular file, or - for standard input; with `pipes` also a pipe, which may keep it waiting. */
int backup_file_read(const char *path, bool pipes, struct buffer *bytes, struct error *error);
/* Leaves [Place] out, for a copy onto other displays. */
void backup_drop_place(struct buffer *bytes);

/* Makes it, with its parents, unless it is there. */
int backup_directory_make(const char *directory, struct error *error);
/* The display's file, to be freed; or NULL if that would be the file of another in the `listing`. */
char *backup_directory_path(const char *directory, const char *display, const struct value *listing,
                            struct error *error);
/* Replaces only a backup or an empty file, and only by a whole new one. */
int backup_file_write(const char *path, const char *text, struct error *error);
