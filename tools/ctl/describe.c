/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/table.h"
#include "tools/ctl/members.h"

static const char *type_in_words(const char *type) {
    if (strcmp(type, "ay") == 0)
        return "hex bytes";
    switch (type[type[0] == 'a']) {
    case 'b':
        return "on, off";
    case 's':
        return "text";
    case '{':
    case 'a':
        return "Key=value, ...";
    default:
        return "a number";
    }
}

static void format_values(const struct value *shape, struct buffer *out) {
    const char *type = record_text(shape, "Type", "");
    const struct value *choices = value_get(shape, "Choices");
    if (type[0] == 'a' && type[1] != '{' && type[1] != 'y')
        buffer_append_text(out, "a list of: ");
    if (choices)
        for (size_t i = 0; i < choices->count; i++)
            buffer_printf(out, "%s%s", i > 0 ? ", " : "", choices->items[i]->text);
    else if (value_get(shape, "Maximum"))
        buffer_printf(out, "%" PRId64 " to %" PRId64, record_number(shape, "Minimum", 0),
                      record_number(shape, "Maximum", 0));
    else
        buffer_append_text(out, record_text(shape, "Format", type_in_words(type)));
    if (value_get(shape, "Unit"))
        buffer_printf(out, " %s", record_text(shape, "Unit", ""));
    if (value_get(shape, "Step"))
        buffer_printf(out, " in steps of %" PRId64, record_number(shape, "Step", 0));
    const struct value *synonyms = value_get(shape, "Synonyms");
    for (size_t i = 0; synonyms && i < synonyms->count; i++)
        buffer_printf(out, "%s%s", i > 0 ? ", " : "; also ", synonyms->items[i]->text);
}

static void add_shapes(struct table *table, const struct value *shapes, const char *role, int depth) {
    for (size_t i = 0; shapes && i < shapes->count; i++) {
        CLEANUP(buffer_release) struct buffer values = { 0 };
        format_values(shapes->items[i], &values);
        table_cell(table, STYLE_PLAIN, "%*s%s", 2 * depth, "", record_text(shapes->items[i], "Name", ""));
        table_cell(table, STYLE_DIM, "%s", role);
        table_cell(table, STYLE_PLAIN, "%s", buffer_text(&values));
        add_shapes(table, value_get(shapes->items[i], "Fields"), "key", depth + 1);
    }
}

static void add_refusal(struct table *table, const struct members *members, const struct value *entry) {
    CLEANUP(buffer_release) struct buffer who = { 0 };
    const struct value *names =
        members_refusers(members, record_text(entry, "Protocol", ""), record_text(entry, "Member", ""));
    if (!names && member_rank(entry) != RANK_REFUSED)
        return;
    for (size_t i = 0; names && i < names->count; i++)
        buffer_printf(&who, "%s%s", i > 0 ? ", " : "", names->items[i]->text);
    table_cell(table, STYLE_PLAIN, "%s", "");
    table_cell(table, STYLE_WARNING, "%s", "refused");
    table_cell(table, STYLE_WARNING, "%s %s refusing this", names ? buffer_text(&who) : "The display",
               names && names->count > 1 ? "keep" : "keeps");
}

static void add_member(struct table *table, const struct members *members, const struct value *entry) {
    CLEANUP(buffer_release) struct buffer values = { 0 };
    bool is_method = member_is(entry, "method");
    if (!is_method)
        format_values(entry, &values);
    table_cell(table, STYLE_BOLD, "%s", record_text(entry, "Member", ""));
    table_cell(table, STYLE_PLAIN, "%s",
               record_text(entry, member_is(entry, "property") ? "Access" : "Kind", ""));
    if (!is_method) {
        table_cell(table, STYLE_PLAIN, "%s", buffer_text(&values));
        table_cell(table, STYLE_PLAIN, "%s", "");
        table_cell(table, STYLE_PLAIN, "%s", "");
    }
    table_cell(table, STYLE_DIM, "%s%s", record_text(entry, "Summary", ""),
               strcmp(record_text(entry, "Privilege", ""), "manage") == 0 ? " (administrators only)" : "");
    add_refusal(table, members, entry);
    if (value_get(entry, "Note")) {
        table_cell(table, STYLE_PLAIN, "%s", "");
        table_cell(table, STYLE_DIM, "%s", "note");
        table_cell(table, STYLE_DIM, "%s", record_text(entry, "Note", ""));
    }
    add_shapes(table, value_get(entry, is_method ? "Arguments" : "Fields"), is_method ? "argument" : "key",
               1);
    add_shapes(table, value_get(entry, "Results"), "result", 1);
}

