/* SPDX-License-Identifier: MIT */
#include "tests/virtual/cable.h"

#include <stdio.h>
#include <string.h>

#include "dbusd/2-config/address.h"
#include "dbusd/3-transport/telnet.h"
#include "tests/virtual/history.h"

#define LATENCY ((usec_t)300)
#define CONNECT_TIMEOUT SECONDS(4)
#define CONNECT_PAUSE MSEC(100)

enum {
    LONGEST_REPLY = 128
};

/* What a display has sent in one go. Each arrives by itself, so that a request can come between two. */
struct chunk {
    STAILQ_ENTRY(chunk) link;
    size_t size;
    uint8_t bytes[];
};

struct port {
    const struct port_events *events;
    void *context;
    struct address address;
    unsigned baud;
    struct cable *cable; /* NULL if nothing has the address */
    enum port_state state;
    bool was_opened, receiving;
    bool must_withdraw; /* what is outgoing may do harm */
    bool hung_up;       /* after what is incoming */
    usec_t opening_since;
    struct buffer outgoing;
    STAILQ_HEAD(, chunk) incoming;
    struct timer opening, departure, arrival, stall;
    struct telnet_watch telnet;
    struct signage_framer framer;
    uint8_t frame[SIGNAGE_FRAME_SHORT_MAX];
};

static struct cable cables[MAX_CABLES];
static unsigned cable_count;

struct cable *cable_add_with(const struct options *options, bool tcp) {
    DEMAND(cable_count < MAX_CABLES, "too many cables");
    struct cable *cable = &cables[cable_count++];
    *cable = (struct cable){ .tcp = tcp, .plugged = true };
    snprintf(cable->address, sizeof cable->address, tcp ? "192.0.2.%u:4000" : "/virtual/tty%u", cable_count);
    sim_line_init(&cable->far_end, cable_count, options);
    return cable;
}

struct cable *cable_add(const struct protocol *protocol, bool tcp, unsigned displays, unsigned seed) {
    struct options options = { .protocol = protocol, .id_count = displays, .seed = seed };
    for (unsigned i = 0; i < displays; i++)
        options.ids[i] = (display_id)(i + 1);
    return cable_add_with(&options, tcp);
}

void cables_release(void) {
    for (; cable_count > 0; cable_count--) {
        DEMAND(!cables[cable_count - 1].port, "a port is still open after the end");
        sim_line_release(&cables[cable_count - 1].far_end);
    }
}

static unsigned number_of(const struct port *port) {
    return port->cable ? cable_number(port->cable) : 0;
}

static void tell_of_close(struct cable *cable) {
    struct sim_link *link = &cable->far_end.link;
    cable->close_unseen = false;
    link->ended = true;
    link->hooks->ended(link);
}

static void reset_framer(struct port *port) {
    timer_stop(&port->stall);
    signage_framer_discard(&port->framer);
}

/* NULL if there is none. */
static struct chunk *take_chunk(struct port *port) {
    struct chunk *chunk = STAILQ_FIRST(&port->incoming);
    if (chunk)
        STAILQ_REMOVE_HEAD(&port->incoming, link);
    return chunk;
}

static void expect_arrival(struct port *port) {
    const struct chunk *next = STAILQ_FIRST(&port->incoming);
    if (!timer_is_running(&port->arrival) && (next || port->hung_up))
        timer_start(&port->arrival, LATENCY + port_wire_time(port, next ? next->size : 0));
}

void port_close(struct port *port) {
    struct cable *cable = port->cable;
    if (port->state == PORT_OPEN) {
        note(number_of(port), "closed");
        cable->port = NULL;
        if (cable->connected && !port->hung_up) {
            cable->far_end.link.reset = port_is_sending(port);
            cable->close_unseen = true;
            if (cable->plugged)
                tell_of_close(cable);
        }
    }
    port->state = PORT_CLOSED;
    port->hung_up = port->must_withdraw = false;
    buffer_truncate(&port->outgoing, 0);
    while (!STAILQ_EMPTY(&port->incoming))
        free(take_chunk(port));
    timer_stop(&port->opening);
    timer_stop(&port->departure);
    timer_stop(&port->arrival);
    if (!port->receiving)
        reset_framer(port);
}

static void fail(struct port *port, const char *cause) {
    CLEANUP(error_release) struct error error = { 0 };
    const bool was_open = port->state == PORT_OPEN;
    note(number_of(port), "%s", cause);
    port_close(port);
    error_format(&error, ERROR_OFFLINE, "%s: %s", port->address.text, cause);
    port->events->failed(port->context, was_open, &error);
}

void cable_plug(struct cable *cable, bool plugged) {
    note(cable_number(cable), plugged ? "plugged in" : "unplugged");
    cable->plugged = plugged;
    cable->unplugged_until = loop_now();
    if (plugged && cable->close_unseen && cable->connected)
        tell_of_close(cable);
    if (cable->port && plugged) {
        timer_start(&cable->port->departure, LATENCY);
        expect_arrival(cable->port);
    } else if (cable->port && !cable->tcp) {
        fail(cable->port, "the adapter is gone");
    }
}

