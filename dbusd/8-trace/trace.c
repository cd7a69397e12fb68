/* SPDX-License-Identifier: MIT */
#include "dbusd/8-trace/trace.h"

#include <string.h>

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"
#include "dbusd/5-display/exchange.h"
#include "dbusd/8-trace/meaning.h"
#include "dbusd/8-trace/tracer.h"
#include "protocols/secrets.h"

struct frame {
    const struct line *line;
    const struct display *display; /* may be NULL */
    enum signage_role sender;
    struct span packet;
    size_t secret; /* bytes at the packet's end */
};

static struct value *event_on(const struct line *line, const struct display *display, const char *kind,
                              const char *meaning) {
    struct value *event = trace_event_new(kind, meaning);
    value_put(event, "Address", value_text(line->address->text));
    if (display)
        value_put(event, "Display", value_text(display->config->name));
    return event;
}

/* The kernel hands over packets, so the frame is made again, and the same way whoever frames. */
static void put_bytes(struct value *event, const struct frame *frame) {
    uint8_t unused[SIGNAGE_FRAME_SHORT_MAX];
    struct signage_framer framer;
    size_t capacity = frame->packet.size + SIGNAGE_FRAME_OVERHEAD;
    CLEANUP(freep) uint8_t *bytes = must_alloc(capacity);
    signage_framer_init(&framer, frame->line->framing, frame->sender, unused, sizeof unused, NULL, NULL);
    int size = signage_framer_encode(&framer, frame->packet.data, frame->packet.size, bytes, capacity);
    if (size < 0)
        return;
    /* Every framing ends with the data and one more byte, and a checksum would give part of a secret away. */
    size_t masked = frame->secret > 0 ? frame->secret + 1 : 0;
    memset(bytes + (size_t)size - masked, 0, masked);
    value_put(event, "Frame", value_bytes((struct span){ bytes, (size_t)size }));
    if (masked > 0)
        value_put(event, "Masked", value_unsigned(masked));
}

static void deliver_frame(const struct frame *frame, const struct buffer *meaning) {
    const char *kind = frame->sender == SIGNAGE_ROLE_HOST ? "sent" : "received";
    CLEANUP(value_freep)
    struct value *event = event_on(frame->line, frame->display, kind, buffer_text(meaning));
    put_bytes(event, frame);
    tracers_deliver(event);
}

void trace_sent(const struct display *display, struct span packet) {
    if (!tracers_choose(display->line, display, packet.size))
        return;
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    size_t secret = explain_request(display->config->protocol, span_after(packet, 1), &meaning);
    deliver_frame(&(struct frame){ display->line, display, SIGNAGE_ROLE_HOST, packet, secret }, &meaning);
}

void trace_answered(const struct job *job, struct span packet, bool interim) {
    const struct display *display = job->display;
    if (!tracers_choose(display->line, display, packet.size))
        return;
    const struct protocol *protocol = display->config->protocol;
    CLEANUP(buffer_release) struct buffer request = { 0 };
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    struct message message = exchange_message(job);
    if (interim)
        message = (struct message){ DIRECTION_SET, job->command->set, buffer_span(&job->data) };
    protocol->dialect->wrap_request(&message, &request);
    size_t secret = explain_reply(protocol, buffer_span(&request), span_after(packet, 1), &meaning);
    deliver_frame(&(struct frame){ display->line, display, SIGNAGE_ROLE_DISPLAY, packet, secret }, &meaning);
}

void trace_unasked(const struct line *line, const struct display *display, struct span packet) {
    const struct display *kin = display ? display : LIST_FIRST(&line->displays);
    if (!kin || !tracers_choose(line, display, packet.size))
        return;
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    size_t secret = explain_reply(kin->config->protocol, (struct span){ 0 }, span_after(packet, 1), &meaning);
    if (!display)
        buffer_printf(&meaning, " from ID %u", packet.data[0]);
    deliver_frame(&(struct frame){ line, display, SIGNAGE_ROLE_DISPLAY, packet, secret }, &meaning);
}

void trace_timeout(const struct display *display, const char *explanation) {
    if (!tracers_choose(display->line, display, 0))
        return;
    CLEANUP(value_freep) struct value *event = event_on(display->line, display, "timeout", explanation);
    tracers_deliver(event);
}

/* The protocol is what a scan has yet to find out, so it could be any with this framing. */
void trace_visit(const struct line *line, struct span packet, bool sent) {
    if (!tracers_choose(line, NULL, packet.size))
        return;
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    struct frame frame = { line, NULL, sent ? SIGNAGE_ROLE_HOST : SIGNAGE_ROLE_DISPLAY, packet, 0 };
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        if ((*protocol)->framing != line->framing)
            continue;
        size_t secret = secret_tail(*protocol, span_after(packet, 1), NULL);
        frame.secret = secret > frame.secret ? secret : frame.secret;
    }
    buffer_printf(&meaning, "scan of ID %u", packet.data[0]);
    deliver_frame(&frame, &meaning);
}
