/* SPDX-License-Identifier: MIT */
/* A table of members for each interface, then a table of parts for each member that has some. */
#include "tools/reference/page.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "protocols/catalog.h"
#include "protocols/shape.h"

static const struct {
    enum command_flag flag;
    const char *words;
} marks[] = {
    { COMMAND_INFERRED, "**Inferred.**" },
    { COMMAND_ONE_WITNESS, "**One witness.**" },
    { COMMAND_SECRET, "Secret." },
    { COMMAND_POLLED, "Polled." },
    { COMMAND_IN_STANDBY, "Works in standby." },
    { COMMAND_ACTS, "May change something, so it is never resent." },
    { COMMAND_ONCE, "Never resent." },
    { COMMAND_RESTARTS, "Restarts the display." },
};

/* The rows of a table of parts. */
struct parts {
    struct buffer *out;
    const char *role;
    const char *prefix; /* the keys that lead here, each with a dot */
};

static void write_prose(struct buffer *out, const char *text) {
    for (; *text; text++) {
        if (strchr("\\|*_`<[", *text))
            buffer_append_byte(out, '\\');
        buffer_append_byte(out, (uint8_t)*text);
    }
}

static void write_sentence(struct buffer *out, const char *text) {
    if (!text || !text[0])
        return;
    buffer_append_byte(out, ' ');
    write_prose(out, text);
    if (text[strlen(text) - 1] != '.')
        buffer_append_byte(out, '.');
}

static void write_link(struct buffer *out, const char *label, const char *heading) {
    buffer_printf(out, "[%s](#", label);
    for (; *heading; heading++)
        if (*heading != '.')
            buffer_append_byte(out, (uint8_t)tolower((unsigned char)*heading));
    buffer_append_byte(out, ')');
}

static bool is_settable(const struct field *field, const char *name) {
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice->use == CHOICE_SETTABLE && strcmp(choice->name, name) == 0)
            return true;
    return false;
}

static bool is_repeat(const struct field *field, const struct choice *choice) {
    for (const struct choice *earlier = field->choices; earlier < choice; earlier++)
        if (strcmp(earlier->name, choice->name) == 0)
            return true;
    return false;
}

static const char *choice_remark(const struct field *field, const struct choice *choice) {
    if (choice->use == CHOICE_SYNONYM)
        return " (synonym)";
    bool excluded = field->excluded && strcmp(field->excluded, choice->name) == 0;
    return is_settable(field, choice->name) && !excluded ? "" : " (read only)";
}

static void write_choices(struct buffer *out, const struct field *field) {
    if (field->kind == FIELD_FLAGS)
        buffer_append_text(out, "any of ");
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (!is_repeat(field, choice))
            buffer_printf(out, "%s`%s`%s", choice == field->choices ? "" : ", ", choice->name,
                          choice_remark(field, choice));
}

static void write_count(struct buffer *out, const struct field *field, const char *things) {
    if (field->extent != EXTENT_FIXED || field->kind == FIELD_TEXT)
        buffer_printf(out, "%" PRId64 " to ", field->minimum);
    buffer_printf(out, "%" PRIu32 " %s", field->size, things);
}

static void write_format(struct buffer *out, const struct field *field) {
    CLEANUP(value_freep) struct value *shape = field_describe(field);
    const struct value *format = value_get(shape, "Format");
    if (format)
        write_prose(out, format->text);
    if (field->kind == FIELD_TIME && field->maximum > 0)
        buffer_printf(out, ", %" PRId64 " to %" PRId64, field->minimum, field->maximum);
    if (field->null_time)
        buffer_append_text(out, ", or empty");
}

