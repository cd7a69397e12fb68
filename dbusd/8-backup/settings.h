/* SPDX-License-Identifier: MIT */
/* The settings of one backup, and what became of each. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/catalog.h"

enum outcome {
    OUTCOME_UNFINISHED,
    OUTCOME_SAME,
    OUTCOME_DIFFERS,
    OUTCOME_UNKNOWN, /* the display will not tell */
    OUTCOME_CHANGED,
    OUTCOME_REFUSED,
};

struct setting {
    const struct member *member;
    struct value *wanted; /* NULL while a backup is taken */
    struct value *found;  /* NULL if it is not known */
    unsigned line;
    enum outcome outcome;
    struct error error;
};

/* Starts as { 0 }. */
struct settings {
    struct setting *items;
    size_t count;
};

void settings_release(struct settings *settings);
struct setting *settings_add(struct settings *settings, const struct member *member) RETURNS_NONNULL;
/* Adds whatever a backup may hold. */
void settings_add_all(struct settings *settings, const struct catalog *catalog);
/* Into the order in which a display takes them. */
void settings_sort(struct settings *settings);

/* command_check() for one property. */
int setting_check(const struct member *member, const struct value *value, struct error *error);
const char *outcome_name(enum outcome outcome);
