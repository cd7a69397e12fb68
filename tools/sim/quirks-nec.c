/* SPDX-License-Identifier: MIT */
/* What real Sharp/NEC displays do. A parameter's reply is a type, a result, and then these words. */
#include <string.h>

#include "tools/sim/vendor-quirks.h"

enum {
    AT_RESULT = 1,
    AT_CODE = 2,
    AT_KIND = 4,
    AT_MAXIMUM = 5,
    AT_VALUE = 7,
    PARAMETER_REPLY_SIZE = 9,
    LOW_SHARPNESS = 24,
};

static bool is_about(const struct quirk_request *request, const char *row) {
    return request->row && strcmp(request->row->name, row) == 0;
}

static bool is_parameter(const struct quirk_request *request) {
    return request->payload.size > 0 && (request->payload.data[0] == 'C' || request->payload.data[0] == 'E');
}

static bool has_value(const struct buffer *reply) {
    return reply->size == PARAMETER_REPLY_SIZE && reply->data[reply->data[0] == 'B' ? 2 : AT_RESULT] == 0;
}

static void put_word(struct buffer *reply, size_t at, uint8_t value) {
    if (!has_value(reply))
        return;
    reply->data[at] = 0;
    reply->data[at + 1] = value;
}

static bool reads_power(const struct quirk_request *request) {
    return is_about(request, "Power") && !request->is_set;
}

static void answer_null(UNUSED const struct quirk_request *request, struct buffer *reply) {
    buffer_append(reply, "B\xBE", 2);
}

static void save_power(const struct quirk_request *request, struct buffer *reply) {
    if (sim_display_is_on(request->display))
        put_word(reply, AT_VALUE, 2);
}

static void call_momentary(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (has_value(reply))
        reply->data[AT_KIND] = 1;
}

static bool is_input(const struct quirk_request *request) {
    return is_about(request, "Input");
}

static void end_inputs_at_hdmi1(UNUSED const struct quirk_request *request, struct buffer *reply) {
    put_word(reply, AT_MAXIMUM, 0x11);
}

static bool is_sharpness(const struct quirk_request *request) {
    return is_about(request, "Sharpness");
}

static void narrow_sharpness(const struct quirk_request *request, struct buffer *reply) {
    put_word(reply, AT_MAXIMUM, LOW_SHARPNESS);
    if (!request->is_set && has_value(reply) && reply->data[AT_VALUE + 1] > LOW_SHARPNESS)
        put_word(reply, AT_VALUE, LOW_SHARPNESS);
}

static bool selects(const struct quirk_request *request) {
    return request->row && request->row->selection.code.size > 0 && request->payload.data[0] == 'E';
}

static void have_one(UNUSED const struct quirk_request *request, struct buffer *reply) {
    put_word(reply, AT_MAXIMUM, 1);
}

static bool unmutes_with_zero(const struct quirk_request *request) {
    static const uint8_t set[] = { 'E', 0x00, 0x8D, 0, 0 };
    return span_equal(request->payload, (struct span){ set, sizeof set });
}

static void echo_zero(const struct quirk_request *request, struct buffer *reply) {
    static const uint8_t sound_on[] = { 0, 2 };
    static const uint8_t echo[] = { 'F', 0, 0x00, 0x8D, 0, 0, 2, 0, 0 };
    sim_display_store_data(request->display, catalog_find(request->display->catalog, "Mute")->command,
                           (struct span){ sound_on, sizeof sound_on });
    buffer_append(reply, echo, sizeof echo);
}

static bool presses_key(const struct quirk_request *request) {
    return is_about(request, "SendKey");
}

static void answer_key_the_old_way(const struct quirk_request *request, struct buffer *reply) {
    if (reply->size < 3)
        return;
    buffer_truncate(reply, 1);
    buffer_append_byte(reply, 0);
    buffer_append(reply, request->payload.data + 1, request->payload.size - 1);
}

static void clear_after_error(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size == PARAMETER_REPLY_SIZE && !has_value(reply))
        memset(reply->data + AT_CODE, 0, reply->size - AT_CODE);
}

const struct vendor_quirk nec_quirks[] = {
    { "null-message", "A request gets the null message, as after a wrong check byte", .answer = answer_null },
    { "null-to-power", "A read of the power gets the null message", reads_power, .answer = answer_null },
    { "power-save", "While it is on, the power reads as saving for lack of a signal", reads_power,
      .rewrite = save_power },
    { "momentary-kind", "A setting is reported as a momentary action", is_parameter,
      .rewrite = call_momentary },
    { "input-maximum", "The input's maximum is below inputs that it has", is_input,
      .rewrite = end_inputs_at_hdmi1 },
    { "low-sharpness", "Sharpness ends at 24, and a set of more is echoed all the same", is_sharpness,
      .rewrite = narrow_sharpness },
    { "one-sensor", "It counts one sensor and one fan, and acknowledges the choice of others", selects,
      .rewrite = have_one },
    { "unmute-zero", "A mute of 0 is taken and echoed, and reads as 2", unmutes_with_zero,
      .answer = echo_zero },
    { "old-key-reply", "A key is answered with the request's own code", presses_key,
      .rewrite = answer_key_the_old_way },
    { "bare-error", "The refusal of a parameter does not name it", is_parameter,
      .rewrite = clear_after_error },
    { .name = NULL },
};
