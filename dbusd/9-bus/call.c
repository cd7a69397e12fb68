/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/call.h"

#include <errno.h>
#include <search.h>
#include <signage/bus-names.h>
#include <string.h>
#include <sys/param.h>

#include "base/bus-value.h"
#include "base/text.h"
#include "protocols/shape.h"

struct client {
    client_id id;
    size_t waiting;
};

static void *clients; /* a tsearch() tree of those with calls waiting */
static size_t waiting;

const char *error_bus_name(enum error_kind kind) {
    static const char *const names[] = {
        [ERROR_NONE] = SD_BUS_ERROR_FAILED,
        [ERROR_FAILED] = SD_BUS_ERROR_FAILED,
        [ERROR_INVALID] = SD_BUS_ERROR_INVALID_ARGS,
        [ERROR_REJECTED] = SIGNAGE_ERROR("Rejected"),
        [ERROR_NOT_SUPPORTED] = SIGNAGE_ERROR("NotSupported"),
        [ERROR_TIMEOUT] = SIGNAGE_ERROR("Timeout"),
        [ERROR_OFFLINE] = SIGNAGE_ERROR("Offline"),
        [ERROR_STANDBY] = SIGNAGE_ERROR("Standby"),
        [ERROR_BUSY] = SIGNAGE_ERROR("Busy"),
        [ERROR_BAD_REPLY] = SIGNAGE_ERROR("BadReply"),
        [ERROR_AUTHENTICATION] = SIGNAGE_ERROR("AuthenticationFailed"),
        [ERROR_DENIED] = SD_BUS_ERROR_ACCESS_DENIED,
    };
    return names[kind];
}

struct value *error_as_value(const struct error *error) {
    CLEANUP(freep) char *raw = must_format("%s: %s", error_bus_name(error->kind), error->text);
    CLEANUP(freep) char *text = text_clean(text_span(raw));
    return value_text(text);
}

/* It only decides turns and limits, never privileges. */
static client_id identify(sd_bus_message *message) {
    const char *name = sd_bus_message_get_sender(message);
    return span_hash(text_span(name ? name : ""));
}

static int compare_clients(const void *a, const void *b) {
    client_id first = ((const struct client *)a)->id;
    client_id second = ((const struct client *)b)->id;
    return (first > second) - (first < second);
}

static struct client *find_client(client_id id) {
    struct client **found = tfind(&(struct client){ .id = id }, &clients, compare_clients);
    return found ? *found : NULL;
}

struct call *call_new(sd_bus_message *message) {
    client_id id = identify(message);
    struct client *client = find_client(id);
    if (waiting >= MAX_CALLS || (client && client->waiting >= MAX_CALLS_PER_CLIENT)) {
        sd_bus_reply_method_errorf(message, error_bus_name(ERROR_BUSY),
                                   "too many calls are waiting (at most %d a client and %d in all); wait for "
                                   "their answers",
                                   MAX_CALLS_PER_CLIENT, MAX_CALLS);
        return NULL;
    }
    if (!client) {
        client = must_alloc(sizeof *client);
        client->id = id;
        must_insert(client, &clients, compare_clients);
    }
    client->waiting++;
    waiting++;

    struct call *call = must_alloc(sizeof *call);
    call->message = sd_bus_message_ref(message);
    call->client = id;
    call->received_at = loop_now();
    call->request = (struct request){ .client = id, .deadline = call->received_at + CALL_BOUND };
    return call;
}

static void call_free(struct call *call) {
    struct client *client = find_client(call->client);
    waiting--;
    if (client && --client->waiting == 0) {
        tdelete(client, &clients, compare_clients);
        free(client);
    }
    sd_bus_message_unref(call->message);
    free(call);
}

int call_read(struct call *call, const struct field *field, struct value **argument, struct error *error) {
    return call_read_up_to(call, field ? field_most_values(field) : 0, argument, error);
}

int call_read_up_to(struct call *call, size_t most_values, struct value **argument, struct error *error) {
    const size_t limit = MAX((size_t)MAX_ARGUMENT_ITEMS, most_values);
    int r = bus_value_read_bounded(call->message, limit, argument);
    if (r == -E2BIG)
        return FAIL(error, ERROR_INVALID, "an argument holds more than %zu values", limit);
    if (r <= 0)
        return FAIL(error, ERROR_INVALID,
                    "a value has a type that no member takes; Describe lists the types");
    return 0;
}

void call_refuse(struct call *call, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *raw = must_vformat(format, arguments);
    va_end(arguments);

    /* Line by line, since an error may list several mistakes. */
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (char *rest = raw; rest;) {
        CLEANUP(freep) char *line = text_clean(text_span(strsep(&rest, "\n")));
        buffer_printf(&text, "%s%s", text.size > 0 ? "\n" : "", line);
    }
    sd_bus_reply_method_error(call->message, &SD_BUS_ERROR_MAKE_CONST(name, buffer_text(&text)));
    call_free(call);
}

void call_fail(struct call *call, const struct error *error) {
    call_refuse(call, error_bus_name(error->kind), "%s", error->text);
}

void call_send(struct call *call, sd_bus_message *reply, int build_result) {
    int r = build_result;
    if (r >= 0 && sd_bus_message_get_expect_reply(call->message))
        r = sd_bus_message_send(reply);
    if (r < 0)
        call_refuse(call, SD_BUS_ERROR_FAILED, "cannot send the reply: %s", strerror(-r));
    else
        call_free(call);
}

void call_reply(struct call *call, const char *signature, const struct value *result) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    int r = sd_bus_message_new_method_return(call->message, &reply);
    if (r >= 0 && result)
        r = bus_value_append_as(reply, signature, result);
    call_send(call, reply, r);
}
