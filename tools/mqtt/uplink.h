/* SPDX-License-Identifier: MIT */
/* The bridge's way to the broker: it connects again and again, and bounds what waits to be sent. */
#pragma once

#include "tools/mqtt/broker.h"

struct uplink_events {
    /* The subscriptions are due. */
    void (*connected)(void);
    /* They are in force, and what is retained for them has been received. */
    void (*settled)(void);
    void (*received)(const struct message *message);
    /* uplink_takes_retained() has become true. */
    void (*has_room)(void);
};

int uplink_start(const struct settings *settings, const struct uplink_events *events, struct error *error);
void uplink_stop(void);

/* Takes the filter over. */
void uplink_subscribe(char *filter, enum subscription kind);

/* What is retained is made anew for each connection, and only while this holds. */
bool uplink_takes_retained(void);
/* Does nothing without a connection. An empty payload clears the topic. */
void uplink_retain(const char *topic, const char *payload);
/* The same for what the status vouches for. If the broker refuses it, the connection is ended, and so the
 * site offline. */
void uplink_retain_state(const char *topic, const char *payload);

/* Alerts and results are kept until the broker has acknowledged them, also across connections. */
bool uplink_is_backed_up(void);
void uplink_tell(const char *topic, const char *payload, struct span correlation);
