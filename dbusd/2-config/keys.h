/* SPDX-License-Identifier: MIT */
/* The keys of a display or a group as a record of texts. They are stored as Key=Value lines without quotes.
 */
#pragma once

#include "dbusd/2-config/config.h"

#define MEMBERS_KEY "Members"
#define STAGGER_KEY "Stagger"
#define BROADCAST_KEY "Broadcast"

/* Passes over empty lines and those that start with #. With `trim`, blanks at the ends of lines go. */
struct value *keys_parse(const char *lines, bool trim) RETURNS_NONNULL;
void keys_format(const struct value *keys, struct buffer *lines);
/* A client's keys as text. Some keys also take a number, a switch or bytes. */
int keys_as_text(const struct value *given, struct value **texts, struct error *error);
/* Each change takes the place of its key, and an empty one only removes it. An empty one that `is_known`
 * rejects stays, to be reported like any unknown key. */
struct value *keys_merge(const struct value *keys, const struct value *changes,
                         bool (*is_known)(const char *key)) RETURNS_NONNULL;
/* In any letter case; NULL if there is none. */
const struct value *keys_find(const struct value *keys, const char *key);

/* The values as they were written, under the keys' proper spelling. A group's are without its members. */
struct value *keys_of_display(const struct display_config *display) RETURNS_NONNULL;
struct value *keys_of_group(const struct group_config *group) RETURNS_NONNULL;
