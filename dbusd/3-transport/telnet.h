/* SPDX-License-Identifier: MIT */
/* Recognises a serial-to-Ethernet box in Telnet or RFC 2217 mode, only to explain why its frames are bad. */
#pragma once

#include "base/buffer.h"

/* Starts as { 0 } with each connection. */
struct telnet_watch {
    bool has_begun;
    bool after_mark;
    bool negotiates; /* the connection began with an offer of an option */
    bool doubles;    /* it has sent FF twice in a row, and FF alone never */
    bool has_lone_mark;
};

void telnet_watch_feed(struct telnet_watch *watch, struct span bytes);
/* `has_bad_bytes`: without them, two FFs are just data. */
bool telnet_is_likely(const struct telnet_watch *watch, bool has_bad_bytes);