static void write_values(struct buffer *out, const struct field *field) {
    if (field->choices) {
        write_choices(out, field);
    } else if (field->kind == FIELD_NUMBER) {
        buffer_printf(out, "%" PRId64 " to %" PRId64, field->minimum, field->maximum);
        if (field->step > 0)
            buffer_printf(out, " in steps of %" PRIu32, field->step);
    } else if ((field->kind == FIELD_TEXT && !field->notation) || field->kind == FIELD_BYTES) {
        write_count(out, field, field->kind == FIELD_TEXT ? "bytes of text" : "bytes");
    } else if (field->kind == FIELD_LIST) {
        write_count(out, field, "items");
        const struct field *item = field->fields;
        if (item->kind != FIELD_SWITCH && item->kind != FIELD_LIST && !item->fields) {
            buffer_append_text(out, ", each ");
            write_values(out, item);
        }
    } else {
        write_format(out, field);
    }
    if (field->unit) {
        buffer_append_byte(out, ' ');
        write_prose(out, field->unit);
    }
}

/* Of a record or a list of records; otherwise NULL. */
static const struct field *keys_of(const struct field *field) {
    return field->kind == FIELD_LIST ? keys_of(field->fields) : field->fields;
}

static void write_part(void *context, const struct field *field) {
    const struct parts *parts = context;
    struct buffer *out = parts->out;
    buffer_printf(out, "| %s | `%s%s` | `%s` | ", parts->role, parts->prefix, field->name,
                  field_signature(field));
    write_values(out, field);
    buffer_append_text(out, " |");
    write_sentence(out, field->summary);
    if (field->flags & FIELD_REPORT_ONLY)
        write_sentence(out, "Read only");
    if (field->flags & FIELD_REQUEST_ONLY)
        write_sentence(out, "Write only");
    if (field->flags & FIELD_OPTIONAL)
        write_sentence(out, "May be absent");
    buffer_append_text(out, " |\n");

    CLEANUP(freep) char *prefix = must_format("%s%s.", parts->prefix, field->name);
    layout_visit_values(keys_of(field), write_part, &(struct parts){ out, "key", prefix });
}

static void write_parts(struct buffer *out, const struct member *member) {
    if (member->field) {
        layout_visit_values(keys_of(member->field), write_part, &(struct parts){ out, "key", "" });
        return;
    }
    layout_visit_values(member->command->fields, write_part, &(struct parts){ out, "argument", "" });
    layout_visit_values(member->command->reply, write_part, &(struct parts){ out, "result", "" });
}

static void write_signature(void *out, const struct field *field) {
    buffer_append_text(out, field_signature(field));
}

static void write_type(struct buffer *out, const struct member *member) {
    if (member->field) {
        write_signature(out, member->field);
        return;
    }
    buffer_append_byte(out, '(');
    layout_visit_values(member->command->fields, write_signature, out);
    buffer_append_text(out, member->command->reply ? ") -> " : ")");
    layout_visit_values(member->command->reply, write_signature, out);
}

static const char *privilege_name(const struct member *member) {
    if (member->readable && member_read_privilege(member) == PRIVILEGE_MANAGE)
        return member->writable ? "manage, also to read" : "manage";
    if (!member->writable)
        return "none";
    return member_write_privilege(member) == PRIVILEGE_MANAGE ? "manage" : "control";
}

static void write_code(struct buffer *out, const struct protocol *protocol, const struct code *code,
                       bool used) {
    if (used) {
        buffer_append_text(out, " `");
        protocol_format_code(protocol, code, out);
        buffer_append_byte(out, '`');
    }
    buffer_append_text(out, " |");
}

static void write_remarks(struct buffer *out, const struct member *member) {
    const struct command *command = member->command;
    write_sentence(out, member->summary);
    if (member->field && member->field->flags & FIELD_OPTIONAL)
        write_sentence(out, "Not on every model");
    for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
        if (command->flags & marks[i].flag)
            buffer_printf(out, " %s", marks[i].words);
    write_sentence(out, command->note);
}

