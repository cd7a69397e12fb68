/* SPDX-License-Identifier: MIT */
#include "protocols/dialect.h"

void dialect_append_message(const struct message *message, struct buffer *payload) {
    buffer_append(payload, message->code.bytes, message->code.size);
    buffer_append(payload, message->data.data, message->data.size);
}

bool dialect_match_code(UNUSED enum direction direction, const struct code *code, struct span bytes,
                        struct span *data) {
    if (code->size == 0 || bytes.size < code->size ||
        !span_equal(code_span(code), (struct span){ bytes.data, code->size }))
        return false;
    *data = span_after(bytes, code->size);
    return true;
}

int dialect_opcode(const struct message *request, size_t raw_offset) {
    if (request->direction == DIRECTION_RAW)
        return request->data.size > raw_offset ? request->data.data[raw_offset] : -1;
    return request->code.size > 0 ? request->code.bytes[0] : -1;
}
