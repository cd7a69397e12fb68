/* SPDX-License-Identifier: MIT */
/* What can be asked of a port without changing it. */
#include <linux/serial.h>
#include <sys/ioctl.h>

#include "dbusd/3-transport/ldisc.h"
#include "dbusd/3-transport/port-private.h"

const struct address *port_address(const struct port *port) {
    return &port->address;
}

bool port_was_reached_at(const struct port *port, const struct address *address) {
    union endpoint host = { 0 };
    return address->kind == ADDRESS_TCP && port->address.port == address->port &&
           endpoint_parse(address->target, &host) && endpoint_same_host(&port->neighbour.host, &host);
}

bool port_knows_mac(const struct port *port) {
    return port->neighbour.has_mac;
}

enum port_state port_state(const struct port *port) {
    return port->state;
}

enum framing_choice port_framer(const struct port *port) {
    return port->in_use;
}

bool port_kernel_line(const struct port *port, uint32_t *line_id) {
    *line_id = port->kernel_line;
    return kernel_frames(port);
}

bool port_may_be_greeted(const struct port *port) {
    return port->secure_mode != NULL;
}

bool port_speaks_telnet(const struct port *port) {
    return port_is_tcp(port) && telnet_is_likely(&port->telnet, &port->framer.counters);
}

size_t port_bytes_held(const struct port *port) {
    return port->framer.held;
}

struct signage_counters port_counters(const struct port *port) {
    struct signage_counters total = port->framer.counters;
    if (!port->kernel_seen)
        return total;
    struct signage_counters kernel;
    if (ldisc_read_counters(port->kernel_line, &kernel) == 0)
        *port->kernel_seen = kernel;
    else
        kernel = *port->kernel_seen;
    total.frames_received += kernel.frames_received;
    total.frames_sent += kernel.frames_sent;
    total.bad_checksums += kernel.bad_checksums;
    total.skipped_bytes += kernel.skipped_bytes;
    total.stalled_frames += kernel.stalled_frames;
    total.uart_errors += kernel.uart_errors;
    total.overruns += kernel.overruns;
    return total;
}

usec_t port_wire_time(const struct port *port, size_t bytes) {
    return port_is_tcp(port) ? 0 : SECONDS(bytes * 10) / port->baud;
}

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
