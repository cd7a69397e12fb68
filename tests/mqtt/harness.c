/* SPDX-License-Identifier: MIT */
#include "tests/mqtt/harness.h"

#include <arpa/inet.h>
#include <poll.h>

static struct mosquitto *client;
static struct heard **heard;
static size_t heard_count;
static int acknowledged;

const char *broker_host(void) {
    const unsigned pid = (unsigned)getpid();
    return rig_format("127.%u.%u.%u", 128 + (pid >> 16), (pid >> 8) & 255, pid & 255);
}

const char *broker_address(unsigned port) {
    return rig_format("%s:%u", broker_host(), port);
}

static void on_message(UNUSED struct mosquitto *from, UNUSED void *context,
                       const struct mosquitto_message *message, const mosquitto_property *properties) {
    CLEANUP(freep) void *correlation = NULL;
    uint16_t size = 0;
    mosquitto_property_read_binary(properties, MQTT_PROP_CORRELATION_DATA, &correlation, &size, false);
    struct heard *item = rig_own(must_alloc(sizeof *item), free);
    *item = (struct heard){ rig_format("%s", message->topic),
                            rig_own(must_copy(message->payload, (size_t)message->payloadlen), free),
                            rig_own(must_copy(correlation, size), free), message->retain };
    heard = must_grow(heard, heard_count, sizeof(struct heard *));
    heard[heard_count++] = item;
}

static void on_published(UNUSED struct mosquitto *from, UNUSED void *context, int id) {
    acknowledged = id;
}

static void on_subscribed(UNUSED struct mosquitto *from, UNUSED void *context, int id, UNUSED int count,
                          UNUSED const int *granted) {
    acknowledged = id;
}

static void disconnect(UNUSED void *unused) {
    mosquitto_destroy(TAKE(client));
    free(TAKE(heard));
    heard_count = 0;
}

void client_turn(int milliseconds) {
    struct pollfd watched = { .fd = mosquitto_socket(client), .events = POLLIN };
    mosquitto_loop_write(client, 1);
    for (; poll(&watched, 1, milliseconds) > 0 && mosquitto_loop_read(client, 1) == MOSQ_ERR_SUCCESS;
         milliseconds = 0)
        continue;
}

static bool is_acknowledged(int id) {
    client_turn(5);
    return acknowledged == id;
}

void client_connect(void) {
    if (!client) {
        mosquitto_lib_init();
        rig_own(&client, disconnect);
    }
    disconnect(NULL);
    acknowledged = 0;
    client = mosquitto_new(NULL, true, NULL);
    mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5);
    mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
    mosquitto_message_v5_callback_set(client, on_message);
    mosquitto_publish_callback_set(client, on_published);
    mosquitto_subscribe_callback_set(client, on_subscribed);
    cr_assert_eq(mosquitto_connect(client, broker_host(), BROKER_PORT, 3600), MOSQ_ERR_SUCCESS);
}

void client_subscribe(const char *filter) {
    int id = 0;
    cr_assert_eq(mosquitto_subscribe_v5(client, &id, filter, 0, MQTT_SUB_OPT_RETAIN_AS_PUBLISHED, NULL),
                 MOSQ_ERR_SUCCESS);
    WAIT_UNTIL(is_acknowledged(id), "the broker takes no subscription");
}

struct process *broker_start_alone(const char *more) {
    /* As root it would become a user that cannot read the test's files. */
    const char *config = rig_format("user root\nper_listener_settings true\nset_tcp_nodelay "
                                    "true\nmax_queued_messages 0\nlistener %u %s\nallow_anonymous true\n%s\n",
                                    BROKER_PORT, broker_host(), more);
    struct process *broker = process_start(ARGS("mosquitto", "-c", rig_write("mosquitto.conf", config)));
    WAIT_UNTIL(strstr(tail_text(broker->errors), " running") || process_has_ended(broker),
               "mosquitto does not start");
    cr_assert(!broker->ended, "mosquitto has ended; tests/run provides it");
    return broker;
}

