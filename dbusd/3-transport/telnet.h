/* SPDX-License-Identifier: MIT */
/* Recognises a serial-to-Ethernet box in Telnet or RFC 2217 mode, only to explain why its frames are bad. */
#pragma once

#include <signage/framer.h>

#include "base/buffer.h"

struct telnet_watch {
    uint64_t earlier_frames, earlier_skipped; /* the framer's counts before this connection */
    bool has_begun;
    bool after_mark;
    bool negotiates; /* the connection began with an offer of an option */
    bool doubles;    /* it has sent FF twice in a row, and FF alone never */
    bool has_lone_mark;
};

void telnet_watch_start(struct telnet_watch *watch, const struct signage_counters *counters);
void telnet_watch_feed(struct telnet_watch *watch, struct span bytes);
bool telnet_is_likely(const struct telnet_watch *watch, const struct signage_counters *counters);
