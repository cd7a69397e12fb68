/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/topic.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

static bool is_plain_in_level(uint8_t byte) {
    return !strchr("/+#% ", byte);
}

static bool is_plain_in_id(uint8_t byte) {
    return byte == '-' || (byte < 0x80 && isalnum(byte));
}

static char *escape(const char *name, char mark, bool (*is_plain)(uint8_t byte)) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (; *name; name++)
        if (is_plain((uint8_t)*name))
            buffer_append_byte(&text, (uint8_t)*name);
        else
            buffer_printf(&text, "%c%02X", mark, (uint8_t)*name);
    return must_strdup(buffer_text(&text));
}

static char *unescape(const char *escaped, char mark, bool (*is_plain)(uint8_t byte)) {
    CLEANUP(buffer_release) struct buffer name = { 0 };
    for (const char *at = escaped; *at; at++) {
        if (*at == mark && isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])) {
            buffer_append_byte(&name, (uint8_t)strtoul((const char[]){ at[1], at[2], '\0' }, NULL, 16));
            at += 2;
        } else {
            buffer_append_byte(&name, (uint8_t)*at);
        }
    }
    CLEANUP(freep) char *again = escape(buffer_text(&name), mark, is_plain);
    const bool valid = name.size > 0 && strcmp(again, escaped) == 0 && text_is_clean(buffer_text(&name));
    return valid ? must_strdup(buffer_text(&name)) : NULL;
}

char *name_escape(const char *name) {
    return escape(name, '%', is_plain_in_level);
}

char *name_unescape(const char *level) {
    return unescape(level, '%', is_plain_in_level);
}

char *name_to_id(const char *name) {
    return escape(name, '_', is_plain_in_id);
}

char *name_from_id(const char *id) {
    return unescape(id, '_', is_plain_in_id);
}

char *topic_of_site(const char *prefix, const char *site, const char *rest) {
    CLEANUP(freep) char *level = site ? name_escape(site) : NULL;
    return must_format("%s/%s/%s", prefix, level ? level : "+", rest);
}

char *topic_of_target(const char *prefix, const char *site, bool group, const char *name, const char *rest) {
    CLEANUP(freep) char *level = name ? name_escape(name) : NULL;
    CLEANUP(freep)
    char *tail = must_format("%s/%s/%s", group ? "group" : "display", level ? level : "+", rest);
    return topic_of_site(prefix, site, tail);
}

const char *topic_below(const char *prefix, const char *text) {
    const size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 && text[length] == '/' ? text + length + 1 : NULL;
}

static void parse_target(char *rest, struct topic *topic) {
    const char *name = strsep(&rest, "/");
    if (!rest)
        return;
    const char *member = topic_below("set", rest);
    topic->name = name_unescape(name);
    topic->member = member ? must_strdup(member) : NULL;
    if (member || strcmp(rest, "set") == 0)
        topic->kind = TOPIC_SET;
    else if (strcmp(rest, "key") == 0)
        topic->kind = TOPIC_KEY;
    else if (strcmp(rest, "state") == 0 && !topic->of_group && topic->name)
        topic->kind = TOPIC_STATE;
}

struct topic topic_parse(const char *prefix, const char *text) {
    struct topic topic = { 0 };
    const char *below = topic_below(prefix, text);
    CLEANUP(freep) char *levels = must_strdup(below ? below : "");
    char *rest = levels;
    topic.site = name_unescape(strsep(&rest, "/"));
    const char *kind = strsep(&rest, "/");
    if (!topic.site || !kind)
        return topic;
    topic.of_group = strcmp(kind, "group") == 0;
    if (rest && (topic.of_group || strcmp(kind, "display") == 0))
        parse_target(rest, &topic);
    else if (rest && strcmp(kind, "reply") == 0)
        topic.kind = TOPIC_REPLY;
    else if (!rest && strcmp(kind, "status") == 0)
        topic.kind = TOPIC_STATUS;
    else if (!rest && strcmp(kind, "info") == 0)
        topic.kind = TOPIC_INFO;
    return topic;
}

void topic_release(struct topic *topic) {
    free(topic->site);
    free(topic->name);
    free(topic->member);
}
