/* SPDX-License-Identifier: MIT */
/* A tty opened for one owner: raw, 8N1, no flow control, non-blocking. Opening and closing it can wait
 * for the device, so the event loop uses tty.h. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

struct serial;

/* Takes a device, a link to one or a pty. ERROR_OFFLINE names the path, the cause and what to check. */
int serial_open(const char *path, unsigned baud, struct serial **serial, struct error *error);
int serial_fd(const struct serial *serial);
bool serial_holds_output(const struct serial *serial);
/* Says that the device does not respond, and returns -1. */
int serial_fail_as_stuck(const char *path, struct error *error);
/* Discards unsent output. Where the driver cannot, it waits for 30 s or a signal. Takes NULL. */
void serial_close(struct serial *serial);
