/* SPDX-License-Identifier: MIT */
/* The keys Keep.<Member> and SyncClock, which mean nothing until the protocol is known. */
#pragma once

#include "dbusd/2-config/draft.h"

#define HELD_PREFIX "Keep."

bool held_is_key(const char *key);
/* Puts the key aside. A NULL value stands for one that has already been reported as unreadable. */
void held_note(struct held_keys *keys, const char *key, const char *value, unsigned line);
/* In any letter case; NULL if there is none. */
const struct held_key *held_find(const struct held_keys *keys, const char *member);
void held_release(struct held_keys *keys);

/* Adds the key's value to a record, as this protocol takes it. */
int held_take(const struct protocol *protocol, const struct held_key *key, struct value *held,
              struct error *error);
/* Checks a display's keys against its protocol, if there is one, and frees them. */
void held_settle(struct draft *draft, struct mistakes *mistakes);
/* Checks a group's keys as far as that goes without its members: some protocol has to take each. */
void held_check_shared(const struct held_keys *keys, const char *file, struct mistakes *mistakes);
