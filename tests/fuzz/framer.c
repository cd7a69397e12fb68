/* SPDX-License-Identifier: MIT */
/* The input picks a framer and then is a script of steps. One framer gets each step's bytes at once and its
 * twin gets them in splits, and the two must never differ. */
#include <signage/framer.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

#define FRAMINGS SIGNAGE_FRAMING_NEC

enum step {
    STEP_NOISE,
    STEP_FRAME,
    STEP_CUT_FRAME,
    STEP_SEND,
    STEP_STALL,
    STEP_BREAK,
    STEP_DISCARD,
    STEP_RESIZE,
    STEP_COUNT,
};

struct receiver {
    struct signage_framer framer;
    struct buffer packets; /* each after its size */
};

struct twins {
    struct receiver whole, split;
    size_t split_size;
    uint64_t fed;
};

static enum signage_role other_end(const struct signage_framer *framer) {
    return framer->role == SIGNAGE_ROLE_HOST ? SIGNAGE_ROLE_DISPLAY : SIGNAGE_ROLE_HOST;
}

static void on_reframed(void *context, const uint8_t *packet, size_t size) {
    buffer_append(context, packet, size);
}

/* A trace shows a packet by framing it again, so that frame has to mean the same. */
static void check_reframing(const struct signage_framer *framer, struct span packet) {
    uint8_t frame[SIGNAGE_FRAME_SHORT_MAX];
    uint8_t room[SIGNAGE_FRAME_SHORT_MAX];
    CLEANUP(buffer_release) struct buffer again = { 0 };
    struct signage_framer sender = { .framing = framer->framing, .role = other_end(framer) };
    struct signage_framer reader;
    signage_framer_init(&reader, framer->framing, framer->role, room, sizeof room, on_reframed, &again);
    int size = signage_framer_encode(&sender, packet.data, packet.size, frame, sizeof frame);
    REQUIRE(size > 0);
    signage_framer_feed(&reader, frame, (size_t)size);
    REQUIRE(span_equal(buffer_span(&again), packet));
}

static void on_packet(void *context, const uint8_t *packet, size_t size) {
    struct receiver *receiver = context;
    REQUIRE(size <= SIGNAGE_PACKET_MAX);
    REQUIRE(signage_frame_size(receiver->framer.framing, other_end(&receiver->framer), packet, size) > 0);
    /* MDC's choice of length depends on the request before. */
    if (receiver->framer.framing != SIGNAGE_FRAMING_MDC)
        check_reframing(&receiver->framer, (struct span){ packet, size });
    buffer_append(&receiver->packets, &size, sizeof size);
    buffer_append(&receiver->packets, packet, size);
}

static void receiver_init(struct receiver *receiver, enum signage_framing framing, enum signage_role role) {
    receiver->packets = (struct buffer){ 0 };
    signage_framer_init(&receiver->framer, framing, role, must_alloc(SIGNAGE_FRAME_SHORT_MAX),
                        SIGNAGE_FRAME_SHORT_MAX, on_packet, receiver);
}

static void receiver_release(struct receiver *receiver) {
    free(receiver->framer.buffer);
    buffer_release(&receiver->packets);
}

/* Into exactly the promised room. Leaves the frame empty if the packet is refused. */
static void encode(struct signage_framer *framer, struct span packet, struct buffer *frame) {
    int size = signage_frame_size(framer->framing, framer->role, packet.data, packet.size);
    size_t room = size > 0 ? (size_t)size : 1;
    CLEANUP(freep) uint8_t *bytes = must_alloc(room);
    REQUIRE(signage_framer_encode(framer, packet.data, packet.size, bytes, room - 1) < 0);
    REQUIRE(signage_framer_encode(framer, packet.data, packet.size, bytes, room) == size);
    REQUIRE(room <= (framer->framing == SIGNAGE_FRAMING_MDC ? SIGNAGE_FRAME_MAX : SIGNAGE_FRAME_SHORT_MAX));
    if (size < 0)
        return;
    buffer_append(frame, bytes, room);

    size_t secret = packet.data[packet.size - 1];
    size_t zeros =
        signage_frame_masked(framer->framing, framer->role, packet.data, packet.size, secret, bytes);
    REQUIRE(zeros <= room && (zeros > 0) == (secret > 0));
}

static void feed(struct twins *twins, struct span bytes) {
    twins->fed += bytes.size;
    signage_framer_feed(&twins->whole.framer, bytes.data, bytes.size);
    while (bytes.size > 0) {
        struct span piece = take_bytes(&bytes, twins->split_size);
        signage_framer_feed(&twins->split.framer, piece.data, piece.size);
    }
}

