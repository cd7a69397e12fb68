/* SPDX-License-Identifier: MIT */
/* Packets over a tty or a socket, whoever frames them. */
#pragma once

#include "dbusd/2-config/config.h"
#include "protocols/packet.h"

struct port;

struct port_events {
    void (*opened)(void *context);
    /* The port may be closed during this call, but neither opened nor freed. */
    void (*received)(void *context, struct packet packet);
    /* Optional. The framer in userspace has run, and may have dropped bytes. The same holds for the port. */
    void (*framed)(void *context);
    /* It could not be opened, or it was lost, as `was_open` says. It is closed now. */
    void (*failed)(void *context, bool was_open, const struct error *error);
};

enum port_state {
    PORT_CLOSED,
    PORT_OPENING,
    PORT_OPEN,
};

/* Of the configuration, only the keys of the line count. */
struct port *port_new(const struct display_config *config, const struct port_events *events,
                      void *context) RETURNS_NONNULL;
void port_free(struct port *port);
/* What it learns about the other end will not be stored. */
void port_make_transient(struct port *port);
/* Before the loop runs: reads from the disk what its first opening needs. */
void port_prepare(struct port *port);
/* Its path leads to another device now. */
void port_set_key(struct port *port, const char *key);

/* Ends in `opened` or `failed`, perhaps before it returns. */
void port_open(struct port *port);
/* Raises no event, and never waits. What has not left yet is discarded. */
void port_close(struct port *port);
/* May raise `failed` before it returns. */
void port_send(struct port *port, struct packet packet);
/* Whether some of what was sent is still queued on this machine, or not acknowledged by TCP. */
bool port_is_sending(const struct port *port);
/* Ends every exchange: discards what is still queued, and returns whether there was any. Where nothing else
 * discards it, the port is closed. What is `harmless` whenever it arrives is not worth the reset of a
 * connection, and stays on its way. Raises no event. */
bool port_withdraw(struct port *port, bool harmless);

/* Sends Wake-on-LAN to this MAC, or with NULL to the one that was learned. Returns whether a packet left. */
bool port_wake(const struct port *port, const struct ether_addr *mac);
bool port_knows_mac(const struct port *port);

/* It lasts as long as the port. */
const struct address *port_address(const struct port *port) RETURNS_NONNULL;
/* Whether its name last stood for this numeric address. */
bool port_was_reached_at(const struct port *port, const struct address *address);
enum port_state port_state(const struct port *port);
/* FRAMING_AUTO until the first opening has decided. */
enum framing_choice port_framer(const struct port *port);
/* Whether n_signage frames it now, and then its ID there. */
bool port_kernel_line(const struct port *port, uint32_t *line_id);
/* Whether the other end may speak first, to ask for secure mode. */
bool port_may_be_greeted(const struct port *port);
/* Whether its present or last connection looks like one to a box in Telnet mode. */
bool port_speaks_telnet(const struct port *port);
/* How long these bytes occupy the wire; 0 on TCP. */
usec_t port_wire_time(const struct port *port, size_t bytes);

/* Since the daemon started, across every reopening. The kernel's cost a system call. */
struct signage_counters port_counters(const struct port *port);
/* The bytes of a frame that is not complete, where userspace frames. */
size_t port_bytes_held(const struct port *port);

/* Whether a frame is on its way in. */
enum progress {
    PROGRESS_NONE,
    PROGRESS_ARRIVING,
    PROGRESS_UNKNOWN, /* the kernel frames, and the driver does not count bytes */
};

/* `mark` carries the driver's count from one call to the next. */
enum progress port_progress(const struct port *port, int *mark);

static inline bool port_is_tcp(const struct port *port) {
    return port_address(port)->kind == ADDRESS_TCP;
}
