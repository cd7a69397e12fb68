/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/memory.h"

/* Borrowed bytes. */
struct span {
    const uint8_t *data;
    size_t size;
};

/* Owned, growing bytes, always followed by a NUL so that text can be built in them. Starts as { 0 }. */
struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

bool span_equal(struct span a, struct span b);
/* What follows the first `count` bytes; empty if there are fewer. */
struct span span_after(struct span span, size_t count);

/* FNV-1a in 64 bits. Stored file names contain it, so it cannot change. */
uint64_t span_hash(struct span span);

/* Frees the bytes and leaves an empty buffer; suits CLEANUP(). */
void buffer_release(struct buffer *buffer);
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_append(struct buffer *buffer, const void *data, size_t size);
void buffer_append_byte(struct buffer *buffer, uint8_t byte);
void buffer_append_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Upper-case hex pairs with spaces between them. */
void buffer_append_hex(struct buffer *buffer, struct span bytes);
void buffer_assign(struct buffer *buffer, struct span bytes);

static inline struct span buffer_span(const struct buffer *buffer) {
    return (struct span){ buffer->data, buffer->size };
}

static inline const char *buffer_text(const struct buffer *buffer) {
    return buffer->data ? (const char *)buffer->data : "";
}
