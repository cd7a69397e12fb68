/* SPDX-License-Identifier: MIT */
/* The input picks a row of a protocol, and the rest is what a display sent. Before the first input, every
 * row gets its examples cut to each length and overwritten, so that a brief run misses none. */
#include <string.h>

#include "base/text.h"
#include "protocols/dialect.h"
#include "protocols/example.h"
#include "tests/fuzz/fuzz.h"

struct row {
    const struct protocol *protocol;
    const struct command *command;
};

static struct row *rows;
static size_t row_count;

/* For the report of a broken invariant, which has no input file during the sweep. */
static struct {
    const struct row *row;
    struct span bytes;
} current;

static void require_clean(const struct value *value) {
    if (value->type == VALUE_TEXT)
        REQUIRE(strlen(value->text) == value->count && text_is_clean(value->text));
    if (value->type == VALUE_BOOL)
        REQUIRE(value->number == 0 || value->number == 1);
    if (value->type == VALUE_UNSIGNED)
        REQUIRE(value->number >= 0 && value->number <= UINT32_MAX);
    if (value->type == VALUE_SIGNED)
        REQUIRE(value->number >= INT32_MIN && value->number <= INT32_MAX);
    if (value->type != VALUE_LIST && value->type != VALUE_RECORD)
        return;
    for (size_t i = 0; i < value->count; i++) {
        const struct value *item = value->items[i];
        if (value->type == VALUE_RECORD)
            REQUIRE(text_is_clean(item->key) && value_get(value, item->key) == item);
        else
            REQUIRE(item->type == value->item_type);
        require_clean(item);
    }
}

static void on_feed(void *context, const char *property, struct span bytes) {
    const struct span *report = context;
    REQUIRE(text_is_clean(property));
    REQUIRE(bytes.size == 0 || memmem(report->data, report->size, bytes.data, bytes.size));
}

static void try_report(const struct command *command, struct span report) {
    CLEANUP(value_freep) struct value *values = command_decode(command, report);
    REQUIRE(values->type == VALUE_RECORD);
    require_clean(values);
    REQUIRE(!command_report_fault(command, report) || values->count == 0);
    if (command->kind == COMMAND_METHOD)
        command_visit_feeds(command, report, on_feed, &report);
}

static void try_base(const struct command *command, const struct value *values, struct span base) {
    CLEANUP(buffer_release) struct buffer written = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (command_encode(command, values, &base, &written, &error) < 0) {
        REQUIRE(written.size == 0 && error.kind != ERROR_NONE && text_is_clean(error.text));
        return;
    }
    CLEANUP(value_freep) struct value *shown = command_decode_any(command, base);
    enum agreement agreement = command_agrees(command, values, buffer_span(&written), base);
    REQUIRE(shown->count > 0 || agreement == AGREEMENT_UNKNOWN);
}

/* All properties at once, and one alone, which leaves the others to the base. */
static void try_writes(const struct command *command, struct span base) {
    CLEANUP(value_freep) struct value *all = command_example_values(command, base.size % (EXAMPLE_HIGH + 1));
    try_base(command, all, base);
    if (all->count < 2)
        return;
    const struct value *item = all->items[(base.size > 0 ? base.data[0] : 0) % all->count];
    CLEANUP(value_freep) struct value *one = value_record();
    value_put(one, item->key, value_copy(item));
    try_base(command, one, base);
}

static void try_request(const struct command *command, struct span data) {
    CLEANUP(value_freep) struct value *values = command_decode_request(command, data);
    CLEANUP(error_release) struct error error = { 0 };
    require_clean(values);
    if (command_accepts(command, data))
        REQUIRE(command_check(command, values, &error) == 0);
}

/* LG's dialect trims padding and unpacks a wall's size. All others give the end of the payload. */
static bool is_data_of(struct span data, struct span payload) {
    if (current.row->protocol->framing != SIGNAGE_FRAMING_LG)
        return is_tail(data, payload);
    CLEANUP(buffer_release) struct buffer readable = { 0 };
    buffer_append(&readable, data.data, data.size);
    return data.size <= payload.size;
}

static struct reply try_reply(const struct dialect *dialect, const struct message *request,
                              struct span payload) {
    struct reply reply = dialect->match_reply(request, payload);
    REQUIRE(reply.kind <= REPLY_AMBIGUOUS && is_data_of(reply.data, payload));
    REQUIRE(!reply.meaning || text_is_clean(reply.meaning));
    REQUIRE(!reply.no_such_command || reply.kind == REPLY_REFUSED);
    return reply;
}

/* In LG's requests some data means a read, so there only what the row takes comes back whole. A wall is
 * packed into one byte, which drops the size of one that is off. */
static bool comes_back_whole(const struct row *row, const struct message *request) {
    if (row->protocol->framing != SIGNAGE_FRAMING_LG)
        return true;
    if (request->direction == DIRECTION_SET && strcmp(row->command->name, "WallLayout") == 0)
        return false;
    if (request->direction == DIRECTION_GET && row->command->kind == COMMAND_PROPERTIES)
        return request->data.size == 0;
    return command_accepts(row->command, request->data);
}

