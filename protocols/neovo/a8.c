/* SPDX-License-Identifier: MIT */
/* Every payload is a type, an opcode and data. */
#include <string.h>

#include "protocols/dialect.h"
#include "protocols/neovo/tables.h"

enum type {
    TYPE_GET = 'g',
    TYPE_SET = 's',
    TYPE_REPORT = 'r',
    TYPE_ACK = '+',
    TYPE_NAK = '-',
    TYPE_ALERT = 'f',
};

enum {
    OPCODE_ALERT = 0x37,
    NAK_NO_SUCH_COMMAND = 1,
    NAK_BAD_VALUE = 2,
};

static const char *const meanings[] = {
    NULL, "no such command", "the value is not allowed", "wrong length", "wrong delimiter",
};

/* Their codes count from 1. */
static const char *const alerts[] = { "signal-loss", "overheat", NULL };

static uint8_t request_type(enum direction direction) {
    return direction == DIRECTION_GET ? TYPE_GET : TYPE_SET;
}

static void wrap_request(const struct message *request, struct buffer *payload) {
    if (request->direction != DIRECTION_RAW)
        buffer_append_byte(payload, request_type(request->direction));
    dialect_append_message(request, payload);
}

static struct reply read_refusal(struct span data) {
    uint8_t status = data.size > 0 ? data.data[0] : 0;
    return (struct reply){
        .kind = REPLY_REFUSED,
        .status = status,
        .no_such_command = status == NAK_NO_SUCH_COMMAND,
        .meaning = status < ARRAY_SIZE(meanings) ? meanings[status] : NULL,
    };
}

static struct reply match_reply(const struct message *request, struct span payload) {
    if (payload.size < 2 || payload.data[1] != dialect_opcode(request, 1))
        return (struct reply){ .kind = REPLY_UNRELATED };

    uint8_t type = payload.data[0];
    struct span data = span_after(payload, 2);
    if (type == TYPE_NAK)
        return read_refusal(data);
    if (type == TYPE_ACK && request->direction == DIRECTION_GET)
        return (struct reply){ .kind = REPLY_AMBIGUOUS };
    if (type == TYPE_ACK || (type == TYPE_REPORT && request->direction != DIRECTION_SET))
        return (struct reply){ .kind = REPLY_ACCEPTED, .data = data };
    return (struct reply){ .kind = REPLY_UNRELATED };
}

static const char *match_alert(struct span payload) {
    if (payload.size < 3 || payload.data[0] != TYPE_ALERT || payload.data[1] != OPCODE_ALERT)
        return NULL;
    uint8_t code = payload.data[2];
    return code >= 1 && code < ARRAY_SIZE(alerts) ? alerts[code - 1] : NULL;
}

static bool match_request(enum direction direction, const struct code *code, struct span payload,
                          struct span *data) {
    return payload.size > 0 && payload.data[0] == request_type(direction) &&
           dialect_match_code(direction, code, span_after(payload, 1), data);
}

static void wrap_acceptance(const struct message *request, struct span data, struct buffer *payload) {
    bool report = request->direction == DIRECTION_GET;
    buffer_append_byte(payload, report ? TYPE_REPORT : TYPE_ACK);
    buffer_append_byte(payload, request->code.bytes[0]);
    if (report)
        buffer_append(payload, data.data, data.size);
}

static void wrap_refusal(struct span request, enum refusal refusal, struct buffer *payload) {
    buffer_append_byte(payload, TYPE_NAK);
    buffer_append_byte(payload, request.size > 1 ? request.data[1] : 0);
    buffer_append_byte(payload, refusal == REFUSAL_UNKNOWN_COMMAND ? NAK_NO_SUCH_COMMAND : NAK_BAD_VALUE);
}

static bool wrap_alert(const char *kind, struct buffer *payload) {
    for (size_t i = 0; alerts[i]; i++) {
        if (strcmp(alerts[i], kind) == 0) {
            const uint8_t alert[] = { TYPE_ALERT, OPCODE_ALERT, (uint8_t)(i + 1) };
            buffer_append(payload, alert, sizeof alert);
            return true;
        }
    }
    return false;
}

const struct dialect a8_dialect = {
    .wrap_request = wrap_request,
    .match_reply = match_reply,
    .match_alert = match_alert,
    .match_request = match_request,
    .wrap_acceptance = wrap_acceptance,
    .wrap_refusal = wrap_refusal,
    .wrap_alert = wrap_alert,
    .alerts = alerts,
    .alert_code = { 1, { OPCODE_ALERT } },
};
