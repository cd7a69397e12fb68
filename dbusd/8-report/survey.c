/* SPDX-License-Identifier: MIT */
/* A late or doubled reply must not pass for the next row's. Where one could, a fence comes first: a read that
 * this display has answered by name. Displays answer in order, so after it nothing older is on its way. Until
 * there is such a read, a pause has to do. */
#include "dbusd/8-report/survey.h"

#include <sys/param.h>

#include "dbusd/7-site/query.h"
#include "dbusd/8-report/agenda.h"

#define PAUSE_FOR_A_REPEAT MSEC(400)

enum {
    MAX_SILENCES = 5, /* in a row */
    MAX_TRIES = 3,    /* of one row */
};

struct survey {
    struct lines *lines;
    struct display *display;
    struct listener listener;
    const struct survey_events *events;
    void *context;
    struct timer step, deadline;
    struct agenda agenda;

    struct query *query;
    const struct command *asked;
    bool fencing;
    struct buffer reply; /* the last to a row; empty after a silence */
    usec_t latency;
    bool doubtful;          /* it may be meant for a request of the daemon's own */
    struct buffer previous; /* the reply at the try before */
    unsigned tries;

    const struct command *fence;
    unsigned fences_due, fences_owed;
    bool unsettled; /* a row has been asked since the last fence or pause */
    unsigned silences;
    bool has_heard;
    const char *stop_reason;
    struct error trouble; /* it may name the address, so it stays out of the file */
};

static const struct protocol *protocol_of(const struct survey *survey) {
    return survey->agenda.report.protocol;
}

/* With NULL it has come to its end. */
static void finish(struct survey *survey, const char *why) {
    struct display_report *report = &survey->agenda.report;
    CLEANUP(buffer_release) struct buffer file = { 0 };
    query_free(survey->query);
    timer_stop(&survey->step);
    timer_stop(&survey->deadline);
    display_unlisten(survey->display, &survey->listener);

    if (why)
        buffer_append_text(&report->incomplete, why);
    else
        agenda_explain(&survey->agenda, &report->incomplete);
    report_write(report, &file);
    const bool failed = !survey->has_heard && survey->trouble.kind != ERROR_NONE;
    survey->events->ended(survey->context,
                          &(struct survey_result){ failed ? NULL : buffer_text(&file),
                                                   buffer_text(&report->incomplete), &survey->trouble });
    agenda_release(&survey->agenda);
    buffer_release(&survey->reply);
    buffer_release(&survey->previous);
    error_release(&survey->trouble);
    free(survey);
}

void survey_stop(struct survey *survey, const char *why) {
    finish(survey, why);
}

static bool on_heard(void *context, struct packet packet) {
    struct survey *survey = context;
    const struct display *display = survey->display;
    const struct reply reply = report_match(protocol_of(survey), survey->asked, packet.payload);
    if (packet.id != display->config->id || reply.kind == REPLY_UNRELATED)
        return false;
    survey->has_heard = true;
    if (survey->fencing)
        return !reply.anonymous;
    buffer_assign(&survey->reply, packet.payload);
    survey->latency = loop_now() - display->line->sent_at;
    survey->doubtful = reply.anonymous || (display->guard.last_command != survey->asked &&
                                           span_equal(guard_recent_reply(&display->guard), packet.payload));
    return true;
}

static void take_reply(struct survey *survey) {
    const struct span reply = buffer_span(&survey->reply);
    if (!survey->fence && report_match(protocol_of(survey), survey->asked, reply).kind == REPLY_ACCEPTED)
        survey->fence = survey->asked;
    survey->tries = 0;
    buffer_truncate(&survey->previous, 0);
    agenda_take(&survey->agenda, reply, survey->latency);
}

static void end_row(struct survey *survey, enum query_end end) {
    const struct span reply = buffer_span(&survey->reply);
    const bool confirmed = !survey->doubtful || span_equal(reply, buffer_span(&survey->previous));
    survey->unsettled = true;
    if (end == QUERY_ANSWERED)
        survey->fences_owed = 0;
    if (++survey->tries == MAX_TRIES || end == QUERY_UNANSWERED || (end == QUERY_ANSWERED && confirmed))
        take_reply(survey);
    else
        buffer_assign(&survey->previous, reply);
}

/* Then its silences come out of the time that a shared line has for absent displays. */
static bool seems_absent(const struct survey *survey) {
    return !survey->has_heard && display_is_presumed_absent(survey->display);
}

static void on_ended(void *context, enum query_end end, const struct error *error) {
    struct survey *survey = context;
    if (end == QUERY_UNANSWERED && seems_absent(survey))
        line_charge_timeout(survey->display->line, &survey->display->station);
    timer_start(&survey->step, 0);
    survey->silences = end == QUERY_ANSWERED ? 0 : survey->silences + 1;
    if (end == QUERY_EVICTED) {
        survey->query = NULL;
        survey->stop_reason = "the display's line was changed";
    } else if (end == QUERY_UNREACHABLE) {
        survey->stop_reason = "the display could no longer be reached";
        error_format(&survey->trouble, error->kind == ERROR_AUTHENTICATION ? error->kind : ERROR_OFFLINE,
                     "%s", error->text);
    } else if (survey->silences == MAX_SILENCES) {
        survey->stop_reason = "the display stopped answering";
        error_format(&survey->trouble, ERROR_OFFLINE,
                     "the display answered none of %d reads; signagectl status says what to check",
                     MAX_SILENCES);
    } else if (!survey->fencing) {
        end_row(survey, end);
    } else if (end == QUERY_ANSWERED) {
        survey->fences_due--;
    } else if (survey->fences_owed < MAX_TRIES) {
        survey->fences_owed++;
    }
}