static void try_exchange(const struct row *row, const struct message *request) {
    const struct dialect *dialect = row->protocol->dialect;
    const bool whole = comes_back_whole(row, request);
    CLEANUP(buffer_release) struct buffer sent = { 0 };
    CLEANUP(buffer_release) struct buffer accepted = { 0 };
    CLEANUP(buffer_release) struct buffer refused = { 0 };
    struct span data = { 0 };
    try_reply(dialect, request, request->data);
    if (dialect->match_request(request->direction, &request->code, request->data, &data))
        REQUIRE(is_data_of(data, request->data));

    dialect->wrap_request(request, &sent);
    const bool matched =
        dialect->match_request(request->direction, &request->code, buffer_span(&sent), &data);
    REQUIRE(!whole || (matched && span_equal(data, request->data)));
    dialect->wrap_acceptance(request, request->data, &accepted);
    try_reply(dialect, request, buffer_span(&accepted));
    dialect->wrap_refusal(buffer_span(&sent), sent.size % (REFUSAL_NOT_NOW + 1), &refused);
    const struct reply refusal = try_reply(dialect, request, buffer_span(&refused));
    REQUIRE(refusal.kind == REPLY_REFUSED || (!whole && sent.size == 0));
}

static void try_raw(const struct dialect *dialect, struct span bytes) {
    CLEANUP(buffer_release) struct buffer sent = { 0 };
    CLEANUP(buffer_release) struct buffer refused = { 0 };
    dialect->wrap_refusal(bytes, REFUSAL_UNKNOWN_COMMAND, &refused);
    struct message request = { .direction = DIRECTION_RAW, .data = take_bytes(&bytes, bytes.size / 3) };
    dialect->wrap_request(&request, &sent);
    REQUIRE(span_equal(buffer_span(&sent), request.data));
    try_reply(dialect, &request, bytes);
}

static void try_alert(const struct dialect *dialect, struct span bytes) {
    const char *kind = dialect->match_alert ? dialect->match_alert(bytes) : NULL;
    if (!kind)
        return;
    const char *const *listed = dialect->alerts;
    while (*listed && strcmp(*listed, kind) != 0)
        listed++;
    REQUIRE(*listed);
    if (!dialect->wrap_alert)
        return;
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    REQUIRE(dialect->wrap_alert(kind, &payload));
    const char *again = dialect->match_alert(buffer_span(&payload));
    REQUIRE(again && strcmp(again, kind) == 0);
}

static void try_row(const struct row *row, struct span bytes) {
    const struct command *command = row->command;
    const struct dialect *dialect = row->protocol->dialect;
    current.row = row;
    current.bytes = bytes;
    try_report(command, bytes);
    try_request(command, bytes);
    if (command->kind == COMMAND_PROPERTIES && command->set.size > 0)
        try_writes(command, bytes);
    if (command->get.size > 0)
        try_exchange(row, &(struct message){ DIRECTION_GET, command->get, bytes });
    if (command->set.size > 0)
        try_exchange(row, &(struct message){ DIRECTION_SET, command->set, bytes });
    try_raw(dialect, bytes);
    try_alert(dialect, bytes);
    current.row = NULL;
}

static void sweep(const struct row *row) {
    static const uint8_t fills[] = { 0x00, 0x80, 0xFF };
    enum {
        LONGEST = 48
    };
    CLEANUP(buffer_release) struct buffer report = { 0 };
    command_example_report(row->command, EXAMPLE_HIGH, &report);
    try_row(row, buffer_span(&report));
    buffer_append_byte(&report, 0);
    for (size_t size = 1; size <= report.size && size <= LONGEST; size++) {
        /* With no byte to spare, so that reading past the end is seen. */
        CLEANUP(freep) uint8_t *bytes = memcpy(must_alloc(size), report.data, size);
        try_row(row, (struct span){ bytes, size });
        for (size_t i = 0; i < ARRAY_SIZE(fills); i++) {
            bytes[size - 1] = fills[i];
            try_row(row, (struct span){ bytes, size });
        }
    }
    try_row(row, (struct span){ 0 });
}

static void show_current(void) {
    if (!current.row)
        return;
    fprintf(stderr, "row: %s %s, bytes:", current.row->protocol->name, current.row->command->name);
    for (size_t i = 0; i < current.bytes.size; i++)
        fprintf(stderr, " %02X", current.bytes.data[i]);
    fputc('\n', stderr);
}

static void list_rows(const struct protocol *protocol) {
    for (const struct theme *const *theme = protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            rows = must_grow(rows, row_count, sizeof *rows);
            rows[row_count++] = (struct row){ protocol, &(*theme)->commands[i] };
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (row_count == 0) {
        on_broken_invariant = show_current;
        for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
            list_rows(*protocol);
        for (size_t i = 0; i < row_count; i++)
            sweep(&rows[i]);
    }
    REQUIRE(row_count > 0);
    struct span input = { data, size };
    size_t index = take_byte(&input);
    index |= (size_t)take_byte(&input) << 8;
    try_row(&rows[index % row_count], input);
    return 0;
}
