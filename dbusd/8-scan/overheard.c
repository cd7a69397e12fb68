/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/overheard.h"

#include <string.h>
#include <sys/param.h>

enum {
    SICP_SHORTEST = 4, /* the old form, without a group */
    SICP_LONGEST = 41,
};

/* Displays take more than the framer does, which knows neither groups nor the old form. */
static size_t sicp_command_size(struct span bytes) {
    const size_t size = bytes.data[0];
    uint8_t check = 0;
    if (size < SICP_SHORTEST || size > SICP_LONGEST || size > bytes.size)
        return 0;
    for (size_t i = 0; i < size; i++)
        check ^= bytes.data[i];
    return check == 0 ? size : 0;
}

static void ignore(UNUSED void *context, UNUSED const uint8_t *packet, UNUSED size_t size) {
}

/* Of the command that the bytes start with; 0 if there is none. */
static size_t command_size(enum signage_framing framing, struct span bytes) {
    uint8_t frame[SIGNAGE_FRAME_SHORT_MAX];
    struct signage_framer framer;
    if (framing == SIGNAGE_FRAMING_SICP)
        return sicp_command_size(bytes);
    signage_framer_init(&framer, framing, SIGNAGE_ROLE_DISPLAY, frame, sizeof frame, ignore, NULL);
    for (size_t i = 0; i < bytes.size; i++) {
        signage_framer_feed(&framer, bytes.data + i, 1);
        if (framer.counters.skipped_bytes > 0)
            return 0;
        if (framer.counters.frames_received > 0)
            return i + 1;
    }
    return 0;
}

bool overheard_add(struct overheard *heard, enum signage_framing framing, struct packet request) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    packet_frame_masked(framing, SIGNAGE_ROLE_HOST, request, 0, &frame);
    const size_t kept = MIN(heard->size, SIGNAGE_FRAME_SHORT_MAX);
    memmove(heard->bytes, heard->bytes + heard->size - kept, kept);
    heard->size = kept;
    for (size_t i = 0; i < frame.size && heard->size < sizeof heard->bytes; i++)
        heard->bytes[heard->size++] = frame.data[i];

    for (enum signage_framing other = SIGNAGE_FRAMING_MDC; signage_framing_is_known(other); other++) {
        for (size_t start = 0; start < heard->size; start++) {
            const size_t size =
                command_size(other, (struct span){ heard->bytes + start, heard->size - start });
            const bool is_meant = other == framing && start == kept && size == frame.size;
            if (size > 0 && start + size > kept && !is_meant)
                return false;
        }
    }
    return true;
}
