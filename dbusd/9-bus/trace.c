/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/trace.h"

#include <signage/bus-names.h>
#include <string.h>

#include "base/bus-value.h"
#include "dbusd/7-site/names.h"
#include "dbusd/8-trace/tracer.h"
#include "dbusd/9-bus/departure.h"
#include "dbusd/9-bus/emit.h"

struct subscriber {
    struct tracer tracer;
    char *client;
    struct departure departure;
};

static struct subscriber *subscriber_of(struct tracer *tracer) {
    return CONTAINER_OF(tracer, struct subscriber, tracer);
}

static struct subscriber *find_subscriber(const struct call *call) {
    const char *sender = sd_bus_message_get_sender(call->message);
    struct tracer *tracer = NULL;
    LIST_FOREACH (tracer, &tracers, link)
        if (sender && strcmp(subscriber_of(tracer)->client, sender) == 0)
            return subscriber_of(tracer);
    return NULL;
}

static void subscriber_free(struct subscriber *subscriber) {
    if (!subscriber)
        return;
    tracer_stop(&subscriber->tracer);
    departure_unwatch(&subscriber->departure);
    free(subscriber->client);
    free(subscriber);
}

static void send_event(struct tracer *tracer, const struct value *event, uint64_t receipt) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = signal_new(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE, "Trace", &message);
    if (r >= 0)
        r = sd_bus_message_set_destination(message, subscriber_of(tracer)->client);
    if (r >= 0)
        r = sd_bus_message_open_container(message, 'a', "{sv}");
    for (size_t i = 0; r >= 0 && i < event->count; i++)
        r = bus_value_append_entry(message, event->items[i]->key, event->items[i]);
    if (r >= 0 && receipt > 0)
        r = sd_bus_message_append(message, "{sv}", "Receipt", "x", (int64_t)receipt);
    if (r >= 0)
        r = sd_bus_message_close_container(message);
    signal_emit(message, r);
}

static void on_departure(struct departure *departure) {
    subscriber_free(CONTAINER_OF(departure, struct subscriber, departure));
}

static struct subscriber *subscriber_new(const struct call *call, struct error *error) {
    const char *sender = sd_bus_message_get_sender(call->message);
    const struct tracer *tracer = NULL;
    size_t count = 0;
    LIST_FOREACH (tracer, &tracers, link)
        count++;
    if (count >= MAX_TRACERS) {
        error_format(error, ERROR_BUSY, "%d clients are tracing already; stop one of them", MAX_TRACERS);
        return NULL;
    }
    if (!sender) {
        error_format(error, ERROR_FAILED, "the call has no sender; connect through a bus");
        return NULL;
    }
    struct subscriber *subscriber = must_alloc(sizeof *subscriber);
    subscriber->tracer.deliver = send_event;
    subscriber->client = must_strdup(sender);
    subscriber->departure.left = on_departure;
    const int r = departure_watch(&subscriber->departure, call);
    if (r >= 0)
        return subscriber;
    subscriber_free(subscriber);
    error_format(error, ERROR_FAILED, "cannot watch the caller: %s", strerror(-r));
    return NULL;
}

int start_trace(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error) {
    struct named named = { .name = "", .asked = NAME_OF_EITHER };
    if (arguments[0]->count > 0 && name_resolve(object->site, arguments[0]->text, &named, error) < 0)
        return -1;
    struct subscriber *subscriber = find_subscriber(call);
    if (!subscriber)
        subscriber = subscriber_new(call, error);
    if (!subscriber)
        return -1;
    tracer_start(&subscriber->tracer, object->site, named.name,
                 (named.asked & NAME_OF_DISPLAY ? TRACE_DISPLAY : 0U) |
                     (named.asked & NAME_OF_GROUP ? TRACE_GROUP : 0U));
    call_reply(call, NULL, NULL);
    return 0;
}

int confirm_trace(struct call *call, UNUSED const struct object *object, struct value *const *arguments,
                  struct error *error) {
    struct subscriber *subscriber = find_subscriber(call);
    if (!subscriber)
        return FAIL(error, ERROR_INVALID, "this connection has no trace; call StartTrace first");
    if (!tracer_confirm(&subscriber->tracer, (uint64_t)arguments[0]->number))
        return FAIL(error, ERROR_INVALID, "no event of this trace had that Receipt");
    call_reply(call, NULL, NULL);
    return 0;
}

int stop_trace(struct call *call, UNUSED const struct object *object, UNUSED struct value *const *arguments,
               UNUSED struct error *error) {
    subscriber_free(find_subscriber(call));
    call_reply(call, NULL, NULL);
    return 0;
}

void stop_all_traces(void) {
    for (struct tracer *tracer = LIST_FIRST(&tracers), *next = NULL; tracer; tracer = next) {
        next = LIST_NEXT(tracer, link);
        subscriber_free(subscriber_of(tracer));
    }
}
