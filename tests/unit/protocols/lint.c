/* SPDX-License-Identifier: MIT */
/* The lint of rows and members; lint-layout.c looks into their fields. */
#include "tests/unit/protocols/lint.h"

#include <ctype.h>
#include <string.h>

#include "protocols/dialect.h"
#include "protocols/example.h"
#include "protocols/fields/fields.h"
#include "protocols/own-limits.h"
#include "protocols/shape.h"

/* What org.signage1.Display has besides the rows. */
static const char *const fixed_members[] = {
    "Name",        "Protocol", "Address", "Id",       "Framing",        "State",
    "StateReason", "Apply",    "Refresh", "Describe", "SendRaw",        "GetStatistics",
    "Alert",       "Backup",   "Diff",    "Restore",  "BackupProgress",
};

void lint_report(const struct lint *lint, const char *format, ...) {
    const struct protocol *protocol = lint->catalog->protocol;
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *fault = must_vformat(format, arguments);
    va_end(arguments);
    buffer_printf(lint->findings, "%s %s.%s (", protocol->name, lint->theme->name, lint->row->name);
    protocol_format_code(protocol, lint->row->get.size > 0 ? &lint->row->get : &lint->row->set,
                         lint->findings);
    buffer_printf(lint->findings, "): %s\n", fault);
}

bool lint_is_bus_name(const char *name) {
    size_t size = 0;
    while (isalnum((unsigned char)name[size]) || name[size] == '_')
        size++;
    return isupper((unsigned char)name[0]) && name[size] == '\0' && size <= 255;
}

static bool is_blank(const char *text) {
    return !text || !text[0];
}

static bool is_restricted(const struct lint *lint) {
    return lint->row->flags & COMMAND_SECRET || lint->theme->internal ||
           lint->theme->privilege == PRIVILEGE_MANAGE;
}

/* The bits that fixed fields pin among the first 64 of a request's data. */
struct pins {
    uint64_t mask, bits;
    unsigned position;
};

/* False once the place of what follows is not certain. */
static bool find_pins(const struct field *layout, struct pins *pins) {
    FOR_EACH_FIELD(field, layout) {
        if (!field_in_view(field, VIEW_REQUEST))
            continue;
        if (field->kind == FIELD_RECORD) {
            if (!find_pins(field->fields, pins))
                return false;
            continue;
        }
        bool scalar = field->kind < FIELD_TEXT || (field->kind >= FIELD_FIXED && field->kind <= FIELD_PACKED);
        pins->position += field_bits(field);
        if (!scalar || field->bits > 32 || pins->position > 64)
            return false;
        if (field->kind == FIELD_FIXED) {
            pins->mask |= (uint64_t)bits_ones(field_bits(field)) << (64 - pins->position);
            pins->bits |= (uint64_t)field->code << (64 - pins->position);
        }
    }
    return true;
}

/* Whether one request starts with a fixed byte that the other refuses as its only one. */
static bool is_out_of_range(const struct pins *pins, const struct command *other) {
    const uint8_t first = (uint8_t)(pins->bits >> 56);
    const struct field *field = other->fields;
    return pins->mask >> 56 == UINT8_MAX && field && field->kind != FIELD_END && field->kind < FIELD_TEXT &&
           field_bits(field) == 8 && field[1].kind == FIELD_END &&
           !command_accepts(other, (struct span){ &first, 1 });
}

static bool are_told_apart(const struct command *a, const struct command *b) {
    struct pins first = { 0 };
    struct pins second = { 0 };
    find_pins(a->fields, &first);
    find_pins(b->fields, &second);
    return ((first.bits ^ second.bits) & first.mask & second.mask) != 0 || is_out_of_range(&first, b) ||
           is_out_of_range(&second, a);
}

static bool same_code(const struct code *a, const struct code *b) {
    return a->size > 0 && span_equal(code_span(a), code_span(b));
}

/* Of all gets, only a method's carries its fields. */
static bool get_has_data(const struct command *row) {
    return row->kind == COMMAND_METHOD && row->fields;
}

static void check_codes(const struct lint *lint) {
    const struct command *row = lint->row;
    for (const struct theme *const *theme = lint->catalog->protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct command *other = &(*theme)->commands[i];
            if (other == row)
                return;
            bool distinct =
                get_has_data(row) != get_has_data(other) || (get_has_data(row) && are_told_apart(row, other));
            distinct |= memcmp(&row->selection, &other->selection, sizeof row->selection) != 0;
            if (same_code(&row->get, &other->get) && !distinct)
                lint_report(lint, "has the get code of %s", other->name);
            if (same_code(&row->set, &other->set) && !are_told_apart(row, other))
                lint_report(lint, "has the set code of %s", other->name);
        }
    }
}

