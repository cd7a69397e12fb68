/* SPDX-License-Identifier: MIT */
/* A payload is a type letter and a message. Parameters have one form of reply, and commands many. */
#include <string.h>
#include <sys/param.h>

#include "protocols/dialect.h"
#include "protocols/nec/tables.h"

/* The type of a reply is the letter after that of its request. */
enum type {
    TYPE_COMMAND = 'A',
    TYPE_COMMAND_REPLY = 'B',
    TYPE_GET = 'C',
    TYPE_SET = 'E',
};

enum {
    NULL_MESSAGE = 0xBE,
    STATUS_ERROR = 0x01,
    NO_STATUS = UINT8_MAX,
    ALL_DATA = UINT8_MAX,
    LIMITS_SIZE = 3, /* a kind, which real displays give at random, and the maximum */
    MOST_SENSORS = 3,
};

/* A reply is its name with a status put in somewhere, perhaps the limits, and the data. */
struct form {
    struct code request; /* how the requests start that it is for */
    uint8_t repeated;    /* so many bytes of the request are the name, with 1 added to the first */
    uint8_t status_at;
    uint8_t most_data;
    struct code name; /* where it is not made from the request */
    bool has_limits;
};

// clang-format off
#define PRESS_KEY CODE(0xC2, 0x10)

/* The first that fits counts. */
static const struct form forms[] = {
    { CODE(0x01, 0xD6), 0, 1, ALL_DATA, .name = CODE(0x02, 0xD6), .has_limits = true },
    { CODE(0xC2, 0x03), 0, 0, ALL_DATA, .name = CODE(0xC2, 0x03, 0xD6) },
    { CODE(0x0C), 0, 0, .most_data = 0, .name = CODE(0x0C) },
    { CODE(0x07), 0, NO_STATUS, ALL_DATA, .name = CODE(0x4E) },
    { CODE(0xB1), 0, NO_STATUS, ALL_DATA, .name = CODE(0xA1) },
    { PRESS_KEY, 2, NO_STATUS, .most_data = 2 },
    { CODE(0xC2, 0x12), 2, 2, .most_data = ALL_DATA },
    { CODE(0xC2, 0x1D), 2, 2, .most_data = 1 },
    { CODE(0xC2, 0x20), 3, NO_STATUS, .most_data = ALL_DATA },
    { CODE(0xC2, 0x21), 3, NO_STATUS, .most_data = ALL_DATA },
    { CODE(0xC2, 0x22), 3, 2, .most_data = ALL_DATA },
    { CODE(0xC2, 0x2A), 3, 2, .most_data = ALL_DATA },
    { CODE(0xC2, 0x31), 2, 2, .most_data = ALL_DATA },
    { CODE(0xC2, 0x3D), 3, NO_STATUS, .most_data = ALL_DATA },
    { CODE(0xC2, 0x3E), 3, 2, .most_data = ALL_DATA },
    { CODE(0xC2), 2, NO_STATUS, .most_data = ALL_DATA },
    { CODE(0xCA, 0x01, 0x02), 3, 3, .most_data = ALL_DATA },
    { CODE(0xCA, 0x01, 0x03), 3, 3, .most_data = 0 },
    { CODE(0xCA, 0x02), 3, 2, .most_data = ALL_DATA },
    { CODE(0xCA, 0x0B, 0x01), 3, 3, .most_data = 0 },
    { CODE(0xCA, 0x0B, 0x03), 3, 3, .most_data = 0 },
    { CODE(0xCA, 0x0B, 0x05), 3, 3, .most_data = 0 },
    { CODE(0xCA, 0x0B), 3, NO_STATUS, .most_data = ALL_DATA },
    { CODE(0xCA, 0x0F, 0x00), 3, 3, .most_data = ALL_DATA },
    { CODE(0xCA, 0x33), 2, 2, .most_data = 0 },
    { CODE(0xCA), 2, NO_STATUS, .most_data = ALL_DATA },
};
// clang-format on

static bool starts_with(struct span bytes, const struct code *code) {
    struct span rest = { 0 };
    return dialect_match_code(DIRECTION_RAW, code, bytes, &rest);
}

static const struct form *find_form(struct span request) {
    for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
        if (starts_with(request, &forms[i].request))
            return &forms[i];
    return NULL;
}

