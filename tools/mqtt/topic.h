/* SPDX-License-Identifier: MIT */
/* The topics of docs/mqtt.md, and the escaping of names in them. Every text that is returned has to be freed.
 */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

#define STATUS_ONLINE "online"
#define STATUS_OFFLINE "offline"

enum topic_kind {
    TOPIC_OTHER,
    TOPIC_STATUS,
    TOPIC_INFO,
    TOPIC_REPLY,
    TOPIC_STATE,
    TOPIC_SET,
    TOPIC_KEY,
};

/* With its names as they really are. Declare it with CLEANUP(topic_release). */
struct topic {
    enum topic_kind kind;
    char *site;
    bool of_group;
    char *name;   /* of the display or the group; NULL in a command if it is wrongly escaped */
    char *member; /* NULL unless it ends in set/MEMBER */
};

struct topic topic_parse(const char *prefix, const char *text);
void topic_release(struct topic *topic);

/* PREFIX/SITE/REST. A site or a name that is NULL becomes the wildcard. */
char *topic_of_site(const char *prefix, const char *site, const char *rest) RETURNS_NONNULL;
char *topic_of_target(const char *prefix, const char *site, bool group, const char *name,
                      const char *rest) RETURNS_NONNULL;
/* What follows PREFIX/, or NULL. It is a part of the text, and not to be freed. */
const char *topic_below(const char *prefix, const char *text);

/* For a level of a topic: / + # % and the space become %2F and so on. */
char *name_escape(const char *name) RETURNS_NONNULL;
/* For Home Assistant: all but letters, digits and - become _2F and so on. */
char *name_to_id(const char *name) RETURNS_NONNULL;
/* Both give NULL for anything but a clean text that was escaped in just that way. */
char *name_unescape(const char *level);
char *name_from_id(const char *id);
