/* SPDX-License-Identifier: MIT */
#include "dbusd/8-trace/trace.h"

#include <sys/param.h>

#include "dbusd/5-display/job.h"
#include "dbusd/8-trace/drops.h"
#include "dbusd/8-trace/meaning.h"
#include "dbusd/8-trace/tracer.h"
#include "protocols/secrets.h"

struct frame {
    const struct line *line;
    const struct display *display; /* may be NULL */
    enum signage_role sender;
    struct packet packet;
    size_t secret; /* bytes at the payload's end */
};

static struct value *event_on(const struct line *line, const struct display *display, const char *kind,
                              const char *meaning) {
    struct value *event = trace_event_new(kind, meaning);
    value_put(event, "Address", value_text(line->address->text));
    if (display)
        value_put(event, "Display", value_text(display->config->name));
    return event;
}

static bool is_wanted(const struct frame *frame) {
    return tracers_choose(frame->line, frame->display,
                          signage_id_size(frame->line->framing) + frame->packet.payload.size);
}

/* The kernel hands over packets, so the frame is made again, and the same way whoever frames. */
static void deliver_frame(const struct frame *frame, const struct buffer *meaning) {
    const char *kind = frame->sender == SIGNAGE_ROLE_HOST ? "sent" : "received";
    CLEANUP(value_freep)
    struct value *event = event_on(frame->line, frame->display, kind, buffer_text(meaning));
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    const size_t masked =
        packet_frame_masked(frame->line->framing, frame->sender, frame->packet, frame->secret, &bytes);
    if (bytes.size > 0)
        value_put(event, "Frame", value_bytes(buffer_span(&bytes)));
    if (masked > 0)
        value_put(event, "Masked", value_unsigned(masked));
    tracers_deliver(event);
}

/* The protocol is what a scan has yet to find out, so it could be any with this framing. */
static void trace_scan(const struct line *line, enum signage_role sender, struct packet packet) {
    struct frame frame = { line, NULL, sender, packet, 0 };
    if (!is_wanted(&frame))
        return;
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const size_t secret =
            (*protocol)->framing == line->framing ? secret_tail(*protocol, packet.payload, NULL) : 0;
        frame.secret = MAX(frame.secret, secret);
    }
    buffer_printf(&meaning, "scan of ID %u", packet.id);
    deliver_frame(&frame, &meaning);
}

/* A read that has selected first holds its display. Takes NULL. */
static const struct command *selected_row(const struct display *display) {
    const struct job *job = display ? display->exclusive_job : NULL;
    return job && job_selects_first(job) ? job->command : NULL;
}

static void on_sent(const struct line *line, struct packet packet) {
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    struct frame frame = { line, display_at(line->exchange.station), SIGNAGE_ROLE_HOST, packet, 0 };
    if (line->in_flight->kind == ENTRY_GUEST && !frame.display) {
        trace_scan(line, SIGNAGE_ROLE_HOST, packet);
    } else if (is_wanted(&frame)) {
        const struct display *alike = frame.display ? frame.display : display_first_on(line);
        if (!frame.display)
            buffer_append_text(&meaning, "broadcast: ");
        frame.secret =
            explain_request(alike->config->protocol, selected_row(frame.display), packet.payload, &meaning);
        deliver_frame(&frame, &meaning);
    }
}

static void on_received(const struct line *line, struct packet packet, struct span request) {
    CLEANUP(buffer_release) struct buffer meaning = { 0 };
    struct frame frame = { line, display_at(station_find(line, packet.id)), SIGNAGE_ROLE_DISPLAY, packet, 0 };
    const struct display *alike = frame.display ? frame.display : display_first_on(line);
    if (request.size > 0 && !line->exchange.station) {
        trace_scan(line, SIGNAGE_ROLE_DISPLAY, packet);
    } else if (alike && is_wanted(&frame)) {
        frame.secret = explain_reply(alike->config->protocol, selected_row(frame.display), request,
                                     packet.payload, &meaning);
        if (!frame.display)
            buffer_printf(&meaning, " from ID %u", packet.id);
        deliver_frame(&frame, &meaning);
    }
}

static void on_timed_out(const struct line *line, const char *explanation) {
    const struct display *display = display_at(line->exchange.station);
    if (!tracers_choose(line, display, 0))
        return;
    CLEANUP(value_freep) struct value *event = event_on(line, display, "timeout", explanation);
    tracers_deliver(event);
}

const struct line_tap trace_tap = {
    .sent = on_sent,
    .received = on_received,
    .timed_out = on_timed_out,
    .opened = drops_note_opening,
    .framed = drops_check,
};
