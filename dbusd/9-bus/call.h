/* SPDX-License-Identifier: MIT */
/* A method call that has not been answered. Answering it frees it, so it is answered exactly once. */
#pragma once

#include <systemd/sd-bus.h>

#include "dbusd/5-display/request.h"
#include "protocols/catalog.h"

enum {
    MAX_CALLS_PER_CLIENT = 1024,
    MAX_CALLS = 16384,
    /* Values in one argument; bytes count as one. A field that holds more is allowed more. */
    MAX_ARGUMENT_ITEMS = 4096,
};

struct call {
    sd_bus_message *message;
    client_id client;
    usec_t received_at;
    enum privilege granted;
    enum privilege undecided;    /* what its handler has asked for beyond that */
    struct request request;      /* for a handler that needs one */
    const struct member *member; /* what that request is about */
    struct {
        struct call_list *list;
        TAILQ_ENTRY(call) link;
        struct timer expiry;
    } wait; /* at the gate */
};

/* NULL if the sender or the daemon has too many calls waiting; the message has then been answered. */
struct call *call_new(sd_bus_message *message);

/* The next argument, which is meant for the field if that is not NULL. */
int call_read(struct call *call, const struct field *field, struct value **argument, struct error *error);
/* The same with this limit, if that is the higher one. */
int call_read_up_to(struct call *call, size_t most_values, struct value **argument, struct error *error);

/* Sends a reply that the caller has built, or the reason why building it failed. */
void call_send(struct call *call, sd_bus_message *reply, int build_result);
/* With one result of this type, or with NULL none. */
void call_reply(struct call *call, const char *signature, const struct value *result);
void call_fail(struct call *call, const struct error *error);
/* With one of D-Bus's own errors. */
void call_refuse(struct call *call, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

const char *error_bus_name(enum error_kind kind);
/* "ERROR.NAME: message", for a reply that lists errors. */
struct value *error_as_value(const struct error *error) RETURNS_NONNULL;
