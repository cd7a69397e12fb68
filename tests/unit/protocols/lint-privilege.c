/* SPDX-License-Identifier: MIT */
/* The lint of what a caller can make of a row's arguments. A get and a set often share a code, and differ
 * only in their data, so every request that a read can make is tried on every set. */
#include "protocols/dialect.h"
#include "protocols/example.h"
#include "protocols/fields/fields.h"
#include "tests/unit/protocols/lint.h"

enum {
    MOST_REQUESTS = 1 << 17,
    MOST_BITS = 56,
};

/* The data of requests, each as its bits behind a leading 1. */
struct requests {
    uint64_t *items;
    size_t count;
    bool countless;
};

static void add(struct requests *all, uint64_t start, uint32_t code, unsigned bits) {
    if (all->count == MOST_REQUESTS || start >> (MOST_BITS - bits) > 1) {
        all->countless = true;
        return;
    }
    all->items = must_grow(all->items, all->count, sizeof *all->items);
    all->items[all->count++] = start << bits | code;
}

static void add_codes(struct requests *all, uint64_t start, const struct field *field) {
    const unsigned bits = field_bits(field);
    if (field->kind == FIELD_FIXED || field->kind == FIELD_KEPT) {
        add(all, start, field->code, bits);
    } else if (field->flags & FIELD_NAMED_ONLY) {
        for (const struct choice *choice = field->choices; choice->name; choice++)
            if (choice->use == CHOICE_SETTABLE)
                add(all, start, choice->code, bits);
    } else if (field->kind == FIELD_NUMBER && !field->bias && !field->divisor && field->minimum >= 0) {
        for (int64_t number = field->minimum; number <= field->maximum && !all->countless; number++)
            add(all, start, (uint32_t)number, bits);
    } else {
        for (uint64_t code = 0; code <= bits_ones(bits) && !all->countless; code++)
            add(all, start, (uint32_t)code, bits);
    }
}

static void add_layout(struct requests *all, uint64_t start, const struct field *layout);

static void add_field(struct requests *all, uint64_t start, const struct field *field) {
    if (field->kind == FIELD_RECORD) {
        add_layout(all, start, field->fields);
    } else if (field->kind == FIELD_FORMS) {
        FOR_EACH_FIELD(form, field->fields) {
            add_layout(all, start, form->fields);
        }
    } else if ((field->kind >= FIELD_TEXT && field->kind <= FIELD_TAGGED) ||
               field->flags & (FIELD_OPTIONAL | FIELD_LITTLE_ENDIAN | FIELD_FLOAT)) {
        all->countless = true;
    } else {
        add_codes(all, start, field);
    }
}

static void add_layout(struct requests *all, uint64_t start, const struct field *layout) {
    if (!layout || layout->kind == FIELD_END) {
        add(all, start, 0, 0);
        return;
    }
    struct requests heads = { 0 };
    add_field(&heads, start, layout);
    all->countless |= heads.countless;
    for (size_t i = 0; i < heads.count && !all->countless; i++)
        add_layout(all, heads.items[i], layout + 1);
    free(heads.items);
}

static bool share_a_code(const struct code *a, const struct code *b) {
    const size_t size = a->size < b->size ? a->size : b->size;
    return size > 0 && span_equal((struct span){ a->bytes, size }, (struct span){ b->bytes, size });
}

static bool any_is_taken(const struct lint *lint, const struct requests *all, const struct command *set) {
    const struct dialect *dialect = lint->catalog->protocol->dialect;
    for (size_t i = 0; i < all->count; i++) {
        CLEANUP(buffer_release) struct buffer data = { 0 };
        CLEANUP(buffer_release) struct buffer payload = { 0 };
        struct span received = { 0 };
        for (int shift = 63 - __builtin_clzll(all->items[i]) - 8; shift >= 0; shift -= 8)
            buffer_append_byte(&data, (uint8_t)(all->items[i] >> shift));
        dialect->wrap_request(&(struct message){ DIRECTION_GET, lint->row->get, buffer_span(&data) },
                              &payload);
        if (dialect->match_request(DIRECTION_SET, &set->set, buffer_span(&payload), &received) &&
            command_accepts(set, received))
            return true;
    }
    return false;
}

static void check_against_sets(const struct lint *lint, const struct requests *all) {
    for (const struct theme *const *theme = lint->catalog->protocol->themes; *theme; theme++)
        for (const struct command *set = (*theme)->commands; set < (*theme)->commands + (*theme)->count;
             set++)
            if (share_a_code(&lint->row->get, &set->set) && any_is_taken(lint, all, set))
                lint_report(lint, "its arguments can make it %s", set->name);
}

/* A document may give a code a meaning that no row has, so whoever writes the row vouches for each argument.
 */
static void check_arguments(const struct lint *lint, const struct field *layout) {
    FOR_EACH_FIELD(field, layout) {
        if (field->kind == FIELD_RECORD || field_is_group(field))
            check_arguments(lint, field->fields);
        else if (field_has_value(field) &&
                 !(field->kind == FIELD_CHOICE && field->flags & FIELD_NAMED_ONLY) &&
                 !(field->kind == FIELD_NUMBER && field->flags & FIELD_INDEX))
            lint_report(lint, "%s: a read without privilege takes only indexes and named choices",
                        field->name);
    }
}

static void check_read(const struct lint *lint) {
    const bool open = member_read_privilege(&(struct member){ .theme = lint->theme, .command = lint->row }) ==
                      PRIVILEGE_NONE;
    struct requests all = { 0 };
    add_layout(&all, 1, lint->row->fields);
    if (open)
        check_arguments(lint, lint->row->fields);
    if (open && all.countless)
        lint_report(lint, "a read without privilege has too many requests to try");
    check_against_sets(lint, &all);
    free(all.items);
}

static bool takes_raw_codes(const struct field *layout) {
    FOR_EACH_FIELD(field, layout) {
        if ((field->kind == FIELD_CHOICE && !(field->flags & FIELD_NAMED_ONLY)) ||
            takes_raw_codes(field->fields))
            return true;
    }
    return false;
}

static bool needs_manage(const struct theme *theme, const struct command *row) {
    return member_write_privilege(&(struct member){ .theme = theme, .command = row }) == PRIVILEGE_MANAGE;
}

static void check_set(const struct lint *lint) {
    if (needs_manage(lint->theme, lint->row) || !takes_raw_codes(lint->row->fields))
        return;
    for (const struct theme *const *theme = lint->catalog->protocol->themes; *theme; theme++)
        for (const struct command *set = (*theme)->commands; set < (*theme)->commands + (*theme)->count;
             set++)
            if (share_a_code(&lint->row->set, &set->set) && needs_manage(*theme, set))
                lint_report(lint, "takes raw codes, and has the code of %s, which needs manage", set->name);
}

void lint_privilege(const struct lint *lint) {
    const struct command *row = lint->row;
    const bool read = row->kind == COMMAND_METHOD && row->get.size > 0;
    if (row->flags & COMMAND_ACTS && !read)
        lint_report(lint, "only a method with a get code is flagged as acting");
    if (read && !(row->flags & COMMAND_ACTS))
        check_read(lint);
    check_set(lint);
}