static void write_member(struct buffer *out, const struct protocol *protocol, const struct member *member,
                         bool has_parts) {
    buffer_printf(out, "| `%s` | `", member->name);
    write_type(out, member);
    buffer_printf(out, "` | %s | %s |", member_access_name(member), privilege_name(member));
    write_code(out, protocol, &member->command->get, member->readable);
    write_code(out, protocol, &member->command->set, member->writable);
    buffer_append_byte(out, ' ');
    size_t start = out->size;
    if (member->field)
        write_values(out, member->field);
    if (has_parts) {
        buffer_append_text(out, out->size > start ? ": " : "");
        write_link(out, "below", member->name);
    }
    buffer_append_text(out, " |");
    write_remarks(out, member);
    buffer_append_text(out, " |\n");
}

static void write_interface(struct buffer *out, const struct protocol *protocol,
                            const struct interface *interface) {
    CLEANUP(buffer_release) struct buffer details = { 0 };
    CLEANUP(buffer_release) struct buffer previous = { 0 };
    const char *first_alike = NULL;
    buffer_printf(out,
                  "\n## %s\n\n| Member | Type | Access | Privilege | Get | Set | Values | Summary |\n"
                  "|---|---|---|---|---|---|---|---|\n",
                  interface->name);
    for (size_t i = 0; i < interface->count; i++) {
        const struct member *member = &interface->members[i];
        CLEANUP(buffer_release) struct buffer parts = { 0 };
        write_parts(&parts, member);
        write_member(out, protocol, member, parts.size > 0);
        if (parts.size == 0)
            continue;
        buffer_printf(&details, "\n### %s\n\n", member->name);
        if (first_alike && span_equal(buffer_span(&parts), buffer_span(&previous))) {
            buffer_append_text(&details, "As ");
            write_link(&details, first_alike, first_alike);
            buffer_append_text(&details, ".\n");
            continue;
        }
        buffer_printf(&details, "| Part | Name | Type | Values | Summary |\n|---|---|---|---|---|\n%s",
                      buffer_text(&parts));
        buffer_assign(&previous, buffer_span(&parts));
        first_alike = member->name;
    }
    buffer_append_text(out, buffer_text(&details));
}

static void write_alerts(struct buffer *out, const struct catalog *catalog) {
    if (!catalog->alerts[0])
        return;
    buffer_append_text(out, "\nThe signal `Alert` has these kinds:");
    for (const char *const *kind = catalog->alerts; *kind; kind++)
        buffer_printf(out, " `%s`%s", *kind, kind[1] ? "," : ".\n");
}

void reference_page(const struct protocol *protocol, struct buffer *page) {
    const struct catalog *catalog = catalog_get(protocol);
    CLEANUP(buffer_release) struct buffer ids = { 0 };
    protocol_format_ids(protocol, &ids);
    buffer_printf(page,
                  "<!-- Generated from the command tables by `ninja update-reference`. Do not edit. -->\n"
                  "# %s\n\n"
                  "`Protocol=%s`, TCP port %u, IDs %s (%u by default).\n\n"
                  "A type in parentheses is a method. Get and Set are command codes. The privilege is "
                  "needed to\n"
                  "change a member; anyone may read it unless the table says otherwise. **Inferred** marks a "
                  "layout that the\n"
                  "vendor's document for this series does not give. See also the [members that every display "
                  "has](../dbus.md)\n"
                  "and the [errata](../errata.md). A synonym can be set, and reads back as the name that it "
                  "stands for.\n",
                  protocol->title, protocol->name, protocol->tcp_port, buffer_text(&ids),
                  protocol->default_id);
    write_alerts(page, catalog);
    buffer_append_text(page, "\n| Interface | Members |\n|---|---|\n");
    for (size_t i = 0; i < catalog->interface_count; i++) {
        buffer_append_text(page, "| ");
        write_link(page, catalog->interfaces[i].name, catalog->interfaces[i].name);
        buffer_printf(page, " | %zu |\n", catalog->interfaces[i].count);
    }
    for (size_t i = 0; i < catalog->interface_count; i++)
        write_interface(page, protocol, &catalog->interfaces[i]);
}
