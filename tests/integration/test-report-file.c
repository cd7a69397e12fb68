/* SPDX-License-Identifier: MIT */
/* What a report hides, and how its file is read. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "protocols/example.h"
#include "tools/sim/report-file.h"

#define HEAD "signaged-report 1;\nprotocol samsung-mdc;\n"
#define VOLUME "read Volume decoded sent 12 got FF 41 12 25 in 9 ms (Volume=37);\n"
#define PRIVATE "Q7Zk"

static bool has_private_field(const struct field *layout) {
    for (const struct field *field = layout; field && field->kind != FIELD_END; field++)
        if (field->kind == FIELD_TEXT || field->kind == FIELD_BYTES || field->kind == FIELD_IPV4 ||
            field->kind == FIELD_IPV6 || field->kind == FIELD_MAC || has_private_field(field->fields))
            return true;
    return false;
}

static void check_hidden(const struct protocol *protocol, const struct command *row, struct span payload) {
    CLEANUP(report_release) struct display_report report = { .protocol = protocol };
    report_record(&report, row, payload, 0);
    const struct reading *reading = &report.readings[0];
    cr_assert(!memmem(reading->reply.data, reading->reply.size, PRIVATE, 4) &&
                  !strstr(buffer_text(&reading->note), PRIVATE),
              "%s %s leaks: %s", protocol->name, row->name, buffer_text(&reading->note));
    cr_assert(report_judge(protocol, row, buffer_span(&reading->reply)) ==
                  report_judge(protocol, row, payload),
              "%s %s has another outcome", protocol->name, row->name);
}

static void check_data(const struct protocol *protocol, const struct command *row,
                       const struct buffer *data) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    protocol->dialect->wrap_acceptance(&(struct message){ .direction = DIRECTION_GET, .code = row->get },
                                       buffer_span(data), &payload);
    check_hidden(protocol, row, buffer_span(&payload));
}

/* The mark is never valid in a notation, so it can only spoil such a field. */
static bool has_notation(const struct field *field) {
    for (; field && field->kind != FIELD_END; field++)
        if (field->notation || has_notation(field->fields))
            return true;
    return false;
}

/* Puts the mark at each place where it becomes part of text, bytes or an address, or spoils the reply. */
static size_t check_places(const struct protocol *protocol, const struct command *row, enum example which) {
    CLEANUP(buffer_release) struct buffer example = { 0 };
    size_t checked = 0;
    command_example_report(row, which, &example);
    for (size_t at = 0; at + 4 <= example.size; at++) {
        CLEANUP(buffer_release) struct buffer data = { 0 };
        CLEANUP(buffer_release) struct buffer shown = { 0 };
        buffer_assign(&data, buffer_span(&example));
        memcpy(data.data + at, (const uint8_t[]){ 'Q', '7', 'Z', 'k' }, 4);
        CLEANUP(value_freep) struct value *values = command_decode(row, buffer_span(&data));
        value_format(values, &shown);
        static const char *const spellings[] = { PRIVATE, "81.55.90.107", "51:37:5a:6b", "5137:5a6b",
                                                 "51 37 5A 6B" };
        bool is_private = values->count == 0 || has_notation(row->fields);
        for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
            is_private = is_private || strcasestr(buffer_text(&shown), spellings[i]);
        if (is_private)
            check_data(protocol, row, &data);
        checked += is_private;
    }
    return checked;
}

