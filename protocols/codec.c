/* SPDX-License-Identifier: MIT */
#include "protocols/codec.h"

#include <string.h>

#include "protocols/example.h"
#include "protocols/fields/fields.h"
#include "protocols/shape.h"

static const struct field *layout_of(const struct command *command, enum view view) {
    return command->kind == COMMAND_METHOD && view == VIEW_REPORT ? command->reply : command->fields;
}

static struct decoder decoder_for(const struct command *command, enum view view, struct span data) {
    return (struct decoder){ .in = bits_of(data), .view = view, .row = command->name };
}

static struct value *decode_all(const struct command *command, struct decoder *decoder) {
    struct value *values = value_record();
    decode_layout(layout_of(command, decoder->view), decoder, values);
    if (!decoder->formless)
        return values;
    value_free(values);
    return value_record();
}

static int encode_all(const struct command *command, enum view view, const struct value *values,
                      const struct span *base, struct buffer *data, struct error *error) {
    size_t start = data->size;
    const struct field *layout = layout_of(command, view);
    struct encoder encoder = { { .buffer = data }, view, command->name, error };
    struct decoder old = decoder_for(command, VIEW_REPORT, base ? *base : (struct span){ 0 });
    if (check_values(layout, values, &encoder) < 0 ||
        encode_layout(layout, values, base ? &old : NULL, &encoder) < 0) {
        buffer_truncate(data, start);
        return -1;
    }
    bits_copy(&encoder.out, old.in, old.in.end);
    return 0;
}

struct value *command_implied_values(const struct command *command, const struct value *values,
                                     const struct span *base) {
    const struct value *given = command->imply ? value_get(values, command->name) : NULL;
    if (!given || given->type != VALUE_RECORD)
        return value_copy(values);

    CLEANUP(value_freep) struct value *held = base ? command_decode(command, *base) : NULL;
    struct value *implied = value_record();
    struct value *keys = value_copy(given);
    command->imply(keys, value_get(held, command->name));
    value_put(implied, command->name, keys);
    return implied;
}

int command_encode(const struct command *command, const struct value *values, const struct span *base,
                   struct buffer *data, struct error *error) {
    if (!command->imply || !values)
        return encode_all(command, VIEW_REQUEST, values, base, data, error);
    if (command_check(command, values, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *implied = command_implied_values(command, values, base);
    return encode_all(command, VIEW_REQUEST, implied, base, data, error);
}

int command_encode_report(const struct command *command, const struct value *values, const struct span *base,
                          struct buffer *report, struct error *error) {
    return encode_all(command, VIEW_REPORT, values, base, report, error);
}

int command_check(const struct command *command, const struct value *values, struct error *error) {
    CLEANUP(buffer_release) struct buffer scratch = { 0 };
    if (command->kind == COMMAND_METHOD)
        return command_encode(command, values, NULL, &scratch, error);
    struct encoder encoder = { { .buffer = &scratch }, VIEW_REQUEST, command->name, error };
    return check_values(command->fields, values, &encoder);
}

/* Whether the layout has something that only the display can tell, however many values are given. */
static bool depends_on_model(const struct field *layout) {
    FOR_EACH_FIELD(field, layout) {
        if (!field_in_view(field, VIEW_REQUEST))
            continue;
        if (field->kind == FIELD_KEPT || field->flags & FIELD_OPTIONAL ||
            (field->kind == FIELD_FORMS && !(field->flags & FIELD_SELECTABLE)) ||
            (field->kind == FIELD_NUMBER && field->extent == EXTENT_REST))
            return true;
        if ((field->kind == FIELD_RECORD || field_is_group(field)) && depends_on_model(field->fields))
            return true;
    }
    return false;
}

bool command_needs_base(const struct command *command, const struct value *values) {
    if (command->kind == COMMAND_METHOD || command->get.size == 0)
        return false;
    if (command->flags & COMMAND_READ_FIRST || command->fallback || depends_on_model(command->fields))
        return true;
    CLEANUP(buffer_release) struct buffer scratch = { 0 };
    CLEANUP(error_release) struct error incomplete = { 0 };
    return command_encode(command, values, NULL, &scratch, &incomplete) < 0;
}

struct value *command_decode(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REPORT, data);
    return decode_all(command, &decoder);
}

/* No property can have this name. */
#define STRAYS_KEY "out of range"

static void note_stray(void *strays, const struct field *field) {
    if (field->name && !value_get(strays, field->name))
        value_put(strays, field->name, value_bool(true));
}

struct value *command_decode_answer(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REPORT, data);
    struct value *answer = decode_all(command, &decoder);
    if (decoder.strays == 0)
        return answer;

    CLEANUP(value_freep) struct value *strays = value_record();
    decoder = decoder_for(command, VIEW_REPORT, data);
    FOR_EACH_FIELD(field, command->kind == COMMAND_PROPERTIES ? command->fields : NULL) {
        CLEANUP(value_freep) struct value *found = value_record();
        decoder.strays = 0;
        decode_field(field, &decoder, found);
        if (decoder.strays > 0 && field_is_group(field))
            layout_visit_values(field->fields, note_stray, strays);
        else if (decoder.strays > 0 && found->count == 0)
            value_put(strays, field_name(field, command->name), value_bool(true));
    }
    if (strays->count > 0)
        value_put(answer, STRAYS_KEY, TAKE(strays));
    return answer;
}

