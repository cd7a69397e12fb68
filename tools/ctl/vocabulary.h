/* SPDX-License-Identifier: MIT */
/* Words that the daemon cannot be asked for. Each list ends in NULL; a test keeps them true. */
#pragma once

extern const char *const protocol_names[];
extern const char *const display_keys[];
extern const char *const group_keys[];

struct group_action {
    const char *name;
    const char *usage; /* what follows the name, as in struct verb */
};

extern const struct group_action group_actions[];
