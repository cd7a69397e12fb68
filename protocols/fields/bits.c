/* SPDX-License-Identifier: MIT */
#include "protocols/fields/bits.h"

uint32_t bits_read(struct bit_reader *reader, unsigned count) {
    if (count > bits_left(reader)) {
        reader->position = reader->end;
        reader->overrun = true;
        return 0;
    }
    uint32_t value = 0;
    for (; count > 0; count--, reader->position++)
        value = value << 1 | (reader->data[reader->position / 8] >> (7 - reader->position % 8) & 1U);
    return value;
}

struct span bits_read_bytes(struct bit_reader *reader, size_t count) {
    size_t left = bits_left(reader) / 8;
    if (count > left) {
        count = left;
        reader->overrun = true;
    }
    struct span bytes = { count > 0 ? reader->data + reader->position / 8 : NULL, count };
    reader->position = reader->overrun ? reader->end : reader->position + count * 8;
    return bytes;
}

void bits_write(struct bit_writer *writer, uint32_t value, unsigned count) {
    struct buffer *buffer = writer->buffer;
    while (count-- > 0) {
        if (writer->used == 0)
            buffer_append_byte(buffer, 0);
        buffer->data[buffer->size - 1] |= (uint8_t)((value >> count & 1U) << (7 - writer->used));
        writer->used = (writer->used + 1) % 8;
    }
}

void bits_write_bytes(struct bit_writer *writer, struct span bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        bits_write(writer, bytes.data[i], 8);
}

void bits_copy(struct bit_writer *writer, struct bit_reader reader, size_t end) {
    while (reader.position < end)
        bits_write(writer, bits_read(&reader, 1), 1);
}
