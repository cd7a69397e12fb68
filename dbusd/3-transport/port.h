/* SPDX-License-Identifier: MIT */
/* Packets over a tty or a socket, whoever frames them. */
#pragma once

#include <signage/framer.h>

#include "dbusd/1-platform/loop.h"
#include "dbusd/2-config/config.h"
#include "dbusd/3-transport/neighbour.h"
#include "dbusd/3-transport/secure.h"
#include "dbusd/3-transport/tty.h"

struct port;

struct port_events {
    void (*opened)(struct port *port);
    /* The port may be closed during this call, but neither opened nor released. */
    void (*received)(struct port *port, struct span packet);
    /* Optional. The framer in userspace has run, and may have dropped bytes. The same holds for the port. */
    void (*sifted)(struct port *port);
    /* It could not be opened, or it was lost, as `was_open` says. It is closed now. */
    void (*failed)(struct port *port, bool was_open, const struct error *error);
};

enum port_state {
    PORT_CLOSED,
    PORT_OPENING,
    PORT_OPEN,
};

struct port {
    const struct port_events *events;
    struct address address;
    unsigned baud;
    enum framing_choice choice;
    enum framing_choice in_use; /* FRAMING_AUTO until the first opening has decided */
    enum port_state state;
    int fd;
    struct dial *dial;
    /* The local port of a connection that was reset. A display that missed the reset in an outage keeps that
     * connection and takes no other, until it is dialled from the same port. */
    uint16_t reset_from;
    struct neighbour neighbour;
    const struct secure_mode *secure_mode; /* NULL where the line cannot have one */
    struct secure *secure;                 /* only with a PIN, or once the display has asked for one */
    struct tls *tls;
    struct greeting greeting; /* watched for on a plain connection */
    struct tty *tty;
    uint32_t kernel_line;
    struct signage_counters *kernel_seen; /* its last known counters, which a hang-up takes with it */
    struct watch watch;
    struct timer stall;
    struct buffer unsent;
    bool has_sent;                /* something that may have to be withdrawn */
    bool receiving;               /* the framer is at work, and has to be left alone */
    struct signage_framer framer; /* its counters also hold those of kernel lines that are gone */
    uint8_t *wide_buffer;         /* only while a wide reply may come */
    uint8_t short_buffer[SIGNAGE_FRAME_SHORT_MAX];
};

void port_init(struct port *port, const struct display_config *config, const struct port_events *events);
void port_release(struct port *port);

/* Ends in `opened` or `failed`, perhaps before it returns. */
void port_open(struct port *port);
/* Raises no event, and never waits. What has not left yet is discarded. */
void port_close(struct port *port);
/* May raise `failed` before it returns. */
void port_send(struct port *port, struct span packet);
/* Whether some of what was sent is still queued on this machine, or not acknowledged by TCP. */
bool port_is_sending(const struct port *port);
/* Ends every exchange: discards what is still queued, and returns whether there was any. Where nothing else
 * discards it, the port is closed. Raises no event. */
bool port_withdraw(struct port *port);
/* Instead of that: what was sent does no harm whenever it arrives, and a socket may close cleanly over it. */
void port_let_arrive(struct port *port);

/* Since the daemon started, across every reopening. */
struct signage_counters port_counters(const struct port *port);
/* How long these bytes occupy the wire; 0 on TCP. */
usec_t port_wire_time(const struct port *port, size_t bytes);

static inline bool port_is_tcp(const struct port *port) {
    return port->address.kind == ADDRESS_TCP;
}
