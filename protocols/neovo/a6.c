/* SPDX-License-Identifier: MIT */
/* A request is an opcode and data. A report repeats the opcode but no selector. A status has the opcode 00.
 */
#include "protocols/dialect.h"
#include "protocols/neovo/tables.h"

enum {
    OPCODE_STATUS = 0x00,
};

enum status {
    STATUS_DONE,
    STATUS_TOO_HIGH,
    STATUS_TOO_LOW,
    STATUS_CANCELLED,
    STATUS_NOT_UNDERSTOOD,
};

/* The documents use 03 and 04 for each other's causes, so neither proves that a command is missing. */
static const char *const meanings[] = {
    [STATUS_TOO_HIGH] = "the value is above the limit",
    [STATUS_TOO_LOW] = "the value is below the limit",
    [STATUS_CANCELLED] = "the command or value is unknown, or not allowed now",
    [STATUS_NOT_UNDERSTOOD] = "the request was not understood",
};

static struct reply read_status(const struct message *request, struct span payload) {
    struct reply reply = { .kind = REPLY_AMBIGUOUS, .anonymous = payload.data[0] == OPCODE_STATUS };
    if (payload.size < 2)
        return reply;
    reply.status = payload.data[1];
    if (reply.status != STATUS_DONE) {
        reply.kind = REPLY_REFUSED;
        reply.meaning = reply.status < ARRAY_SIZE(meanings) ? meanings[reply.status] : NULL;
    } else if (request->direction != DIRECTION_GET) {
        reply.kind = REPLY_ACCEPTED;
    }
    return reply;
}

static bool names_request(const struct message *request, struct span payload) {
    return payload.size > 0 && payload.data[0] == dialect_opcode(request, 0);
}

static struct reply match_anonymous(const struct message *request, struct span payload) {
    if (payload.size > 0 && payload.data[0] == OPCODE_STATUS)
        return read_status(request, payload);
    if (request->direction != DIRECTION_SET && names_request(request, payload))
        return (struct reply){ .kind = REPLY_ACCEPTED, .data = span_after(payload, 1) };
    return (struct reply){ .kind = REPLY_UNRELATED };
}

static struct reply match_echoing(const struct message *request, struct span payload) {
    if (request->direction == DIRECTION_SET && names_request(request, payload))
        return read_status(request, payload);
    return match_anonymous(request, payload);
}

static void wrap_status(uint8_t opcode, enum status status, struct buffer *payload) {
    buffer_append_byte(payload, opcode);
    buffer_append_byte(payload, status);
}

static void wrap_echoing(const struct message *request, struct span data, struct buffer *payload) {
    if (request->direction == DIRECTION_SET) {
        wrap_status(request->code.bytes[0], STATUS_DONE, payload);
        return;
    }
    buffer_append_byte(payload, request->code.bytes[0]);
    buffer_append(payload, data.data, data.size);
}

static void wrap_anonymous(const struct message *request, struct span data, struct buffer *payload) {
    if (request->direction == DIRECTION_SET)
        wrap_status(OPCODE_STATUS, STATUS_DONE, payload);
    else
        wrap_echoing(request, data, payload);
}

static void wrap_refusal(UNUSED struct span request, enum refusal refusal, struct buffer *payload) {
    wrap_status(OPCODE_STATUS, refusal == REFUSAL_BAD_VALUE ? STATUS_NOT_UNDERSTOOD : STATUS_CANCELLED,
                payload);
}

const struct dialect a6_anonymous_dialect = {
    .wrap_request = dialect_append_message,
    .match_reply = match_anonymous,
    .match_request = dialect_match_code,
    .wrap_acceptance = wrap_anonymous,
    .wrap_refusal = wrap_refusal,
};

const struct dialect a6_echoing_dialect = {
    .wrap_request = dialect_append_message,
    .match_reply = match_echoing,
    .match_request = dialect_match_code,
    .wrap_acceptance = wrap_echoing,
    .wrap_refusal = wrap_refusal,
};
