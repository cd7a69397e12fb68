/* SPDX-License-Identifier: MIT */
#include "dbusd/8-backup/policy.h"

#include <string.h>

const char *backup_exclusion(const struct member *member) {
    if (!member->field)
        return "is a method";
    if (!member->writable)
        return "can only be read";
    if (member_write_privilege(member) == PRIVILEGE_MANAGE || (member->command->flags & COMMAND_SECRET))
        return "needs the manage privilege";
    if (!member->readable)
        return "cannot be read";
    if (strcmp(member->name, "Power") == 0 ||
        (member->command->flags & (COMMAND_VOLATILE | COMMAND_NO_BACKUP)))
        return "is not an ordinary setting";
    return NULL;
}

bool backup_is_place(const struct member *member) {
    CLEANUP(freep) char *names = member->command->place ? must_strdup(member->command->place) : NULL;
    for (char *rest = names; rest;)
        if (strcmp(member->name, strsep(&rest, " ")) == 0)
            return true;
    return false;
}

static enum restore_rank rank_of(const struct command *command) {
    if (command->flags & COMMAND_RESTARTS)
        return RESTORE_RESTART;
    if (command->flags & COMMAND_CONFIRMS)
        return RESTORE_AFTER_VALUES;
    if (command->rank != RESTORE_BY_LAYOUT)
        return command->rank;
    const struct field *first = command->fields;
    while (first->kind == FIELD_FIXED || first->kind == FIELD_KEPT)
        first++;
    return first->kind == FIELD_SWITCH || first->kind == FIELD_CHOICE ? RESTORE_MODE : RESTORE_VALUE;
}

int backup_compare_order(const struct member *a, const struct member *b) {
    int order = (int)rank_of(a->command) - (int)rank_of(b->command);
    if (order == 0)
        order = strcmp(a->theme->name, b->theme->name);
    /* Within a theme, a table lists a mode before what depends on it. */
    if (order == 0)
        order = (a->command > b->command) - (a->command < b->command);
    return order != 0 ? order : (a > b) - (a < b);
}
