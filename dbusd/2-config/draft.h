/* SPDX-License-Identifier: MIT */
/* A display's settings while they are gathered, one key at a time and from any source. */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/2-config/mistakes.h"

enum display_key {
    KEY_PROTOCOL,
    KEY_ADDRESS,
    KEY_ID,
    KEY_BAUD,
    KEY_FRAMING,
    KEY_TIMEOUT,
    KEY_GAP,
    KEY_POLL_INTERVAL,
    KEY_MAX_AGE,
    KEY_MAC,
    KEY_PIN_FILE,
    KEY_PIN_FORMAT,
    KEY_FINGERPRINT,
    KEY_SYNC_CLOCK,
    KEY_WALL_ORDER,
    KEY_COUNT,
};

struct draft {
    struct display_config *display; /* owned until somebody takes it */
    struct place heading;
    const char *device; /* where a serial port's path leads, if that is known already */
    struct {
        bool given, valid;
        unsigned line;
    } keys[KEY_COUNT];
    struct held_keys held; /* until draft_finish() */
    struct buffer written; /* likewise */
    uint64_t id;           /* as given: its range depends on the protocol, which may come later */
    bool rows_first;
    bool complete; /* every default is filled in and nothing was wrong */
};

void draft_begin(struct draft *draft, const char *name, struct place heading, struct mistakes *mistakes);
/* A NULL value stands for one that has already been reported as unreadable. */
void draft_set(struct draft *draft, const char *key, const char *value, unsigned line,
               struct mistakes *mistakes);
/* Fills in the defaults and checks the keys against each other. */
void draft_finish(struct draft *draft, struct mistakes *mistakes);
/* Where the key was given, or else the heading. */
struct place draft_place(const struct draft *draft, enum display_key key);

bool display_key_is_known(const char *key);
const char *display_key_name(enum display_key key);
const char *framing_choice_name(enum framing_choice choice);
/* In any of the spellings that a switch takes. */
int parse_yes_or_no(const char *key, const char *text, bool *yes, struct error *error);
