/* SPDX-License-Identifier: MIT */
#include "dbusd/8-trace/meaning.h"

#include "protocols/example.h"
#include "protocols/secrets.h"

#define MASK "***"

struct reading {
    const struct command *command; /* NULL if no row has the code */
    struct message message;
    bool fits; /* the data is as the row would have made it */
};

/* The longest code wins, and of rows that share one, the first that the data fits. */
static void consider(const struct dialect *dialect, const struct command *command, enum direction direction,
                     struct span payload, struct reading *best) {
    struct message message = { .direction = direction,
                               .code = direction == DIRECTION_GET ? command->get : command->set };
    if (message.code.size == 0 || message.code.size < best->message.code.size ||
        !dialect->match_request(direction, &message.code, payload, &message.data))
        return;
    bool bare = direction == DIRECTION_GET && command->kind == COMMAND_PROPERTIES;
    bool fits = bare ? message.data.size == 0 : command_accepts(command, message.data);
    if (bare && !fits)
        return;
    if (message.code.size > best->message.code.size || (fits && !best->fits))
        *best = (struct reading){ command, message, fits };
}

static struct reading read_request(const struct protocol *protocol, const struct command *selected,
                                   struct span payload) {
    struct reading best = { .message = { .direction = DIRECTION_RAW, .data = payload } };
    if (selected)
        consider(protocol->dialect, selected, DIRECTION_GET, payload, &best);
    for (const struct theme *const *theme = protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            consider(protocol->dialect, &(*theme)->commands[i], DIRECTION_GET, payload, &best);
            consider(protocol->dialect, &(*theme)->commands[i], DIRECTION_SET, payload, &best);
        }
    }
    return best;
}

static void append_values(const struct value *values, struct buffer *out) {
    for (size_t i = 0; i < values->count; i++) {
        buffer_printf(out, " %s=", values->items[i]->key);
        value_format(values->items[i], out);
    }
}

/* The row for whose read this request is the selection, or NULL. */
static const struct command *selected_row(const struct protocol *protocol, struct span payload) {
    for (const struct theme *const *theme = protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct message message = selection_message(&(*theme)->commands[i].selection);
            struct span data = { 0 };
            if (message.code.size > 0 &&
                protocol->dialect->match_request(DIRECTION_SET, &message.code, payload, &data) &&
                span_equal(data, message.data))
                return &(*theme)->commands[i];
        }
    }
    return NULL;
}

size_t explain_request(const struct protocol *protocol, const struct command *selected, struct span payload,
                       struct buffer *out) {
    size_t secret = secret_tail(protocol, payload, NULL);
    struct reading reading = read_request(protocol, selected, payload);
    const struct command *command = reading.command;
    if (!command) {
        const struct command *picked = selected_row(protocol, payload);
        if (picked)
            buffer_printf(out, "select %s", picked->name);
        else
            buffer_append_text(out, "unknown command");
        return secret;
    }
    bool method = command->kind == COMMAND_METHOD;
    if (!method && reading.message.direction == DIRECTION_GET) {
        buffer_printf(out, "get %s", command->name);
        return secret;
    }
    buffer_append_text(out, method ? "call" : "set");
    if (secret > 0) {
        buffer_printf(out, " %s%s" MASK, command->name, method ? " " : "=");
        return secret;
    }
    CLEANUP(value_freep) struct value *values = command_decode_request(command, reading.message.data);
    if (method || values->count == 0)
        buffer_printf(out, " %s", command->name);
    append_values(values, out);
    return 0;
}

static void explain_acceptance(const struct reading *asked, struct span data, bool secret,
                               struct buffer *out) {
    const struct command *command = asked->command;
    bool report = asked->message.direction == DIRECTION_GET;
    buffer_append_text(out, report ? "report" : "ack");
    if (!command || (!report && !command->reply))
        return;
    if (secret) {
        buffer_printf(out, " %s=" MASK, command->name);
        return;
    }
    CLEANUP(value_freep) struct value *values = command_decode(command, data);
    if (values->count == 0)
        buffer_printf(out, " %s without a value", command->name);
    append_values(values, out);
}

static size_t explain_unasked(const struct protocol *protocol, struct span payload, struct buffer *out) {
    const char *alert = protocol->dialect->match_alert ? protocol->dialect->match_alert(payload) : NULL;
    if (alert)
        buffer_printf(out, "alert %s", alert);
    else
        buffer_append_text(out, "stray");
    return secret_tail(protocol, payload, NULL);
}

size_t explain_reply(const struct protocol *protocol, const struct command *selected, struct span request,
                     struct span payload, struct buffer *out) {
    if (request.size == 0)
        return explain_unasked(protocol, payload, out);
    struct reading asked = read_request(protocol, selected, request);
    struct reply reply = protocol->dialect->match_reply(&asked.message, payload);
    size_t secret = secret_tail(protocol, payload, asked.command ? &asked.message : NULL);

    if (reply.kind == REPLY_ACCEPTED)
        explain_acceptance(&asked, reply.data, secret > 0, out);
    else if (reply.kind != REPLY_REFUSED)
        buffer_append_text(out, "reply");
    else if (secret > 0)
        buffer_append_text(out, "refused " MASK);
    else if (reply.meaning)
        buffer_printf(out, "refused 0x%02x: %s", reply.status, reply.meaning);
    else
        buffer_printf(out, "refused 0x%02x", reply.status);
    return secret;
}