static usec_t timeout_for(const struct survey *survey, const struct command *row) {
    return MAX(survey->display->config->timeout, MSEC(row->timeout_ms));
}

static void ask(struct survey *survey, const struct command *row, bool fencing) {
    static const struct query_events events = { on_heard, on_ended };
    const struct display_config *config = survey->display->config;
    CLEANUP(buffer_release) struct buffer question = { 0 };
    survey->asked = row;
    survey->fencing = fencing;
    if (!fencing)
        buffer_truncate(&survey->reply, 0);
    report_question(protocol_of(survey), row, &question);
    survey->query =
        query_new(survey->lines, survey->display->line,
                  (struct query_timing){ timeout_for(survey, row), config->gap }, &events, survey);
    query_ask(survey->query, (struct packet){ config->id, buffer_span(&question) });
}

/* Returns how long to pause before the row, unless fences will do. */
static usec_t settle(struct survey *survey, const struct command *row) {
    const bool was_silent = survey->reply.size == 0;
    if (!survey->unsettled || survey->tries > 0)
        return 0;
    survey->unsettled = false;
    if (!was_silent &&
        report_match(protocol_of(survey), row, buffer_span(&survey->reply)).kind == REPLY_UNRELATED)
        return 0;
    const struct command *fence = survey->fence;
    if (!fence || fence->get.bytes[0] == row->get.bytes[0] ||
        fence->get.bytes[0] == survey->asked->get.bytes[0])
        return was_silent ? timeout_for(survey, survey->asked) : PAUSE_FOR_A_REPEAT;
    survey->fences_due = 1 + survey->fences_owed;
    return 0;
}

static void on_step(struct timer *timer) {
    struct survey *survey = CONTAINER_OF(timer, struct survey, step);
    query_free(TAKE(survey->query));
    if (survey->display->state == STATE_WARMING)
        survey->stop_reason = "the display was switched on meanwhile";
    const struct command *row = survey->stop_reason ? NULL : agenda_row(&survey->agenda);
    const struct display *display = survey->display;
    if (!row) {
        finish(survey, survey->stop_reason);
        return;
    }
    if (display->series.contradiction && survey->agenda.next >= survey->agenda.own_from) {
        finish(survey, "the model belongs to another series; signagectl status says which Protocol= to set");
        return;
    }
    const usec_t turn = line_next_offline_attempt(display->line, &display->station,
                                                  display->config->timeout + display->config->gap);
    if (seems_absent(survey) && turn > loop_now()) {
        timer_start_at(timer, turn);
        return;
    }
    if (loop_now() < display->station.quiet_until) {
        timer_start_at(timer, display->station.quiet_until);
        return;
    }
    survey->events->progressed(survey->context, survey->agenda.next, survey->agenda.count);
    const usec_t pause = settle(survey, row);
    if (pause > 0)
        timer_start(timer, pause);
    else
        ask(survey, survey->fences_due > 0 ? survey->fence : row, survey->fences_due > 0);
}

static void on_deadline(struct timer *timer) {
    finish(CONTAINER_OF(timer, struct survey, deadline), "the time for a report ran out");
}

static void on_leaving(struct listener *listener, UNUSED const char *why) {
    finish(CONTAINER_OF(listener, struct survey, listener),
           "the display was removed or reconfigured, or the daemon stopped");
}

struct survey *survey_start(struct lines *lines, struct display *display, usec_t deadline,
                            const struct survey_events *events, void *context, struct error *error) {
    static const struct listener_events listener_events = { .leaving = on_leaving };
    if (display_find_listener(display, &listener_events)) {
        error_format(error, ERROR_BUSY, "a report of this display is being made already; wait for it to end");
        return NULL;
    }
    if (display->state == STATE_WARMING) {
        error_format(error, ERROR_BUSY, "the display is warming up; wait until it is online");
        return NULL;
    }
    struct survey *survey = must_alloc(sizeof *survey);
    *survey = (struct survey){ .lines = lines,
                               .display = display,
                               .events = events,
                               .context = context,
                               .step.expired = on_step,
                               .deadline.expired = on_deadline };
    agenda_init(&survey->agenda, display->catalog);
    struct display_report *report = &survey->agenda.report;
    buffer_append_text(&report->version, SIGNAGED_VERSION);
    if (display->config->address.kind == ADDRESS_SERIAL)
        buffer_printf(&report->link, "serial, %u baud", (unsigned)display->config->baud);
    else
        buffer_append_text(&report->link, "network");
    display_listen(display, &survey->listener, &listener_events);
    timer_start(&survey->step, 0);
    timer_start_at(&survey->deadline, deadline);
    return survey;
}
