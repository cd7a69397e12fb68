/* SPDX-License-Identifier: MIT */
/* A PIN on its way from its file to the display. No error repeats anything that the file holds. */
#pragma once

#include "base/error.h"
#include "protocols/secure.h"

/* Declare it with CLEANUP(pin_wipe). */
struct pin {
    char message[32]; /* as it is sent */
};

int pin_read(const char *path, enum pin_format format, const struct secure_mode *mode, struct pin *pin,
             struct error *error);
void pin_wipe(struct pin *pin);
