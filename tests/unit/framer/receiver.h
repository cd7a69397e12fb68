/* SPDX-License-Identifier: MIT */
/* A framer that records what it delivers. */
#pragma once

#include <signage/framer.h>

#include "base/buffer.h"

struct receiver {
    struct signage_framer framer;
    struct buffer packets; /* in hex, each followed by ";" */
};

void receiver_init(struct receiver *receiver, enum signage_framing framing, enum signage_role role,
                   size_t capacity);
void receiver_release(struct receiver *receiver);
/* Records a packet as the receiver does. */
void append_packet(struct buffer *packets, struct span packet);

#define HOST SIGNAGE_ROLE_HOST
#define DISPLAY SIGNAGE_ROLE_DISPLAY

#define RECEIVER(name, framing, role)                                                                        \
    CLEANUP(receiver_release) struct receiver name; /* NOLINT(bugprone-macro-parentheses) */                 \
    receiver_init(&(name), framing, role, SIGNAGE_FRAME_MAX)

struct buffer parse_hex(const char *text);
void feed(struct receiver *receiver, const char *hex);
void expect_packets(const struct receiver *receiver, const char *expected);
void expect_encoding(struct receiver *sender, const char *packet_hex, const char *frame_hex);

struct example {
    enum signage_role sender;
    const char *packet;
    const char *frame;
};

/* Each packet is sent as its frame, and each frame is received as its packet. */
void expect_examples(enum signage_framing framing, const struct example *examples, size_t count);
