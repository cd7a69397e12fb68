/* SPDX-License-Identifier: MIT */
/* Seeded streams in every framing and direction. A failure names its seed. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/unit/framer/receiver.h"

enum {
    FRAMINGS = SIGNAGE_FRAMING_NEC,
    SEEDS = 120 * FRAMINGS,
    FRAMES = 30,
    CAPACITY = 700, /* small, so that the ring wraps often */
};

struct trial {
    unsigned seed;
    uint64_t state;
    enum signage_framing framing;
    enum signage_role role; /* the receiver's */
    struct buffer stream;
    struct buffer packets;
};

static size_t below(struct trial *trial, size_t limit) {
    trial->state = trial->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(trial->state >> 33) % limit;
}

/* Half of the bytes mean something to a framer. */
static uint8_t tricky_byte(struct trial *trial) {
    static const uint8_t binary[] = {
        0xAA, 0xFF, 'A', 'N', 0xD1, 0xD2, 0xA6, 0x21, 0xA8, 0x25, 0x0D, 0, 1, 6
    };
    static const uint8_t text[] = {
        'x', 'y', 'n', 'a', ' ', '0', 'O', 'K', 'N', 'G', 'A', 'B', '\r', 1, 2, 3
    };
    if (below(trial, 2))
        return (uint8_t)below(trial, 256);
    bool is_text = trial->framing == SIGNAGE_FRAMING_LG || trial->framing == SIGNAGE_FRAMING_NEC;
    return is_text ? text[below(trial, sizeof text)] : binary[below(trial, sizeof binary)];
}

static uint8_t one_of(struct trial *trial, const char *characters) {
    return (uint8_t)characters[below(trial, strlen(characters))];
}

/* Mostly few, as in real packets. Returns the size. */
static size_t fill(struct trial *trial, uint8_t *packet, size_t shortest, size_t longest) {
    size_t size = shortest + below(trial, below(trial, 4) ? 12 : longest - shortest + 1);
    for (size_t i = 0; i < size; i++)
        packet[i] = tricky_byte(trial);
    return size;
}

static size_t make_sicp_packet(struct trial *trial, uint8_t *packet) {
    size_t size = fill(trial, packet, 2, 38);
    if (trial->role == SIGNAGE_ROLE_HOST && packet[0] == 0)
        packet[0] = 1;
    return size;
}

static size_t make_lg_packet(struct trial *trial, uint8_t *packet) {
    bool request = trial->role == SIGNAGE_ROLE_DISPLAY;
    uint8_t last = one_of(trial, request ? "axyz" : "OONT");
    size_t size = request       ? fill(trial, packet, 5, 89)
                  : last == 'T' ? fill(trial, packet, 7, 256)
                                : fill(trial, packet, 4, 130);
    if (request || below(trial, 4))
        packet[0] = (uint8_t)below(trial, 4);
    packet[2] = one_of(trial, last == 'T' ? "yn" : last == 'O' && size > 5 ? "afnxz" : "afnxyz");
    packet[3] = last;
    if (last != 'T')
        return size;
    for (size_t i = 4; i < size; i++)
        packet[i] = one_of(trial, packet[2] == 'y' ? "019AOXay- " : "019af ");
    if (packet[2] == 'n')
        packet[6] = ' ';
    return size;
}

static size_t make_nec_packet(struct trial *trial, uint8_t *packet) {
    bool request = trial->role == SIGNAGE_ROLE_DISPLAY;
    bool firmware = !request && below(trial, 4) == 0;
    size_t size = firmware ? fill(trial, packet, 4, 251) : fill(trial, packet, 3, 128);
    packet[0] = (uint8_t)below(trial, 101);
    packet[1] = one_of(trial, request ? "ACE" : "BDF");
    if (firmware)
        memcpy(packet + 1, (uint8_t[]){ 'B', 0xCB, 0x02 }, 3);
    return size;
}

static size_t make_packet(struct trial *trial, uint8_t *packet) {
    if (trial->framing == SIGNAGE_FRAMING_SICP)
        return make_sicp_packet(trial, packet);
    if (trial->framing == SIGNAGE_FRAMING_LG)
        return make_lg_packet(trial, packet);
    if (trial->framing == SIGNAGE_FRAMING_NEC)
        return make_nec_packet(trial, packet);

    bool wide = trial->framing == SIGNAGE_FRAMING_MDC && below(trial, 4) == 0;
    size_t size = 4 + below(trial, wide ? 600 : below(trial, 4) ? 12 : 249);
    for (size_t i = 0; i < size; i++)
        packet[i] = tricky_byte(trial);

    if (trial->framing == SIGNAGE_FRAMING_A8)
        packet[1] = one_of(trial, "+-rf");
    if (trial->framing != SIGNAGE_FRAMING_MDC)
        return size;
    uint8_t command = wide ? 0xD2 : (uint8_t)below(trial, 0x40);
    if (trial->role == SIGNAGE_ROLE_HOST)
        memcpy(packet + 1, (uint8_t[]){ 0xFF, below(trial, 2) ? 'A' : 'N', command }, 3);
    else
        packet[1] = command;
    return size;
}

