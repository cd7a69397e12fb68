/* SPDX-License-Identifier: MIT */
/* A real Mosquitto, the bridge, and a client of the test's own that shares no code with it. */
#pragma once

#include <jansson.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>

#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define MDC "samsung-mdc"
#define ABSENT "/nonexistent/tty"
#define LOBBY "signage/oslo/display/lobby"
#define STATUS "signage/oslo/status"
#define LOBBY_OK "{\"lobby\":{\"Ok\":true}}"

/* Each test has a loopback address of its own, so a port can be fixed. */
enum {
    BROKER_PORT = 18830,
    SECOND_PORT = 18831,
};

const char *broker_host(void);
const char *broker_address(unsigned port);
/* Its first listener takes anybody, and `more` follows that. It retains nothing across a restart. Returns
 * when the test's client has connected and follows every topic. */
struct process *broker_start(const char *more);
/* The same without that client. */
struct process *broker_start_alone(const char *more);
/* The test's client; by default it follows nothing. */
void client_connect(void);
void client_subscribe(const char *filter);
/* Sends and receives; waits at most so long for something to happen. */
void client_turn(int milliseconds);

struct heard {
    char *topic, *payload, *correlation;
    bool retained; /* it was published so */
};

/* On exactly this topic, since the broker's start. */
size_t count_heard(const char *topic);
size_t count_all_heard(void);
/* The same; NULL beyond the last. */
const struct heard *heard_at(const char *topic, size_t index);
/* What the broker retains there, by what was heard; "" for nothing. */
const char *retained(const char *topic);
#define await_retained(topic, part)                                                                          \
    WAIT_UNTIL(strstr(retained(topic), part), "%s is %s", topic, retained(topic))
#define await_cleared(topic) WAIT_UNTIL(!*retained(topic), "%s is not cleared", topic)
/* Frees it when the test ends. */
json_t *parse_json(const char *text);

struct sending {
    bool retain;
    const char *response_topic, *correlation;
    uint32_t expiry;
    size_t size; /* 0 for the text's length */
};

/* Does not wait. `how` may be NULL. */
void send_message(const char *topic, const char *payload, const struct sending *how);
/* Returns when the broker has it, and the client has heard all that the broker had before. */
void publish(const char *topic, const char *payload, const struct sending *how);
/* Publishes on BASE/REST and returns the next payload of BASE/result. */
const char *command(const char *base, const char *rest, const char *payload);

/* signage-mqtt, with the first listener as its broker unless the arguments name another. */
struct process *mqtt_start(const char *const *arguments);
struct process *mqtt_run_at(const char *where, int status, const char *const *arguments);
#define MQTT(status, ...) tail_text(mqtt_run_at(HERE, status, ARGS(__VA_ARGS__))->output)
#define MQTT_ERRORS(status, ...) tail_text(mqtt_run_at(HERE, status, ARGS(__VA_ARGS__))->errors)
/* The bridge of the site "oslo"; returns when that is online. */
struct process *bridge_start(const char *option);