struct process *broker_start(const char *more) {
    struct process *broker = broker_start_alone(more);
    client_connect();
    client_subscribe("#");
    publish("test/start", "", NULL);
    return broker;
}

size_t count_heard(const char *topic) {
    size_t count = 0;
    client_turn(0);
    for (size_t i = 0; i < heard_count; i++)
        count += strcmp(heard[i]->topic, topic) == 0;
    return count;
}

size_t count_all_heard(void) {
    return heard_count;
}

const struct heard *heard_at(const char *topic, size_t index) {
    client_turn(0);
    for (size_t i = 0; i < heard_count; i++)
        if ((!topic || strcmp(heard[i]->topic, topic) == 0) && index-- == 0)
            return heard[i];
    return NULL;
}

const char *retained(const char *topic) {
    client_turn(0);
    for (size_t i = heard_count; i-- > 0;)
        if (heard[i]->retained && strcmp(heard[i]->topic, topic) == 0)
            return heard[i]->payload;
    return "";
}

static void free_json(void *json) {
    json_decref(json);
}

json_t *parse_json(const char *text) {
    json_t *json = json_loads(text, 0, NULL);
    cr_assert(json, "not JSON: %s", text);
    return rig_own(json, free_json);
}

static int send_at(int quality, const char *topic, const char *payload, const struct sending *given) {
    const struct sending how = given ? *given : (struct sending){ 0 };
    CLEANUP(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    int id = 0;
    if (how.response_topic)
        mosquitto_property_add_string(&properties, MQTT_PROP_RESPONSE_TOPIC, how.response_topic);
    if (how.correlation)
        mosquitto_property_add_binary(&properties, MQTT_PROP_CORRELATION_DATA, how.correlation,
                                      (uint16_t)strlen(how.correlation));
    if (how.expiry > 0)
        mosquitto_property_add_int32(&properties, MQTT_PROP_MESSAGE_EXPIRY_INTERVAL, how.expiry);
    const int r = mosquitto_publish_v5(client, &id, topic, (int)(how.size ? how.size : strlen(payload)),
                                       payload, quality, how.retain, properties);
    if (r != MOSQ_ERR_SUCCESS)
        cr_assert_fail("%s: %s", topic, mosquitto_strerror(r));
    return id;
}

void send_message(const char *topic, const char *payload, const struct sending *how) {
    send_at(0, topic, payload, how);
}

void publish(const char *topic, const char *payload, const struct sending *how) {
    const int id = send_at(1, topic, payload, how);
    WAIT_UNTIL(is_acknowledged(id), "the broker does not take %s", topic);
}

const char *command(const char *base, const char *rest, const char *payload) {
    const char *result = rig_format("%s/result", base);
    const size_t before = count_heard(result);
    publish(rig_format("%s/%s", base, rest), payload, NULL);
    WAIT_UNTIL(heard_at(result, before), "%s/%s gets no result", base, rest);
    return heard_at(result, before)->payload;
}

struct process *mqtt_start(const char *const *arguments) {
    const char *argv[32] = { SIGNAGE_MQTT_PATH };
    size_t count = 1;
    bool has_broker = false;
    for (; *arguments; arguments++) {
        has_broker |= strncmp(*arguments, "--broker", 8) == 0 || strncmp(*arguments, "--config", 8) == 0;
        argv[count++] = *arguments;
    }
    if (!has_broker)
        argv[count] = rig_format("--broker=%s", broker_address(BROKER_PORT));
    return process_start(argv);
}

struct process *mqtt_run_at(const char *where, int status, const char *const *arguments) {
    struct process *process = mqtt_start(arguments);
    WAIT_UNTIL(process_has_ended(process), "%s: signage-mqtt does not end", where);
    cr_assert_eq(process->status, status, "%s: signage-mqtt exited with %d", where, process->status);
    return process;
}

struct process *bridge_start(const char *option) {
    struct process *bridge = mqtt_start(ARGS("bridge", "--session", "--site=oslo", option));
    await_retained(STATUS, "online");
    return bridge;
}
