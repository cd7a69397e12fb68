/* SPDX-License-Identifier: MIT */
#include "tests/unit/protocols/frames.h"

#include <signage/framer.h>

enum {
    DISPLAY_ID = 1
};

static const struct protocol *protocol;

void frames_use(const char *name) {
    protocol = protocol_find(name);
    cr_assert_not_null(protocol);
}

static void keep_packet(void *packets, const uint8_t *packet, size_t size) {
    buffer_append(packets, packet, size);
}

static struct signage_counters receive(enum signage_role role, const char *frame, struct buffer *packets) {
    uint8_t room[SIGNAGE_FRAME_SHORT_MAX];
    struct signage_framer framer;
    struct span bytes = hex(frame);
    signage_framer_init(&framer, protocol->framing, role, room, sizeof room, keep_packet, packets);
    signage_framer_feed(&framer, bytes.data, bytes.size);
    return framer.counters;
}

/* The payload lies in `packet`. */
static struct span unframe(enum signage_role role, const char *frame, struct buffer *packet) {
    struct signage_counters counters = receive(role, frame, packet);
    cr_assert(counters.frames_received == 1 && counters.skipped_bytes == 0, "%s is not one frame", frame);
    cr_expect_eq(packet->data[0], DISPLAY_ID, "%s", frame);
    return span_after(buffer_span(packet), 1);
}

static void expect_sent(const struct message *request, const char *frame) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    buffer_append_byte(&packet, DISPLAY_ID);
    protocol->dialect->wrap_request(request, &packet);

    uint8_t room[SIGNAGE_FRAME_SHORT_MAX];
    uint8_t sent[SIGNAGE_FRAME_SHORT_MAX];
    struct signage_framer framer;
    signage_framer_init(&framer, protocol->framing, SIGNAGE_ROLE_HOST, room, sizeof room, keep_packet, NULL);
    int size = signage_framer_encode(&framer, packet.data, packet.size, sent, sizeof sent);
    cr_assert_gt(size, 0, "%s", frame);
    expect_bytes((struct span){ sent, (size_t)size }, frame);
}

static const struct command *row_of(const char *member) {
    return member_of(protocol->name, member)->command;
}

static struct message message_for(const char *member, enum direction direction) {
    const struct command *row = row_of(member);
    return (struct message){ .direction = direction,
                             .code = direction == DIRECTION_GET ? row->get : row->set };
}

static struct reply read_reply(struct message request, const char *frame, enum reply_kind kind,
                               struct buffer *packet) {
    struct reply reply = protocol->dialect->match_reply(&request, unframe(SIGNAGE_ROLE_HOST, frame, packet));
    cr_expect_eq(reply.kind, kind, "%s is a reply of kind %d", frame, reply.kind);
    return reply;
}

static void expect_values(const char *frame, const struct value *found, const char *values) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(found, &text);
    cr_expect(value_equal(found, parse(values)), "%s gave %s, not %s", frame, buffer_text(&text), values);
}

void expect_set_understood(const char *member, const char *values, const char *frame) {
    const struct command *row = row_of(member);
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    struct span data = { 0 };
    struct span payload = unframe(SIGNAGE_ROLE_DISPLAY, frame, &packet);
    cr_assert(protocol->dialect->match_request(DIRECTION_SET, &row->set, payload, &data),
              "%s does not set %s", frame, member);
    cr_expect(command_accepts(row, data), "%s is not accepted", frame);
    CLEANUP(value_freep) struct value *received = command_decode_request(row, data);
    expect_values(frame, received, values);
}

void expect_set(const char *member, const char *values, const char *base, const char *frame) {
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    struct span old = hex(base ? base : "");
    cr_assert_eq(command_encode(row_of(member), parse(values), base ? &old : NULL, &data, &error), 0,
                 "%s: %s", values, error.text);
    struct message request = message_for(member, DIRECTION_SET);
    request.data = buffer_span(&data);
    expect_sent(&request, frame);
    expect_set_understood(member, values, frame);
}

void expect_ack(const char *member, const char *frame) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    read_reply(message_for(member, DIRECTION_SET), frame, REPLY_ACCEPTED, &packet);
}

void expect_refusal(const char *member, enum direction direction, const char *frame, uint8_t status) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    cr_expect_eq(read_reply(message_for(member, direction), frame, REPLY_REFUSED, &packet).status, status,
                 "%s", frame);
}

void expect_get(const char *member, const char *frame) {
    struct message request = message_for(member, DIRECTION_GET);
    expect_sent(&request, frame);
}

void expect_report(const char *member, const char *frame, const char *values) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    struct reply reply = read_reply(message_for(member, DIRECTION_GET), frame, REPLY_ACCEPTED, &packet);
    CLEANUP(value_freep) struct value *found = command_decode(row_of(member), reply.data);
    expect_values(frame, found, values);
}

void expect_alert(const char *frame, const char *kind) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    const char *found = protocol->dialect->match_alert(unframe(SIGNAGE_ROLE_HOST, frame, &packet));
    cr_assert_not_null(found, "%s is no alert", frame);
    cr_expect_str_eq(found, kind);
}

void expect_raw(const char *payload, const char *request, const char *reply, const char *data) {
    CLEANUP(buffer_release) struct buffer packet = { 0 };
    struct message raw = { .direction = DIRECTION_RAW, .data = hex(payload) };
    expect_sent(&raw, request);
    expect_bytes(read_reply(raw, reply, REPLY_ACCEPTED, &packet).data, data);
}

void expect_noise(const char *frame) {
    CLEANUP(buffer_release) struct buffer packets = { 0 };
    receive(SIGNAGE_ROLE_HOST, frame, &packets);
    receive(SIGNAGE_ROLE_DISPLAY, frame, &packets);
    cr_expect_eq(packets.size, 0, "%s passes for a frame", frame);
}

void expect_setting(const char *member, const char *value, const char *set, const char *ack, const char *get,
                    const char *report) {
    CLEANUP(freep) char *values = must_format("{%s=%s}", member, value);
    expect_set(member, values, NULL, set);
    if (ack)
        expect_ack(member, ack);
    expect_get(member, get);
    expect_report(member, report, values);
}