bool answer_is_out_of_range(const struct value *answer, const char *property) {
    return value_get(value_get(answer, STRAYS_KEY), property) != NULL;
}

bool command_reports_unset_clock(const struct command *command, struct span data) {
    for (size_t i = 0; i < data.size; i++)
        if (data.data[i] != 0)
            return false;
    return data.size > 0 && command->flags & COMMAND_VOLATILE && command->fields &&
           command->fields->kind == FIELD_TIME;
}

struct value *command_decode_any(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REPORT, data);
    decoder.any_number = true;
    return decode_all(command, &decoder);
}

static void count_field(void *count, UNUSED const struct field *field) {
    ++*(size_t *)count;
}

/* A report that holds a value has no fault. */
const char *command_answer_fault(const struct command *command, struct span data,
                                 const struct value *answer) {
    const size_t values = answer->count - (value_get(answer, STRAYS_KEY) != NULL);
    return values > 0 ? NULL : command_report_fault(command, data);
}

const char *command_report_fault(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REPORT, data);
    CLEANUP(value_freep) struct value *values = decode_all(command, &decoder);
    size_t count = 0;
    layout_visit_values(layout_of(command, VIEW_REPORT), count_field, &count);
    if (decoder.formless)
        return "fits no form of this command";
    if (values->count > 0 || count != 1 || data.size == 0)
        return NULL;
    if (decoder.strays > 0)
        return "holds a value out of range";
    return decoder.in.overrun ? "ends before its value does" : NULL;
}

struct value *command_decode_request(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REQUEST, data);
    return decode_all(command, &decoder);
}

/* Text in a report has lost its outer spaces. */
static bool shows_text(const char *sent, const struct value *shown) {
    sent += strspn(sent, " ");
    if (strncmp(sent, shown->text, shown->count) != 0)
        return false;
    sent += shown->count;
    return sent[strspn(sent, " ")] == '\0';
}

static enum agreement compare(const struct value *named, const struct value *sent,
                              const struct value *shown) {
    if (!named || !sent || !shown)
        return AGREEMENT_UNKNOWN;
    if (sent->type == VALUE_TEXT && shown->type == VALUE_TEXT)
        return shows_text(sent->text, shown) ? AGREEMENT_SAME : AGREEMENT_DIFFERENT;
    if (named->type != VALUE_RECORD || sent->type != VALUE_RECORD || shown->type != VALUE_RECORD)
        return value_equal(sent, shown) ? AGREEMENT_SAME : AGREEMENT_DIFFERENT;

    enum agreement all = AGREEMENT_UNKNOWN;
    for (size_t i = 0; i < named->count && all != AGREEMENT_DIFFERENT; i++) {
        const struct value *item = named->items[i];
        enum agreement one = compare(item, value_get(sent, item->key), value_get(shown, item->key));
        if (one != AGREEMENT_UNKNOWN)
            all = one;
    }
    return all;
}

enum agreement command_agrees(const struct command *command, const struct value *values, struct span written,
                              struct span report) {
    CLEANUP(value_freep) struct value *sent = command_decode_request(command, written);
    CLEANUP(value_freep) struct value *shown = command_decode_any(command, report);
    CLEANUP(value_freep)
    struct value *implied =
        command->imply && values ? command_implied_values(command, values, &written) : NULL;
    return compare(implied ? implied : values, sent, shown);
}

void command_visit_feeds(const struct command *command, struct span data,
                         void (*visit)(void *context, const char *property, struct span bytes),
                         void *context) {
    struct decoder decoder = decoder_for(command, VIEW_REPORT, data);
    if (command_report_fault(command, data))
        return;
    decoder.feed = visit;
    decoder.feed_context = context;
    value_free(decode_all(command, &decoder));
}

struct value *command_disabled_values(const struct command *command, const struct value *values) {
    static const char key[] = "Enabled";
    const struct value *given = value_get(values, command->name);
    struct value *record = value_record();
    value_put(record, key, value_bool(false));
    for (size_t i = 0; given && i < given->count; i++)
        if (strcmp(given->items[i]->key, key) != 0)
            value_put(record, given->items[i]->key, value_copy(given->items[i]));

    struct value *disabled = value_record();
    value_put(disabled, command->name, record);
    return disabled;
}

struct span command_carried(const struct command *command, const struct value *values) {
    if (!(command->flags & COMMAND_CARRIES))
        return (struct span){ 0 };
    const struct field *last = command->fields;
    while (last[1].kind != FIELD_END)
        last++;
    return value_span(value_get(values, last->name));
}

bool command_accepts(const struct command *command, struct span data) {
    struct decoder decoder = decoder_for(command, VIEW_REQUEST, data);
    CLEANUP(value_freep) struct value *values = decode_all(command, &decoder);
    CLEANUP(error_release) struct error error = { 0 };
    return !decoder.in.overrun && bits_left(&decoder.in) == 0 && decoder.mismatches == 0 &&
           decoder.oddities == 0 && command_check(command, values, &error) == 0;
}
