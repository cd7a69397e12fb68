/* SPDX-License-Identifier: MIT */
/* The keys Keep.<Member> and SyncClock, which mean nothing until the protocol is known. */
#pragma once

#include "dbusd/2-config/draft.h"

bool held_is_key(const char *key);
/* Puts the key aside. A NULL value stands for one that has already been reported as unreadable. */
void held_note(struct draft *draft, const char *key, const char *value, unsigned line);
/* Checks what was put aside against the protocol, if there is one, and frees it. */
void held_settle(struct draft *draft, struct mistakes *mistakes);
