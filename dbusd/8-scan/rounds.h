/* SPDX-License-Identifier: MIT */
/* The rounds of one pass over the IDs. Most IDs are nobody's, and a reply names its ID. So while a line is
 * silent, the next ID is asked before the last has had its whole timeout, and they wait that out together. */
#pragma once

#include "dbusd/2-config/id-set.h"

enum round {
    ROUND_FIRST,
    ROUND_REPEAT,  /* the first ID, whose question a display may have taken for the end of foreign bytes */
    ROUND_LISTEN,  /* asks nothing */
    ROUND_PATIENT, /* the hurried IDs, since one of them may have answered late */
    ROUND_NONE,
};

/* Starts as { 0 }. */
struct rounds {
    enum round round;
    struct id_set hurried;
    display_id first_hurried;
    usec_t listen_until; /* 0 if no ID was hurried */
};

/* What decides on the next round. */
struct round_facts {
    bool may_be_out_of_step; /* another framing was tried before, and nothing has answered in this one */
    bool may_have_missed;    /* a reply came out of turn, or the line was lost */
    usec_t wait;             /* of a hurried question */
};

void rounds_note_hurried(struct rounds *rounds, display_id id, usec_t listen_until);
/* Whether a round after the first asks this ID, if it has not answered yet. */
bool rounds_ask_again(const struct rounds *rounds, display_id id);
void rounds_move_on(struct rounds *rounds, struct round_facts facts, usec_t now);
void rounds_release(struct rounds *rounds);