static const char *request_fault(const struct command *row, enum example which, struct span report,
                                 struct error *error) {
    CLEANUP(value_freep) struct value *values = command_example_values(row, which);
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(buffer_release) struct buffer next = { 0 };
    if (command_encode(row, values, NULL, &data, error) < 0)
        return error->text;
    if (command_check_limits(row, values, NULL, error) < 0)
        return error->text;
    CLEANUP(value_freep) struct value *received = command_decode_request(row, buffer_span(&data));
    if (!command_accepts(row, buffer_span(&data)) || !value_equal(values, received))
        return "changes on its way to the display";
    if (row->kind == COMMAND_METHOD || row->get.size == 0)
        return NULL;
    if (command_encode_report(row, values, &report, &next, error) < 0)
        return error->text;
    return command_agrees(row, values, buffer_span(&data), buffer_span(&next)) == AGREEMENT_SAME
               ? NULL
               : "does not read back";
}

static const char *report_fault(const struct command *row, struct span report, struct error *error) {
    CLEANUP(value_freep) struct value *values = command_decode(row, report);
    CLEANUP(buffer_release) struct buffer again = { 0 };
    if (values->count == 0)
        return "has no report";
    if (command_encode_report(row, values, NULL, &again, error) < 0)
        return error->text;
    return span_equal(report, buffer_span(&again)) ? NULL : "changes on its way from the display";
}

static void check_round_trips(const struct lint *lint) {
    static const char *const names[] = { "low", "middle", "high" };
    const struct command *row = lint->row;
    bool method = row->kind == COMMAND_METHOD;
    for (enum example which = EXAMPLE_LOW; which <= EXAMPLE_HIGH; which++) {
        CLEANUP(buffer_release) struct buffer report = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        const char *fault = NULL;
        command_example_report(row, which, &report);
        if (method || row->set.size > 0)
            fault = request_fault(row, which, buffer_span(&report), &error);
        if (!fault && (method ? row->reply != NULL : row->get.size > 0))
            fault = report_fault(row, buffer_span(&report), &error);
        if (fault)
            lint_report(lint, "the %s example: %s", names[which], fault);
    }
}

static void check_kind(const struct lint *lint) {
    const struct command *row = lint->row;
    bool method = row->kind == COMMAND_METHOD;
    size_t members = 0;
    for (size_t i = 0; i < lint->catalog->member_count; i++)
        members += lint->catalog->members[i].command == row;
    if (members == 0)
        lint_report(lint, "gives no member");
    if (row->get.size == 0 && row->set.size == 0)
        lint_report(lint, "has no code");
    if (method && row->get.size > 0 && row->set.size > 0)
        lint_report(lint, "a method is a get or a set, not both");
    if (!method && row->reply)
        lint_report(lint, "only a method has results");
    if (method && !lint_is_bus_name(row->name))
        lint_report(lint, "\"%s\" is not a D-Bus name with a capital first", row->name);
    if (row->flags & COMMAND_POLLED && (method || row->get.size == 0))
        lint_report(lint, "is polled but is no readable property");
}

static void check_mirror(const struct lint *lint) {
    const char *name = lint->row->mirrors;
    const struct member *mirrored = name ? catalog_find(lint->catalog, name) : NULL;
    if (name && !(mirrored && mirrored->field && mirrored->command != lint->row))
        lint_report(lint, "mirrors %s, which is no property of another row", name);
}

static void check_affected(const struct lint *lint) {
    CLEANUP(freep) char *names = lint->row->affects ? must_strdup(lint->row->affects) : NULL;
    for (char *rest = names; rest;) {
        const char *name = strsep(&rest, " ");
        const struct member *affected = catalog_find(lint->catalog, name);
        if (!affected || !affected->field)
            lint_report(lint, "affects %s, which is no property", name);
    }
}

static void check_backup(const struct lint *lint) {
    const struct command *row = lint->row;
    if (row->rank != RESTORE_BY_LAYOUT && (row->kind == COMMAND_METHOD || row->flags & COMMAND_RESTARTS))
        lint_report(lint, "has a rank that no restore goes by");
    CLEANUP(freep) char *names = row->place ? must_strdup(row->place) : NULL;
    for (char *rest = names; rest;) {
        const char *name = strsep(&rest, " ");
        const struct member *member = catalog_find(lint->catalog, name);
        if (!member || !member->field || member->command != row)
            lint_report(lint, "its place has %s, which is no property of this row", name);
    }
}

static void check_fallback(const struct lint *lint) {
    const struct command *row = lint->row;
    if (!row->fallback)
        return;
    const struct member *own = catalog_find(lint->catalog, row->name);
    const struct member *twin = catalog_find(lint->catalog, row->fallback);
    if (!own || !own->field || !twin || !twin->field || twin->command->fallback || !twin->readable ||
        twin->writable != own->writable || twin->field->kind != own->field->kind ||
        member_write_privilege(twin) != member_write_privilege(own))
        lint_report(lint, "falls back to %s, which is no like property of another row", row->fallback);
}

