/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/report.h"

#include <signage/bus-names.h>

#include "dbusd/8-report/survey.h"
#include "dbusd/9-bus/departure.h"
#include "dbusd/9-bus/emit.h"
#include "dbusd/9-bus/gate.h"

#define PROGRESS_INTERVAL MSEC(250)

enum {
    MAX_REPORTS = 8
};

/* Free while `call` is NULL. */
struct running_report {
    struct call *call;
    const struct display *display;
    struct survey *survey;
    struct departure departure;
    usec_t next_progress_at;
};

static struct running_report reports[MAX_REPORTS];

static void on_progressed(void *context, size_t done, size_t total) {
    struct running_report *report = context;
    sd_bus_message *question = report->call->message;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *signal = NULL;
    if (loop_now() < report->next_progress_at || bus_is_congested())
        return;
    report->next_progress_at = loop_now() + PROGRESS_INTERVAL;
    int r = signal_new(sd_bus_message_get_path(question), SIGNAGE_DISPLAY_INTERFACE, SIGNAGE_REPORT_PROGRESS,
                       &signal);
    if (r >= 0)
        r = sd_bus_message_set_destination(signal, sd_bus_message_get_sender(question));
    signal_emit(signal, r < 0 ? r : sd_bus_message_append(signal, "uu", (uint32_t)done, (uint32_t)total));
}

static void on_ended(void *context, const struct survey_result *result) {
    struct running_report *report = context;
    struct call *call = report->call;
    departure_unwatch(&report->departure);
    *report = (struct running_report){ 0 };
    if (!result->file) {
        call_fail(call, result->trouble);
        return;
    }
    CLEANUP(value_freep) struct value *reply = value_record();
    value_put(reply, "File", value_text(result->file));
    if (*result->incomplete)
        value_put(reply, "Incomplete", value_text(result->incomplete));
    call_reply(call, "a{sv}", reply);
}

static void on_left(struct departure *departure) {
    survey_stop(CONTAINER_OF(departure, struct running_report, departure)->survey,
                "the bus lost track of the caller");
}

int handle_report(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                  struct error *error) {
    static const struct survey_events events = { on_progressed, on_ended };
    struct running_report *report = NULL;
    for (size_t i = 0; i < MAX_REPORTS && !report; i++)
        if (!reports[i].call)
            report = &reports[i];
    if (!report)
        return FAIL(error, ERROR_BUSY, "%d reports are being made already; wait for one to end", MAX_REPORTS);

    /* A second is left for the bus. */
    struct survey *survey =
        survey_start(&object->site->lines, object->display,
                     call->received_at + SECONDS(SIGNAGE_REPORT_BOUND_SECONDS - 1), &events, report, error);
    if (!survey)
        return -1;
    *report = (struct running_report){ call, object->display, survey, .departure.left = on_left };
    if (departure_watch(&report->departure, call) < 0)
        on_left(&report->departure);
    return 0;
}

int handle_cancel_report(struct call *call, const struct object *object,
                         UNUSED struct value *const *arguments, UNUSED struct error *error) {
    for (size_t i = 0; i < MAX_REPORTS; i++)
        if (reports[i].call && reports[i].display == object->display &&
            reports[i].call->client == call->client)
            survey_stop(reports[i].survey, "it was interrupted");
    call_reply(call, NULL, NULL);
    return 0;
}
