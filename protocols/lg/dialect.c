/* SPDX-License-Identifier: MIT */
/* A request is two letters and data, and a read has FF for its value. A reply is the second letter alone, a
 * status and data, so its shape is all that can tell the commands with one second letter apart. */
#include "protocols/dialect.h"

#include "protocols/lg/tables.h"

enum {
    LETTERS = 2,
    IP_SETTINGS = 0x82,
    IP_SETTINGS_SIZE = 4 * LG_ADDRESS_DIGITS + 3,
};

static bool is(struct span command, const char *letters) {
    return command.size >= LETTERS && command.data[0] == (uint8_t)letters[0] &&
           command.data[1] == (uint8_t)letters[1];
}

static bool is_ip_settings(struct span command) {
    return is(command, "sn") && command.size > LETTERS && command.data[LETTERS] == IP_SETTINGS;
}

/* The size of an entry if the command keeps a list, and otherwise 0. */
static size_t entry_size(struct span command) {
    if (is(command, "fu"))
        return 1;
    return is(command, "fd") || is(command, "fe") || is(command, "ss") ? 3 : 0;
}

/* A set that would be a read gives no payload, and so cannot be sent. */
static void wrap_request(const struct message *request, struct buffer *payload) {
    struct message sent = *request;
    uint8_t value = LG_READ;
    if (sent.direction == DIRECTION_GET && sent.data.size == 0) {
        sent.data = (struct span){ &value, 1 };
    } else if (sent.direction == DIRECTION_SET && sent.data.size > 0) {
        if (is(code_span(&sent.code), "dd")) {
            value = lg_wall_pack(sent.data);
            sent.data = (struct span){ &value, 1 };
        }
        if (sent.data.data[0] == LG_READ)
            return;
    }
    dialect_append_message(&sent, payload);
}

static const struct reply unrelated = { .kind = REPLY_UNRELATED };

static struct reply accepted(struct span data) {
    return (struct reply){ .kind = REPLY_ACCEPTED, .data = data };
}

static struct reply match_text(struct span command, struct span text) {
    if (is(command, "fy"))
        return accepted(text);
    if (!is_ip_settings(command))
        return unrelated;
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    return accepted(span_after(text, text.size > IP_SETTINGS_SIZE ? text.size - IP_SETTINGS_SIZE : 0));
}

/* Power and the model are read while other replies may be on their way, so they must take none of those. */
static bool has_other_shape(struct span command, struct span data) {
    if (is(command, "ka"))
        return data.size > 1;
    if (is(command, "fv"))
        return data.size == 1 || (data.data[0] > 0 && data.data[0] < ' ');
    return is(command, "fy") || (is(command, "fa") && data.size == 1);
}

/* Some models put the slot before its entry. */
static struct reply match_entry(const struct message *request, struct span data) {
    if (data.size != entry_size(code_span(&request->code)) + 1)
        return accepted(data);
    return request->data.size == 0 || request->data.data[0] == data.data[0] ? accepted(span_after(data, 1))
                                                                            : unrelated;
}

static struct reply match_data(const struct message *request, struct span data) {
    const struct span command = code_span(&request->code);
    if (data.size == 0)
        return (struct reply){ .kind =
                                   request->direction == DIRECTION_SET ? REPLY_ACCEPTED : REPLY_AMBIGUOUS };
    if (has_other_shape(command, data))
        return unrelated;
    if (command.size > LETTERS)
        return data.data[0] == command.data[LETTERS] ? accepted(span_after(data, 1)) : unrelated;
    if (is(command, "dd"))
        return data.size == 1 ? accepted(lg_wall_unpack(data.data[0])) : unrelated;
    if (is(command, "dz"))
        return accepted(lg_wall_report(data));
    return request->direction == DIRECTION_GET && entry_size(command) > 0 ? match_entry(request, data)
                                                                          : accepted(data);
}

static struct reply match_reply(const struct message *request, struct span payload) {
    const bool raw = request->direction == DIRECTION_RAW;
    const struct span command = raw ? request->data : code_span(&request->code);
    if (command.size < LETTERS || payload.size < 2)
        return unrelated;
    const uint8_t letter = payload.data[0];
    const uint8_t status = payload.data[1];
    const struct span data = span_after(payload, 2);

    /* Two manuals answer tp with x. What can be confused is judged by refusals, so a refusal of tp has to
     * concern the commands that are answered with x. */
    if (command.data[1] == 'x' && letter == 'p' && status == LG_NG)
        return (struct reply){ .kind = REPLY_AMBIGUOUS };
    if (letter != command.data[1] && !(letter == 'x' && is(command, "tp")))
        return unrelated;
    if (status == LG_NG)
        return (struct reply){ .kind = REPLY_REFUSED,
                               .status = data.size > 0 ? data.data[data.size - 1] : 0 };
    if (status != LG_OK && status != LG_OK_TEXT)
        return unrelated;
    if (raw)
        return accepted(data);
    return status == LG_OK ? match_data(request, data) : match_text(command, data);
}

static bool match_request(enum direction direction, const struct code *code, struct span payload,
                          struct span *data) {
    struct span rest = { 0 };
    if (!dialect_match_code(direction, code, payload, &rest) || rest.size == 0)
        return false;
    const bool reads = rest.data[0] == LG_READ;
    if (direction == DIRECTION_GET && entry_size(payload) == 0) {
        *data = span_after(rest, 1);
        return reads;
    }
    if (direction == DIRECTION_SET && (reads || (is(payload, "dd") && rest.size > 1)))
        return false;
    *data = is(payload, "dd") ? lg_wall_unpack(rest.data[0]) : rest;
    return true;
}

static void begin_reply(struct span command, uint8_t status, struct buffer *payload) {
    buffer_append_byte(payload, command.size >= LETTERS ? command.data[1] : 'a');
    buffer_append_byte(payload, status);
}

static void wrap_acceptance(const struct message *request, struct span data, struct buffer *payload) {
    const struct span command = code_span(&request->code);
    const bool text = data.size > LETTERS && (is(command, "fy") || is_ip_settings(command));
    begin_reply(command, text ? LG_OK_TEXT : LG_OK, payload);
    if (data.size > 0 && is(command, "dd")) {
        buffer_append_byte(payload, lg_wall_pack(data));
        return;
    }
    if (command.size > LETTERS && text)
        buffer_printf(payload, "%02x ", command.data[LETTERS]);
    else if (command.size > LETTERS)
        buffer_append_byte(payload, command.data[LETTERS]);
    else if (request->direction == DIRECTION_GET && request->data.size > 0 && !is(command, "ss"))
        buffer_append_byte(payload, request->data.data[0]);
    buffer_append(payload, data.data, data.size);
}

/* The data of a refusal has no meaning. */
static void wrap_refusal(struct span request, UNUSED enum refusal refusal, struct buffer *payload) {
    begin_reply(request, LG_NG, payload);
    buffer_append_byte(payload, request.size > LETTERS ? request.data[LETTERS] : 0);
}

static void format_code(const struct code *code, struct buffer *out) {
    buffer_append(out, code->bytes, LETTERS);
    if (code->size > LETTERS)
        buffer_printf(out, ".%02x", code->bytes[LETTERS]);
}

const struct dialect lg_dialect = {
    .wrap_request = wrap_request,
    .match_reply = match_reply,
    .match_request = match_request,
    .wrap_acceptance = wrap_acceptance,
    .wrap_refusal = wrap_refusal,
    .format_code = format_code,
};
