/* SPDX-License-Identifier: MIT */
/* The lint of a row's fields: names, ranges, choices and widths. */
#include <inttypes.h>
#include <string.h>

#include "protocols/fields/fields.h"
#include "protocols/shape.h"
#include "tests/unit/protocols/lint.h"

static const char *name_of(const struct lint *lint, const struct field *field) {
    return field_name(field, field_has_value(field) ? lint->row->name : "a field with no value");
}

static void check_code(const struct lint *lint, const struct field *field, uint32_t code) {
    if (code > bits_ones(field_bits(field)))
        lint_report(lint, "%s: code 0x%" PRIX32 " does not fit %u bits", name_of(lint, field), code,
                    field_bits(field));
}

static void check_number(const struct lint *lint, const struct field *field, bool packed) {
    int64_t divisor = field->divisor ? field->divisor : 1;
    int64_t codes = INT64_C(1) << field_bits(field);
    int64_t lowest = field->is_signed ? -codes / 2 : 0;
    const char *name = name_of(lint, field);
    if (field->minimum > field->maximum)
        lint_report(lint, "%s: the range is empty", name);
    if (!packed && ((field->minimum - field->bias) * divisor < lowest ||
                    (field->maximum - field->bias) * divisor >= lowest + codes))
        lint_report(lint, "%s: the range does not fit %u bits", name, field_bits(field));
    if (field->maximum > (field_is_signed(field) ? INT32_MAX : (int64_t)UINT32_MAX) ||
        field->minimum < INT32_MIN)
        lint_report(lint, "%s: the range does not fit its D-Bus type", name);
}

static void check_packed(const struct lint *lint, const struct field *field) {
    uint64_t count = 1;
    FOR_EACH_FIELD(digit, field->fields) {
        count *= field_radix(digit);
    }
    if (field->code + count - 1 > bits_ones(field_bits(field)))
        lint_report(lint, "the packed numbers do not fit %u bits", field_bits(field));
}

/* Names that start with 0x would hide the codes that have no name. */
static bool is_choice_name(const char *name) {
    return name[0] && strncmp(name, "0x", 2) != 0 &&
           !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-+.:/")];
}

static bool follows_its_choice(const struct field *field, const struct choice *synonym) {
    for (const struct choice *earlier = field->choices; earlier < synonym; earlier++)
        if (earlier->code == synonym->code && earlier->use == CHOICE_SETTABLE)
            return true;
    return false;
}

static void check_choices(const struct lint *lint, const struct field *field) {
    const char *name = name_of(lint, field);
    if (!field->choices || !field->choices->name)
        lint_report(lint, "%s: has no choices", name);
    else if (field->excluded && !choice_by_name(field, field->excluded, VIEW_REQUEST))
        lint_report(lint, "%s: excludes \"%s\", which is no choice", name, field->excluded);
    for (const struct choice *choice = field->choices; choice && choice->name; choice++) {
        if (!is_choice_name(choice->name))
            lint_report(lint, "%s: choice \"%s\" is not a lower-case name", name, choice->name);
        if (field->kind == FIELD_CHOICE)
            check_code(lint, field, choice->code);
        else if (choice->code >= field_bits(field))
            lint_report(lint, "%s: flag \"%s\" does not fit %u bits", name, choice->name, field_bits(field));
        if (choice->use == CHOICE_SYNONYM && !follows_its_choice(field, choice))
            lint_report(lint, "%s: synonym \"%s\" follows no choice with its code", name, choice->name);
        for (const struct choice *earlier = field->choices; earlier < choice; earlier++) {
            if (earlier->code == choice->code && choice->use != CHOICE_SYNONYM)
                lint_report(lint, "%s: \"%s\" and \"%s\" have one code", name, earlier->name, choice->name);
            if (earlier->use != CHOICE_REPORTED && choice->use != CHOICE_REPORTED &&
                strcmp(earlier->name, choice->name) == 0)
                lint_report(lint, "%s: choice \"%s\" is there twice", name, choice->name);
        }
    }
}

static void check_limits(const struct lint *lint, const struct field *field, bool packed) {
    switch (field->kind) {
    case FIELD_SWITCH:
        check_code(lint, field, field->code | field->off_code);
        if (field->code == field->off_code)
            lint_report(lint, "%s: on and off have one code", name_of(lint, field));
        break;
    case FIELD_FIXED:
    case FIELD_KEPT:
        check_code(lint, field, field->code);
        break;
    case FIELD_NUMBER:
        check_number(lint, field, packed);
        break;
    case FIELD_CHOICE:
    case FIELD_FLAGS:
        check_choices(lint, field);
        break;
    case FIELD_PACKED:
        check_packed(lint, field);
        break;
    case FIELD_TEXT:
    case FIELD_BYTES:
    case FIELD_LIST:
        if (field->size == 0 || field->minimum < 0 || field->minimum > field->size)
            lint_report(lint, "%s: the range of sizes is empty", name_of(lint, field));
        if (field->extent == EXTENT_PREFIXED && field->size > bits_ones(field_prefix_bits(field)))
            lint_report(lint, "%s: the size does not fit its count", name_of(lint, field));
        break;
    default:
        break;
    }
}

