/* SPDX-License-Identifier: MIT */
/* Where series share a framing, a read of one can be a set of another. So the model is read before anything
 * but power and a warm-up's Input, and a display of another series is left alone. An unknown model
 * contradicts nothing. */
#include "protocols/series.h"

#include "dbusd/5-display/exchange.h"
#include "protocols/codec.h"

enum {
    TRIES_PER_QUESTION = 2
};

bool series_is_checked(const struct display *display) {
    const struct series_check *check = &display->series;
    return !check->contradiction &&
           (check->settled || !series_question(display->catalog->protocol, check->question));
}

const struct command *series_question_for(const struct job *job) {
    const struct display *display = job->display;
    const struct series_check *check = &display->series;
    if (check->contradiction)
        return check->contradiction;
    const bool common = job_kind(job) == JOB_PROBE || job_kind(job) == JOB_RAW ||
                        job->urgency == URGENCY_WARM_UP || job->command == display->roles->power->command;
    return common || check->settled ? NULL : series_question(display->catalog->protocol, check->question);
}

static void stop(struct display *display, const char *reason) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, ERROR_OFFLINE, "%s", reason);
    display_lose(display, LOSS_WRONG_SERIES, &error);
}

/* A display that will not tell, as in standby, is still the one that it was. */
static void move_on(struct display *display) {
    if (display->series.contradiction) {
        stop(display, display->reason);
        return;
    }
    display->series.question++;
    display->series.silences = 0;
}

/* The series that the answer shows, if any. Stops the display if that is another. */
static const struct protocol *check_answer(struct display *display, const struct command *question,
                                           struct span answer) {
    const struct protocol *own = display->catalog->protocol;
    const struct protocol *series = series_of_answer(own, question, answer);
    if (!series || series == own)
        return series;
    CLEANUP(value_freep) struct value *values = command_decode(question, answer);
    CLEANUP(freep)
    char *reason = must_format("its model %s is of the series %s, whose commands mean other things than "
                               "those of %s; set Protocol=%s",
                               value_get(values, "Model")->text, series->title, own->name, series->name);
    display->series.contradiction = question;
    stop(display, reason);
    return series;
}

void series_note_model(struct display *display, struct span report) {
    check_answer(display, display->roles->model->command, report);
}

void series_answered(struct display *display, const struct command *question, const struct reply *reply) {
    if (reply->kind != REPLY_ACCEPTED) {
        move_on(display);
        return;
    }
    const struct protocol *series = check_answer(display, question, reply->data);
    if (series && series != display->catalog->protocol)
        return;
    if (display->series.contradiction) {
        display->series = (struct series_check){ 0 };
        return;
    }
    if (question == display->roles->model->command)
        display_report(display, question, reply->data);
    display->series.settled = series != NULL;
    move_on(display);
}

void series_unanswered(struct display *display) {
    if (display->series.contradiction || ++display->series.silences == TRIES_PER_QUESTION)
        move_on(display);
}
