/* SPDX-License-Identifier: MIT */
/* Text files as editors save them. The errors leave the file's name to the caller. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* Appends the bytes of a regular file of at most `max_mebibytes`. Never waits for a FIFO or a device. */
int textfile_read(const char *path, size_t max_mebibytes, struct buffer *bytes, struct error *error);
/* The same from whatever is open, such as a pipe, up to its end. */
int textfile_read_from(int fd, size_t max_mebibytes, struct buffer *bytes, struct error *error);

/* Appends the text with LF line ends and without NULs or a byte-order mark. UTF-16 becomes UTF-8. Other bytes
 * pass unchecked, so that a comment may be in any code page. On failure `text` holds what came before. */
int textfile_decode(struct span bytes, struct buffer *text, struct error *error);
