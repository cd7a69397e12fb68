/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/opening.h"

#include <sys/param.h>

/* A connection that lasts this long was not turned away. */
#define SETTLED_CONNECTION SECONDS(10)
/* However many calls come, a port that brought no reply is not opened again sooner than this. */
#define REOPEN_PAUSE MSEC(100)
/* Connections that no caller waits for, of all lines: 5,000 a second after the first 250. */
#define DIAL_SPACING ((usec_t)200)
#define DIAL_BURST (250 * DIAL_SPACING)

/* A whole site that starts, or comes back, would flood the network and its DNS server. */
static usec_t dial_turn(struct line *line, usec_t now) {
    static usec_t booked_until;
    if (line->dial_turn == 0) {
        booked_until = MAX(booked_until, now) + DIAL_SPACING;
        line->dial_turn = booked_until - now > DIAL_BURST ? booked_until - DIAL_BURST : now;
    }
    return line->dial_turn;
}

bool opening_is_due(struct line *line, enum entry_kind for_whom) {
    const usec_t now = loop_now();
    const usec_t turn = for_whom == ENTRY_BACKGROUND && port_is_tcp(line->port) ? dial_turn(line, now) : 0;
    if (now < turn || now < line->reopen_at) {
        timer_start_at(&line->timer, now < turn ? turn : line->reopen_at);
        return false;
    }
    line->reopen_at = now + REOPEN_PAUSE;
    line->dial_turn = 0;
    return true;
}

usec_t opening_note_loss(struct line *line) {
    line->short_lives = loop_now() - line->opened_at < SETTLED_CONNECTION ? MIN(line->short_lives + 1, 9) : 0;
    return line->short_lives > 1 ? MSEC(50) << line->short_lives : 0;
}
