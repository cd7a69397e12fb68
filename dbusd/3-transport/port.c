/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/port-private.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <termios.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/2-config/address.h"
#include "dbusd/3-transport/dial.h"
#include "dbusd/3-transport/ldisc.h"
#include "dbusd/3-transport/wol.h"

/* A line that spews gets this much attention at a time, and the others theirs. */
enum {
    READ_CHUNK = 4096,
    PACKETS_PER_TURN = 16,
};

/* One thread, and nothing is kept in it between calls. */
static uint8_t scratch[SIGNAGE_FRAME_MAX];
_Static_assert(sizeof scratch >= TLS_RECORD_MAX, "a TLS record is read at once");
/* Likewise, for all framers that hold nothing. Most replies arrive whole. */
static uint8_t shared_buffer[SIGNAGE_FRAME_SHORT_MAX];

static void on_frame(void *context, const uint8_t *packet, size_t size) {
    struct port *port = context;
    if (port->state == PORT_OPEN)
        port->events->received(port->context,
                               packet_split(port->framer.framing, (struct span){ packet, size }));
}

static void reset_framer(struct port *port, enum signage_framing framing) {
    struct signage_counters counters = port_counters(port);
    signage_framer_init(&port->framer, framing, SIGNAGE_ROLE_HOST, shared_buffer, sizeof shared_buffer,
                        on_frame, port);
    port->framer.counters = counters;
    free(TAKE(port->kernel_seen));
    free(TAKE(port->own_buffer));
}

/* A socket that is closed in the ordinary way, by a crash too, goes on sending its queue for minutes. */
static void reset_on_close(struct port *port, bool reset) {
    if (port_is_tcp(port) && port->resets != reset)
        setsockopt(port->fd, SOL_SOCKET, SO_LINGER, &(struct linger){ .l_onoff = reset },
                   sizeof(struct linger));
    port->resets = reset;
}

/* A reply is often followed at once by the next request, so read_bytes() puts that off to the end of the
 * turn. */
static void set_has_sent(struct port *port, bool has_sent) {
    port->has_sent = has_sent;
    if (has_sent || !port->receiving)
        reset_on_close(port, has_sent);
}

bool port_is_sending(const struct port *port) {
    int queued = 0;
    return port->has_sent &&
           (port->unsent.size > 0 || (ioctl(port->fd, TIOCOUTQ, &queued) == 0 && queued > 0));
}

/* After a reset a display takes no connection for a minute, so only bytes that wait are worth one. */
static void close_socket(struct port *port) {
    union endpoint local = { 0 };
    port->reset_from = 0;
    if (!port_is_sending(port))
        reset_on_close(port, false);
    else if (getsockname(port->fd, &local.any, &(socklen_t){ sizeof local }) == 0)
        port->reset_from = endpoint_port(&local);
    tls_free(TAKE(port->tls));
    /* Bytes left unread would cause one too. */
    recv(port->fd, scratch, sizeof scratch, MSG_DONTWAIT | MSG_TRUNC);
    close(port->fd);
}

void port_close(struct port *port) {
    if (!port->receiving)
        reset_framer(port, port->framer.framing);
    dial_cancel(TAKE(port->dial));
    secure_cancel(port->secure);
    timer_stop(&port->stall);
    watch_stop(&port->watch);
    if (port->tty)
        tty_close(TAKE(port->tty));
    else if (port->fd >= 0)
        close_socket(port);
    buffer_release(&port->unsent);
    port->has_sent = port->resets = false;
    port->fd = -1;
    port->state = PORT_CLOSED;
}

bool port_withdraw(struct port *port, bool harmless) {
    if (harmless && port_is_tcp(port))
        set_has_sent(port, false);
    const bool was_sending = port_is_sending(port);
    /* A pty does not count what it holds, so it is flushed in any case. */
    if (port->has_sent && port->tty) {
        buffer_release(&port->unsent);
        watch_start(&port->watch, port->fd, EPOLLIN);
        tcflush(port->fd, TCOFLUSH);
    }
    if (was_sending && port_is_sending(port))
        port_close(port);
    else
        set_has_sent(port, false);
    return was_sending;
}

static void fail(struct port *port, const struct error *error) {
    bool was_open = port->state == PORT_OPEN;
    port_close(port);
    port->events->failed(port->context, was_open, error);
}

/* A cause of 0 is the end of the stream. */
static void lose(struct port *port, int cause) {
    CLEANUP(error_release) struct error error = { 0 };
    if (port_is_tcp(port))
        error_format(
            &error, ERROR_OFFLINE,
            "lost the connection to %s: %s; check the network, and that no other controller is connected",
            port->address.text, cause ? strerror(cause) : "the display closed it");
    else
        error_format(&error, ERROR_OFFLINE, "lost %s: %s; check that the adapter is plugged in",
                     port->address.text, cause ? strerror(cause) : "it hung up");
    fail(port, &error);
}

