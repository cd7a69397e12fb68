/* SPDX-License-Identifier: MIT */
#include "tools/sim/line.h"

#include <inttypes.h>

#include "tools/sim/answer.h"
#include "tools/sim/log.h"
#include "tools/sim/quirk.h"
#include "tools/sim/replay.h"
#include "tools/sim/reply.h"
#include "tools/sim/secure.h"

/* With this many bytes waiting on the wires, the host has to wait as it would for a UART. */
#define BACKLOG_MAX 4096
/* A busy host may pause within a transfer of many kilobytes. */
#define WIDE_STALL (3 * NSEC_PER_SEC)

/* Framers rest on this between frames, so that only a line in mid-frame owns a buffer. */
static uint8_t idle_buffer[SIGNAGE_FRAME_SHORT_MAX];

struct span sim_line_frame(const struct sim_line *line, enum signage_role role, struct packet packet) {
    static uint8_t frame[SIGNAGE_FRAME_MAX];
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    packet_join(line->protocol->framing, packet, &bytes);
    struct signage_framer encoder;
    signage_framer_init(&encoder, line->protocol->framing, role, idle_buffer, sizeof idle_buffer, NULL, NULL);
    int size = signage_framer_encode(&encoder, bytes.data, bytes.size, frame, sizeof frame);
    return (struct span){ frame, size < 0 ? 0 : (size_t)size };
}

void sim_line_log_frame(const struct sim_line *line, const char *event, struct span frame) {
    if (!log_enabled())
        return;
    CLEANUP(buffer_release) struct buffer hex = { 0 };
    buffer_append_hex(&hex, frame);
    log_event(line->number, "%s %s", event, buffer_text(&hex));
}

static void deliver(struct sim_line *line, struct sim_display *display, struct span request, bool broadcast) {
    CLEANUP(buffer_release) struct buffer reply = { 0 };
    bool was_on = display->was_on;
    if (broadcast && faults_roll(&display->faults, FAULT_MISS_BROADCAST)) {
        log_fault(display, FAULT_MISS_BROADCAST);
        return;
    }
    const bool answers = !broadcast || faults_get(&display->faults, FAULT_ANSWER_BROADCAST);
    if (broadcast && answers)
        log_fault(display, FAULT_ANSWER_BROADCAST);
    nsec_t start = line->arrival + sim_display_answer(display, request, &reply);
    if (display->was_on != was_on)
        outage_switched(line, display);

    if (was_on && !display->was_on && faults_get(&display->faults, FAULT_CLOSE_AT_OFF)) {
        log_fault(display, FAULT_CLOSE_AT_OFF);
        outage_disconnect(line);
    } else if (!answers || reply.size == 0) {
        return;
    } else if (quirk_strikes(display, FAULT_DISCONNECT)) {
        outage_disconnect(line);
    } else {
        reply_send(line, display, request, buffer_span(&reply), start);
    }
}

static void on_packet(void *context, const uint8_t *bytes, size_t size) {
    struct sim_line *line = context;
    const struct packet packet = packet_split(line->protocol->framing, (struct span){ bytes, size });
    if (log_enabled())
        sim_line_log_frame(line, "rx", sim_line_frame(line, SIGNAGE_ROLE_HOST, packet));
    if (line->outage.deaf)
        return;

    bool broadcast = packet.id == line->protocol->broadcast_id;
    for (size_t i = 0; i < line->display_count; i++)
        if (broadcast || line->displays[i].id == packet.id)
            deliver(line, &line->displays[i], packet.payload, broadcast);
}

static void give_buffer_back(struct sim_line *line) {
    uint8_t *owned = line->framer.buffer;
    if (owned == idle_buffer)
        return;
    signage_framer_set_buffer(&line->framer, idle_buffer, sizeof idle_buffer);
    free(owned);
}

/* Tidies up after the framer has run. */
static void after_framing(struct sim_line *line) {
    if (line->framer.counters.skipped_bytes > 0)
        log_event(line->number, "skipped %" PRIu64, line->framer.counters.skipped_bytes);
    line->framer.counters.skipped_bytes = 0;

    if (line->framer.held > 0) {
        const nsec_t pause =
            line->framer.held > SIGNAGE_FRAME_SHORT_MAX ? WIDE_STALL : SIGNAGE_STALL_MS * NSEC_PER_MSEC;
        timer_arm(&line->stall, sim_loop_now() + pause + line->inbound.byte_time);
    } else {
        timer_cancel(&line->stall);
        give_buffer_back(line);
    }
}

