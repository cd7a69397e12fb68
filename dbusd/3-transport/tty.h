/* SPDX-License-Identifier: MIT */
/* Opens and closes a serial port away from the event loop, since a USB adapter can hold up either for good.
 * A device has one thread and one opening at a time, however often it is asked for. */
#pragma once

#include <signage/framer.h>

#include "dbusd/2-config/config.h"

struct tty;

struct tty_settings {
    unsigned baud;
    enum framing_choice choice;
    enum signage_framing frames;
};

struct tty_opening {
    int fd;
    enum framing_choice framing; /* FRAMING_KERNEL or FRAMING_USER */
    uint32_t kernel_line;
    struct error no_kernel; /* why FRAMING_AUTO ended in userspace */
};

/* With the opening, which lasts until tty_close(); or with the error, and then the callee closes the tty. */
typedef void (*tty_done_fn)(void *context, const struct tty_opening *opening, const struct error *error);

/* Calls back once, within 10 s, unless it is closed first. */
struct tty *tty_open(const struct address *address, struct tty_settings settings, tty_done_fn done,
                     void *context) RETURNS_NONNULL;
/* Returns at once. Unsent output is discarded: now, or by the closing if the driver knows no other way. */
void tty_close(struct tty *tty);
