/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/gate.h"

#include <search.h>

#include "dbusd/9-bus/access.h"

enum {
    MAX_UNSENT_MESSAGES = 8,
    CALLS_PER_TURN = 8,
};

TAILQ_HEAD(call_list, call);

/* A client with a call that is being checked. There is one for each check, so a client has one at a time. */
struct checked_client {
    client_id id;
    struct check check;
    struct call_list later;
};

static struct {
    sd_bus *bus;
    int (*serve)(struct call *call);
    void *checked; /* a tsearch() tree */
    struct call_list backlog;
    client_id served_last;
    struct timer timer;
} gate = { .backlog = TAILQ_HEAD_INITIALIZER(gate.backlog) };

bool bus_is_congested(void) {
    uint64_t unsent = 0;
    return sd_bus_get_n_queued_write(gate.bus, &unsent) >= 0 && unsent >= MAX_UNSENT_MESSAGES;
}

static bool has_long_reply(sd_bus_message *message) {
    static const char *const methods[] = {
        "Backup",       "Describe",        "DescribeMembers",   "Diff",          "ExportDisplays",
        "GetHours",     "GetLines",        "GetManagedObjects", "GetStatistics", "Introspect",
        "ListDisplays", "ListGroups",      "QueryDisplays",     "Read",          "Report",
        "Restore",      "GetDisplayNames",
    };
    for (size_t i = 0; i < ARRAY_SIZE(methods); i++)
        if (sd_bus_message_is_method_call(message, NULL, methods[i]) > 0)
            return true;
    return false;
}

static struct call *stop_waiting(struct call_list *list, struct call *call) {
    timer_stop(&call->wait.expiry);
    TAILQ_REMOVE(list, call, wait.link);
    return call;
}

static void on_expiry(struct timer *timer) {
    struct call *call = CONTAINER_OF(timer, struct call, wait.expiry);
    stop_waiting(call->wait.list, call);
    if (call->wait.list == &gate.backlog)
        call_refuse(call, error_bus_name(ERROR_BUSY),
                    "the bus takes no more replies; check for a client that does not read its own");
    else
        call_refuse(call, error_bus_name(ERROR_TIMEOUT),
                    "another call of this client was not authorized in time, and nothing was sent; check "
                    "that polkitd answers");
}

static void wait_in(struct call_list *list, struct call *call) {
    call->wait.list = list;
    call->wait.expiry.expired = on_expiry;
    TAILQ_INSERT_TAIL(list, call, wait.link);
    timer_start_at(&call->wait.expiry, call->request.deadline);
}

static int compare_clients(const void *a, const void *b) {
    const client_id first = ((const struct checked_client *)a)->id;
    const client_id second = ((const struct checked_client *)b)->id;
    return (first > second) - (first < second);
}

static void on_checked(struct check *check, struct call *allowed) {
    CLEANUP(freep) struct checked_client *client = CONTAINER_OF(check, struct checked_client, check);
    tdelete(client, &gate.checked, compare_clients);
    if (allowed)
        gate_enter(allowed);
    while (!TAILQ_EMPTY(&client->later))
        gate_enter(stop_waiting(&client->later, TAILQ_FIRST(&client->later)));
}

static void start_check(struct call *call) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(freep) struct checked_client *client = must_alloc(sizeof *client);
    client->id = call->client;
    TAILQ_INIT(&client->later);
    if (check_start(&client->check, call, on_checked, &error) < 0)
        call_fail(call, &error);
    else
        must_insert(TAKE(client), &gate.checked, compare_clients);
}

void gate_enter(struct call *call) {
    struct checked_client **checked =
        tfind(&(struct checked_client){ .id = call->client }, &gate.checked, compare_clients);
    if (checked) {
        wait_in(&(*checked)->later, call);
    } else if (bus_is_congested() && has_long_reply(call->message)) {
        wait_in(&gate.backlog, call);
        if (!timer_is_running(&gate.timer))
            timer_start(&gate.timer, BUS_LOOK_AGAIN);
    } else {
        sd_bus_message_rewind(call->message, true);
        if (gate.serve(call) == ACCESS_UNDECIDED)
            start_check(call);
    }
}

/* The oldest call of a client other than the last one served, so that nobody waits out one client's flood. */
static struct call *take_from_backlog(void) {
    struct call *call = NULL;
    TAILQ_FOREACH (call, &gate.backlog, wait.link)
        if (call->client != gate.served_last)
            break;
    if (!call)
        call = TAILQ_FIRST(&gate.backlog);
    gate.served_last = call->client;
    return stop_waiting(&gate.backlog, call);
}

static void on_timer(struct timer *timer) {
    for (int i = 0; i < CALLS_PER_TURN && !TAILQ_EMPTY(&gate.backlog) && !bus_is_congested(); i++)
        gate_enter(take_from_backlog());
    if (!TAILQ_EMPTY(&gate.backlog))
        timer_start(timer, bus_is_congested() ? BUS_LOOK_AGAIN : MSEC(1));
}

void gate_start(sd_bus *bus, int (*serve)(struct call *call)) {
    gate.bus = bus;
    gate.serve = serve;
    gate.timer.expired = on_timer;
}

static void refuse_for_shutdown(struct call *call) {
    call_refuse(call, error_bus_name(ERROR_OFFLINE), "the daemon is shutting down");
}

static void refuse_all(struct call_list *list) {
    while (!TAILQ_EMPTY(list))
        refuse_for_shutdown(stop_waiting(list, TAILQ_FIRST(list)));
}

static void dismiss(void *node) {
    CLEANUP(freep) struct checked_client *client = node;
    refuse_for_shutdown(check_cancel(&client->check));
    refuse_all(&client->later);
}

void gate_stop(void) {
    tdestroy(TAKE(gate.checked), dismiss);
    refuse_all(&gate.backlog);
    timer_stop(&gate.timer);
}