static enum signage_role sender_role(const struct trial *trial) {
    return trial->role == SIGNAGE_ROLE_HOST ? SIGNAGE_ROLE_DISPLAY : SIGNAGE_ROLE_HOST;
}

/* Returns the size of the frame that it appended to the stream. */
static size_t add_frame(struct trial *trial) {
    uint8_t packet[CAPACITY];
    uint8_t frame[CAPACITY];
    struct signage_framer sender;
    signage_framer_init(&sender, trial->framing, sender_role(trial), NULL, 0, NULL, NULL);
    size_t size = make_packet(trial, packet);
    int frame_size = signage_framer_encode(&sender, packet, size, frame, sizeof frame);
    cr_assert_gt(frame_size, 0, "seed %u", trial->seed);
    buffer_append(&trial->stream, frame, (size_t)frame_size);
    append_packet(&trial->packets, (struct span){ packet, size });
    return (size_t)frame_size;
}

/* Frames that are whole, cut or damaged, with noise between them. */
static void add_wreckage(struct trial *trial) {
    for (unsigned i = 0; i < FRAMES; i++) {
        size_t start = trial->stream.size;
        size_t place = start + below(trial, add_frame(trial));
        if (below(trial, 3) == 0)
            buffer_truncate(&trial->stream, place);
        else if (below(trial, 3) == 0)
            trial->stream.data[place] ^= 1U << below(trial, 8);
        for (size_t noise = below(trial, 6); noise > 0; noise--)
            buffer_append_byte(&trial->stream, tricky_byte(trial));
    }
}

static void start(const struct trial *trial, struct receiver *receiver, size_t capacity) {
    receiver_init(receiver, trial->framing, trial->role, capacity);
    receiver->framer.wide_reply = trial->framing == SIGNAGE_FRAMING_MDC && trial->role == SIGNAGE_ROLE_HOST;
}

static void move_buffer(struct signage_framer *framer) {
    uint8_t *old = framer->buffer;
    if (framer->held)
        cr_assert_not(signage_framer_set_buffer(framer, NULL, framer->held - 1));
    cr_assert(signage_framer_set_buffer(framer, must_alloc(CAPACITY), CAPACITY));
    free(old);
}

static void feed_split(struct trial *trial, struct receiver *receiver, size_t longest, bool moving) {
    for (struct span rest = buffer_span(&trial->stream); rest.size > 0;) {
        size_t size = 1 + below(trial, longest < rest.size ? longest : rest.size);
        signage_framer_feed(&receiver->framer, rest.data, size);
        rest = span_after(rest, size);
        if (moving)
            move_buffer(&receiver->framer);
    }
}

static void assert_packets(const struct trial *trial, const struct receiver *receiver,
                           const struct buffer *expected) {
    cr_assert(span_equal(buffer_span(&receiver->packets), buffer_span(expected)), "seed %u", trial->seed);
}

static void for_each_seed(void (*check)(struct trial *trial, struct receiver *receiver)) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        struct trial trial = { .seed = seed,
                               .state = seed,
                               .framing = SIGNAGE_FRAMING_MDC + seed / 2 % FRAMINGS,
                               .role = seed % 2 ? SIGNAGE_ROLE_HOST : SIGNAGE_ROLE_DISPLAY };
        CLEANUP(receiver_release) struct receiver receiver;
        start(&trial, &receiver, CAPACITY);
        check(&trial, &receiver);
        buffer_release(&trial.stream);
        buffer_release(&trial.packets);
    }
}

static void check_round_trip(struct trial *trial, struct receiver *receiver) {
    for (unsigned i = 0; i < FRAMES; i++)
        add_frame(trial);
    feed_split(trial, receiver, 1000, false);
    assert_packets(trial, receiver, &trial->packets);
    cr_assert_eq(receiver->framer.counters.skipped_bytes, 0, "seed %u", trial->seed);
}

Test(property, every_framing_is_tried) {
    cr_expect_not(signage_framing_is_known(FRAMINGS + 1));
}

Test(property, what_is_encoded_is_decoded) {
    for_each_seed(check_round_trip);
}

static void check_splits(struct trial *trial, struct receiver *whole) {
    static const size_t longest[] = { 1, 7, 60, 2000 };
    add_wreckage(trial);
    signage_framer_feed(&whole->framer, trial->stream.data, trial->stream.size);
    for (size_t i = 0; i < ARRAY_SIZE(longest); i++) {
        CLEANUP(receiver_release) struct receiver split;
        start(trial, &split, CAPACITY);
        feed_split(trial, &split, longest[i], longest[i] == 60);
        assert_packets(trial, &split, &whole->packets);
        cr_assert_arr_eq(&split.framer.counters, &whole->framer.counters, sizeof split.framer.counters,
                         "seed %u", trial->seed);
    }
}

Test(property, any_split_gives_the_same_packets_and_counters) {
    for_each_seed(check_splits);
}