/* Whether the protocols leave a receiver no reason to pass over this packet's frame. */
static bool must_arrive(const struct signage_framer *framer, struct span packet) {
    bool request = framer->role == SIGNAGE_ROLE_DISPLAY;
    if (framer->framing == SIGNAGE_FRAMING_A6 || framer->framing == SIGNAGE_FRAMING_NEC)
        return true;
    if (framer->framing == SIGNAGE_FRAMING_SICP)
        return request || packet.data[0] != 0;
    if (framer->framing == SIGNAGE_FRAMING_LG)
        return request || packet.data[3] == SIGNAGE_LG_NG ||
               (packet.data[3] == SIGNAGE_LG_OK && (packet.data[2] != 'y' || packet.size <= 5));
    if (framer->framing == SIGNAGE_FRAMING_A8)
        return request || (packet.data[1] && strchr("+-rf", packet.data[1]));
    if (request)
        return packet.data[1] != 0xFF;
    return packet.size >= 4 && packet.data[1] == 0xFF && (packet.data[2] == 'A' || packet.data[2] == 'N') &&
           (packet.data[3] == 0xD2) == framer->wide_reply;
}

static void feed_frame(struct twins *twins, struct span packet, size_t cut) {
    struct receiver *receiver = &twins->whole;
    struct signage_framer sender = { .framing = receiver->framer.framing,
                                     .role = other_end(&receiver->framer) };
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    encode(&sender, packet, &frame);
    if (frame.size <= cut)
        return;

    bool expected = cut == 0 && receiver->framer.held == 0 && must_arrive(&receiver->framer, packet);
    size_t before = receiver->packets.size;
    feed(twins, (struct span){ frame.data, frame.size - cut });
    if (expected)
        REQUIRE(span_equal(span_after(buffer_span(&receiver->packets), before + sizeof(size_t)), packet));
}

static void resize(struct signage_framer *framer, size_t capacity) {
    uint8_t *old = framer->buffer;
    uint8_t *fresh = must_alloc(capacity);
    bool moved = signage_framer_set_buffer(framer, fresh, capacity);
    REQUIRE(moved == (framer->held <= capacity));
    free(moved ? old : fresh);
}

static void control(struct signage_framer *framer, enum step step, struct span input) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    uint8_t argument = take_byte(&input);
    if (step == STEP_SEND) {
        encode(framer, take_bytes(&input, argument), &frame);
    } else if (step == STEP_RESIZE) {
        resize(framer, argument == 0xFF ? SIGNAGE_FRAME_MAX : SIGNAGE_FRAME_SHORT_MAX + 4U * argument);
    } else {
        (step == STEP_STALL   ? signage_framer_stall
         : step == STEP_BREAK ? signage_framer_break
                              : signage_framer_discard)(framer);
        REQUIRE(framer->held == 0);
    }
}

static void take_step(struct twins *twins, struct span *input) {
    enum step step = take_byte(input) % STEP_COUNT;
    if (step <= STEP_CUT_FRAME) {
        size_t cut = step == STEP_CUT_FRAME ? take_byte(input) : 0;
        struct span bytes = take_bytes(input, take_byte(input));
        if (step == STEP_NOISE)
            feed(twins, bytes);
        else
            feed_frame(twins, bytes, cut);
        return;
    }
    control(&twins->whole.framer, step, *input);
    control(&twins->split.framer, step, *input);
    uint8_t argument = take_byte(input);
    take_bytes(input, step == STEP_SEND ? argument : 0);
}

static void check_twins(const struct twins *twins) {
    const struct signage_framer *whole = &twins->whole.framer;
    const struct signage_framer *split = &twins->split.framer;
    REQUIRE(span_equal(buffer_span(&twins->whole.packets), buffer_span(&twins->split.packets)));
    REQUIRE(memcmp(&whole->counters, &split->counters, sizeof whole->counters) == 0);
    REQUIRE(whole->held == split->held && whole->held <= whole->capacity);
    REQUIRE(whole->counters.skipped_bytes + whole->held + 5 * whole->counters.frames_received <= twins->fed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct span input = { data, size };
    uint8_t kind = take_byte(&input);
    enum signage_framing framing = SIGNAGE_FRAMING_MDC + kind / 2 % FRAMINGS;
    enum signage_role role = kind % 2 ? SIGNAGE_ROLE_DISPLAY : SIGNAGE_ROLE_HOST;
    struct twins twins = { .split_size = 1U + kind / (2 * FRAMINGS) };
    receiver_init(&twins.whole, framing, role);
    receiver_init(&twins.split, framing, role);
    while (input.size > 0) {
        take_step(&twins, &input);
        check_twins(&twins);
    }
    receiver_release(&twins.whole);
    receiver_release(&twins.split);
    return 0;
}
