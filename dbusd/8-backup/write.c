/* SPDX-License-Identifier: MIT */
#include <search.h>
#include <signage/backup.h>
#include <string.h>

#include "base/value-text.h"
#include "dbusd/8-backup/file.h"
#include "dbusd/8-backup/policy.h"
#include "protocols/shape.h"

/* Beyond ASCII there are more blanks and quotes that the reader would strip. */
static bool is_safe_at_an_end(char character) {
    return (uint8_t)character > ' ' && (uint8_t)character < 0x7F && character != '"' && character != '\'';
}

static void append_pair(struct buffer *out, const char *key, const char *text) {
    buffer_append_text(out, key);
    buffer_append_byte(out, '=');
    if (*text && is_safe_at_an_end(*text) && is_safe_at_an_end(text[strlen(text) - 1]) &&
        !strpbrk(text, "#;")) {
        buffer_append_text(out, text);
        buffer_append_byte(out, '\n');
        return;
    }
    const char quote = strchr(text, '"') ? '\'' : '"';
    buffer_append_byte(out, quote);
    for (; *text; text++) {
        if (*text == quote)
            buffer_append_byte(out, quote);
        buffer_append_byte(out, *text);
    }
    buffer_printf(out, "%c\n", quote);
}

struct pruning {
    const struct value *from;
    struct value *to;
};

static void keep_if_settable(void *context, const struct field *field) {
    struct pruning *pruning = context;
    const struct value *value = value_get(pruning->from, field->name);
    if (value && !(field->flags & FIELD_REPORT_ONLY))
        value_put(pruning->to, field->name, value_copy(value));
}

static struct value *settable_part(const struct field *field, const struct value *value) {
    if (field->kind != FIELD_RECORD)
        return value_copy(value);
    struct pruning pruning = { value, value_record() };
    layout_visit_values(field->fields, keep_if_settable, &pruning);
    return pruning.to;
}

static const char *absence(const struct error *error) {
    switch (error->kind) {
    case ERROR_NOT_SUPPORTED:
        return "not supported";
    case ERROR_REJECTED:
        return "not supported, or not in the present mode";
    case ERROR_BAD_REPLY:
        return "the display reports no valid value";
    default:
        return "the display gives no value";
    }
}

struct parts {
    struct buffer settings, place, omissions;
};

/* A value as the file has it. */
struct spelling {
    const struct member *member;
    struct value *value;
    struct buffer text;
    bool reads_back;
};

static void spell(struct spelling *spelling, const struct value *found) {
    const struct member *member = spelling->member;
    CLEANUP(value_freep) struct value *value = settable_part(member->field, found);
    CLEANUP(value_freep) struct value *read_back = NULL;
    CLEANUP(error_release) struct error error = { 0 };
    value_free(spelling->value);
    spelling->value = value_copy(found);
    buffer_truncate(&spelling->text, 0);
    if (member->field->kind == FIELD_TEXT)
        buffer_append_text(&spelling->text, value->text);
    else
        value_unparse(value, &spelling->text);
    spelling->reads_back = backup_read_value(member, buffer_text(&spelling->text), &read_back, &error) == 0 &&
                           value_equal(value, read_back);
}

/* Each member's last is kept: a site's displays agree on most settings, and the check takes longer than the
 * exchange. */
static const struct spelling *spelling_of(const struct setting *setting) {
    static void *last; /* a tsearch() tree */
    const struct spelling wanted = { .member = setting->member };
    struct spelling *const *found = tfind(&wanted, &last, compare_first_pointers);
    struct spelling *spelling = found ? *found : must_copy(&wanted, sizeof wanted);
    if (!found)
        must_insert(spelling, &last, compare_first_pointers);
    if (!value_equal(spelling->value, setting->found))
        spell(spelling, setting->found);
    return spelling;
}

/* A display may report what cannot be set, and that must not make the whole file unreadable. */
static void append_setting(struct parts *parts, const struct setting *setting) {
    const struct member *member = setting->member;
    if (!setting->found) {
        buffer_printf(&parts->omissions, "#   %s: %s\n", member->name, absence(&setting->error));
        return;
    }
    const struct spelling *spelling = spelling_of(setting);
    if (spelling->reads_back)
        append_pair(backup_is_place(member) ? &parts->place : &parts->settings, member->name,
                    buffer_text(&spelling->text));
    else
        buffer_printf(&parts->omissions, "#   %s: its value cannot be set: %s\n", member->name,
                      spelling->text.size > 0 ? buffer_text(&spelling->text) : "(empty)");
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const struct setting *)a)->member->name, ((const struct setting *)b)->member->name);
}

static void append_part(struct buffer *text, const char *heading, struct buffer *part) {
    if (part->size > 0)
        buffer_printf(text, "\n%s\n%s", heading, buffer_text(part));
    buffer_release(part);
}

int backup_write(const struct protocol *protocol, const char *model, const struct settings *settings,
                 struct buffer *text, struct error *error) {
    struct parts parts = { 0 };
    CLEANUP(freep) struct setting *sorted = must_copy(settings->items, settings->count * sizeof *sorted);
    qsort(sorted, settings->count, sizeof *sorted, compare_names);
    for (size_t i = 0; i < settings->count; i++)
        if (!backup_exclusion(sorted[i].member))
            append_setting(&parts, &sorted[i]);
    bool empty = parts.settings.size == 0;

    buffer_printf(text,
                  "# Display settings, for signagectl diff and signagectl restore.\n[Backup]\nFormat=%d\n",
                  BACKUP_FORMAT);
    append_pair(text, "Protocol", protocol->name);
    if (model)
        append_pair(text, "Model", model);
    append_part(text, "[Settings]", &parts.settings);
    append_part(text, "# For a replacement; not copied onto a group.\n[" SIGNAGE_BACKUP_PLACE "]",
                &parts.place);
    append_part(text, "# Left out:", &parts.omissions);
    return empty ? FAIL(error, ERROR_NOT_SUPPORTED, "the display tells none of its settings; check Protocol=")
                 : 0;
}
