/* SPDX-License-Identifier: MIT */
#include "dbusd/4-line/visit.h"

#include <string.h>
#include <sys/param.h>

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"
#include "dbusd/8-trace/trace.h"

/* On a line that is never idle, a visitor still gets one exchange this often. */
#define VISITOR_PATIENCE SECONDS(5)
#define LOOK_AGAIN MSEC(250)
/* A display in secure mode speaks first, and would take a question for a broken handshake. */
#define GREETING_PAUSE MSEC(250)

static LIST_HEAD(, line) spares;

static struct line *find_spare(const char *key) {
    struct line *line = NULL;
    LIST_FOREACH (line, &spares, visits.spare_link)
        if (strcmp(line->address->key, key) == 0)
            break;
    return line;
}

void visitor_join(struct visitor *visitor, struct line *line) {
    visitor->line = line;
    TAILQ_INSERT_TAIL(&line->visits.visitors, visitor, link);
}

bool visitor_join_spare(struct visitor *visitor, const struct display_config *config) {
    if (find_spare(config->address.key))
        return false;
    struct line *line = line_new(config);
    line->visits.spare = true;
    port_make_transient(line->port);
    LIST_INSERT_HEAD(&spares, line, visits.spare_link);
    visitor_join(visitor, line);
    return true;
}

void visitor_ask(struct visitor *visitor, struct span packet) {
    buffer_assign(&visitor->question, packet);
    visitor->asked_at = loop_now();
    line_kick(visitor->line);
}

static void detach(struct line *line, struct visitor *visitor) {
    TAILQ_REMOVE(&line->visits.visitors, visitor, link);
    if (line->visits.asker == visitor)
        line->visits.asker = NULL;
    buffer_release(&visitor->question);
    visitor->line = NULL;
}

void visitor_leave(struct visitor *visitor) {
    struct line *line = visitor->line;
    if (!line)
        return;
    detach(line, visitor);
    /* A reply that meets a closed socket resets the connection, so the socket waits for it. */
    if (line->visits.spare && !(line->visits.out && port_is_tcp(line->port)))
        line_free(line);
}

void visits_stop(void) {
    for (struct line *line = LIST_FIRST(&spares), *next = NULL; line; line = next) {
        next = LIST_NEXT(line, visits.spare_link);
        line_free(line);
    }
}

usec_t visits_vacate(const char *key) {
    struct line *line = find_spare(key);
    if (!line)
        return 0;
    const usec_t quiet_at = line->visits.out ? line->timer.due : line->quiet_until;
    line_free(line);
    return quiet_at;
}

/* Traffic can jam a display that warms up, and nothing comes between the steps of a change. */
static bool is_held(const struct line *line) {
    const struct display *display = NULL;
    LIST_FOREACH (display, &line->displays, line_link)
        if (display->state == STATE_WARMING || display->holder)
            return true;
    return false;
}

struct visitor *visits_next(const struct line *line, usec_t *wake_at) {
    struct visitor *next = NULL;
    struct visitor *visitor = NULL;
    TAILQ_FOREACH (visitor, &line->visits.visitors, link)
        if (visitor->question.size > 0 && (!next || visitor->asked_at < next->asked_at))
            next = visitor;
    if (!next || !is_held(line))
        return next;
    *wake_at = MIN(*wake_at, loop_now() + LOOK_AGAIN);
    return NULL;
}

bool visitor_is_overdue(const struct visitor *visitor) {
    return loop_now() - MAX(visitor->asked_at, visitor->line->visits.ended_at) > VISITOR_PATIENCE;
}

void visits_transmit(struct line *line, struct visitor *visitor) {
    CLEANUP(buffer_release) struct buffer packet = visitor->question;
    visitor->question = (struct buffer){ 0 };
    line->visits.out = true;
    line->visits.asker = visitor;
    line->visits.id = packet.data[0];
    line->visits.gap = visitor->gap;
    timer_start(&line->timer, visitor->patience + port_wire_time(line->port, packet.size));
    trace_visit(line, buffer_span(&packet), true);
    port_send(line->port, packet_split(line->framing, buffer_span(&packet)));
}

/* A late or doubled reply must not pass for the answer to the display's own next request. */
static void fence(const struct line *line, bool answered) {
    struct display *display = NULL;
    LIST_FOREACH (display, &line->displays, line_link) {
        if (display->config->id != line->visits.id || !display_is_live(display))
            continue;
        if (!answered)
            sync_note_silence(&display->sync, true);
        sync_note_silence(&display->sync, false);
    }
}

static void end_visit(struct line *line, enum visit_end end, const struct error *error) {
    struct visitor *visitor = TAKE(line->visits.asker);
    port_withdraw(line->port, true);
    line->visits.out = false;
    line->visits.ended_at = loop_now();
    line->quiet_until = loop_now() + line->visits.gap;
    fence(line, end == VISIT_ANSWERED);
    line_kick(line);
    if (visitor)
        visitor->ended(visitor, end, error);
}

bool visits_take_timer(struct line *line) {
    if (line->visits.out)
        end_visit(line, VISIT_UNANSWERED, NULL);
    else if (line->visits.spare && TAILQ_EMPTY(&line->visits.visitors))
        line_free(line);
    else
        return false;
    return true;
}

static bool is_alert(const struct line *line, struct span packet) {
    const struct display *display = LIST_FIRST(&line->displays);
    const struct dialect *dialect = display ? display->config->protocol->dialect : NULL;
    return dialect && dialect->match_alert && dialect->match_alert(span_after(packet, 1));
}

bool visits_take_packet(struct line *line, struct span packet) {
    struct visitor *visitor = line->visits.asker;
    if (!line->visits.out || is_alert(line, packet))
        return false;
    if (visitor ? !visitor->heard(visitor, packet) : packet.data[0] != line->visits.id)
        return false;
    end_visit(line, VISIT_ANSWERED, NULL);
    return true;
}

void visits_port_opened(struct line *line) {
    if (line->visits.spare && port_may_be_greeted(line->port))
        line->quiet_until = loop_now() + GREETING_PAUSE;
}

void visits_port_failed(struct line *line, bool was_open, const struct error *error) {
    const bool shut_out = !was_open || error->kind == ERROR_AUTHENTICATION;
    struct visitor *visitor = NULL;
    if (line->visits.out)
        end_visit(line, shut_out ? VISIT_UNREACHABLE : VISIT_LOST, error);
    /* Waiting visitors hear of a loss too, or a peer that hangs up at once would be dialled without end. */
    TAILQ_FOREACH (visitor, &line->visits.visitors, link) {
        if (visitor->question.size == 0)
            continue;
        buffer_release(&visitor->question);
        visitor->ended(visitor, shut_out ? VISIT_UNREACHABLE : VISIT_LOST, error);
    }
}

void visits_release(struct line *line) {
    for (struct visitor *visitor; (visitor = TAILQ_FIRST(&line->visits.visitors));) {
        detach(line, visitor);
        visitor->ended(visitor, VISIT_EVICTED, NULL);
    }
    if (line->visits.spare)
        LIST_REMOVE(line, visits.spare_link);
}
