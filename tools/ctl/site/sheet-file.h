/* SPDX-License-Identifier: MIT */
/* From a file that a spreadsheet has saved to text. The errors leave the file's name to the caller. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

#define SHEET_MAX_MEBIBYTES 16

/* A file or a pipe, or standard input for "-". */
int sheet_file_read(const char *path, struct buffer *bytes, struct error *error);

/* Appends UTF-8 with LF line ends. `encoding` is a name that iconv knows, or NULL to go by the bytes.
 * Returns 1 if they are no Unicode and have been taken for Windows-1252. */
int sheet_file_decode(struct span bytes, const char *encoding, struct buffer *text, struct error *error);

/* The first line of the text that goes beyond ASCII, or NULL. */
const char *first_line_beyond_ascii(const char *text);
