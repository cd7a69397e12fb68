/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/telnet.h"

/* RFC 854: the mark begins a command, and is doubled in data. */
enum {
    MARK = 0xFF,
    FIRST_OFFER = 0xFB, /* WILL, WON'T, DO, DON'T */
};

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

bool telnet_is_likely(const struct telnet_watch *watch, bool has_bad_bytes) {
    return watch->negotiates || (watch->doubles && !watch->has_lone_mark && has_bad_bytes);
}
