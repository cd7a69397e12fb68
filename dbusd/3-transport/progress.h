/* SPDX-License-Identifier: MIT */
/* Whether a frame is on its way in, whoever frames it. */
#pragma once

#include "dbusd/3-transport/port.h"

enum progress {
    PROGRESS_NONE,
    PROGRESS_ARRIVING,
    PROGRESS_UNKNOWN, /* the kernel frames, and the driver does not count bytes */
};

/* `mark` carries the driver's count from one call to the next. */
enum progress port_progress(const struct port *port, int *mark);
