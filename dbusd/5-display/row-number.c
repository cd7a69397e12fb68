/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/row-number.h"

#include "base/memory.h"

static struct {
    const struct command **commands; /* by number */
    size_t count;
    uint16_t *slots; /* a hash table of the numbers plus 1, at most half full */
    size_t slot_count;
} rows;

/* Rows lie in arrays, so neighbours get neighbouring slots. */
static uint16_t *find_slot(const struct command *command) {
    for (size_t at = (uintptr_t)command / sizeof *command;; at++) {
        uint16_t *slot = &rows.slots[at & (rows.slot_count - 1)];
        if (*slot == 0 || rows.commands[*slot - 1] == command)
            return slot;
    }
}

static void grow(void) {
    free(rows.slots);
    rows.slot_count = rows.slot_count > 0 ? 2 * rows.slot_count : 64;
    rows.slots = must_alloc(rows.slot_count * sizeof *rows.slots);
    for (size_t i = 0; i < rows.count; i++)
        *find_slot(rows.commands[i]) = (uint16_t)(i + 1);
}

uint16_t row_number(const struct command *command) {
    if (2 * rows.count >= rows.slot_count)
        grow();
    uint16_t *slot = find_slot(command);
    if (*slot == 0) {
        if (rows.count == UINT16_MAX)
            abort(); /* the tables have a few thousand */
        rows.commands = must_grow(rows.commands, rows.count, sizeof(const struct command *));
        rows.commands[rows.count++] = command;
        *slot = (uint16_t)rows.count;
    }
    return (uint16_t)(*slot - 1);
}

const struct command *row_numbered(uint16_t number) {
    return rows.commands[number];
}
