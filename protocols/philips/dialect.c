/* SPDX-License-Identifier: MIT */
/* Requests and replies are both an opcode and data, so only its data tells a report from a request that a
 * chain or an adapter has sent back. A status has the opcode 00 and names no request. */
#include "protocols/dialect.h"
#include "protocols/philips/tables.h"

enum opcode {
    OPCODE_STATUS = 0x00,
    OPCODE_HOURS = 0x0F,
    OPCODE_UPGRADE = 0x20, /* acknowledged under its own opcode */
    OPCODE_SCHEDULE = 0x5B,
    OPCODE_HORIZONTAL_FRAME = 0x5E,
    OPCODE_VERTICAL_FRAME = 0x67,
    OPCODE_NETWORK = 0x82,
    OPCODE_MODEL = 0xA1,
    OPCODE_VERSION = 0xA2,
    OPCODE_INPUT = 0xAD,
    OPCODE_WINDOW = 0xFD,
};

enum status {
    STATUS_ACK = 0x06,
    STATUS_NACK = 0x15,
    STATUS_NAV = 0x18,
};

enum {
    INPUT_FOLLOWS = 0xFD, /* in place of the source, which is then the next byte */
    NETWORK_SELECTOR_AT = 2,
};

static const struct reply unrelated = { .kind = REPLY_UNRELATED };
static const struct reply ambiguous = { .kind = REPLY_AMBIGUOUS };

static struct reply accepted(struct span data) {
    return (struct reply){ .kind = REPLY_ACCEPTED, .data = data };
}

/* Displays give either refusal for a command that they lack, and both for other causes too. */
static const char *meaning_of(uint8_t status) {
    if (status == STATUS_NACK)
        return "the command is unknown, or the request was damaged";
    return status == STATUS_NAV ? "the command or value is not available, or not now" : NULL;
}

static struct reply read_status(const struct message *request, struct span payload) {
    struct reply reply = { .kind = REPLY_AMBIGUOUS, .anonymous = payload.data[0] == OPCODE_STATUS };
    if (payload.size != 2)
        return reply;
    reply.status = payload.data[1];
    if (reply.status != STATUS_ACK) {
        reply.kind = REPLY_REFUSED;
        reply.meaning = meaning_of(reply.status);
    } else if (request->direction != DIRECTION_GET) {
        reply.kind = REPLY_ACCEPTED;
    }
    return reply;
}

static bool is_echo(const struct message *request, struct span payload) {
    if (request->direction == DIRECTION_RAW)
        return span_equal(request->data, payload);
    struct span data = { 0 };
    return dialect_match_code(request->direction, &request->code, payload, &data) &&
           span_equal(request->data, data);
}

/* A get with any selector, whether or not it is the one that was sent. */
static bool is_selecting_get(uint8_t opcode, struct span data) {
    if (data.size != 1)
        return false;
    if (opcode == OPCODE_MODEL || opcode == OPCODE_VERSION)
        return data.data[0] < ' ';
    return opcode == OPCODE_HOURS || opcode == OPCODE_SCHEDULE || opcode == OPCODE_NETWORK ||
           opcode == OPCODE_WINDOW;
}

static bool starts_with_selector(uint8_t opcode) {
    return opcode == OPCODE_HORIZONTAL_FRAME || opcode == OPCODE_VERTICAL_FRAME || opcode == OPCODE_WINDOW;
}

/* The frame widths have no selector in SICP 2.03. One form is never read as the other. */
static struct reply read_after_selector(const struct code *code, struct span data) {
    if (code->size == 1)
        return data.size == 1 ? accepted(data) : ambiguous;
    if (data.size == 1)
        return ambiguous;
    return data.data[0] == code->bytes[1] ? accepted(span_after(data, 1)) : unrelated;
}

/* The data is not empty. */
static struct reply read_report(const struct code *code, struct span data) {
    const uint8_t opcode = code->bytes[0];
    if (starts_with_selector(opcode))
        return read_after_selector(code, data);
    if (opcode == OPCODE_INPUT && data.data[0] == INPUT_FOLLOWS)
        return data.size > 1 ? accepted((struct span){ data.data + 1, 1 }) : ambiguous;
    if (opcode == OPCODE_NETWORK && data.size > NETWORK_SELECTOR_AT &&
        data.data[NETWORK_SELECTOR_AT] != code->bytes[1])
        return unrelated;
    /* Some models name the page. */
    if (opcode == OPCODE_SCHEDULE && data.data[0] >> 4 != 0 && data.data[0] >> 4 != code->bytes[1])
        return unrelated;
    return accepted(data);
}

static struct reply match_reply(const struct message *request, struct span payload) {
    if (payload.size == 0 || is_echo(request, payload))
        return unrelated;
    const uint8_t opcode = payload.data[0];
    const struct span data = span_after(payload, 1);
    if (opcode == OPCODE_STATUS)
        return read_status(request, payload);
    if (opcode != dialect_opcode(request, 0) || data.size == 0 || is_selecting_get(opcode, data))
        return unrelated;
    if (request->direction == DIRECTION_RAW)
        return accepted(data);
    if (request->direction == DIRECTION_GET)
        return read_report(&request->code, data);
    return opcode == OPCODE_UPGRADE && data.data[0] == STATUS_ACK ? read_status(request, payload) : unrelated;
}

static void wrap_acceptance(const struct message *request, struct span data, struct buffer *payload) {
    const uint8_t opcode = request->code.bytes[0];
    if (request->direction == DIRECTION_SET) {
        buffer_append_byte(payload, opcode == OPCODE_UPGRADE ? OPCODE_UPGRADE : OPCODE_STATUS);
        buffer_append_byte(payload, STATUS_ACK);
        return;
    }
    buffer_append(payload, request->code.bytes, starts_with_selector(opcode) ? request->code.size : 1);
    buffer_append(payload, data.data, data.size);
}

static void wrap_refusal(UNUSED struct span request, enum refusal refusal, struct buffer *payload) {
    buffer_append_byte(payload, OPCODE_STATUS);
    buffer_append_byte(payload, refusal == REFUSAL_UNKNOWN_COMMAND ? STATUS_NACK : STATUS_NAV);
}

const struct dialect sicp_dialect = {
    .wrap_request = dialect_append_message,
    .match_reply = match_reply,
    .match_request = dialect_match_code,
    .wrap_acceptance = wrap_acceptance,
    .wrap_refusal = wrap_refusal,
};
