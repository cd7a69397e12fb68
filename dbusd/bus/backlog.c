/* SPDX-License-Identifier: MIT */
#include "dbusd/bus/backlog.h"

#include "dbusd/bus/service.h"

enum {
    CALLS_PER_TURN = 8
};

static struct {
    void (*serve)(struct call *call);
    STAILQ_HEAD(, call) calls;
    client_id served_last;
    struct timer timer;
    sd_event_source *exit_source;
} backlog;

static bool has_long_reply(sd_bus_message *message) {
    return sd_bus_message_is_method_call(message, NULL, "Describe") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "DescribeMembers") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "ListDisplays") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "GetStatistics") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "Read") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "Introspect") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "GetLines") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "Backup") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "Diff") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "Restore") > 0 ||
           sd_bus_message_is_method_call(message, NULL, "GetManagedObjects") > 0;
}

static struct call *take_first(void) {
    struct call *call = STAILQ_FIRST(&backlog.calls);
    STAILQ_REMOVE_HEAD(&backlog.calls, backlog_link);
    return call;
}

/* The oldest call of a client other than the last one served, so that nobody waits out one client's flood. */
static struct call *take_next(void) {
    struct call *call = NULL;
    STAILQ_FOREACH(call, &backlog.calls, backlog_link)
    if (call->client != backlog.served_last)
        break;
    if (!call)
        return take_first();
    STAILQ_REMOVE(&backlog.calls, call, call, backlog_link);
    backlog.served_last = call->client;
    return call;
}

static void on_timer(struct timer *timer) {
    for (int i = 0; i < CALLS_PER_TURN && !STAILQ_EMPTY(&backlog.calls) && !service_is_congested(); i++)
        backlog.serve(take_next());
    while (!STAILQ_EMPTY(&backlog.calls) && STAILQ_FIRST(&backlog.calls)->request.deadline <= loop_now())
        call_refuse(take_first(), error_bus_name(ERROR_BUSY),
                    "the bus takes no more replies; check for a client that does not read its own");
    if (!STAILQ_EMPTY(&backlog.calls))
        timer_start(timer, service_is_congested() ? SERVICE_LOOK_AGAIN : MSEC(1));
}

bool backlog_hold(struct call *call) {
    if (!has_long_reply(call->message) || !service_is_congested())
        return false;
    STAILQ_INSERT_TAIL(&backlog.calls, call, backlog_link);
    if (!timer_is_running(&backlog.timer))
        timer_start(&backlog.timer, SERVICE_LOOK_AGAIN);
    return true;
}

static int on_exit_event(UNUSED sd_event_source *source, UNUSED void *userdata) {
    backlog_stop();
    return 0;
}

int backlog_start(sd_bus *bus, void (*serve)(struct call *call)) {
    backlog.serve = serve;
    backlog.timer.expired = on_timer;
    STAILQ_INIT(&backlog.calls);
    /* Before sd-bus closes the connection. */
    int r = sd_event_add_exit(sd_bus_get_event(bus), &backlog.exit_source, on_exit_event, NULL);
    return r < 0 ? r : sd_event_source_set_priority(backlog.exit_source, SD_EVENT_PRIORITY_IMPORTANT);
}

void backlog_stop(void) {
    while (!STAILQ_EMPTY(&backlog.calls))
        call_refuse(take_first(), error_bus_name(ERROR_OFFLINE), "the daemon is shutting down");
    timer_stop(&backlog.timer);
    backlog.exit_source = sd_event_source_unref(backlog.exit_source);
}