static bool same_text(const struct value *a, const struct value *b, const char *key) {
    return value_equal(value_get(a, key), value_get(b, key));
}

/* A table for each run of members of one interface. */
static void print_members(const struct members *members, const struct value *entries) {
    for (size_t i = 0; i < entries->count;) {
        CLEANUP(table_release) struct table table = { .columns = 3 };
        const struct value *first = entries->items[i];
        const char *protocol = record_text(first, "Protocol", "");
        if (i > 0)
            putchar('\n');
        print_styled(STYLE_GOOD, "%s%s%s", protocol, protocol[0] ? ": " : "",
                     record_text(first, "Interface", ""));
        putchar('\n');
        for (; i < entries->count && same_text(first, entries->items[i], "Interface") &&
               same_text(first, entries->items[i], "Protocol");
             i++)
            add_member(&table, members, entries->items[i]);
        table_print(&table);
    }
}

static void print_by_rank(const struct members *members, const struct value *entries) {
    static const char *const headings[RANK_COUNT] = {
        [RANK_UNKNOWN] = "Not yet known to work:",
        [RANK_REFUSED] = "Refused so far, though a call is still sent:",
    };
    size_t printed = 0;
    for (enum member_rank rank = RANK_WORKS; rank < RANK_COUNT; rank++) {
        CLEANUP(value_freep) struct value *part = value_list();
        for (size_t i = 0; i < entries->count; i++)
            if (member_rank(entries->items[i]) == rank)
                value_append(part, value_copy(entries->items[i]));
        if (part->count > 0 && headings[rank]) {
            if (printed > 0)
                putchar('\n');
            print_styled(STYLE_BOLD, "%s", headings[rank]);
            puts("\n");
        }
        print_members(members, part);
        printed += part->count;
    }
}

enum relevance {
    RELEVANCE_EXACT,
    RELEVANCE_NAMED, /* in its name, or as its interface's last part */
    RELEVANCE_MENTIONED,
    RELEVANCE_NONE,
};

static enum relevance relevance_of(const struct value *entry, const char *word) {
    const char *theme = strrchr(record_text(entry, "Interface", ""), '.');
    const char *name = record_text(entry, "Member", "");
    if (text_spells(word, name))
        return RELEVANCE_EXACT;
    if (strcasestr(name, word) || (theme && strcasecmp(theme + 1, word) == 0))
        return RELEVANCE_NAMED;
    return strcasestr(record_text(entry, "Summary", ""), word) ? RELEVANCE_MENTIONED : RELEVANCE_NONE;
}

static void append_relevant(struct value *part, const struct value *entries, const char *word,
                            enum relevance relevance) {
    for (size_t i = 0; i < entries->count; i++)
        if (relevance_of(entries->items[i], word) == relevance)
            value_append(part, value_copy(entries->items[i]));
}

static void print_by_relevance(const struct members *members, const struct value *entries, const char *word) {
    CLEANUP(value_freep) struct value *named = value_list();
    CLEANUP(value_freep) struct value *mentioned = value_list();
    append_relevant(named, entries, word, RELEVANCE_EXACT);
    append_relevant(named, entries, word, RELEVANCE_NAMED);
    append_relevant(mentioned, entries, word, RELEVANCE_MENTIONED);
    print_by_rank(members, named);
    if (named->count > 0 && mentioned->count > 0) {
        putchar('\n');
        print_styled(STYLE_BOLD, "Others that mention \"%s\":", word);
        puts("\n");
    }
    print_by_rank(members, mentioned);
}

static int run_describe(struct ctl *ctl, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(value_freep) struct value *found = value_list();
    const char *word = ctl->argument_count > 1 ? ctl->arguments[1] : "";
    if (members_load(ctl, ctl->arguments[0], NULL, &members, error) < 0 ||
        members_merge_support(ctl, &members, SIZE_MAX, error) < 0)
        return -1;
    for (size_t i = 0; i < members.described->count; i++) {
        const struct value *entries = members.described->items[i];
        for (size_t j = 0; j < entries->count; j++) {
            if (relevance_of(entries->items[j], word) == RELEVANCE_NONE)
                continue;
            struct value *entry = value_copy(entries->items[j]);
            if (members.target.is_group)
                value_put(entry, "Protocol", value_text(entries->key));
            value_append(found, entry);
        }
    }
    if (found->count == 0 && !members_require(&members, word, NULL, error))
        return -1;
    if (ctl->json)
        print_json(found);
    else
        print_by_relevance(&members, found, word);
    return EXIT_DONE;
}

const struct verb verb_describe = {
    "describe", "NAME [WORD]", "Show members, ranges and choices", 1, 2, .run = run_describe,
};
