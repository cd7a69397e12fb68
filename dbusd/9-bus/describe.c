/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/describe.h"

#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/9-bus/members.h"
#include "protocols/shape.h"

struct heading {
    const char *interface, *member, *kind, *type, *access, *summary;
    enum privilege privilege;
};

static struct value *start_entry(const struct heading *heading) {
    struct value *entry = value_record();
    value_put(entry, "Interface", value_text(heading->interface));
    value_put(entry, "Member", value_text(heading->member));
    value_put(entry, "Kind", value_text(heading->kind));
    value_put(entry, "Type", value_text(heading->type));
    value_put(entry, "Access", value_text(heading->access));
    value_put(entry, "Privilege", value_text(heading->privilege == PRIVILEGE_MANAGE ? "manage" : "control"));
    value_put(entry, "Summary", value_text(heading->summary));
    return entry;
}

/* Keeps the list sorted and without repeats. */
static void add_code(struct value *list, const struct protocol *protocol, const struct code *code) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (code->size == 0)
        return;
    protocol_format_code(protocol, code, &text);
    size_t at = 0;
    while (at < list->count && strcmp(list->items[at]->text, buffer_text(&text)) < 0)
        at++;
    if (at < list->count && strcmp(list->items[at]->text, buffer_text(&text)) == 0)
        return;
    struct value *item = value_text(buffer_text(&text));
    value_append(list, item);
    memmove(&list->items[at + 1], &list->items[at], (list->count - 1 - at) * sizeof(struct value *));
    list->items[at] = item;
}

static void add_shape(struct value *entry, const struct value *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        const struct value *item = shape->items[i];
        if (strcmp(item->key, "Name") != 0 && !value_get(entry, item->key))
            value_put(entry, item->key, value_copy(item));
    }
}

static struct value *shapes_new(void) {
    struct value *list = value_list();
    list->item_type = VALUE_RECORD;
    return list;
}

static void add_field(void *list, const struct field *field) {
    struct value *shape = field_describe(field);
    value_put(shape, "Name", value_text(field->name));
    value_append(list, shape);
}

static void add_method_shapes(struct value *entry, const struct command *command) {
    struct value *arguments = shapes_new();
    struct value *results = shapes_new();
    layout_visit_values(command->fields, add_field, arguments);
    layout_visit_values(command->reply, add_field, results);
    if (arguments->count == 1)
        add_shape(entry, arguments->items[0]);
    value_put(entry, "Arguments", arguments);
    value_put(entry, "Results", results);
}

static struct value *describe_member(const struct display *display, const struct member *member) {
    const struct protocol *protocol = display->config->protocol;
    const struct command *command = member->command;
    CLEANUP(buffer_release) struct buffer type = { 0 };
    if (member->field)
        buffer_append_text(&type, field_signature(member->field));
    else
        layout_signature(command->fields, &type);

    struct value *entry = start_entry(&(struct heading){
        .interface = member->interface->name,
        .member = member->name,
        .kind = member->field ? "property" : "method",
        .type = buffer_text(&type),
        .access = member_access_name(member),
        .summary = member->summary,
        .privilege = member->writable ? member_write_privilege(member) : member_read_privilege(member),
    });
    struct value *codes = value_list();
    add_code(codes, protocol, &command->get);
    add_code(codes, protocol, &command->set);
    value_put(entry, "Commands", codes);
    value_put(entry, "Support", value_text(support_name(display_supports(display, member))));
    if (command->flags & COMMAND_SECRET)
        value_put(entry, "Secret", value_bool(true));
    if (command->flags & COMMAND_RESTARTS)
        value_put(entry, "Restarts", value_bool(true));
    CLEANUP(buffer_release) struct buffer note = { 0 };
    if (command->note)
        buffer_append_text(&note, command->note);
    if (command->flags & COMMAND_ONE_WITNESS)
        buffer_printf(&note, "%sIt rests on one witness.", note.size > 0 ? " " : "");
    if (note.size > 0)
        value_put(entry, "Note", value_text(buffer_text(&note)));

    if (member->field) {
        const struct field field = display_field(display, command, member->field);
        CLEANUP(value_freep) struct value *shape = field_describe(&field);
        add_shape(entry, shape);
    } else {
        add_method_shapes(entry, command);
    }
    return entry;
}

