/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/telnet.h"

/* RFC 854: the mark begins a command, and is doubled in data. */
enum {
    MARK = 0xFF,
    FIRST_OFFER = 0xFB, /* WILL, WON'T, DO, DON'T */
};

void telnet_watch_start(struct telnet_watch *watch, const struct signage_counters *counters) {
    *watch = (struct telnet_watch){ .earlier_frames = counters->frames_received,
                                    .earlier_skipped = counters->skipped_bytes };
}

void telnet_watch_feed(struct telnet_watch *watch, struct span bytes) {
    for (size_t i = 0; i < bytes.size && !watch->negotiates && !watch->has_lone_mark; i++) {
        const uint8_t byte = bytes.data[i];
        if (!watch->after_mark && byte == MARK) {
            watch->after_mark = true;
            continue;
        }
        if (watch->after_mark && byte == MARK)
            watch->doubles = true;
        else if (watch->after_mark && byte >= FIRST_OFFER && !watch->has_begun)
            watch->negotiates = true;
        else if (watch->after_mark)
            watch->has_lone_mark = true;
        watch->after_mark = false;
        watch->has_begun = true;
    }
}

/* Two FFs in a valid frame are just data: every reply from ID 255 has them. */
bool telnet_is_likely(const struct telnet_watch *watch, const struct signage_counters *counters) {
    const bool garbled = counters->frames_received == watch->earlier_frames &&
                         counters->skipped_bytes > watch->earlier_skipped;
    return watch->negotiates || (watch->doubles && !watch->has_lone_mark && garbled);
}
