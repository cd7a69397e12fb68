/* SPDX-License-Identifier: MIT */
/* One connection to the broker, on the event loop. Each has a client of its own and a clean session, so
 * nothing that was meant for one reaches the next. */
#pragma once

#include "base/buffer.h"
#include "tools/mqtt/dial.h"
#include "tools/mqtt/loop.h"

/* How long a command may wait to be sent to the daemon. */
enum {
    COMMAND_LIFE_SECONDS = 20
};

/* All of it is borrowed. */
struct message {
    const char *topic;
    struct span payload;
    bool retained;
    const char *response_topic; /* or NULL */
    struct span correlation;
    bool expires;
    uint32_t expiry_seconds;
    usec_t arrived_after; /* of one that is received: it may have waited in the socket since then */
};

/* None may close the broker, but `lost`. */
struct broker_events {
    void (*connected)(void *context);
    /* Also if it could not connect. The broker is closed by then. */
    void (*lost)(void *context, const struct error *error);
    void (*received)(void *context, const struct message *message);
    void (*subscribed)(void *context, int id, bool granted);
    /* `reason` is MQTT 5's, so from MQTT_RC_UNSPECIFIED on it is a refusal. */
    void (*acknowledged)(void *context, int id, int reason);
};

/* Its owner fills in the first three members. */
struct broker {
    struct dial_options options;
    const struct broker_events *events;
    void *context;

    struct dial *dial;
    struct mosquitto *client;
    sd_event_source *source;
    struct alarm tick;
    bool connected;
    usec_t looked_at;     /* when the socket was last seen to be empty */
    struct error failure; /* what is about to end the connection */
    char *complaint;      /* the library's first, which says more than its result does */
};

/* Fails at once only for what is wrong on this machine. */
int broker_open(struct broker *broker, struct error *error);
/* The broker then publishes the will. */
void broker_close(struct broker *broker);

bool broker_has_input(const struct broker *broker);

/* Both are at QoS 0. Above that Mosquitto drops much of what is retained, and loses one of its 20 places for
 * each packet that is too large. */
enum subscription {
    SUBSCRIBE_STATE,    /* with what is retained, but without its own messages */
    SUBSCRIBE_COMMANDS, /* without what is retained, and a message shows if it was meant to be */
};

/* Both return the id that its acknowledgement will have, or -1 and the error. Publishing is at QoS 1. */
int broker_subscribe(struct broker *broker, const char *filter, enum subscription kind, struct error *error);
int broker_publish(struct broker *broker, const struct message *message, struct error *error);
