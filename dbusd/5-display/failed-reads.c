/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/failed-reads.h"

struct failed_read *failed_reads_find(const struct failed_reads *reads, const struct command *command) {
    for (size_t i = 0; i < reads->count; i++)
        if (reads->items[i].command == command)
            return &reads->items[i];
    return NULL;
}

void failed_reads_add(struct failed_reads *reads, const struct command *command) {
    struct failed_read *read = failed_reads_find(reads, command);
    if (!read) {
        reads->items = must_resize(reads->items, reads->count + 1, sizeof *reads->items);
        read = &reads->items[reads->count++];
        *read = (struct failed_read){ .command = command };
    }
    read->at = loop_now();
    read->count += read->count < UINT8_MAX;
}

void failed_reads_remove(struct failed_reads *reads, const struct command *command) {
    struct failed_read *read = failed_reads_find(reads, command);
    if (read)
        *read = reads->items[--reads->count];
}

void failed_reads_release(struct failed_reads *reads) {
    free(reads->items);
    *reads = (struct failed_reads){ 0 };
}