/* Holds the host back while the wires are full, and lets one that has ended go once it has its replies. */
static void regulate(struct sim_line *line) {
    size_t backlog = line->inbound.queued + line->outbound.queued;
    link_pause(&line->link, backlog >= BACKLOG_MAX);
    if (line->link.ended && backlog == 0 && line->framer.held == 0)
        outage_hang_up(line);
}

static void on_stall(struct timer *timer) {
    struct sim_line *line = CONTAINER_OF(timer, struct sim_line, stall);
    line->arrival = sim_loop_now();
    signage_framer_stall(&line->framer);
    after_framing(line);
    regulate(line);
}

static void on_inbound(struct wire *wire, struct span bytes, nsec_t when) {
    struct sim_line *line = CONTAINER_OF(wire, struct sim_line, inbound);
    if (line->framer.buffer == idle_buffer)
        signage_framer_set_buffer(&line->framer, must_resize(NULL, SIGNAGE_FRAME_MAX, 1), SIGNAGE_FRAME_MAX);
    line->arrival = when;
    signage_framer_feed(&line->framer, bytes.data, bytes.size);
    after_framing(line);
    regulate(line);
}

static void on_outbound(struct wire *wire, struct span bytes, nsec_t when UNUSED) {
    struct sim_line *line = CONTAINER_OF(wire, struct sim_line, outbound);
    if (line->secure)
        secure_send(line, bytes);
    else
        outage_write(line, bytes);
    regulate(line);
}

static void on_received(struct sim_link *link, struct span bytes) {
    struct sim_line *line = CONTAINER_OF(link, struct sim_line, link);
    line->outage.active_at = sim_loop_now();
    if (line->secure)
        secure_receive(line, bytes);
    else
        wire_send(&line->inbound, bytes, sim_loop_now());
    regulate(line);
}

static void on_connected(struct sim_link *link) {
    struct sim_line *line = CONTAINER_OF(link, struct sim_line, link);
    log_event(line->number, "connected");
    secure_connected(line);
    outage_greet(line);
    line->outage.active_at = sim_loop_now();
    outage_review(line);
}

static void on_ended(struct sim_link *link) {
    regulate(CONTAINER_OF(link, struct sim_line, link));
}

/* No two displays share it: a line's number takes 16 bits, between the two bytes of the ID. */
static uint64_t first_dice(uint64_t seed, uint64_t line_number, uint64_t id) {
    return seed << 32 | (id >> 8) << 24 | line_number << 8 | (id & UINT8_MAX);
}

void sim_line_init(struct sim_line *line, unsigned number, const struct options *options) {
    static const struct link_hooks hooks = { .connected = on_connected,
                                             .received = on_received,
                                             .ended = on_ended };
    *line = (struct sim_line){
        .number = number,
        .protocol = options->protocol,
        .stall.expired = on_stall,
        .displays = must_resize(NULL, options->id_count, sizeof(struct sim_display)),
        .display_count = options->id_count,
    };
    outage_init(line);
    link_init(&line->link, &hooks);
    wire_init(&line->inbound, options->baud, on_inbound);
    wire_init(&line->outbound, options->baud, on_outbound);
    signage_framer_init(&line->framer, line->protocol->framing, SIGNAGE_ROLE_DISPLAY, idle_buffer,
                        sizeof idle_buffer, on_packet, line);
    for (size_t i = 0; i < line->display_count; i++) {
        sim_display_init(&line->displays[i], line->protocol, number, options->ids[i]);
        line->displays[i].faults.dice = first_dice(options->seed, number, options->ids[i]);
        if (options->replay.protocol)
            replay_start(&line->displays[i], &options->replay);
    }
}

void sim_line_release(struct sim_line *line) {
    timer_cancel(&line->stall);
    timer_cancel(&line->outage.timer);
    wire_clear(&line->inbound);
    wire_clear(&line->outbound);
    secure_release(line);
    link_release(&line->link);
    if (line->framer.buffer != idle_buffer)
        free(line->framer.buffer);
    for (size_t i = 0; i < line->display_count; i++)
        sim_display_release(&line->displays[i]);
    free(line->displays);
}