static void complete_opening(struct port *port) {
    struct cable *cable = port->cable;
    note(number_of(port), "opened");
    cable->port = port;
    port->state = PORT_OPEN;
    port->was_opened = true;
    telnet_watch_start(&port->telnet, &port->framer.counters);
    if (cable->tcp) {
        cable->connected = cable->mac_is_learned = true;
        cable->far_end.link.hooks->connected(&cable->far_end.link);
    }
    port->events->opened(port->context);
}

static void on_opening(struct timer *timer) {
    struct port *port = CONTAINER_OF(timer, struct port, opening);
    const struct cable *cable = port->cable;
    DEMAND_ON(number_of(port), !cable || !cable->port, "%s is opened twice", port->address.text);
    if (!cable || (cable->tcp ? cable->plugged && cable->far_end.link.away : !cable->plugged))
        fail(port, "nothing is there");
    else if (cable->plugged && !cable->connected)
        complete_opening(port);
    else if (loop_now() - port->opening_since >= CONNECT_TIMEOUT)
        fail(port, "the connection timed out");
    else
        timer_start(timer, CONNECT_PAUSE);
}

void port_open(struct port *port) {
    DEMAND_ON(number_of(port), port->state == PORT_CLOSED && !port->receiving,
              "a port is opened out of turn");
    port->state = PORT_OPENING;
    port->opening_since = loop_now();
    timer_start(&port->opening, 2 * LATENCY);
}

void port_send(struct port *port, struct packet packet) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    uint8_t frame[SIGNAGE_FRAME_SHORT_MAX];
    DEMAND_ON(number_of(port), port->state == PORT_OPEN, "a closed port is written to");
    packet_join(port->framer.framing, packet, &bytes);
    const int size = signage_framer_encode(&port->framer, bytes.data, bytes.size, frame, sizeof frame);
    DEMAND_ON(number_of(port), size > 0, "a packet fits no frame");
    note_bytes(number_of(port), ">", (struct span){ frame, (size_t)size });
    if (port->cable->sending)
        port->cable->sending(port->cable, packet.id);
    buffer_append(&port->outgoing, frame, (size_t)size);
    port->must_withdraw = true;
    timer_start(&port->departure, LATENCY + port_wire_time(port, port->outgoing.size));
}

static void on_departure(struct timer *timer) {
    struct port *port = CONTAINER_OF(timer, struct port, departure);
    struct sim_link *link = &port->cable->far_end.link;
    if (!port->cable->plugged || port->outgoing.size == 0)
        return;
    if (!port->hung_up)
        link->hooks->received(link, buffer_span(&port->outgoing));
    buffer_truncate(&port->outgoing, 0);
}

bool port_is_sending(const struct port *port) {
    return port->must_withdraw && port->outgoing.size > 0;
}

bool port_withdraw(struct port *port, bool harmless) {
    const bool tcp = port_is_tcp(port);
    const bool was_sending = !(harmless && tcp) && port_is_sending(port);
    if (was_sending && tcp)
        port_close(port);
    else if (was_sending)
        buffer_truncate(&port->outgoing, 0);
    port->must_withdraw = false;
    return was_sending;
}

static void on_frame(void *context, const uint8_t *packet, size_t size) {
    struct port *port = context;
    if (port->state == PORT_OPEN)
        port->events->received(port->context,
                               packet_split(port->framer.framing, (struct span){ packet, size }));
}

/* Without bytes, the frame that has stalled is given up. */
static void run_framer(struct port *port, struct span bytes) {
    port->receiving = true;
    if (bytes.size > 0)
        signage_framer_feed(&port->framer, bytes.data, bytes.size);
    else
        signage_framer_stall(&port->framer);
    if (port->events->framed)
        port->events->framed(port->context);
    port->receiving = false;
    if (port->state == PORT_OPEN && port->framer.held > 0)
        timer_start(&port->stall, MSEC(SIGNAGE_STALL_MS));
    else
        reset_framer(port);
}

static void on_stall(struct timer *timer) {
    run_framer(CONTAINER_OF(timer, struct port, stall), (struct span){ 0 });
}

static void on_arrival(struct timer *timer) {
    struct port *port = CONTAINER_OF(timer, struct port, arrival);
    if (!port->cable->plugged)
        return;
    CLEANUP(freep) struct chunk *chunk = take_chunk(port);
    if (!chunk) {
        fail(port, "the display closed the connection");
        return;
    }
    const struct span bytes = { chunk->bytes, chunk->size };
    note_bytes(number_of(port), "<", bytes);
    telnet_watch_feed(&port->telnet, bytes);
    run_framer(port, bytes);
    expect_arrival(port);
}

