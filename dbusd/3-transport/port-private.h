/* SPDX-License-Identifier: MIT */
/* What port.c and port-facts.c share. */
#pragma once

#include "dbusd/1-platform/loop.h"
#include "dbusd/3-transport/neighbour.h"
#include "dbusd/3-transport/port.h"
#include "dbusd/3-transport/secure.h"
#include "dbusd/3-transport/telnet.h"
#include "dbusd/3-transport/tty.h"

struct port {
    const struct port_events *events;
    void *context;
    struct address address;
    unsigned baud;
    enum framing_choice choice;
    enum framing_choice in_use; /* FRAMING_AUTO until the first opening has decided */
    enum port_state state;
    int fd;
    uint32_t kernel_line;
    struct dial *dial;
    /* The local port of a connection that was reset. A display that missed the reset in an outage keeps that
     * connection and takes no other, until it is dialled from the same port. */
    uint16_t reset_from;
    bool has_sent;  /* something that may have to be withdrawn */
    bool resets;    /* closing the socket would reset the connection */
    bool receiving; /* the framer is at work, and has to be left alone */
    struct neighbour neighbour;
    const struct secure_mode *secure_mode; /* NULL where the line cannot have one */
    struct secure *secure;                 /* only with a PIN, or once the display has asked for one */
    struct tls *tls;
    struct greeting greeting; /* watched for on a plain connection */
    struct telnet_watch telnet;
    struct tty *tty;
    struct signage_counters
        *kernel_seen; /* the kernel line's last known counters, which a hang-up takes with it */
    struct watch watch;
    struct timer stall; /* a partial frame's; while none is held, ends `resets` */
    struct buffer unsent;
    struct signage_framer framer; /* its counters also hold those of kernel lines that are gone */
    uint8_t *own_buffer;          /* the framer's, only while it holds bytes or a wide reply may come */
};

static inline bool kernel_frames(const struct port *port) {
    return port->state == PORT_OPEN && port->in_use == FRAMING_KERNEL;
}