static struct value *describe_alert(const struct catalog *catalog) {
    struct value *entry = start_entry(&(struct heading){ catalog->interfaces[0].name, "Alert", "signal", "s",
                                                         "read", "A fault has appeared", PRIVILEGE_NONE });
    struct value *codes = value_list();
    struct value *kinds = value_list();
    add_code(codes, catalog->protocol, &catalog->protocol->dialect->alert_code);
    for (size_t i = 0; i < catalog->member_count; i++)
        if (catalog->members[i].field && catalog->members[i].field->alert)
            add_code(codes, catalog->protocol, &catalog->members[i].command->get);
    for (const char *const *kind = catalog->alerts; *kind; kind++)
        value_append(kinds, value_text(*kind));
    value_put(entry, "Commands", codes);
    value_put(entry, "Choices", kinds);
    return entry;
}

static struct value *describe_arguments(const struct bus_argument *arguments, size_t capacity) {
    struct value *list = shapes_new();
    for (size_t i = 0; i < capacity && arguments[i].name; i++) {
        struct value *shape = value_record();
        value_put(shape, "Type", value_text(arguments[i].signature));
        value_put(shape, "Name", value_text(arguments[i].name));
        value_append(list, shape);
    }
    return list;
}

static struct value *describe_method(const char *interface, const struct bus_method *method) {
    CLEANUP(buffer_release) struct buffer type = { 0 };
    bus_arguments_signature(method->in, MAX_ARGUMENTS, &type);
    struct value *entry = start_entry(&(struct heading){
        interface, method->name, "method", buffer_text(&type),
        method->privilege == PRIVILEGE_NONE ? "read" : "write", method->summary, method->privilege });
    value_put(entry, "Commands", value_list());
    value_put(entry, "Arguments", describe_arguments(method->in, MAX_ARGUMENTS));
    value_put(entry, "Results", describe_arguments(&method->out, 1));
    return entry;
}

struct value *describe_members(const struct display *display, const struct bus_interface *fixed) {
    const struct catalog *catalog = display->catalog;
    struct value *list = shapes_new();
    for (size_t i = 0; i < catalog->member_count; i++)
        value_append(list, describe_member(display, &catalog->members[i]));
    for (const struct bus_method *method = fixed->methods; method->name; method++)
        if (method->summary)
            value_append(list, describe_method(fixed->name, method));
    if (catalog->alerts[0])
        value_append(list, describe_alert(catalog));
    return list;
}

static struct value *describe_word(const struct display *display, const struct bus_interface *fixed,
                                   const char *word) {
    const struct catalog *catalog = display->catalog;
    for (size_t i = 0; i < catalog->member_count; i++)
        if (text_spells(word, catalog->members[i].name))
            return describe_member(display, &catalog->members[i]);
    for (const struct bus_method *method = fixed->methods; method->name; method++)
        if (method->summary && text_spells(word, method->name))
            return describe_method(fixed->name, method);
    return catalog->alerts[0] && text_spells(word, "Alert") ? describe_alert(catalog) : NULL;
}

static void suggest_member(const struct catalog *catalog, const struct bus_interface *fixed, const char *word,
                           struct buffer *hint) {
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; i < catalog->member_count; i++)
        suggestion_offer(&suggestion, catalog->members[i].name);
    for (const struct bus_method *method = fixed->methods; method->name; method++)
        if (method->summary)
            suggestion_offer(&suggestion, method->name);
    suggestion_format(&suggestion, hint);
}

struct value *describe_those_known(const struct display *display, const struct bus_interface *fixed,
                                   const struct value *names) {
    struct value *list = shapes_new();
    for (size_t i = 0; i < names->count; i++) {
        struct value *entry = describe_word(display, fixed, names->items[i]->text);
        if (entry)
            value_append(list, entry);
    }
    return list;
}

struct value *describe_named(const struct display *display, const struct bus_interface *fixed,
                             const struct value *names, struct error *error) {
    const struct catalog *catalog = display->catalog;
    CLEANUP(value_freep) struct value *list = shapes_new();
    for (size_t i = 0; i < names->count; i++) {
        CLEANUP(buffer_release) struct buffer word = { 0 };
        CLEANUP(buffer_release) struct buffer hint = { 0 };
        for (const char *letter = names->items[i]->text; *letter; letter++)
            if (*letter != '-' && *letter != '_')
                buffer_append_byte(&word, (uint8_t)*letter);
        struct value *entry = describe_word(display, fixed, buffer_text(&word));
        if (!entry) {
            suggest_member(catalog, fixed, buffer_text(&word), &hint);
            error_format(error, ERROR_INVALID, "%s has no member named \"%s\"%s", catalog->protocol->name,
                         excerpt(names->items[i]->text).text, buffer_text(&hint));
            return NULL;
        }
        value_append(list, entry);
    }
    return TAKE(list);
}
