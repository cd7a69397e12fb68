/* SPDX-License-Identifier: MIT */
/* Walks an INI file as people write it: any indentation, # and ; comments, quotes, lines of any length, and
 * the encodings of textfile_decode(). */
#pragma once

#include "base/buffer.h"

/* Every string is clean text, without its quotes, that lasts until the hook returns. Lines count from 1.
 * A hook returns false to end the walk. */
struct inifile_visitor {
    /* [kind name]; the name may be empty. Both are NULL after a mistake() about the heading. */
    bool (*section)(void *context, unsigned line, const char *kind, const char *name);
    /* The value is NULL after a mistake() about it. */
    bool (*pair)(void *context, unsigned line, const char *key, const char *value);
    bool (*mistake)(void *context, unsigned line, const char *cause);
    /* Optional. A list's items are separated by spaces or commas and quoted one by one. Each is a pair() of
     * its own, and a list without items is one pair() with an empty value. */
    bool (*is_list)(void *context, const char *key);
    /* Optional. The comment after a value that is no list, from its # or ; on. It may be in any code page. */
    bool (*comment)(void *context, unsigned line, const char *key, const char *comment);
};

void inifile_walk(struct span bytes, const struct inifile_visitor *visitor, void *context);