static void check_feed(const struct lint *lint, const struct field *field) {
    const struct member *fed = field->name ? catalog_find(lint->catalog, field->name) : NULL;
    if (!fed || !fed->field || !fed->readable)
        lint_report(lint, "%s: feeds no readable property", name_of(lint, field));
    else if (strcmp(field_signature(field), field_signature(fed->field)) != 0)
        lint_report(lint, "%s: feeds a property of another type", field->name);
}

/* `scope` is the layout in which names must differ; each form is one, since forms repeat their names. */
static void check_name(const struct lint *lint, const struct field *field, const struct field *scope,
                       bool needed) {
    if (!field->name && needed)
        lint_report(lint, "a key, argument or result has no name");
    else if (!lint_is_bus_name(name_of(lint, field)))
        lint_report(lint, "\"%s\" is not a D-Bus name with a capital first", name_of(lint, field));
    else if (layout_find(scope, name_of(lint, field), lint->row->name) != field)
        lint_report(lint, "%s: is in its layout twice", name_of(lint, field));
}

static void check_fields(const struct lint *lint, const struct field *layout, const struct field *scope,
                         enum field_kind parent, bool named) {
    FOR_EACH_FIELD(field, layout) {
        if (field->bits > 32) {
            lint_report(lint, "%s: is wider than 32 bits", name_of(lint, field));
            continue;
        }
        if (field_has_value(field) && parent != FIELD_LIST)
            check_name(lint, field, scope, named);
        check_limits(lint, field, parent == FIELD_PACKED);
        if (field->flags & FIELD_FEEDS)
            check_feed(lint, field);
        if (field->kind == FIELD_BYTES && !(lint->row->note && lint->row->note[0]))
            lint_report(lint, "%s: plain bytes need a note", name_of(lint, field));
        for (const struct field *earlier = layout; parent == FIELD_TAGGED && earlier < field; earlier++)
            if (earlier->tag == field->tag && field_has_value(field))
                lint_report(lint, "%s: its tag is there twice", name_of(lint, field));
        check_fields(lint, field->fields, field->kind == FIELD_PACKED ? scope : field->fields, field->kind,
                     named || !field_is_group(field));
    }
}

static bool skip_layout(const struct field *layout, enum view view, unsigned *position);

/* Moves a position in bits, of which only the place within a byte counts. False if something is astray. */
static bool skip_field(const struct field *field, enum view view, unsigned *position) {
    if (field->extent == EXTENT_PREFIXED)
        *position += field_prefix_bits(field);
    if (field->kind >= FIELD_TEXT && field->kind <= FIELD_MAC)
        return *position % 8 == 0;
    if (field->kind == FIELD_RECORD || field->kind == FIELD_FORM)
        return skip_layout(field->fields, view, position);
    if (field->kind == FIELD_LIST) {
        unsigned item = 0;
        bool sound = skip_layout(field->fields, view, &item);
        *position += item * field->size;
        return sound && (field->extent == EXTENT_FIXED || item % 8 == 0);
    }
    if (field->kind != FIELD_FORMS && field->kind != FIELD_TAGGED) {
        *position += field_bits(field);
        return true;
    }
    FOR_EACH_FIELD(inner, field->fields) {
        unsigned end = *position;
        if (!skip_field(inner, view, &end) || end % 8 != 0)
            return false;
    }
    *position = 0;
    return true;
}

static bool skip_layout(const struct field *layout, enum view view, unsigned *position) {
    FOR_EACH_FIELD(field, layout) {
        if (field_in_view(field, view) && !skip_field(field, view, position))
            return false;
    }
    return true;
}

static void check_whole_bytes(const struct lint *lint, const struct field *layout, enum view view) {
    unsigned position = 0;
    if (!skip_layout(layout, view, &position) || position % 8 != 0)
        lint_report(lint, "the %s is not in whole bytes", view == VIEW_REQUEST ? "request" : "report");
}

void lint_layouts(const struct lint *lint) {
    const struct command *row = lint->row;
    bool method = row->kind == COMMAND_METHOD;
    check_fields(lint, row->fields, row->fields, FIELD_END, method);
    check_fields(lint, row->reply, row->reply, FIELD_END, true);
    if (method || row->set.size > 0)
        check_whole_bytes(lint, row->fields, VIEW_REQUEST);
    if (method || row->get.size > 0)
        check_whole_bytes(lint, method ? row->reply : row->fields, VIEW_REPORT);
}
