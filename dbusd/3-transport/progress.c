/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/progress.h"

#include <linux/serial.h>
#include <sys/ioctl.h>

enum progress port_progress(const struct port *port, int *mark) {
    if (port->in_use != FRAMING_KERNEL)
        return port->framer.held > 0 ? PROGRESS_ARRIVING : PROGRESS_NONE;

    /* A display has always answered a probe by now, so a count of 0 is one that is not kept. */
    struct serial_icounter_struct counts = { 0 };
    if (ioctl(port->fd, TIOCGICOUNT, &counts) < 0 || counts.rx == 0)
        return PROGRESS_UNKNOWN;
    bool moved = counts.rx != *mark;
    *mark = counts.rx;
    return moved ? PROGRESS_ARRIVING : PROGRESS_NONE;
}