/* No parameter's page is the first byte of a command. */
static uint8_t type_of(enum direction direction, const struct code *code) {
    if (find_form(code_span(code)))
        return TYPE_COMMAND;
    return direction == DIRECTION_GET ? TYPE_GET : TYPE_SET;
}

/* A request as the type letter and the start of its message. */
struct question {
    uint8_t type;
    struct span start;
};

static struct question question_in(struct span payload) {
    return (struct question){ payload.size > 0 ? payload.data[0] : 0, span_after(payload, 1) };
}

static struct question question_of(const struct message *request) {
    if (request->direction == DIRECTION_RAW)
        return question_in(request->data);
    return (struct question){ type_of(request->direction, &request->code), code_span(&request->code) };
}

static struct code first_bytes(struct span bytes, size_t most) {
    struct code code = { .size = (uint8_t)MIN(bytes.size, most) };
    for (size_t i = 0; i < code.size; i++)
        code.bytes[i] = bytes.data[i];
    return code;
}

/* With its name filled in, which stays empty for a command that is not known. */
static struct form form_of(struct question question) {
    if (question.type != TYPE_COMMAND)
        return (
            struct form){ .most_data = ALL_DATA, .name = first_bytes(question.start, 2), .has_limits = true };
    const struct form *known = find_form(question.start);
    if (!known || question.start.size < known->repeated)
        return (struct form){ .status_at = NO_STATUS, .most_data = ALL_DATA };
    struct form form = *known;
    if (form.repeated > 0) {
        form.name = first_bytes(question.start, form.repeated);
        form.name.bytes[0]++;
    }
    return form;
}

static void append_head(const struct form *form, uint8_t status, struct buffer *payload) {
    for (size_t i = 0; i <= form->name.size; i++) {
        if (i == form->status_at)
            buffer_append_byte(payload, status);
        if (i < form->name.size)
            buffer_append_byte(payload, form->name.bytes[i]);
    }
}

/* Whether the message has the form's name, and then its status and what follows. */
static bool read_head(const struct form *form, struct span message, uint8_t *status, struct span *rest) {
    const size_t size = form->name.size + (form->status_at != NO_STATUS);
    if (message.size < size)
        return false;
    for (size_t i = 0, named = 0; i < size; i++) {
        if (i == form->status_at)
            *status = message.data[i];
        else if (named == form->name.size || message.data[i] != form->name.bytes[named++])
            return false;
    }
    *rest = span_after(message, size);
    return true;
}

static void wrap_request(const struct message *request, struct buffer *payload) {
    if (request->direction != DIRECTION_RAW)
        buffer_append_byte(payload, type_of(request->direction, &request->code));
    dialect_append_message(request, payload);
}

static struct reply refusal_with(uint8_t status, bool anonymous) {
    return (struct reply){ .kind = REPLY_REFUSED,
                           .anonymous = anonymous,
                           .status = status,
                           .meaning = "not on this model, or not in its present state" };
}

/* The fields after an error mean nothing, so a display may leave the parameter's code empty or out. */
static bool is_bare_error(struct span message) {
    return message.size > 0 && message.data[0] == STATUS_ERROR &&
           (message.size < 3 || (message.data[1] == 0 && message.data[2] == 0));
}

/* Old models repeat the request's code and the key between two other bytes. */
static struct reply match_key(const struct message *request, const struct form *form, struct span message) {
    static const struct code old_name = PRESS_KEY;
    const struct span asked = span_after(request->data, request->direction == DIRECTION_RAW ? 3 : 0);
    struct span key = { 0 };
    if (!dialect_match_code(DIRECTION_SET, &form->name, message, &key) &&
        !dialect_match_code(DIRECTION_SET, &old_name, span_after(message, 1), &key))
        return (struct reply){ .kind = REPLY_UNRELATED };
    if (asked.size >= 2 && key.size >= 2 && memcmp(asked.data, key.data, 2) != 0)
        return (struct reply){ .kind = REPLY_UNRELATED };
    return (struct reply){ .kind = REPLY_ACCEPTED, .data = key };
}

static struct reply match_reply(const struct message *request, struct span payload) {
    static const struct code press_key = PRESS_KEY;
    const struct question question = question_of(request);
    const struct span message = span_after(payload, 1);
    if (message.size == 1 && payload.data[0] == TYPE_COMMAND_REPLY && message.data[0] == NULL_MESSAGE)
        return (struct reply){ .kind = REPLY_REFUSED,
                               .anonymous = true,
                               .status = NULL_MESSAGE,
                               .may_pass = true,
                               .meaning = "busy, or it does not know the command" };
    if (message.size == 0 || payload.data[0] != question.type + 1)
        return (struct reply){ .kind = REPLY_UNRELATED };