static ssize_t write_some(const struct port *port, struct span bytes) {
    if (port->tls)
        return tls_write(port->tls, bytes);
    return kernel_frames(port) ? ldisc_send(port->fd, bytes) : write(port->fd, bytes.data, bytes.size);
}

/* Writes what it can and keeps the rest. The kernel's discipline takes a packet whole or not at all. */
static void write_out(struct port *port, struct span bytes) {
    ssize_t written = write_some(port, bytes);
    if (written < 0 && errno != EAGAIN && errno != EINTR) {
        lose(port, errno);
        return;
    }
    struct span rest = span_after(bytes, written > 0 ? (size_t)written : 0);
    struct buffer unsent = { 0 };
    if (rest.size > 0)
        buffer_assign(&unsent, rest);
    buffer_release(&port->unsent);
    port->unsent = unsent;

    int r = watch_start(&port->watch, port->fd, rest.size > 0 ? EPOLLIN | EPOLLOUT : EPOLLIN);
    if (r < 0)
        lose(port, -r);
}

static void size_receive_buffer(struct port *port) {
    struct signage_framer *framer = &port->framer;
    const bool wide = framer->wide_reply || framer->held > sizeof shared_buffer;
    const bool own = wide || framer->held > 0;
    const size_t size = wide ? SIGNAGE_FRAME_MAX : sizeof shared_buffer;
    if (size == framer->capacity && own == (port->own_buffer != NULL))
        return;
    uint8_t *buffer = own ? must_alloc(size) : NULL;
    signage_framer_set_buffer(framer, own ? buffer : shared_buffer, size);
    free(port->own_buffer);
    port->own_buffer = buffer;
}

void port_send(struct port *port, struct packet packet) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    packet_join(port->framer.framing, packet, &bytes);
    /* Only one packet can wait here. */
    if (port->unsent.size > 0) {
        lose(port, ENOBUFS);
        return;
    }
    set_has_sent(port, true);
    if (kernel_frames(port)) {
        write_out(port, buffer_span(&bytes));
        return;
    }
    int size = signage_framer_encode(&port->framer, bytes.data, bytes.size, scratch, sizeof scratch);
    if (size < 0) {
        lose(port, -size);
        return;
    }
    if (port->framer.wide_reply != (port->framer.capacity == SIGNAGE_FRAME_MAX))
        size_receive_buffer(port);
    write_out(port, (struct span){ scratch, (size_t)size });
}

/* Returns the size read, or 0 if there was nothing or the port is lost. */
static size_t read_in(struct port *port, size_t limit, uint32_t events) {
    ssize_t size = port->tls ? tls_read(port->tls, scratch, limit) : read(port->fd, scratch, limit);
    if (size > 0)
        return (size_t)size;
    if (size < 0 && errno != EAGAIN && errno != EINTR)
        lose(port, errno);
    else if (size == 0 || (events & (EPOLLHUP | EPOLLERR)))
        lose(port, 0);
    return 0;
}

static void read_packets(struct port *port, uint32_t events) {
    for (int i = 0; i < PACKETS_PER_TURN && port->state == PORT_OPEN; i++) {
        const size_t size = read_in(port, sizeof scratch, events);
        if (size == 0)
            return;
        on_frame(port, scratch, size);
    }
}

/* Without bytes, the frame that has stalled is given up. */
static void run_framer(struct port *port, size_t size) {
    port->receiving = true;
    if (size > 0)
        signage_framer_feed(&port->framer, scratch, size);
    else
        signage_framer_stall(&port->framer);
    if (port->events->framed)
        port->events->framed(port->context);
    port->receiving = false;
    if (port->state == PORT_OPEN)
        size_receive_buffer(port);
    else
        reset_framer(port, port->framer.framing);
}

static void fail_for_lack_of_pin(struct port *port) {
    CLEANUP(error_release) struct error error = { 0 };
    if (!port->secure)
        port->secure = secure_new(&port->address, NULL);
    secure_lacks_pin(port->secure, &error);
    fail(port, &error);
}

static void read_bytes(struct port *port, uint32_t events) {
    size_t size = read_in(port, port->tls ? TLS_RECORD_MAX : READ_CHUNK, events);
    if (size == 0)
        return;
    if (greeting_feed(&port->greeting, (struct span){ scratch, size })) {
        fail_for_lack_of_pin(port);
        return;
    }
    telnet_watch_feed(&port->telnet, (struct span){ scratch, size });
    run_framer(port, size);
    if (port->framer.held > 0) {
        reset_on_close(port, port->has_sent);
        timer_start(&port->stall, MSEC(SIGNAGE_STALL_MS));
    } else if (port->resets != port->has_sent) {
        timer_start(&port->stall, 0);
    } else {
        timer_stop(&port->stall);
    }
}

