/* SPDX-License-Identifier: MIT */
#include "tools/sim/row-index.h"

#include "base/memory.h"

struct row_index {
    struct row_index *next;
    const struct protocol *protocol;
    size_t offset; /* of the opcode in a request */
    struct row_uses by_opcode[UINT8_MAX + 1];
};

static struct row_index *indexes;

/* It is where two requests differ that are alike in all else. */
static size_t find_opcode(const struct dialect *dialect) {
    CLEANUP(buffer_release) struct buffer a = { 0 };
    CLEANUP(buffer_release) struct buffer b = { 0 };
    dialect->wrap_request(&(struct message){ .direction = DIRECTION_GET, .code = { 1, { 0 } } }, &a);
    dialect->wrap_request(&(struct message){ .direction = DIRECTION_GET, .code = { 1, { 1 } } }, &b);
    size_t offset = 0;
    while (offset < a.size && offset < b.size && a.data[offset] == b.data[offset])
        offset++;
    return offset;
}

static uint8_t opcode_of(const struct row_index *index, struct span payload) {
    return index->offset < payload.size ? payload.data[index->offset] : 0;
}

static void add(struct row_index *index, const struct command *row, enum direction direction,
                struct code code) {
    if (code.size == 0)
        return;
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    index->protocol->dialect->wrap_request(&(struct message){ .direction = direction, .code = code },
                                           &payload);
    struct row_uses *uses = &index->by_opcode[opcode_of(index, buffer_span(&payload))];
    uses->items = must_grow(uses->items, uses->count, sizeof *uses->items);
    uses->items[uses->count++] = (struct row_use){ row, direction };
}

static const struct row_index *index_of(const struct protocol *protocol) {
    for (const struct row_index *index = indexes; index; index = index->next)
        if (index->protocol == protocol)
            return index;
    struct row_index *index = must_alloc(sizeof *index);
    index->protocol = protocol;
    index->offset = find_opcode(protocol->dialect);
    for (const struct theme *const *theme = protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct command *row = &(*theme)->commands[i];
            add(index, row, DIRECTION_GET, row->get);
            add(index, row, DIRECTION_SET, row->set);
        }
    }
    index->next = indexes;
    indexes = index;
    return index;
}

struct row_uses row_index_find(const struct protocol *protocol, struct span payload) {
    const struct row_index *index = index_of(protocol);
    return index->by_opcode[opcode_of(index, payload)];
}
