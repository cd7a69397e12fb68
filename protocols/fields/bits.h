/* SPDX-License-Identifier: MIT */
/* Streams of bits, the most significant first. */
#pragma once

#include "base/buffer.h"

struct bit_reader {
    const uint8_t *data;
    size_t position, end; /* in bits */
    bool overrun;         /* more was asked for than there was; it stays at the end from then on */
};

/* Appends to what the buffer already holds. */
struct bit_writer {
    struct buffer *buffer;
    unsigned used; /* bits of the last byte, if it is not full */
};

static inline uint32_t bits_ones(unsigned count) {
    return (uint32_t)((UINT64_C(1) << count) - 1);
}

static inline struct bit_reader bits_of(struct span bytes) {
    return (struct bit_reader){ .data = bytes.data, .end = bytes.size * 8 };
}

static inline size_t bits_left(const struct bit_reader *reader) {
    return reader->end - reader->position;
}

/* Up to 32 bits; 0 at an overrun. */
uint32_t bits_read(struct bit_reader *reader, unsigned count);
/* From a byte boundary; at an overrun, the bytes that there were. */
struct span bits_read_bytes(struct bit_reader *reader, size_t count);

void bits_write(struct bit_writer *writer, uint32_t value, unsigned count);
void bits_write_bytes(struct bit_writer *writer, struct span bytes);
/* Copies from where the reader stands up to the position `end`. */
void bits_copy(struct bit_writer *writer, struct bit_reader reader, size_t end);
