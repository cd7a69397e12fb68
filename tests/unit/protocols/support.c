/* SPDX-License-Identifier: MIT */
#include "tests/unit/protocols/support.h"

#include <string.h>

static void *keep(void *allocation) {
    static void **kept;
    static size_t count;
    kept = must_grow(kept, count, sizeof *kept);
    return kept[count++] = allocation;
}

struct span hex(const char *text) {
    size_t size = (strlen(text) + 1) / 3;
    uint8_t *bytes = size > 0 ? keep(must_alloc(size)) : NULL;
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)strtoul(text + i * 3, NULL, 16);
    return (struct span){ bytes, size };
}

static char *take_until(const char **text, const char *stops) {
    size_t size = strcspn(*text, stops);
    char *word = must_copy(*text, size);
    *text += size;
    return word;
}

static struct value *parse_word(const char **text) {
    CLEANUP(freep) char *word = take_until(text, ",]}");
    char *end = NULL;
    long long number = strtoll(word, &end, 10);
    if (end != word && *end == '\0')
        return number < 0 ? value_signed(number) : value_unsigned((uint64_t)number);
    if (strcmp(word, "on") == 0 || strcmp(word, "off") == 0)
        return value_bool(strcmp(word, "on") == 0);
    return value_text(word);
}

static struct value *parse_next(const char **text) {
    char opening = **text;
    if (!strchr("'<[{", opening))
        return parse_word(text);
    ++*text;
    if (opening == '\'' || opening == '<') {
        CLEANUP(freep) char *inside = take_until(text, opening == '<' ? ">" : "'");
        ++*text;
        return opening == '<' ? value_bytes(hex(inside)) : value_text(inside);
    }
    struct value *all = opening == '[' ? value_list() : value_record();
    for (; !strchr("]}", **text); *text += strspn(*text, ", ")) {
        if (opening == '[') {
            value_append(all, parse_next(text));
            continue;
        }
        CLEANUP(freep) char *key = take_until(text, "=");
        ++*text;
        value_put(all, key, parse_next(text));
    }
    ++*text;
    return all;
}

const struct value *parse(const char *text) {
    return keep(parse_next(&text));
}

void expect_bytes(struct span bytes, const char *expected) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    buffer_append_hex(&text, bytes);
    cr_expect_str_eq(buffer_text(&text), expected, "got %s, not %s", buffer_text(&text), expected);
}

static int encode(const struct command *row, const char *values, const char *base, struct buffer *data,
                  struct error *error) {
    struct span old = hex(base ? base : "");
    return command_encode(row, parse(values), base ? &old : NULL, data, error);
}

void expect_encodes(const struct command *row, const char *values, const char *base, const char *data) {
    CLEANUP(buffer_release) struct buffer encoded = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    cr_assert_eq(command_check(row, parse(values), &error), 0, "%s: %s", values, error.text);
    cr_assert_eq(encode(row, values, base, &encoded, &error), 0, "%s: %s", values, error.text);
    expect_bytes(buffer_span(&encoded), data);
}

void expect_decodes(const struct command *row, const char *data, const char *values) {
    CLEANUP(value_freep) struct value *decoded = command_decode(row, hex(data));
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(decoded, &text);
    cr_expect(value_equal(decoded, parse(values)), "%s gave %s, not %s", data, buffer_text(&text), values);
}

void expect_pair(const struct command *row, const char *values, const char *data) {
    expect_encodes(row, values, NULL, data);
    expect_decodes(row, data, values);
    cr_expect(command_accepts(row, hex(data)), "%s is not accepted", data);
}

void expect_invalid(const struct command *row, const char *values, const char *message) {
    CLEANUP(error_release) struct error error = { 0 };
    cr_assert_eq(command_check(row, parse(values), &error), -1, "%s passed", values);
    cr_expect_eq(error.kind, ERROR_INVALID);
    cr_expect_str_eq(error.text, message, "%s gave \"%s\"", values, error.text);
}

void expect_unwritable(const struct command *row, const char *values, const char *base, enum error_kind kind,
                       const char *message) {
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    cr_assert_eq(encode(row, values, base, &data, &error), -1, "%s was written", values);
    cr_expect_eq(error.kind, kind);
    cr_expect_str_eq(error.text, message, "%s gave \"%s\"", values, error.text);
    cr_expect_eq(data.size, 0);
}

static void expect_sound_request(const struct command *row, enum example which, struct span report) {
    CLEANUP(value_freep) struct value *values = command_example_values(row, which);
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    cr_assert_eq(command_encode(row, values, NULL, &data, &error), 0, "%s: %s", row->name, error.text);
    cr_expect(command_accepts(row, buffer_span(&data)), "%s: example %d is not accepted", row->name, which);

    CLEANUP(value_freep) struct value *received = command_decode_request(row, buffer_span(&data));
    cr_expect(value_equal(values, received), "%s: example %d changes on its way", row->name, which);
    if (row->kind == COMMAND_METHOD || row->get.size == 0)
        return;

    CLEANUP(buffer_release) struct buffer next = { 0 };
    cr_assert_eq(command_encode_report(row, values, &report, &next, &error), 0, "%s: %s", row->name,
                 error.text);
    cr_expect_eq(command_agrees(row, values, buffer_span(&data), buffer_span(&next)), AGREEMENT_SAME,
                 "%s: example %d does not read back", row->name, which);
}

/* Whatever is read from damaged data is a record, and writing over it fails with a cause or not at all. */
static void expect_survives_damage(const struct command *row, struct span report) {
    CLEANUP(value_freep) struct value *values = command_example_values(row, EXAMPLE_MIDDLE);
    for (size_t size = 1; size <= report.size && size < 64; size++) {
        CLEANUP(freep) uint8_t *bytes = must_alloc(size);
        memcpy(bytes, report.data, size);
        bytes[size * 5 / 7] ^= (uint8_t)(size * 73);
        struct span damaged = { bytes, size };
        CLEANUP(value_freep) struct value *decoded = command_decode(row, damaged);
        cr_assert_eq(decoded->type, VALUE_RECORD);

        CLEANUP(buffer_release) struct buffer data = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        cr_assert_eq(command_encode(row, values, &damaged, &data, &error) < 0, error.text != NULL);
    }
}

void expect_sound_row(const struct command *row) {
    bool reports = row->kind == COMMAND_METHOD ? row->reply != NULL : row->get.size > 0;
    for (enum example which = EXAMPLE_LOW; which <= EXAMPLE_HIGH; which++) {
        CLEANUP(buffer_release) struct buffer report = { 0 };
        command_example_report(row, which, &report);
        CLEANUP(value_freep) struct value *values = command_decode(row, buffer_span(&report));
        cr_expect(!reports || (values->count > 0 && (report.size > 0 || which == EXAMPLE_LOW)),
                  "%s: example %d has no report", row->name, which);
        if (row->kind == COMMAND_METHOD || row->set.size > 0)
            expect_sound_request(row, which, buffer_span(&report));
        expect_survives_damage(row, buffer_span(&report));
    }
}

const struct member *member_of(const char *protocol, const char *name) {
    const struct member *member = catalog_find(catalog_get(protocol_find(protocol)), name);
    cr_assert_not_null(member, "%s has no %s", protocol, name);
    return member;
}
