/* SPDX-License-Identifier: MIT */
/* A tty opened for one owner: raw, 8N1, no flow control, non-blocking. */
#pragma once

#include "base/error.h"

struct serial;

/* Takes a device, a link to one or a pty. ERROR_OFFLINE names the path, the cause and what to check. */
int serial_open(const char *path, unsigned baud, struct serial **serial, struct error *error);
int serial_fd(const struct serial *serial);
/* Discards unsent output, so that it never waits. Takes NULL. */
void serial_close(struct serial *serial);
