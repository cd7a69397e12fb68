/* SPDX-License-Identifier: MIT */
/* [Group NAME] and [Period NAME] sections. Members are looked up last, because their displays may come later.
 */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/2-config/mistakes.h"

struct group_draft {
    struct group_config *group; /* owned until somebody takes it */
    struct place heading;
    bool is_period;
    unsigned *member_lines;
    bool has_members;      /* or a mistake that may have been meant for them */
    unsigned stagger_line; /* 0 until the key is seen */
};

bool group_key_is_list(const char *key);
/* Whether a group takes it, besides Members. */
bool group_key_is_known(const char *key);
void group_begin(struct group_draft *draft, const char *name, struct place heading,
                 struct mistakes *mistakes);
void period_begin(struct group_draft *draft, const char *name, struct place heading,
                  struct mistakes *mistakes);
/* Takes one member at a time. A NULL value has already been reported as unreadable. */
void group_set(struct group_draft *draft, const char *key, const char *value, unsigned line,
               struct mistakes *mistakes);
/* Checks one by itself, once its keys are set. */
void group_end(const struct group_draft *draft, struct mistakes *mistakes);
/* Checks the periods against each other, hands them to `config`, and releases each draft. */
void periods_finish(struct group_draft *drafts, size_t count, const struct name_map *members,
                    struct config *config, struct mistakes *mistakes);
/* Checks the groups against each other and the displays, hands them to `config`, and releases each draft. */
void groups_finish(struct group_draft *drafts, size_t count, struct name_map *displays, struct config *config,
                   struct mistakes *mistakes);
/* Fails, because the other one has this name. */
int group_refuse_name(const char *name, const struct group_config *other, struct error *error);