struct port *port_new(const struct display_config *config, const struct port_events *events, void *context) {
    const struct address *address = &config->address;
    struct port *port = must_alloc(sizeof *port);
    *port = (struct port){
        .events = events,
        .context = context,
        .address = address_copy(address),
        .baud = config->baud,
        .opening.expired = on_opening,
        .departure.expired = on_departure,
        .arrival.expired = on_arrival,
        .stall.expired = on_stall,
    };
    STAILQ_INIT(&port->incoming);
    for (unsigned i = 0; i < cable_count; i++)
        if (strcmp(cables[i].address, address->text) == 0)
            port->cable = &cables[i];
    signage_framer_init(&port->framer, config->protocol->framing, SIGNAGE_ROLE_HOST, port->frame,
                        sizeof port->frame, on_frame, port);
    return port;
}

void port_free(struct port *port) {
    DEMAND_ON(number_of(port), !port->receiving, "a port is freed while it delivers");
    port_close(port);
    buffer_release(&port->outgoing);
    address_release(&port->address);
    free(port);
}

bool port_wake(const struct port *port, const struct ether_addr *mac) {
    if (!port_is_tcp(port) || (!mac && !port_knows_mac(port)))
        return false;
    note(number_of(port), "Wake-on-LAN");
    if (port->cable && port->cable->plugged)
        outage_wake(&port->cable->far_end);
    return true;
}

bool port_knows_mac(const struct port *port) {
    return port->cable && port->cable->mac_is_learned;
}

void port_make_transient(UNUSED struct port *port) {
}

void port_prepare(UNUSED struct port *port) {
}

void port_set_key(UNUSED struct port *port, UNUSED const char *key) {
    violation("a link has moved, though there is none");
}

const struct address *port_address(const struct port *port) {
    return &port->address;
}

bool port_was_reached_at(UNUSED const struct port *port, UNUSED const struct address *address) {
    return false;
}

enum port_state port_state(const struct port *port) {
    return port->state;
}

enum framing_choice port_framer(const struct port *port) {
    return port->was_opened || port_is_tcp(port) ? FRAMING_USER : FRAMING_AUTO;
}

bool port_kernel_line(UNUSED const struct port *port, uint32_t *line_id) {
    *line_id = 0;
    return false;
}

bool port_may_be_greeted(const struct port *port) {
    return port_is_tcp(port) && port->cable && port->cable->far_end.protocol->secure;
}

usec_t port_wire_time(const struct port *port, size_t bytes) {
    return port_is_tcp(port) ? 0 : SECONDS(bytes * 10) / port->baud;
}

struct signage_counters port_counters(const struct port *port) {
    return port->framer.counters;
}

bool port_speaks_telnet(const struct port *port) {
    return port_is_tcp(port) && telnet_is_likely(&port->telnet, &port->framer.counters);
}

size_t port_bytes_held(const struct port *port) {
    return port->framer.held;
}

enum progress port_progress(const struct port *port, int *mark) {
    *mark = 0;
    return port->framer.held > 0 ? PROGRESS_ARRIVING : PROGRESS_NONE;
}

/* The simulator's end. Whatever it does reaches the daemon from a timer. */

static struct cable *cable_of(const struct sim_link *link) {
    return CONTAINER_OF(link, struct cable, far_end.link);
}

void link_init(struct sim_link *link, const struct link_hooks *hooks) {
    *link = (struct sim_link){ .hooks = hooks };
}

void link_release(UNUSED struct sim_link *link) {
}

void link_write(struct sim_link *link, struct span bytes) {
    struct port *port = cable_of(link)->port;
    /* Endless noise comes faster than a wire could carry it. */
    if (!port || port->hung_up || (bytes.size > LONGEST_REPLY && !STAILQ_EMPTY(&port->incoming)))
        return;
    struct chunk *chunk = must_alloc(sizeof *chunk + bytes.size);
    chunk->size = bytes.size;
    memcpy(chunk->bytes, bytes.data, bytes.size);
    STAILQ_INSERT_TAIL(&port->incoming, chunk, link);
    expect_arrival(port);
}

void link_pause(UNUSED struct sim_link *link, UNUSED bool paused) {
}

bool link_is_tcp(const struct sim_link *link) {
    return cable_of(link)->tcp;
}

bool link_is_connected(const struct sim_link *link) {
    return cable_of(link)->connected;
}

void link_set_away(struct sim_link *link, bool away) {
    note(cable_number(cable_of(link)), away ? "leaves the network" : "joins the network");
    link->away = away;
}

void link_hang_up(struct sim_link *link) {
    struct cable *cable = cable_of(link);
    if (!cable->connected)
        return;
    cable->connected = cable->close_unseen = link->ended = link->reset = false;
    if (!cable->port)
        return;
    cable->port->hung_up = true;
    expect_arrival(cable->port);
}
