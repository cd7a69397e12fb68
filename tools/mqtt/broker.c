/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/broker.h"

#include <errno.h>
#include <mqtt_protocol.h>
#include <openssl/ssl.h>
#include <string.h>
#include <sys/ioctl.h>

#define TICK SECONDS(1)
/* The loop wakes at each tick, so a longer gap means that the program was not running. */
#define LONGEST_NORMAL_GAP (2 * TICK)

enum {
    PACKETS_PER_TURN = 64
};

void broker_close(struct broker *broker) {
    dial_abandon(TAKE(broker->dial));
    alarm_stop(&broker->tick);
    broker->source = sd_event_source_disable_unref(broker->source);
    mosquitto_destroy(TAKE(broker->client));
    broker->connected = false;
    error_release(&broker->failure);
    free(TAKE(broker->complaint));
}

static void note_failure(struct broker *broker, const char *cause) {
    if (broker->failure.kind == ERROR_NONE)
        error_format(&broker->failure, ERROR_OFFLINE, "%s", broker->complaint ? broker->complaint : cause);
}

/* Returns whether the connection goes on. */
static bool check(struct broker *broker, int result) {
    if (result != MOSQ_ERR_SUCCESS)
        note_failure(broker, library_failure(result, errno));
    return broker->failure.kind == ERROR_NONE;
}

static void end(struct broker *broker) {
    const struct settings *settings = broker->options.settings;
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, broker->failure.kind, "%s the broker %s, port %u: %s",
                 broker->connected ? "lost" : "cannot connect to", settings->host, settings->port,
                 broker->failure.text);
    broker_close(broker);
    broker->events->lost(broker->context, &error);
}

static void on_log(struct mosquitto *client, void *context, int level, const char *text) {
    struct broker *broker = context;
    if (level == MOSQ_LOG_ERR && !broker->complaint)
        broker->complaint = library_complaint(client, text);
}

static void on_connect(UNUSED struct mosquitto *client, void *context, int reason, UNUSED int flags,
                       UNUSED const mosquitto_property *properties) {
    struct broker *broker = context;
    if (reason != MQTT_RC_SUCCESS) {
        error_format(&broker->failure, ERROR_DENIED, "it refuses: %s%s", mosquitto_reason_string(reason),
                     reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION ? " (MQTT 5 is needed)" : "");
        return;
    }
    broker->connected = true;
    broker->events->connected(broker->context);
}

static void on_disconnect(UNUSED struct mosquitto *client, void *broker, int reason,
                          UNUSED const mosquitto_property *properties) {
    /* It is the broker's reason or the library's result. */
    if (reason >= MQTT_RC_UNSPECIFIED)
        note_failure(broker, mosquitto_reason_string(reason));
    else
        note_failure(broker,
                     library_failure(reason == MOSQ_ERR_SUCCESS ? MOSQ_ERR_CONN_LOST : reason, errno));
}

static void on_message(UNUSED struct mosquitto *client, void *context,
                       const struct mosquitto_message *received, const mosquitto_property *properties) {
    struct broker *broker = context;
    CLEANUP(freep) char *response_topic = NULL;
    CLEANUP(freep) void *correlation = NULL;
    uint16_t correlation_size = 0;
    const usec_t now = loop_now();
    struct message message = {
        .topic = received->topic,
        .payload = { received->payload, (size_t)received->payloadlen },
        .retained = received->retain,
        .arrived_after = now - broker->looked_at > LONGEST_NORMAL_GAP ? broker->looked_at : now,
    };
    mosquitto_property_read_string(properties, MQTT_PROP_RESPONSE_TOPIC, &response_topic, false);
    mosquitto_property_read_binary(properties, MQTT_PROP_CORRELATION_DATA, &correlation, &correlation_size,
                                   false);
    message.expires = mosquitto_property_read_int32(properties, MQTT_PROP_MESSAGE_EXPIRY_INTERVAL,
                                                    &message.expiry_seconds, false);
    message.response_topic = response_topic;
    message.correlation = (struct span){ correlation, correlation_size };
    broker->events->received(broker->context, &message);
}

static void on_subscribe(UNUSED struct mosquitto *client, void *context, int id, int count,
                         const int *reasons, UNUSED const mosquitto_property *properties) {
    struct broker *broker = context;
    broker->events->subscribed(broker->context, id, count > 0 && reasons[0] < MQTT_RC_UNSPECIFIED);
}

static void on_publish(UNUSED struct mosquitto *client, void *context, int id, int reason,
                       UNUSED const mosquitto_property *properties) {
    struct broker *broker = context;
    broker->events->acknowledged(broker->context, id, reason);
}

/* What TLS has decrypted already wakes nobody. */
static bool holds_decrypted(const struct broker *broker) {
    const SSL *tls = mosquitto_ssl_get(broker->client);
    return tls && SSL_pending(tls) > 0;
}

bool broker_has_input(const struct broker *broker) {
    int waiting = 0;
    return holds_decrypted(broker) ||
           (ioctl(mosquitto_socket(broker->client), FIONREAD, &waiting) == 0 && waiting > 0);
}

static void read_packets(struct broker *broker) {
    for (unsigned count = 1; check(broker, mosquitto_loop_read(broker->client, 1)); count++) {
        if (!broker_has_input(broker)) {
            broker->looked_at = loop_now();
            return;
        }
        if (count >= PACKETS_PER_TURN && !holds_decrypted(broker))
            return;
    }
}

