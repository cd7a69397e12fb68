/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/rounds.h"

void rounds_note_hurried(struct rounds *rounds, display_id id, usec_t listen_until) {
    if (rounds->round != ROUND_FIRST)
        return;
    if (rounds->listen_until == 0)
        rounds->first_hurried = id;
    id_set_add(&rounds->hurried, id);
    rounds->listen_until = listen_until;
}

bool rounds_ask_again(const struct rounds *rounds, display_id id) {
    if (rounds->round == ROUND_REPEAT)
        return id == rounds->first_hurried;
    return rounds->round == ROUND_PATIENT && id_set_has(&rounds->hurried, id);
}

void rounds_move_on(struct rounds *rounds, struct round_facts facts, usec_t now) {
    const bool hurried = rounds->listen_until > 0;
    if (rounds->round == ROUND_FIRST && facts.may_be_out_of_step && now + facts.wait <= rounds->listen_until)
        rounds->round = ROUND_REPEAT;
    else if (hurried && rounds->round < ROUND_LISTEN)
        rounds->round = ROUND_LISTEN;
    else if (rounds->round == ROUND_LISTEN && facts.may_have_missed)
        rounds->round = ROUND_PATIENT;
    else
        rounds->round = ROUND_NONE;
}

void rounds_release(struct rounds *rounds) {
    id_set_release(&rounds->hurried);
}