static void check_row(const struct protocol *protocol, const struct command *row) {
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(buffer_release) struct buffer question = { 0 };
    cr_assert(!(row->flags & (COMMAND_ACTS | COMMAND_SECRET)));
    report_question(protocol, row, &question);
    protocol->dialect->wrap_refusal(buffer_span(&question), REFUSAL_NOT_NOW, &bytes);
    buffer_append_text(&bytes, PRIVATE PRIVATE);
    check_hidden(protocol, row, buffer_span(&bytes));
    if (strstr(" Model Platform Firmware FirmwareVersions ", row->name))
        return;

    const size_t places =
        check_places(protocol, row, EXAMPLE_MIDDLE) + check_places(protocol, row, EXAMPLE_HIGH);
    buffer_truncate(&bytes, 0);
    command_example_report(row, EXAMPLE_HIGH, &bytes);
    if (has_private_field(row->reply ? row->reply : row->fields) && bytes.size >= 4)
        cr_expect(places > 0, "%s %s was not put to the test", protocol->name, row->name);
    /* Past the end of any layout. */
    while (bytes.size < 1024)
        buffer_append_byte(&bytes, 0);
    buffer_append_text(&bytes, PRIVATE);
    check_data(protocol, row, &bytes);
}

Test(report_file, no_row_of_any_protocol_leaks) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        for (size_t i = 0; i < catalog->member_count; i++)
            if (report_covers(&catalog->members[i]))
                check_row(*protocol, catalog->members[i].command);
    }
}

Test(report_file, text_from_a_display_stays_text) {
    CLEANUP(report_release) struct display_report report = { .protocol = protocol_find("samsung-mdc") };
    CLEANUP(report_release) struct display_report read = { 0 };
    CLEANUP(buffer_release) struct buffer file = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    report_record(&report, catalog_find(catalog_get(report.protocol), "Model")->command,
                  text_span("\xFF\x41\x8A); end 0; signaged-report 1; <b>%41"), 0);
    report_write(&report, &file);
    cr_assert(report_decode(buffer_span(&file), &read, &error) == 0, "%s", error.text);
    cr_assert_str_eq(buffer_text(&read.model), "); end 0; signaged-report 1; <b>%41");
    cr_assert_null(strchr(buffer_text(&file), '<'));
}

Test(report_file, is_read_as_mail_returns_it) {
    static const char *const files[] = {
        HEAD VOLUME "end 1;",
        "\xEF\xBB\xBFHere is my signaged-report (1 of 2):\r\n\r\n> > signaged-report 1;  \r\n> > protocol\r\n"
        "> > samsung-mdc; read Volume decoded sent 12 got ff\xC2\xA0"
        "41\r\n>\r\n\t12 25 in 9 ms (Volume=37); end 1;\r\n-- \r\nRegards (sent from a phone",
    };
    for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
        CLEANUP(report_release) struct display_report report = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        cr_assert(report_decode(text_span(files[i]), &report, &error) == 0, "%s", error.text);
        cr_assert(report.count == 1 && report.readings[0].latency_ms == 9);
        cr_assert(span_equal(buffer_span(&report.readings[0].reply), text_span("\xFF\x41\x12\x25")));
    }
}

Test(report_file, a_mistake_is_named) {
    static const char *const cases[][2] = {
        { "hello", "not the output of signagectl report" },
        { "\nsignaged-report 2;", "line 2: the report has format 2" },
        { "signaged-report 1;\nprotocol x;",
          "line 2: expected a protocol that this version knows, not \"x\"" },
        { "signaged-report 1;\nend 0;", "line 2: the report lacks \"protocol NAME;\"" },
        { HEAD VOLUME, "line 4: the report is cut off" },
        { HEAD VOLUME "end 2;", "line 4: the report should have 2 reads and has 1" },
        { HEAD VOLUME VOLUME, "line 4: the request of Volume is in the report twice" },
        { HEAD "read Volume decoded sent 12 got FF 4G", "line 3: expected a byte or \"in\", not \"4G\"" },
        { HEAD "end 0;\n" HEAD, "line 4: a second report" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(report_release) struct display_report report = { 0 };
        CLEANUP(error_release) struct error error = { 0 };
        cr_assert(report_decode(text_span(cases[i][0]), &report, &error) < 0, "%s", cases[i][0]);
        cr_assert(strstr(error.text, cases[i][1]), "%s", error.text);
    }
}