static void on_ready(struct watch *watch, uint32_t events) {
    struct port *port = CONTAINER_OF(watch, struct port, watch);
    if ((events & EPOLLOUT) && port->unsent.size > 0)
        write_out(port, buffer_span(&port->unsent));
    if (port->state != PORT_OPEN || !(events & ~(uint32_t)EPOLLOUT))
        return;
    if (kernel_frames(port))
        read_packets(port, events);
    else
        read_bytes(port, events);
}

static void on_stall(struct timer *timer) {
    struct port *port = CONTAINER_OF(timer, struct port, stall);
    if (port->framer.held > 0)
        run_framer(port, 0);
    reset_on_close(port, port->has_sent);
}

static void start(struct port *port, int fd) {
    port->fd = fd;
    port->state = PORT_OPEN;
    telnet_watch_start(&port->telnet, &port->framer.counters);
    port->greeting.rest = port->secure_mode && !port->tls ? port->secure_mode->greeting : NULL;
    int r = watch_start(&port->watch, fd, EPOLLIN);
    if (r < 0)
        lose(port, -r);
    else
        port->events->opened(port->context);
}

static void on_secured(void *context, struct tls *tls, const struct error *error) {
    struct port *port = context;
    port->tls = tls;
    if (error)
        fail(port, error);
    else
        start(port, port->fd);
}

static void on_dialled(void *context, int fd, const struct error *error) {
    struct port *port = context;
    port->dial = NULL;
    port->fd = fd;
    if (error)
        fail(port, error);
    else if (secure_has_pin(port->secure))
        secure_start(port->secure, fd, on_secured, port);
    else
        start(port, fd);
}

static void on_tty_opened(void *context, const struct tty_opening *opening, const struct error *error) {
    struct port *port = context;
    if (error) {
        fail(port, error);
        return;
    }
    if (opening->framing == FRAMING_KERNEL) {
        port->kernel_line = opening->kernel_line;
        port->kernel_seen = must_alloc(sizeof *port->kernel_seen);
    } else if (port->in_use != FRAMING_USER) {
        log_message(LOG_INFO, NULL, "%s: framing in userspace, because %s", port->address.text,
                    opening->no_kernel.text);
    }
    port->in_use = opening->framing;
    start(port, opening->fd);
}

void port_open(struct port *port) {
    port->state = PORT_OPENING;
    CLEANUP(error_release) struct error error = { 0 };
    if (!port_is_tcp(port))
        port->tty =
            tty_open(&port->address, (struct tty_settings){ port->baud, port->choice, port->framer.framing },
                     on_tty_opened, port);
    else if (port->secure && secure_may_connect(port->secure, &error) < 0)
        fail(port, &error);
    else
        port->dial = dial_start(&port->address, &port->neighbour, port->reset_from, on_dialled, port);
}

bool port_wake(const struct port *port, const struct ether_addr *mac) {
    if (!mac && port->neighbour.has_mac)
        mac = &port->neighbour.mac;
    return port_is_tcp(port) && mac && wol_send(&port->neighbour.host, mac);
}

void port_make_transient(struct port *port) {
    port->neighbour.transient = true;
}

void port_prepare(struct port *port) {
    secure_prepare(port->secure);
}

void port_set_key(struct port *port, const char *key) {
    address_set_key(&port->address, key);
    port->neighbour.key = port->address.key;
}

struct port *port_new(const struct display_config *config, const struct port_events *events, void *context) {
    struct port *port = must_alloc(sizeof *port);
    const struct address *address = &config->address;
    *port = (struct port){
        .events = events,
        .context = context,
        .address = address_copy(address),
        .baud = config->baud,
        .choice = config->framing,
        .in_use = address->kind == ADDRESS_TCP ? FRAMING_USER : config->framing,
        .fd = -1,
        .secure_mode = address->kind == ADDRESS_TCP ? config->protocol->secure : NULL,
        .watch.ready = on_ready,
        .stall.expired = on_stall,
    };
    reset_framer(port, config->protocol->framing);
    neighbour_init(&port->neighbour, &port->address);
    if (config->pin_file)
        port->secure = secure_new(&port->address, config);
    return port;
}

void port_free(struct port *port) {
    port_close(port);
    secure_free(port->secure);
    neighbour_release(&port->neighbour);
    address_release(&port->address);
    free(port);
}
