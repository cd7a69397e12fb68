/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/trace.h"

#include <signage/bus-names.h>
#include <string.h>

#include "base/bus-value.h"
#include "dbusd/8-trace/tracer.h"
#include "dbusd/9-bus/names.h"
#include "dbusd/9-bus/service.h"

#define BROKER "org.freedesktop.DBus"

struct listener {
    struct tracer tracer;
    char *client;
    sd_bus_slot *departure, *presence;
};

static struct listener *listener_of(struct tracer *tracer) {
    return CONTAINER_OF(tracer, struct listener, tracer);
}

static struct listener *find_listener(const struct call *call) {
    const char *sender = sd_bus_message_get_sender(call->message);
    struct tracer *tracer = NULL;
    LIST_FOREACH (tracer, &tracers, link)
        if (sender && strcmp(listener_of(tracer)->client, sender) == 0)
            return listener_of(tracer);
    return NULL;
}

static void listener_free(struct listener *listener) {
    if (!listener)
        return;
    tracer_stop(&listener->tracer);
    sd_bus_slot_unref(listener->departure);
    sd_bus_slot_unref(listener->presence);
    free(listener->client);
    free(listener);
}

static void send_event(struct tracer *tracer, const struct value *event, uint64_t receipt) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    int r = service_new_signal(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE, "Trace", &message);
    if (r >= 0)
        r = sd_bus_message_set_destination(message, listener_of(tracer)->client);
    if (r >= 0)
        r = sd_bus_message_open_container(message, 'a', "{sv}");
    for (size_t i = 0; r >= 0 && i < event->count; i++)
        r = bus_value_append_entry(message, event->items[i]->key, event->items[i]);
    if (r >= 0 && receipt > 0)
        r = sd_bus_message_append(message, "{sv}", "Receipt", "x", (int64_t)receipt);
    if (r >= 0)
        r = sd_bus_message_close_container(message);
    service_emit(message, r);
}

/* Any client can send a signal that looks like the broker's. */
static int on_departure(sd_bus_message *message, void *listener, UNUSED sd_bus_error *error) {
    const char *sender = sd_bus_message_get_sender(message);
    if (sender && strcmp(sender, BROKER) == 0)
        listener_free(listener);
    return 0;
}

static int on_presence(sd_bus_message *reply, void *listener, UNUSED sd_bus_error *error) {
    if (sd_bus_message_is_method_error(reply, NULL))
        listener_free(listener);
    return 0;
}

/* sd_bus_track would wait for the broker. The question covers a client that left before the match held. */
static int watch_client(struct listener *listener, sd_bus *bus) {
    CLEANUP(freep)
    char *rule = must_format("type='signal',sender='" BROKER "',interface='" BROKER
                             "',member='NameOwnerChanged',arg0='%s',arg2=''",
                             listener->client);
    int r = sd_bus_add_match_async(bus, &listener->departure, rule, on_departure, on_presence, listener);
    if (r < 0)
        return r;
    return sd_bus_call_method_async(bus, &listener->presence, BROKER, "/org/freedesktop/DBus", BROKER,
                                    "GetNameOwner", on_presence, listener, "s", listener->client);
}

static struct listener *listener_new(const struct call *call, struct error *error) {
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
    struct listener *listener = must_alloc(sizeof *listener);
    listener->tracer.deliver = send_event;
    listener->client = must_strdup(sender);
    int r = watch_client(listener, sd_bus_message_get_bus(call->message));
    if (r >= 0)
        return listener;
    listener_free(listener);
    error_format(error, ERROR_FAILED, "cannot watch the caller: %s", strerror(-r));
    return NULL;
}

int start_trace(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error) {
    struct named named = { .name = "", .asked = NAME_OF_EITHER };
    if (arguments[0]->count > 0 && name_resolve(object->site, arguments[0]->text, &named, error) < 0)
        return -1;
    struct listener *listener = find_listener(call);
    if (!listener)
        listener = listener_new(call, error);
    if (!listener)
        return -1;
    tracer_start(&listener->tracer, object->site, named.name,
                 (named.asked & NAME_OF_DISPLAY ? TRACE_DISPLAY : 0U) |
                     (named.asked & NAME_OF_GROUP ? TRACE_GROUP : 0U));
    call_reply(call, NULL, NULL);
    return 0;
}

int confirm_trace(struct call *call, UNUSED const struct object *object, struct value *const *arguments,
                  struct error *error) {
    struct listener *listener = find_listener(call);
    if (!listener)
        return FAIL(error, ERROR_INVALID, "this connection has no trace; call StartTrace first");
    if (!tracer_confirm(&listener->tracer, (uint64_t)arguments[0]->number))
        return FAIL(error, ERROR_INVALID, "no event of this trace had that Receipt");
    call_reply(call, NULL, NULL);
    return 0;
}

int stop_trace(struct call *call, UNUSED const struct object *object, UNUSED struct value *const *arguments,
               UNUSED struct error *error) {
    listener_free(find_listener(call));
    call_reply(call, NULL, NULL);
    return 0;
}

void stop_all_traces(void) {
    for (struct tracer *tracer = LIST_FIRST(&tracers), *next = NULL; tracer; tracer = next) {
        next = LIST_NEXT(tracer, link);
        listener_free(listener_of(tracer));
    }
}
