/* SPDX-License-Identifier: MIT */
/* What a target's displays can do, as the daemon describes it. */
#pragma once

#include "tools/ctl/listing.h"

/* Starts as { 0 }; declare it with CLEANUP(members_release). */
struct members {
    struct target target;
    struct value *described; /* lists of Describe's entries, keyed by protocol; a lone display's key is "" */
    struct value *listing;   /* of a group: each display's Protocol, Address, State and StateReason */
    struct value *refusers;  /* of a group: by protocol and then by member, the displays that keep refusing */
};

void members_release(struct members *members);
/* Resolves the name. Only the `wanted` members need be fetched, unless that is NULL. */
int members_load(struct ctl *ctl, const char *name, const struct value *wanted, struct members *members,
                 struct error *error);
/* The same for a target that target_resolve_briefly() has found. */
int members_describe(struct ctl *ctl, const struct value *wanted, struct members *members,
                     struct error *error);
/* Its first step: takes the name for a display's, which is the usual case and saves a round trip. Returns 1
 * if it is one. */
int members_try_display(struct ctl *ctl, const char *name, const struct value *wanted,
                        struct members *members, struct error *error);
/* All members of a group or a list that is resolved already. */
int members_describe_group(struct ctl *ctl, struct members *members, struct error *error);

/* Displays of one protocol may differ. This asks the first `most` of a group, and makes a member's Support
 * yes if any of them has it, and no if all refuse it. */
int members_merge_support(struct ctl *ctl, struct members *members, size_t most, struct error *error);
/* After that, a list of names; NULL for none. */
const struct value *members_refusers(const struct members *members, const char *protocol, const char *member);

/* From first to last. */
enum member_rank {
    RANK_WORKS, /* also what has no Support: the daemon's own members, and all of an older daemon's */
    RANK_UNKNOWN,
    RANK_REFUSED,
    RANK_COUNT,
};

enum member_rank member_rank(const struct value *entry);

bool member_is(const struct value *entry, const char *kind);
/* Both return NULL for none. */
const struct value *members_find(const struct value *entries, const char *word);
const struct value *members_find_for(const struct members *members, size_t display, const char *word);
/* The first entry in any protocol, of that kind unless it is NULL; or NULL, with "did you mean". */
const struct value *members_require(const struct members *members, const char *word, const char *kind,
                                    struct error *error);
/* The shape of one key of a record; or NULL, with "did you mean". */
const struct value *member_require_key(const struct value *entry, const char *word, struct error *error);
