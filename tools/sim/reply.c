/* SPDX-License-Identifier: MIT */
#include "tools/sim/reply.h"

#include <sys/param.h>

#include "tools/sim/quirk.h"
#include "tools/sim/vendor-quirks.h"

#define USUAL_DELAY NSEC_PER_SEC
#define SPLIT_PAUSE NSEC_PER_MSEC
#define LONGEST_NOISE 8

static void send_frame(struct sim_line *line, struct span frame, nsec_t start, bool split) {
    sim_line_log_frame(line, "tx", frame);
    if (!split)
        wire_send(&line->outbound, frame, start);
    for (size_t i = 0; split && i < frame.size; i++)
        wire_send(&line->outbound, (struct span){ frame.data + i, 1 },
                  MAX(start, line->outbound.free_at) + SPLIT_PAUSE);
}

static void send_payload(struct sim_line *line, enum signage_role role, display_id id, struct span payload,
                         nsec_t start) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    buffer_assign(&frame, sim_line_frame(line, role, (struct packet){ id, payload }));
    send_frame(line, buffer_span(&frame), start, false);
}

void sim_line_announce(struct sim_line *line, const struct sim_display *display, struct span payload) {
    send_payload(line, SIGNAGE_ROLE_DISPLAY, display->id, payload, sim_loop_now());
}

void reply_send_noise(struct sim_line *line, struct sim_display *display, size_t size, nsec_t start) {
    CLEANUP(buffer_release) struct buffer noise = { 0 };
    while (noise.size < size)
        buffer_append_byte(&noise, (uint8_t)faults_random(&display->faults));
    wire_send(&line->outbound, buffer_span(&noise), start);
}

static bool is_on_chain(const struct sim_line *line, unsigned id) {
    for (size_t i = 0; i < line->display_count; i++)
        if (line->displays[i].id == id)
            return true;
    return false;
}

/* It differs from the true reply, so that a host which believes it is found out. */
static void send_foreign(struct sim_line *line, struct span payload, nsec_t start) {
    display_id id = line->protocol->max_id;
    while (id > line->protocol->min_id && (is_on_chain(line, id) || !protocol_has_id(line->protocol, id)))
        id--;
    if (is_on_chain(line, id))
        return;
    CLEANUP(buffer_release) struct buffer other = { 0 };
    buffer_assign(&other, payload);
    other.data[other.size - 1] ^= 1;
    send_payload(line, SIGNAGE_ROLE_DISPLAY, id, buffer_span(&other), start);
}

static void send_stray_request(struct sim_line *line, const struct sim_display *display, nsec_t start) {
    const struct member *input = catalog_find(display->catalog, "Input");
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    line->protocol->dialect->wrap_request(
        &(struct message){ .direction = DIRECTION_GET, .code = input->command->get }, &payload);
    send_payload(line, SIGNAGE_ROLE_HOST, display->id, buffer_span(&payload), start);
}

void reply_send(struct sim_line *line, struct sim_display *display, struct span request, struct span payload,
                nsec_t start) {
    const struct fault *delay = faults_get(&display->faults, FAULT_DELAY_TIME);
    if (quirk_strikes(display, FAULT_ECHO))
        send_payload(line, SIGNAGE_ROLE_HOST, display->id, request, start);
    if (quirk_strikes(display, FAULT_DELAY))
        start += delay ? delay->duration : USUAL_DELAY;
    if (quirk_strikes(display, FAULT_STRAY_REQUEST))
        send_stray_request(line, display, start);
    if (quirk_strikes(display, FAULT_FOREIGN))
        send_foreign(line, payload, start);
    if (quirk_strikes(display, FAULT_NOISE))
        reply_send_noise(line, display, 1 + faults_random(&display->faults) % LONGEST_NOISE, start);

    CLEANUP(buffer_release) struct buffer frame = { 0 };
    buffer_assign(&frame,
                  sim_line_frame(line, SIGNAGE_ROLE_DISPLAY, (struct packet){ display->id, payload }));
    vendor_quirks_reframe(display, &frame);
    /* The last byte is a checksum or a delimiter: damage that every framing can see. */
    if (frame.size > 0 && quirk_strikes(display, FAULT_CORRUPT))
        frame.data[frame.size - 1] ^= (uint8_t)(1U << faults_random(&display->faults) % 8);
    bool split = quirk_strikes(display, FAULT_SPLIT);
    for (int copies = quirk_strikes(display, FAULT_DOUBLE) ? 2 : 1; copies > 0; copies--)
        send_frame(line, buffer_span(&frame), start, split);
}
