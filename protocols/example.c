/* SPDX-License-Identifier: MIT */
#include "protocols/example.h"

#include <string.h>

#include "protocols/fields/fields.h"
#include "protocols/own-limits.h"
#include "protocols/shape.h"

struct wish {
    enum example which;
    enum view view;
    const char *row;
    bool own_numbers; /* a number that has an example takes it at the ends too */
};

static void fill_layout(const struct field *layout, const struct wish *wish, struct value *record);
static struct value *example_value(const struct field *field, const struct wish *wish);

static int64_t pick(const struct wish *wish, int64_t low, int64_t middle, int64_t high) {
    return wish->which == EXAMPLE_LOW ? low : wish->which == EXAMPLE_HIGH ? high : middle;
}

static const char *own_example(const struct field *field, const struct wish *wish) {
    return wish->which == EXAMPLE_MIDDLE ? field->example : NULL;
}

static struct value *example_number(const struct field *field, const struct wish *wish) {
    int64_t middle =
        field->example ? strtoll(field->example, NULL, 10) : (field->minimum + field->maximum) / 2;
    int64_t number =
        wish->own_numbers && field->example ? middle : pick(wish, field->minimum, middle, field->maximum);
    if (field->step > 0)
        number -= (number - field->minimum) % field->step;
    return field_is_signed(field) ? value_signed(number) : value_unsigned((uint64_t)number);
}

static struct value *example_choice(const struct field *field, const struct wish *wish) {
    const char *name = NULL;
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice_is_offered(field, choice, wish->view) && (!name || wish->which == EXAMPLE_HIGH))
            name = choice->name;
    return value_text(name ? name : "");
}

static struct value *example_flags(const struct field *field, const struct wish *wish) {
    struct value *names = value_list();
    size_t most = (size_t)pick(wish, 0, 1, 32);
    for (const struct choice *flag = field->choices; flag->name && names->count < most; flag++)
        if (choice_is_offered(field, flag, wish->view))
            value_append(names, value_text(flag->name));
    return names;
}

static size_t example_count(const struct field *field, const struct wish *wish, int64_t usual) {
    if (field->extent == EXTENT_FIXED && field->kind != FIELD_TEXT)
        return field->size;
    int64_t middle = usual < field->minimum ? field->minimum : usual > field->size ? field->size : usual;
    return (size_t)pick(wish, field->minimum, middle, field->size);
}

static struct value *example_data(const struct field *field, const struct wish *wish) {
    static const char word[] = "Example";
    CLEANUP(buffer_release) struct buffer data = { 0 };
    for (size_t i = 0, count = example_count(field, wish, sizeof word - 1); i < count; i++)
        buffer_append_byte(&data, (uint8_t)word[i % (sizeof word - 1)]);
    return field->kind == FIELD_TEXT ? value_text(buffer_text(&data)) : value_bytes(buffer_span(&data));
}

static struct value *example_time(const struct field *field, const struct wish *wish) {
    int first = time_first_year(field);
    int last = time_last_year(field);
    const struct moment moments[] = {
        [EXAMPLE_LOW] = { first, 1, 1, 0, 0, 0 },
        [EXAMPLE_MIDDLE] = { first + (last - first) / 4, 6, 15, 12, 30, 0 },
        [EXAMPLE_HIGH] = { last, 12, 31, 23, 59, 59 },
    };
    return time_value(field, &moments[wish->which]);
}

static struct value *example_address(const struct field *field, const struct wish *wish) {
    static const char *const addresses[][3] = {
        { "0.0.0.0", "192.0.2.7", "255.255.255.255" },
        { "::", "2001:db8::7", "ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff" },
        { "00:00:00:00:00:00", "02:00:5e:10:00:01", "fe:ff:ff:ff:ff:ff" },
    };
    return value_text(addresses[field->kind - FIELD_IPV4][wish->which]);
}

static struct value *example_list(const struct field *field, const struct wish *wish) {
    struct value *list = value_list();
    list->item_type = field_value_type(field->fields);
    for (size_t left = example_count(field, wish, 2); left > 0; left--)
        value_append(list, example_value(field->fields, wish));
    return list;
}

static struct value *example_record(const struct field *field, const struct wish *wish) {
    struct value *record = value_record();
    fill_layout(field->fields, wish, record);
    return record;
}

static struct value *example_value(const struct field *field, const struct wish *wish) {
    const char *own = own_example(field, wish);
    switch (field->kind) {
    case FIELD_SWITCH:
        return value_bool(own ? strcmp(own, "on") == 0 : wish->which == EXAMPLE_HIGH);
    case FIELD_NUMBER:
        return example_number(field, wish);
    case FIELD_CHOICE:
        return own ? value_text(own) : example_choice(field, wish);
    case FIELD_FLAGS:
        return example_flags(field, wish);
    case FIELD_TEXT:
        if (field->notation)
            return value_text(field->example);
        return own ? value_text(own) : example_data(field, wish);
    case FIELD_BYTES:
        return example_data(field, wish);
    case FIELD_TIME:
        return own ? value_text(own) : example_time(field, wish);
    case FIELD_IPV4:
    case FIELD_IPV6:
    case FIELD_MAC:
        return own ? value_text(own) : example_address(field, wish);
    case FIELD_LIST:
        return example_list(field, wish);
    default:
        return example_record(field, wish);
    }
}

/* The low end has the first form, and the others the last. */
static const struct field *example_form(const struct field *forms, const struct wish *wish) {
    const struct field *form = forms->fields;
    while (wish->which != EXAMPLE_LOW && form[1].kind != FIELD_END)
        form++;
    return form;
}

static void fill_layout(const struct field *layout, const struct wish *wish, struct value *record) {
    FOR_EACH_FIELD(field, layout) {
        if (!field_in_view(field, wish->view))
            continue;
        if (field->kind == FIELD_FORMS)
            fill_layout(example_form(field, wish)->fields, wish, record);
        else if (field->kind == FIELD_PACKED)
            fill_layout(field->fields, wish, record);
        else if (field_has_value(field))
            value_put(record, field_name(field, wish->row), example_value(field, wish));
    }
}

struct value *command_example_values(const struct command *command, enum example which) {
    struct value *values = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    fill_layout(command->fields, &(struct wish){ which, VIEW_REQUEST, command->name, false }, values);
    if (!command->check_together || command->check_together(keys_together(values), &error) == 0)
        return values;
    /* The ends of several ranges need not go together. */
    value_free(values);
    values = value_record();
    fill_layout(command->fields, &(struct wish){ which, VIEW_REQUEST, command->name, true }, values);
    return values;
}

void command_example_report(const struct command *command, enum example which, struct buffer *report) {
    CLEANUP(value_freep) struct value *values = value_record();
    CLEANUP(error_release) struct error error = { 0 };
    fill_layout(command->kind == COMMAND_METHOD ? command->reply : command->fields,
                &(struct wish){ which, VIEW_REPORT, command->name, false }, values);
    /* Only a row that contradicts itself fails here, and the tests of the tables find it by its empty report.
     */
    (void)command_encode_report(command, values, NULL, report, &error);
}
