/* SPDX-License-Identifier: MIT */
#include "dbusd/8-backup/policy.h"

#include <string.h>

enum rank {
    RANK_PLAYER,  /* cannot be changed while it is the input */
    RANK_INPUT,   /* most of the picture's settings belong to one */
    RANK_CONTEXT, /* decides which presets there are, or where settings apply */
    RANK_PRESET,
    RANK_MODE, /* any other switch or choice */
    RANK_VALUE,
    RANK_UNDONE, /* setting a value changes it: the volume unmutes */
    RANK_RESTART,
};

static const struct {
    const char *row;
    enum rank rank;
} ranks[] = {
    { "Player", RANK_PLAYER },
    { "Input", RANK_INPUT },
    { "InputLabel", RANK_CONTEXT },
    { "SettingsScope", RANK_CONTEXT },
    { "CalibrationScope", RANK_CONTEXT },
    { "WallEnabled", RANK_CONTEXT },
    { "PipMode", RANK_CONTEXT },
    { "GameMode", RANK_CONTEXT },
    { "DicomMode", RANK_CONTEXT },
    { "AdaptivePicture", RANK_CONTEXT },
    { "DirectorMode", RANK_CONTEXT },
    { "HdrPlus", RANK_CONTEXT },
    { "PictureMode", RANK_PRESET },
    { "SoundMode", RANK_PRESET },
    { "WhiteBalanceMode", RANK_PRESET },
    { "Mute", RANK_UNDONE },
    { "FanMode", RANK_UNDONE },
    { "BacklightSchedule", RANK_UNDONE },
};

static const char *const places[] = {
    "WallEnabled", "WallColumns",     "WallRows",       "WallPosition",
    "DeviceGroup", "DeviceGroupRole", "MultiLinkHdrId",
};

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
    for (size_t i = 0; i < ARRAY_SIZE(places); i++)
        if (strcmp(member->name, places[i]) == 0)
            return true;
    return false;
}

static enum rank rank_of(const struct command *command) {
    if (command->flags & COMMAND_RESTARTS)
        return RANK_RESTART;
    for (size_t i = 0; i < ARRAY_SIZE(ranks); i++)
        if (strcmp(command->name, ranks[i].row) == 0)
            return ranks[i].rank;
    const struct field *first = command->fields;
    while (first->kind == FIELD_FIXED || first->kind == FIELD_KEPT)
        first++;
    return first->kind == FIELD_SWITCH || first->kind == FIELD_CHOICE ? RANK_MODE : RANK_VALUE;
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