    const struct form form = form_of(question);
    if (starts_with(code_span(&form.request), &press_key))
        return match_key(request, &form, message);
    uint8_t status = 0;
    struct reply reply = { .kind = REPLY_ACCEPTED, .anonymous = form.name.size == 0 };
    if (!read_head(&form, message, &status, &reply.data))
        return question.type != TYPE_COMMAND && is_bare_error(message)
                   ? refusal_with(STATUS_ERROR, true)
                   : (struct reply){ .kind = REPLY_UNRELATED };
    if (status != 0)
        return refusal_with(status, false);
    if (!form.has_limits)
        return reply;
    if (reply.data.size < LIMITS_SIZE)
        return (struct reply){ .kind = REPLY_AMBIGUOUS };
    reply.maximum = (uint16_t)(reply.data.data[1] << 8 | reply.data.data[2]);
    reply.data = span_after(reply.data, LIMITS_SIZE);
    return reply;
}

static bool match_request(enum direction direction, const struct code *code, struct span payload,
                          struct span *data) {
    struct span rest = { 0 };
    if (!dialect_match_code(direction, code, span_after(payload, 1), &rest) ||
        payload.data[0] != type_of(direction, code))
        return false;
    *data = rest;
    return true;
}

static uint16_t highest_code(const struct field *field) {
    if (field->kind == FIELD_NUMBER)
        return field->is_signed || field->divisor ? UINT16_MAX : (uint16_t)field->maximum;
    uint32_t highest = MAX(field->code, field->off_code);
    for (const struct choice *choice = field->choices; choice && choice->name; choice++)
        highest = field->kind == FIELD_FLAGS ? highest | 1U << choice->code : MAX(highest, choice->code);
    return (uint16_t)highest;
}

/* A simulated display has all that the table has. */
static uint16_t maximum_of(struct span code) {
    for (const struct theme *const *theme = nec.themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct command *row = &(*theme)->commands[i];
            if (starts_with(code, &row->selection.code))
                return MOST_SENSORS;
            if (row->fields && (starts_with(code, &row->get) || starts_with(code, &row->set)))
                return highest_code(row->fields);
        }
    }
    return 0;
}

static void wrap_acceptance(const struct message *request, struct span data, struct buffer *payload) {
    const struct question question = question_of(request);
    const struct form form = form_of(question);
    buffer_append_byte(payload, (uint8_t)(question.type + 1));
    append_head(&form, 0, payload);
    if (form.has_limits && data.size > 0) {
        const uint16_t maximum = maximum_of(question.start);
        const uint8_t limits[LIMITS_SIZE] = { 0, (uint8_t)(maximum >> 8), (uint8_t)maximum };
        buffer_append(payload, limits, sizeof limits);
    }
    buffer_append(payload, data.data,
                  form.most_data == ALL_DATA ? data.size : MIN(data.size, form.most_data));
}

static void wrap_refusal(struct span request, enum refusal refusal, struct buffer *payload) {
    static const uint8_t null_message[] = { TYPE_COMMAND_REPLY, NULL_MESSAGE };
    static const uint8_t limits_and_value[LIMITS_SIZE + 2] = { 0 };
    const struct question question = question_in(request);
    const struct form form = form_of(question);
    const bool is_parameter = question.type == TYPE_GET || question.type == TYPE_SET;
    const bool has_error = is_parameter ? refusal != REFUSAL_NOT_NOW
                                        : question.type == TYPE_COMMAND && refusal == REFUSAL_BAD_VALUE &&
                                              form.status_at != NO_STATUS;
    if (!has_error) {
        buffer_append(payload, null_message, sizeof null_message);
        return;
    }
    buffer_append_byte(payload, (uint8_t)(question.type + 1));
    append_head(&form, STATUS_ERROR, payload);
    if (form.has_limits)
        buffer_append(payload, limits_and_value, sizeof limits_and_value);
}

const struct dialect nec_dialect = {
    .wrap_request = wrap_request,
    .match_reply = match_reply,
    .match_request = match_request,
    .wrap_acceptance = wrap_acceptance,
    .wrap_refusal = wrap_refusal,
    .sub_commands = true,
};
