/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <string.h>

#include "protocols/lg/tables.h"
#include "tools/sim/vendor-quirks.h"

enum {
    REPLY_HEAD = 2, /* the letter and the status */
    ID_OFFSET = 2,  /* in a frame */
    HDMI1 = 0x90,
};

static bool is_row(const struct quirk_request *request, const char *name) {
    return request->row && strcmp(request->row->name, name) == 0;
}

static bool sets(const struct quirk_request *request, const char *name, uint8_t code) {
    return request->is_set && is_row(request, name) && request->payload.data[request->row->set.size] == code;
}

/* Whether the property's value, as it is printed, starts with this. */
static bool holds(const struct quirk_request *request, const char *property, const char *start) {
    CLEANUP(value_freep)
    struct value *value =
        sim_display_get(request->display, catalog_find(request->display->catalog, property));
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (value)
        value_format(value, &text);
    return strncmp(buffer_text(&text), start, strlen(start)) == 0;
}

static void store(const struct quirk_request *request, const char *property, uint8_t code) {
    sim_display_store_data(request->display, catalog_find(request->display->catalog, property)->command,
                           (struct span){ &code, 1 });
}

static void refuse(const struct quirk_request *request, struct buffer *reply) {
    lg_dialect.wrap_refusal(request->payload, REFUSAL_NOT_NOW, reply);
}

static void accept_with(const struct quirk_request *request, uint8_t code, struct buffer *reply) {
    lg_dialect.wrap_acceptance(&(struct message){ .code = request->row->get }, (struct span){ &code, 1 },
                               reply);
}

static bool is_backlight_taken(const struct quirk_request *request) {
    return is_row(request, "Backlight") &&
           (holds(request, "EnergySaving", "high") || holds(request, "EnergySaving", "auto") ||
            holds(request, "BacklightScheduleEnabled", "on") || holds(request, "Blank", "on"));
}

static bool sets_picture_mode(const struct quirk_request *request) {
    return request->is_set && is_row(request, "PictureMode");
}

static void load_backlight(const struct quirk_request *request, struct buffer *reply) {
    if (reply->size > REPLY_HEAD && reply->data[1] == LG_OK)
        store(request, "Backlight", (uint8_t)(100 - reply->data[REPLY_HEAD] % 20 * 5));
}

static bool shows_menus_over_player(const struct quirk_request *request) {
    return sets(request, "OsdEnabled", 1) && holds(request, "Input", "media-player");
}

static bool reads_player(const struct quirk_request *request) {
    return !request->is_set && is_row(request, "Input") && holds(request, "Input", "media-player");
}

static void report_hdmi1(const struct quirk_request *request, struct buffer *reply) {
    accept_with(request, HDMI1, reply);
}

static bool disturbs_playback(const struct quirk_request *request) {
    return !is_row(request, "Power") && !is_row(request, "Reboot") && !is_row(request, "SendKey");
}

static bool is_remote_lock(const struct quirk_request *request) {
    return is_row(request, "RemoteLock");
}

static void name_x(UNUSED const struct quirk_request *request, struct buffer *reply) {
    reply->data[0] = 'x';
}

static bool lacks_date(const struct quirk_request *request) {
    return is_row(request, "Time") && holds(request, "Date", "2010-01-01");
}

static bool switches_off(const struct quirk_request *request) {
    return sets(request, "Power", 0);
}

static void darken_panel(const struct quirk_request *request, struct buffer *reply) {
    store(request, "PanelState", 2);
    accept_with(request, 0, reply);
}

static bool is_beyond_wall(const struct quirk_request *request) {
    if (!request->is_set || !is_row(request, "WallPosition"))
        return false;
    CLEANUP(buffer_release) struct buffer layout = { 0 };
    sim_display_report(request->display, catalog_find(request->display->catalog, "WallRows")->command,
                       &layout);
    return layout.size < 3 || request->payload.data[2] > layout.data[1] * layout.data[2];
}

static bool reads_timer(const struct quirk_request *request) {
    return is_row(request, "GetOnTimer") || is_row(request, "GetOffTimer");
}

static void drop_slot(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size <= REPLY_HEAD + 1)
        return;
    memmove(reply->data + REPLY_HEAD, reply->data + REPLY_HEAD + 1, reply->size - REPLY_HEAD - 1);
    buffer_truncate(reply, reply->size - 1);
}

static void strip_refusal(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size > REPLY_HEAD && reply->data[1] == LG_NG)
        buffer_truncate(reply, REPLY_HEAD);
}

static void drop_refusal(UNUSED const struct quirk_request *request, struct buffer *reply) {
    if (reply->size >= REPLY_HEAD && reply->data[1] == LG_NG)
        buffer_truncate(reply, 0);
}

static void raise_digits(struct buffer *frame) {
    for (size_t i = ID_OFFSET; i < frame->size; i++)
        if (isxdigit(frame->data[i]))
            frame->data[i] = (uint8_t)toupper(frame->data[i]);
}

static void widen_id(struct buffer *frame) {
    if (frame->size <= ID_OFFSET)
        return;
    buffer_append_byte(frame, 0);
    memmove(frame->data + ID_OFFSET + 1, frame->data + ID_OFFSET, frame->size - ID_OFFSET - 1);
    frame->data[ID_OFFSET] = '0';
}

static void end_line(struct buffer *frame) {
    buffer_append_text(frame, "\r\n");
}

// clang-format off
const struct vendor_quirk lg_quirks[] = {
    { "backlight-taken", "energy saving, the schedule or a dark panel make it refuse the backlight",
      is_backlight_taken, .answer = refuse },
    { "backlight-per-mode", "a picture mode brings its own backlight", sets_picture_mode, .rewrite = load_backlight },
    { "player-hides-osd", "menus cannot be switched on over the player", shows_menus_over_player, .answer = refuse },
    { "player-reads-late", "the player reads as hdmi1", reads_player, .answer = report_hdmi1 },
    { "usb-playback", "it refuses all but power and keys", disturbs_playback, .answer = refuse },
    { "tp-as-x", "the remote lock is answered with the letter x", is_remote_lock, .rewrite = name_x },
    { "time-needs-date", "the time is refused while the date is 2010-01-01", lacks_date, .answer = refuse },
    { "screen-off-always", "power-off only darkens the panel", switches_off, .answer = darken_panel },
    { "position-in-wall", "a position beyond the wall is refused", is_beyond_wall, .answer = refuse },
    { "short-timer", "a timer is reported without its slot", reads_timer, .rewrite = drop_slot },
    { "bare-ng", "a refusal has no data", .rewrite = strip_refusal },
    { "silent-ng", "silence takes the place of a refusal", .rewrite = drop_refusal },
    { "upper-case", "hex digits are capitals", .reframe = raise_digits },
    { "wide-id", "the ID has one more digit", .reframe = widen_id },
    { "line-ends", "CR and LF follow a reply", .reframe = end_line },
    { .name = NULL },
};
// clang-format on