/* A buffer that holds the whole stream never wraps. */
static void check_wrapping(struct trial *trial, struct receiver *receiver) {
    CLEANUP(receiver_release) struct receiver roomy;
    start(trial, &roomy, SIGNAGE_FRAME_MAX);
    add_wreckage(trial);
    cr_assert_lt(trial->stream.size, SIGNAGE_FRAME_MAX);
    feed_split(trial, receiver, 100, false);
    feed_split(trial, &roomy, 100, false);
    signage_framer_stall(&receiver->framer);
    signage_framer_stall(&roomy.framer);
    assert_packets(trial, receiver, &roomy.packets);
}

Test(property, wrapping_changes_nothing) {
    for_each_seed(check_wrapping);
}

/* Whether noise that holds this byte may be taken for a header. */
static bool marks_header(const struct trial *trial, uint8_t byte) {
    static const uint8_t starts[] = { 0xAA, 0xA6, 0x21, 0xA8, 0x25 };
    switch (trial->framing) {
    case SIGNAGE_FRAMING_SICP:
        return byte >= 5 && byte <= 41;
    case SIGNAGE_FRAMING_LG:
        return byte == ' ';
    case SIGNAGE_FRAMING_NEC:
        return byte == 0x01;
    default:
        return memchr(starts, byte, sizeof starts) != NULL;
    }
}

static void check_noise(struct trial *trial, struct receiver *receiver) {
    uint64_t noise = 0;
    for (unsigned i = 0; i < FRAMES; i++) {
        for (size_t count = below(trial, 20); count > 0; count--, noise++) {
            uint8_t byte = tricky_byte(trial);
            buffer_append_byte(&trial->stream, marks_header(trial, byte) ? 0 : byte);
        }
        add_frame(trial);
    }
    feed_split(trial, receiver, 50, false);
    assert_packets(trial, receiver, &trial->packets);
    cr_assert_eq(receiver->framer.counters.skipped_bytes, noise, "seed %u", trial->seed);
}

Test(property, noise_is_skipped_and_counted) {
    for_each_seed(check_noise);
}

static void check_recovery(struct trial *trial, struct receiver *receiver) {
    add_wreckage(trial);
    feed_split(trial, receiver, 50, false);
    signage_framer_stall(&receiver->framer);
    cr_assert_eq(receiver->framer.held, 0, "seed %u", trial->seed);

    buffer_release(&trial->stream);
    buffer_release(&trial->packets);
    buffer_release(&receiver->packets);
    add_frame(trial);
    feed_split(trial, receiver, 50, false);
    assert_packets(trial, receiver, &trial->packets);
}

Test(property, a_stall_ends_any_wreckage) {
    for_each_seed(check_recovery);
}

static void check_masking(struct trial *trial, UNUSED struct receiver *receiver) {
    const size_t header = signage_id_size(trial->framing) + 3; /* what can decide a frame's layout */
    const enum signage_role role = sender_role(trial);
    for (unsigned i = 0; i < FRAMES; i++) {
        uint8_t packet[CAPACITY];
        uint8_t plain[CAPACITY];
        uint8_t masked[CAPACITY];
        uint8_t other[CAPACITY];
        size_t size = make_packet(trial, packet);
        if (size <= header)
            continue;
        size_t secret = 1 + below(trial, size - header);
        size_t end = (size_t)signage_frame_size(trial->framing, role, packet, size);
        cr_assert_eq(signage_frame_masked(trial->framing, role, packet, size, 0, plain), 0);
        size_t shown = end - signage_frame_masked(trial->framing, role, packet, size, secret, masked);
        cr_assert_arr_eq(masked, plain, shown, "seed %u", trial->seed);

        for (size_t j = size - secret; j < size; j++)
            packet[j] ^= 0xFF;
        signage_frame_masked(trial->framing, role, packet, size, secret, other);
        cr_assert_arr_eq(masked, other, end, "seed %u", trial->seed);
        signage_frame_masked(trial->framing, role, packet, size, 0, other);
        cr_assert_neq(other[shown], plain[shown], "seed %u", trial->seed);
    }
}

Test(property, a_mask_hides_the_secret_and_nothing_before_it) {
    for_each_seed(check_masking);
}

Test(property, flood_of_longest_false_headers_hides_nothing) {
    static const uint8_t header[] = { 0xAA, 0xFF, 0x01, 0xFF, 0xFF, 'A', 0xD2 };
    struct trial trial = { .framing = SIGNAGE_FRAMING_MDC, .role = SIGNAGE_ROLE_HOST };
    CLEANUP(receiver_release) struct receiver receiver;
    start(&trial, &receiver, SIGNAGE_FRAME_MAX);
    for (unsigned i = 0; i < 500000; i++)
        signage_framer_feed(&receiver.framer, header, sizeof header);
    add_frame(&trial);
    feed_split(&trial, &receiver, 50, false);
    signage_framer_stall(&receiver.framer);
    assert_packets(&trial, &receiver, &trial.packets);
    cr_expect_eq(receiver.framer.counters.skipped_bytes, 500000 * sizeof header);
    buffer_release(&trial.stream);
    buffer_release(&trial.packets);
}