static void check_switched(const struct lint *lint) {
    const struct command *row = lint->row;
    const struct member *flags = row->switches ? catalog_find(lint->catalog, row->switches) : NULL;
    if (row->switches && !(flags && flags->field && flags->field->kind == FIELD_FLAGS && row->fields &&
                           row->fields[0].kind == FIELD_CHOICE && row->fields[1].kind == FIELD_SWITCH))
        lint_report(lint, "switches %s, which takes flags, a choice and a switch", row->switches);
}

static void check_needed(const struct lint *lint) {
    const struct command *row = lint->row;
    const struct member *needed = row->needs ? catalog_find(lint->catalog, row->needs) : NULL;
    if (row->needs && !(needed && needed->field && needed->readable && row->check_needed &&
                        row->kind == COMMAND_METHOD && row->set.size > 0))
        lint_report(lint, "needs %s, which takes an action, a readable property and a check", row->needs);
    if (needed &&
        ((row->flags & (COMMAND_UNANSWERED | COMMAND_CARRIES)) || needed->command->selection.code.size > 0))
        lint_report(lint, "needs %s, which works only with a plain action and a plain read", row->needs);
}

static void check_row(const struct lint *lint) {
    const struct command *row = lint->row;
    if (is_blank(row->summary))
        lint_report(lint, "has no summary");
    if (row->flags & COMMAND_INFERRED && is_blank(row->note))
        lint_report(lint, "an inferred row needs a note");
    check_affected(lint);
    if (row->flags & COMMAND_POLLED && is_restricted(lint))
        lint_report(lint, "is restricted but polled");
    check_mirror(lint);
    check_switched(lint);
    check_needed(lint);
    check_fallback(lint);
    check_backup(lint);
    check_codes(lint);

    size_t before = lint->findings->size;
    check_kind(lint);
    lint_layouts(lint);
    if (lint->findings->size > before) /* the codec trusts its layouts */
        return;
    check_round_trips(lint);
    lint_privilege(lint);
}

static const char *type_of(const struct member *member) {
    return member->field ? field_signature(member->field) : "a method";
}

static void append_signature(void *text, const struct field *field) {
    buffer_append_text(text, field_signature(field));
}

static void format_type(const struct member *member, struct buffer *text) {
    buffer_append_text(text, type_of(member));
    if (member->field)
        return;
    buffer_append_text(text, " (");
    layout_visit_values(member->command->fields, append_signature, text);
    buffer_append_text(text, ") -> (");
    layout_visit_values(member->command->reply, append_signature, text);
    buffer_append_byte(text, ')');
}

static void check_type(const struct lint *lint, const struct member *member, const struct protocol *other) {
    const struct member *namesake = catalog_find(catalog_get(other), member->name);
    if (!namesake)
        return;
    CLEANUP(buffer_release) struct buffer here = { 0 };
    CLEANUP(buffer_release) struct buffer there = { 0 };
    format_type(member, &here);
    format_type(namesake, &there);
    if (!span_equal(buffer_span(&here), buffer_span(&there)))
        lint_report(lint, "%s is %s here and %s in %s", member->name, buffer_text(&here), buffer_text(&there),
                    other->name);
}

static void check_member(const struct lint *lint, const struct member *member) {
    const struct field *field = member->field;
    if (catalog_find(lint->catalog, member->name) != member)
        lint_report(lint, "another member is named %s", member->name);
    for (size_t i = 0; i < ARRAY_SIZE(fixed_members); i++)
        if (strcmp(member->name, fixed_members[i]) == 0)
            lint_report(lint, "%s is a fixed member of every display", member->name);
    if (field && field->name && is_blank(field->summary))
        lint_report(lint, "%s: has no summary of its own", member->name);
    if (member->interface == lint->catalog->interfaces && is_restricted(lint))
        lint_report(lint, "%s is restricted but on %s", member->name, member->interface->name);
}

static void check_theme(const struct catalog *catalog, const struct theme *const *theme,
                        struct buffer *findings) {
    struct lint lint = { catalog, *theme, (*theme)->commands, findings };
    if (!lint_is_bus_name((*theme)->name))
        lint_report(&lint, "its theme has no D-Bus name");
    if ((*theme)->privilege == PRIVILEGE_NONE)
        lint_report(&lint, "its theme needs no privilege");
    for (const struct theme *const *earlier = catalog->protocol->themes; earlier < theme; earlier++)
        if (strcmp((*earlier)->name, (*theme)->name) == 0)
            lint_report(&lint, "its theme is there twice");
    for (; lint.row < (*theme)->commands + (*theme)->count; lint.row++)
        check_row(&lint);
}

void lint_protocols(const struct protocol *const *list, struct buffer *findings) {
    for (const struct protocol *const *protocol = list; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        for (const struct theme *const *theme = (*protocol)->themes; *theme; theme++)
            check_theme(catalog, theme, findings);
        for (size_t i = 0; i < catalog->member_count; i++) {
            const struct member *member = &catalog->members[i];
            const struct lint lint = { catalog, member->theme, member->command, findings };
            check_member(&lint, member);
            for (const struct protocol *const *earlier = list; earlier < protocol; earlier++)
                check_type(&lint, member, *earlier);
        }
    }
}
