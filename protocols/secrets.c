/* SPDX-License-Identifier: MIT */
#include "protocols/secrets.h"

#include <string.h>
#include <sys/param.h>

struct sighting {
    const struct dialect *dialect;
    struct span payload;
    const struct message *asked;
};

/* What the payload is to a raw request with this opcode, whatever the sub-command. */
static struct reply match_opcode(const struct sighting *seen, const struct message *row) {
    CLEANUP(buffer_release) struct buffer request = { 0 };
    seen->dialect->wrap_request(row, &request);
    const struct message raw = { .direction = DIRECTION_RAW, .data = buffer_span(&request) };
    return seen->dialect->match_reply(&raw, seen->payload);
}

static size_t tail_of_secret_row(const struct sighting *seen, const struct message *row) {
    const struct dialect *dialect = seen->dialect;
    struct span data = { 0 };
    if (dialect->match_request(row->direction, &row->code, seen->payload, &data))
        return data.size;
    struct reply reply = dialect->match_reply(row, seen->payload);
    if (reply.kind == REPLY_ACCEPTED)
        return reply.data.size;

    /* A display may leave the sub-command out, or repeat the data in a refusal. So a reply with this opcode
     * is only shown if it is known to be something else. */
    reply = match_opcode(seen, row);
    if (reply.kind == REPLY_REFUSED) {
        struct span rest = span_after(seen->payload, dialect->reply_marker + 2);
        return rest.size > row->code.size ? rest.size : 0;
    }
    if (seen->asked && dialect->match_reply(seen->asked, seen->payload).kind == REPLY_ACCEPTED)
        return 0;
    return reply.data.size;
}

static size_t tail_if_carrier(const struct sighting *seen, const struct message *row) {
    const struct code opcode = { 1, { row->code.bytes[0] } };
    struct span data = { 0 };
    bool carries = seen->dialect->match_request(row->direction, &opcode, seen->payload, &data) ||
                   match_opcode(seen, row).kind != REPLY_UNRELATED;
    return carries ? seen->payload.size : 0;
}

static size_t tail_after_code(const struct sighting *seen, const struct message *row) {
    const uint8_t *code = memmem(seen->payload.data, seen->payload.size, row->code.bytes, row->code.size);
    return code ? span_after(seen->payload, (size_t)(code - seen->payload.data) + row->code.size).size : 0;
}

/* The most that `measure` gives for either direction of any row with this flag. */
static size_t longest_tail(const struct protocol *protocol, enum command_flag flag,
                           const struct sighting *seen,
                           size_t (*measure)(const struct sighting *seen, const struct message *row)) {
    size_t longest = 0;
    for (const struct theme *const *theme = protocol->themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct command *command = &(*theme)->commands[i];
            if (!(command->flags & flag))
                continue;
            const struct message rows[] = { { .direction = DIRECTION_GET, .code = command->get },
                                            { .direction = DIRECTION_SET, .code = command->set } };
            for (size_t j = 0; j < ARRAY_SIZE(rows); j++) {
                size_t tail = rows[j].code.size > 0 ? measure(seen, &rows[j]) : 0;
                longest = MAX(longest, tail);
            }
        }
    }
    return longest;
}

size_t secret_tail(const struct protocol *protocol, struct span payload, const struct message *asked) {
    const struct sighting seen = { protocol->dialect, payload, asked };
    bool carries = longest_tail(protocol, COMMAND_CARRIES, &seen, tail_if_carrier) > 0;
    return longest_tail(protocol, COMMAND_SECRET, &seen, carries ? tail_after_code : tail_of_secret_row);
}
