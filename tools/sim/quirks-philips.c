/* SPDX-License-Identifier: MIT */
/* What Philips displays are reported to do, and the layouts of older versions. */
#include "tools/sim/vendor-quirks.h"

#define STARTING_TIME (5 * NSEC_PER_SEC)

enum {
    GET_POWER = 0x19,
    GET_TEMPERATURES = 0x2F,
    SET_VOLUMES = 0x44,
    GET_SCHEDULE = 0x5B,
    GET_HORIZONTAL_FRAME = 0x5E,
    GET_VERTICAL_FRAME = 0x67,
    SET_TIME = 0x86,
    SET_DATE = 0x96,
    GET_MODEL = 0xA1,
    GET_VERSION = 0xA2,
    GET_INPUT = 0xAD,

    STATUS = 0x00,
    NACK = 0x15,
    NAV = 0x18,
    INPUT_USB = 0x0C,
    INPUT_MEDIA_PLAYER = 0x16,
    GROUP_AT = 2,    /* in a frame */
    PLAYLIST_AT = 8, /* in the payload of a schedule */
};

static bool asks(const struct quirk_request *request, uint8_t opcode) {
    return request->row && request->payload.data[0] == opcode;
}

static bool is_report(const struct buffer *reply) {
    return reply->data[0] != STATUS && reply->size > 1;
}

static bool asks_input(const struct quirk_request *request) {
    return asks(request, GET_INPUT);
}

static bool asks_schedule(const struct quirk_request *request) {
    return asks(request, GET_SCHEDULE);
}

static bool asks_temperatures(const struct quirk_request *request) {
    return asks(request, GET_TEMPERATURES);
}

static bool asks_text(const struct quirk_request *request) {
    return asks(request, GET_MODEL) || asks(request, GET_VERSION);
}

static bool selects_frame(const struct quirk_request *request) {
    return (asks(request, GET_HORIZONTAL_FRAME) || asks(request, GET_VERTICAL_FRAME)) &&
           request->payload.size > 1;
}

static bool sets_volumes(const struct quirk_request *request) {
    return asks(request, SET_VOLUMES);
}

static bool asks_power_while_starting(const struct quirk_request *request) {
    const struct sim_display *display = request->display;
    return asks(request, GET_POWER) && display->was_on && display->switched_at > 0 &&
           sim_loop_now() - display->switched_at < STARTING_TIME;
}

static struct value *stored(const struct quirk_request *request, const char *name) {
    return sim_display_get(request->display, catalog_find(request->display->catalog, name));
}

static bool sets_synced_clock(const struct quirk_request *request) {
    if (!asks(request, SET_TIME) && !asks(request, SET_DATE))
        return false;
    CLEANUP(value_freep) struct value *synced = stored(request, "NetworkTime");
    return synced && synced->number;
}

static void refuse(UNUSED const struct quirk_request *request, struct buffer *reply) {
    buffer_append(reply, (const uint8_t[]){ STATUS, NAV }, 2);
}

static void refuse_with_nav(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size == 2 && reply->data[0] == STATUS && reply->data[1] == NACK)
        reply->data[1] = NAV;
}

static void shorten_input(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size > 3)
        buffer_truncate(reply, 3);
}

static void mark_input(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (!is_report(reply))
        return;
    const uint8_t report[] = { GET_INPUT, 0xFD, reply->data[1], 0, 0 };
    buffer_assign(reply, (struct span){ report, sizeof report });
}

static void call_usb_a_player(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (is_report(reply) && reply->data[1] == INPUT_USB)
        reply->data[1] = INPUT_MEDIA_PLAYER;
}

static void name_page(const struct quirk_request *request, struct buffer *reply) {
    if (is_report(reply))
        reply->data[1] |= (uint8_t)(request->payload.data[1] << 4);
}

static void hide_playlist(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size > PLAYLIST_AT)
        reply->data[PLAYLIST_AT] = 0;
}

static void lose_sensor(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size == 3)
        reply->data[2] = 0xFF;
}

static void pad_text(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (is_report(reply) && reply->size < 34)
        buffer_append(reply, " \0\0", 3);
}

static void drop_selector(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size != 3)
        return;
    reply->data[1] = reply->data[2];
    buffer_truncate(reply, 2);
}

static void link_volumes(const struct quirk_request *request, UNUSED struct buffer *reply) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *volume = stored(request, "Volume");
    const struct member *output = catalog_find(request->display->catalog, "AudioOutVolume");
    if (volume)
        (void)sim_display_set(request->display, output, volume, &error); /* it may have no second volume */
}

static void use_group_one(struct buffer *frame) {
    frame->data[frame->size - 1] ^= frame->data[GROUP_AT] ^ 1;
    frame->data[GROUP_AT] = 1;
}

static void prepend_leftovers(struct buffer *frame) {
    CLEANUP(buffer_release) struct buffer all = { 0 };
    buffer_append(&all, (const uint8_t[]){ 0x06, 0x00 }, 2);
    buffer_append(&all, frame->data, frame->size);
    buffer_assign(frame, buffer_span(&all));
}

/* The group is changed before anything is put in front of the frame. */
// clang-format off
const struct vendor_quirk philips_quirks[] = {
    { "group-one", "a reply has the group 01", .reframe = use_group_one },
    { "leftovers", "the bytes 06 00 come first, which can start a false frame", .reframe = prepend_leftovers },
    { "nav-only", "an unknown command gets NAV, not NACK", .rewrite = refuse_with_nav },
    { "starting-nav", "for 5 s after power-on, a read of Power is refused", asks_power_while_starting, .answer = refuse },
    { "synced-clock", "Time and Date cannot be set while NetworkTime is on", sets_synced_clock, .answer = refuse },
    { "short-input", "the input's report ends after the playlist", asks_input, .rewrite = shorten_input },
    { "usb-as-player", "the input usb reads as media-player", asks_input, .rewrite = call_usb_a_player },
    { "fd-input", "the input's report is FD and then the source", asks_input, .rewrite = mark_input },
    { "schedule-page", "a schedule's report names its page", asks_schedule, .rewrite = name_page },
    { "no-playlist", "a schedule's playlist reads as 0", asks_schedule, .rewrite = hide_playlist },
    { "one-sensor", "the second temperature reads FF", asks_temperatures, .rewrite = lose_sensor },
    { "padded-text", "a model or version ends in a space and NULs", asks_text, .rewrite = pad_text },
    { "old-frames", "a frame width is reported without its selector", selects_frame, .rewrite = drop_selector },
    { "linked-volumes", "AudioOutVolume follows Volume", sets_volumes, .rewrite = link_volumes },
    { .name = NULL },
};
// clang-format on
