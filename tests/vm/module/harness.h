/* SPDX-License-Identifier: MIT */
/* Tests of n_signage, run as root in a guest. Each has a process of its own, whose end frees what it
 * holds, and an alarm that ends a wait for something that never comes. */
#pragma once

#include <errno.h>
#include <signage/framer.h>
#include <sys/types.h>

#include "base/buffer.h"

void register_test(const char *name, void (*run)(void));
_Noreturn void fail_check(const char *file, int line, const char *condition);

#define TEST(name)                                                                                           \
    static void name(void);                                                                                  \
    __attribute__((constructor)) static void register_##name(void) {                                         \
        register_test(#name, name);                                                                          \
    }                                                                                                        \
    static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : fail_check(__FILE__, __LINE__, #condition))
#define CHECK_ERRNO(call, expected) CHECK((call) < 0 && errno == (expected))

#define BYTES(...)                                                                                           \
    ((struct span){ (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }) })

#define VOLUME_SET_PACKET BYTES(0x01, 0x12, 0x1E)
#define VOLUME_SET_FRAME BYTES(0xAA, 0x12, 0x01, 0x01, 0x1E, 0x32)
#define VOLUME_ACK_PACKET BYTES(0x01, 0xFF, 0x41, 0x12, 0x1E)
#define VOLUME_ACK_FRAME BYTES(0xAA, 0xFF, 0x01, 0x03, 0x41, 0x12, 0x1E, 0x74)

/* Both ends block. */
struct wire {
    int host;    /* has the discipline */
    int display; /* raw bytes */
    uint32_t line_id;
};

/* A pty with no discipline attached yet. */
struct wire open_pty(void);
void attach(struct wire *wire, enum signage_framing framing);
struct wire attach_pty(enum signage_framing framing);

/* The lowest rate has the longest stall time, for a guest that is kept waiting within a frame. */
void put_off_stalls(const struct wire *wire);
void exchange_volume(const struct wire *wire);

void set_blocking(int fd, bool blocking);
/* The events that poll() reports at once. */
int ready_events(int fd);
void put(int fd, struct span bytes);
void expect_bytes(int fd, struct span expected);
void expect_packet(int fd, struct span expected);
struct signage_counters read_counters(const struct wire *wire);

/* An MDC request of `size` bytes with a 16-bit length, and its frame. */
void make_wide_request(size_t size, struct buffer *packet, struct buffer *frame);

/* The other way: a reply to D2 of `size` bytes, with `fill` after the echoed command. */
void make_wide_reply(size_t size, uint8_t fill, struct buffer *packet, struct buffer *frame);
/* Sends D2, so that such replies are taken. */
void ask_for_wide_replies(const struct wire *wire);

/* For loops that wait for a condition. */
void pause_briefly(void);
/* Runs the function in a child, which has only the host's end. */
pid_t start_child(void (*run)(const struct wire *wire), const struct wire *wire);
/* The same, but returns once the child sleeps. */
pid_t start_sleeper(void (*run)(const struct wire *wire), const struct wire *wire);
void expect_success(pid_t child);
