/* SPDX-License-Identifier: MIT */
/* A request is a code and data. A reply is FF, 'A' or 'N', the code again, and data or an error code. */
#include "protocols/samsung/mdc.h"

#include "protocols/dialect.h"
#include "protocols/samsung/tables.h"

enum {
    REPLY_MARK = 0xFF,
    ACK = 'A',
    NAK = 'N',
    WIDE_EXCHANGE = 0xD2,
    /* A display with ID 0 answers to this too, and old SyncMasters to nothing else. */
    ALIAS_OF_ID_0 = 0xFF,
    /* Error codes differ by model and command, so none has a meaning. */
    SOME_ERROR = 0x01,
};

// clang-format off
#define THEMES(wall) \
    &mdc_power, &mdc_source, &mdc_picture, &mdc_sound, &mdc_controls, &mdc_status, &mdc_files, &mdc_apps, \
    &mdc_led, &mdc_network, &mdc_identity, &mdc_maintenance, &mdc_geometry, &mdc_white_balance, &mdc_reset, \
    &mdc_timers, &mdc_ticker, &mdc_protection, &(wall), &mdc_pip, \
    &mdc_internal_transfer, &mdc_internal_extension, &mdc_internal_system, &mdc_internal_network, \
    &mdc_internal_imaging, &mdc_internal_picture, &mdc_internal_factory, &mdc_internal_led, \
    &mdc_internal_diagnosis
// clang-format on

static const struct theme *const themes[] = { THEMES(mdc_wall), NULL };
static const struct theme *const rows_first_themes[] = { THEMES(mdc_wall_rows_first), NULL };

/* `rest` follows the opcode: the error code, alone or after a sub-command. */
static struct reply match_refusal(const struct message *request, struct span rest) {
    if (rest.size > 1 && request->code.size > 1 && rest.data[0] != request->code.bytes[1])
        return (struct reply){ .kind = REPLY_UNRELATED };
    return (struct reply){ .kind = REPLY_REFUSED, .status = rest.size > 0 ? rest.data[rest.size - 1] : 0 };
}

static struct reply match_acceptance(const struct message *request, struct span echo) {
    struct reply reply = { .kind = REPLY_ACCEPTED, .data = span_after(echo, 1) };
    if (request->direction == DIRECTION_RAW ||
        dialect_match_code(request->direction, &request->code, echo, &reply.data))
        return reply;
    if (echo.size > 1)
        return (struct reply){ .kind = REPLY_UNRELATED };
    /* The opcode without its sub-command can still acknowledge a set. */
    return (struct reply){ .kind = request->direction == DIRECTION_SET ? REPLY_ACCEPTED : REPLY_AMBIGUOUS };
}

static struct reply match_reply(const struct message *request, struct span payload) {
    if (payload.size >= 3 && payload.data[0] == REPLY_MARK && payload.data[2] == dialect_opcode(request, 0)) {
        if (payload.data[1] == ACK)
            return match_acceptance(request, span_after(payload, 2));
        if (payload.data[1] == NAK)
            return match_refusal(request, span_after(payload, 3));
    }
    return (struct reply){ .kind = REPLY_UNRELATED };
}

static bool has_wide_reply(const struct message *request) {
    return dialect_opcode(request, 0) == WIDE_EXCHANGE;
}

static void wrap_acceptance(const struct message *request, struct span data, struct buffer *payload) {
    buffer_append_byte(payload, REPLY_MARK);
    buffer_append_byte(payload, ACK);
    dialect_append_message(&(struct message){ .code = request->code, .data = data }, payload);
}

static bool has_sub_commands(uint8_t opcode) {
    for (const struct theme *const *theme = themes; *theme; theme++) {
        for (size_t i = 0; i < (*theme)->count; i++) {
            const struct command *command = &(*theme)->commands[i];
            const struct code *code = command->get.size > 0 ? &command->get : &command->set;
            if (code->size > 1 && code->bytes[0] == opcode)
                return true;
        }
    }
    return false;
}

static void wrap_nak(struct span request, bool with_sub_command, struct buffer *payload) {
    buffer_append_byte(payload, REPLY_MARK);
    buffer_append_byte(payload, NAK);
    buffer_append_byte(payload, request.size > 0 ? request.data[0] : 0);
    if (with_sub_command)
        buffer_append_byte(payload, request.size > 1 ? request.data[1] : 0);
    buffer_append_byte(payload, SOME_ERROR);
}

static void wrap_refusal(struct span request, UNUSED enum refusal refusal, struct buffer *payload) {
    wrap_nak(request, request.size > 1 && has_sub_commands(request.data[0]), payload);
}

static void wrap_long_refusal(struct span request, struct buffer *payload) {
    wrap_nak(request, true, payload);
}

static const struct dialect dialect = {
    .wrap_request = dialect_append_message,
    .match_reply = match_reply,
    .has_wide_reply = has_wide_reply,
    .match_request = dialect_match_code,
    .wrap_acceptance = wrap_acceptance,
    .wrap_refusal = wrap_refusal,
    .wrap_long_refusal = wrap_long_refusal,
    .reply_marker = 1,
    .sub_commands = true,
};

static const struct secure_mode secure_mode = {
    .greeting = "MDCSTART<<TLS>>",
    .pin_prefix = "MDCAUTH<<",
    .pin_suffix = ">>",
    .verdicts = { [VERDICT_PASS] = "MDCAUTH<<PASS>>",
                  [VERDICT_FAULT] = "MDCAUTH<<FAIL:0x00>>",
                  [VERDICT_WRONG] = "MDCAUTH<<FAIL:0x01>>",
                  [VERDICT_LOCKED] = "MDCAUTH<<FAIL:0x02>>" },
    .failures_until_lock = 5,
};

// clang-format off
#define MDC_PROTOCOL \
    .name = "samsung-mdc", \
    .interface = "Mdc", \
    .title = "Samsung MDC", \
    .framing = SIGNAGE_FRAMING_MDC, \
    .dialect = &dialect, \
    .tcp_port = 1515, \
    .default_id = 0, \
    .min_id = 0, \
    .max_id = ALIAS_OF_ID_0, \
    .broadcast_id = 0xFE, \
    .serial_timeout = MSEC(1500), \
    .tcp_timeout = SECONDS(3), \
    .power = CAUTIOUS_POWER_TIMING, \
    .menu = { .serial_control = "MDC Connection Type", \
              .network_control = "MDC Connection Type", \
              .power_saving = "Max Power Saving", \
              .network_standby = "Network Standby or Remote Configuration" }, \
    .secure = &secure_mode, \
    .scan = { .presence = "Power", .extra_id = ALIAS_OF_ID_0, .next_id_after = MSEC(200) }
// clang-format on

static const struct protocol rows_first = { MDC_PROTOCOL, .themes = rows_first_themes,
                                            .variant_of = &samsung_mdc };
const struct protocol samsung_mdc = { MDC_PROTOCOL, .themes = themes, .rows_first = &rows_first };