static void write_packets(struct broker *broker) {
    if (broker->failure.kind == ERROR_NONE && (!broker->connected || mosquitto_want_write(broker->client)))
        check(broker, mosquitto_loop_write(broker->client, 1));
}

static int on_ready(UNUSED sd_event_source *source, UNUSED int fd, uint32_t events, void *context) {
    struct broker *broker = context;
    if (events & ~(uint32_t)EPOLLOUT)
        read_packets(broker);
    write_packets(broker);
    /* The library does not notice this during a TLS handshake. */
    if (events & (EPOLLHUP | EPOLLERR) && !broker_has_input(broker))
        check(broker, MOSQ_ERR_CONN_LOST);
    if (broker->failure.kind != ERROR_NONE)
        end(broker);
    return 0;
}

/* Some releases want to write throughout a TLS handshake, which would spin. Replies and ticks drive that. */
static int choose_events(sd_event_source *source, void *context) {
    const struct broker *broker = context;
    const bool writes = broker->connected && mosquitto_want_write(broker->client);
    return broker->failure.kind != ERROR_NONE
               ? 0
               : sd_event_source_set_io_events(source, EPOLLIN | (writes ? EPOLLOUT : 0));
}

static void on_tick(struct alarm *tick) {
    struct broker *broker = CONTAINER_OF(tick, struct broker, tick);
    if (!broker_has_input(broker))
        broker->looked_at = loop_now();
    write_packets(broker);
    if (broker->failure.kind == ERROR_NONE && check(broker, mosquitto_loop_misc(broker->client)))
        alarm_start(tick, TICK);
    else
        end(broker);
}

static void on_dialled(void *context, struct mosquitto *client, const struct error *error) {
    struct broker *broker = context;
    broker->dial = NULL;
    broker->client = client;
    int r = client ? sd_event_add_io(loop_get(), &broker->source, mosquitto_socket(client), EPOLLIN, on_ready,
                                     broker)
                   : -1;
    if (r >= 0)
        r = sd_event_source_set_prepare(broker->source, choose_events);
    if (r < 0) {
        note_failure(broker, client ? strerror(-r) : error->text);
        end(broker);
        return;
    }
    mosquitto_user_data_set(client, broker);
    mosquitto_log_callback_set(client, on_log);
    mosquitto_connect_v5_callback_set(client, on_connect);
    mosquitto_disconnect_v5_callback_set(client, on_disconnect);
    mosquitto_message_v5_callback_set(client, on_message);
    mosquitto_subscribe_v5_callback_set(client, on_subscribe);
    mosquitto_publish_v5_callback_set(client, on_publish);
    broker->looked_at = loop_now();
    broker->tick.expired = on_tick;
    alarm_start(&broker->tick, 0);
}

int broker_open(struct broker *broker, struct error *error) {
    broker->dial = dial_start(&broker->options, on_dialled, broker, error);
    return broker->dial ? 0 : -1;
}

/* A write that fails outside the loop's own turn ends the connection at the next. */
static int id_or_failure(struct broker *broker, int result, int id, const char *topic, struct error *error) {
    if (result == MOSQ_ERR_SUCCESS)
        return id;
    error_format(error, ERROR_FAILED, "%s: %s", topic, library_failure(result, errno));
    if (result == MOSQ_ERR_ERRNO || result == MOSQ_ERR_CONN_LOST || result == MOSQ_ERR_NO_CONN ||
        result == MOSQ_ERR_TLS) {
        check(broker, result);
        error->kind = ERROR_OFFLINE;
        alarm_start(&broker->tick, 0);
    }
    return -1;
}

int broker_subscribe(struct broker *broker, const char *filter, enum subscription kind, struct error *error) {
    const bool commands = kind == SUBSCRIBE_COMMANDS;
    int id = 0;
    const int r = mosquitto_subscribe_v5(
        broker->client, &id, filter, 0,
        commands ? MQTT_SUB_OPT_SEND_RETAIN_NEVER | MQTT_SUB_OPT_RETAIN_AS_PUBLISHED : MQTT_SUB_OPT_NO_LOCAL,
        NULL);
    return id_or_failure(broker, r, id, filter, error);
}

int broker_publish(struct broker *broker, const struct message *message, struct error *error) {
    CLEANUP(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    int id = 0;
    int r = MOSQ_ERR_SUCCESS;
    if (message->response_topic)
        r = mosquitto_property_add_string(&properties, MQTT_PROP_RESPONSE_TOPIC, message->response_topic);
    if (r == MOSQ_ERR_SUCCESS && message->correlation.size > 0)
        r = mosquitto_property_add_binary(&properties, MQTT_PROP_CORRELATION_DATA, message->correlation.data,
                                          (uint16_t)message->correlation.size);
    if (r == MOSQ_ERR_SUCCESS && message->expires)
        r = mosquitto_property_add_int32(&properties, MQTT_PROP_MESSAGE_EXPIRY_INTERVAL,
                                         message->expiry_seconds);
    if (r == MOSQ_ERR_SUCCESS)
        r = mosquitto_publish_v5(broker->client, &id, message->topic, (int)message->payload.size,
                                 message->payload.data, 1, message->retained, properties);
    return id_or_failure(broker, r, id, message->topic, error);
}
