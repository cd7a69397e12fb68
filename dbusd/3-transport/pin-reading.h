/* SPDX-License-Identifier: MIT */
/* Reads a PIN file, and loads OpenSSL if that is still to do, away from the event loop. */
#pragma once

#include "dbusd/3-transport/pin.h"

struct pin_reading;

struct pin_source {
    char *path;
    enum pin_format format;
    const struct secure_mode *mode;
};

/* With the PIN, or NULL and the error. */
typedef void (*pin_read_fn)(void *context, const struct pin *pin, const struct error *error);

/* Calls back once, later, unless it is cancelled first. The address only names the line in errors. */
struct pin_reading *pin_reading_start(const struct pin_source *source, const char *address, pin_read_fn done,
                                      void *context);
/* Takes NULL. */
void pin_reading_cancel(struct pin_reading *reading);
/* The same work in the calling thread. */
int pin_read_now(const struct pin_source *source, const char *address, struct pin *pin, struct error *error);
