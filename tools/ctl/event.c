/* SPDX-License-Identifier: MIT */
#include "tools/ctl/event.h"

#include <string.h>
#include <time.h>

#include "base/duration.h"
#include "base/value-text.h"
#include "tools/client/output.h"

struct value *event_new(const char *kind, const char *display, const char *meaning) {
    struct value *event = value_record();
    value_put(event, "Time", value_wide((int64_t)usec_now(CLOCK_REALTIME)));
    value_put(event, "Kind", value_text(kind));
    if (display)
        value_put(event, "Display", value_text(display));
    if (meaning)
        value_put(event, "Meaning", value_text(meaning));
    return event;
}

static void format_frame(const struct value *event, struct buffer *out) {
    const struct value *frame = value_get(event, "Frame");
    size_t masked = (size_t)record_number(event, "Masked", 0);
    if (!frame || frame->type != VALUE_BYTES || masked >= frame->count)
        return;
    buffer_append_hex(out, (struct span){ frame->bytes, frame->count - masked });
    for (size_t i = 0; i < masked; i++)
        buffer_append_text(out, " **");
}

static void print_as_json(const struct value *event, const char *frame) {
    CLEANUP(value_freep) struct value *object = value_record();
    for (size_t i = 0; i < event->count; i++) {
        const struct value *item = event->items[i];
        if (strcmp(item->key, "Receipt") != 0)
            value_put(object, item->key,
                      strcmp(item->key, "Frame") == 0 ? value_text(frame) : value_copy(item));
    }
    print_json(object);
}

static void print_time(int64_t microseconds) {
    time_t seconds = (time_t)(microseconds / 1000000);
    struct tm local = { 0 };
    localtime_r(&seconds, &local);
    print_styled(STYLE_DIM, "%02d:%02d:%02d.%03d", local.tm_hour, local.tm_min, local.tm_sec,
                 (int)(microseconds % 1000000 / 1000));
}

static enum style style_of_kind(const char *kind) {
    if (strcmp(kind, "alert") == 0 || strcmp(kind, "timeout") == 0)
        return STYLE_BAD;
    return strcmp(kind, "drop") == 0 || strcmp(kind, "omitted") == 0 ? STYLE_WARNING : STYLE_PLAIN;
}

static void print_as_text(const struct value *event, const char *frame) {
    const char *kind = record_text(event, "Kind", "");
    const struct value *value = value_get(event, "Value");
    CLEANUP(buffer_release) struct buffer words = { 0 };
    buffer_append_text(&words, record_text(event, "Member", record_text(event, "Meaning", "")));
    if (value) {
        buffer_append_byte(&words, '=');
        value_unparse(value, &words);
    }
    print_time(record_number(event, "Time", 0));
    print_styled(STYLE_BOLD, " %s ",
                 record_text(event, "Display", record_text(event, "Address", "signaged")));
    print_styled(style_of_kind(kind), "%-*s", words.size > 0 ? 8 : 0, kind);
    if (words.size > 0)
        print_styled(STYLE_PLAIN, " %s", buffer_text(&words));
    if (frame[0])
        print_styled(STYLE_DIM, "  [%s]", frame);
    putchar('\n');
}

void event_print(const struct value *event, bool json) {
    CLEANUP(buffer_release) struct buffer frame = { 0 };
    format_frame(event, &frame);
    if (json)
        print_as_json(event, buffer_text(&frame));
    else
        print_as_text(event, buffer_text(&frame));
}
