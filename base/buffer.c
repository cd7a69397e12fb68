/* SPDX-License-Identifier: MIT */
#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

bool span_equal(struct span a, struct span b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

struct span span_after(struct span span, size_t count) {
    if (count >= span.size)
        return (struct span){ 0 };
    return (struct span){ span.data + count, span.size - count };
}

uint64_t span_hash(struct span span) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < span.size; i++)
        hash = (hash ^ span.data[i]) * UINT64_C(0x100000001B3);
    return hash;
}

void buffer_release(struct buffer *buffer) {
    free(buffer->data);
    *buffer = (struct buffer){ 0 };
}

void buffer_truncate(struct buffer *buffer, size_t size) {
    if (size >= buffer->size)
        return;
    buffer->size = size;
    buffer->data[size] = '\0';
}

void buffer_append(struct buffer *buffer, const void *data, size_t size) {
    size_t needed = buffer->size + size + 1;
    if (!buffer->data || needed > buffer->capacity) {
        buffer->capacity = needed + needed / 2 + 16;
        buffer->data = must_resize(buffer->data, buffer->capacity, 1);
    }
    if (size > 0)
        memcpy(buffer->data + buffer->size, data, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void buffer_append_byte(struct buffer *buffer, uint8_t byte) {
    buffer_append(buffer, &byte, 1);
}

void buffer_append_text(struct buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...) {
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (length >= 0 && (size_t)length < sizeof line) {
        buffer_append_text(buffer, line);
        return;
    }
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    buffer_append_text(buffer, text);
    free(text);
}

void buffer_append_hex(struct buffer *buffer, struct span bytes) {
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < bytes.size; i++) {
        if (i > 0)
            buffer_append_byte(buffer, ' ');
        buffer_append_byte(buffer, digits[bytes.data[i] >> 4]);
        buffer_append_byte(buffer, digits[bytes.data[i] & 0x0F]);
    }
}

void buffer_assign(struct buffer *buffer, struct span bytes) {
    buffer_truncate(buffer, 0);
    buffer_append(buffer, bytes.data, bytes.size);
}
