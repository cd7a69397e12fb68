/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/dial.h"

#include <errno.h>
#include <mqtt_protocol.h>
#include <netdb.h>
#include <openssl/ssl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/eventfd.h>

#include "tools/mqtt/loop.h"
#include "tools/mqtt/topic.h"

struct dial {
    dial_done *done;
    void *context;
    sd_event_source *source;
    pthread_t thread;
    int finished;             /* an eventfd */
    atomic_bool one_has_left; /* of the thread and the caller; the second frees it */

    /* The thread's, while it runs. */
    struct mosquitto *client;
    mosquitto_property *properties;
    char *host;
    uint16_t port;
    int result, number;
    char *complaint; /* the first that the library has logged */
};

static atomic_uint lingering;

const char *library_failure(int result, int number) {
    if (result == MOSQ_ERR_ERRNO)
        return strerror(number);
    if (result == MOSQ_ERR_EAI)
        return gai_strerror(number);
    if (result == MOSQ_ERR_KEEPALIVE)
        return "it does not answer";
    return result == MOSQ_ERR_CONN_LOST ? "it has closed the connection" : mosquitto_strerror(result);
}

static void dial_free(struct dial *dial) {
    mosquitto_destroy(dial->client);
    mosquitto_property_free_all(&dial->properties);
    closep(&dial->finished);
    free(dial->host);
    free(dial->complaint);
    free(dial);
}

char *library_complaint(struct mosquitto *client, const char *text) {
    const SSL *tls = mosquitto_ssl_get(client);
    const long verdict = tls ? SSL_get_verify_result(tls) : X509_V_OK;
    if (verdict == X509_V_OK)
        return must_strdup(text);
    return must_format("its certificate is not trusted: %s", X509_verify_cert_error_string(verdict));
}

static void on_log(struct mosquitto *client, void *context, int level, const char *text) {
    struct dial *dial = context;
    if (level == MOSQ_LOG_ERR && !dial->complaint)
        dial->complaint = library_complaint(client, text);
}

static void *run(void *context) {
    struct dial *dial = context;
    dial->result = mosquitto_connect_bind_v5(dial->client, dial->host, dial->port, KEEP_ALIVE_SECONDS, NULL,
                                             dial->properties);
    dial->number = errno;
    eventfd_write(dial->finished, 1);
    if (atomic_exchange(&dial->one_has_left, true)) {
        dial_free(dial);
        lingering--;
    }
    return NULL;
}

static int on_finished(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events, void *context) {
    struct dial *dial = context;
    CLEANUP(error_release) struct error error = { 0 };
    sd_event_source_disable_unref(dial->source);
    pthread_join(dial->thread, NULL);
    mosquitto_log_callback_set(dial->client, NULL);
    if (dial->result == MOSQ_ERR_SUCCESS) {
        dial->done(dial->context, TAKE(dial->client), NULL);
    } else {
        error_format(&error, ERROR_OFFLINE, "%s",
                     dial->complaint ? dial->complaint : library_failure(dial->result, dial->number));
        dial->done(dial->context, NULL, &error);
    }
    dial_free(dial);
    return 0;
}

/* Without this, OpenSSL would ask on the terminal. */
static int give_no_passphrase(UNUSED char *text, UNUSED int size, UNUSED int writing, UNUSED void *context) {
    return 0;
}

static int set_tls(struct mosquitto *client, const struct settings *settings, struct error *error) {
    char *const *texts = settings->texts;
    const char *authority = texts[SETTING_CA_FILE];
    for (enum setting file = SETTING_CA_FILE; file <= SETTING_KEY_FILE; file++)
        if (texts[file] && access(texts[file], R_OK) < 0)
            return FAIL(error, ERROR_INVALID, "%s: %s", texts[file], strerror(errno));
    int r = mosquitto_tls_set(client, authority, authority ? NULL : X509_get_default_cert_dir(),
                              texts[SETTING_CERT_FILE], texts[SETTING_KEY_FILE], give_no_passphrase);
    if (r == MOSQ_ERR_SUCCESS && !authority)
        r = mosquitto_int_option(client, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
    return r == MOSQ_ERR_SUCCESS
               ? 0
               : FAIL(error, ERROR_INVALID, "cannot use TLS: %s", library_failure(r, errno));
}

static int configure(struct dial *dial, const struct dial_options *options, struct error *error) {
    const struct settings *settings = options->settings;
    CLEANUP(freep) char *password = NULL;
    if (settings->texts[SETTING_PASSWORD_FILE]) {
        password = settings_read_password(settings, error);
        if (!password)
            return -1;
    }
    dial->client = mosquitto_new(options->client_id, true, dial);
    int r = dial->client ? mosquitto_int_option(dial->client, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5)
                         : MOSQ_ERR_ERRNO;
    if (r == MOSQ_ERR_SUCCESS)
        r = mosquitto_int_option(dial->client, MOSQ_OPT_TCP_NODELAY, 1);
    if (r == MOSQ_ERR_SUCCESS)
        r = mosquitto_username_pw_set(dial->client, settings->texts[SETTING_USER], password);
    if (r == MOSQ_ERR_SUCCESS && options->will_topic)
        r = mosquitto_will_set(dial->client, options->will_topic, sizeof STATUS_OFFLINE - 1, STATUS_OFFLINE,
                               1, true);
    if (r == MOSQ_ERR_SUCCESS)
        r = mosquitto_property_add_int32(&dial->properties, MQTT_PROP_MAXIMUM_PACKET_SIZE,
                                         options->max_packet);
    if (r != MOSQ_ERR_SUCCESS)
        return FAIL(error, ERROR_FAILED, "cannot prepare a connection: %s", library_failure(r, errno));
    mosquitto_log_callback_set(dial->client, on_log);
    return settings->tls ? set_tls(dial->client, settings, error) : 0;
}

static int launch(struct dial *dial, struct error *error) {
    dial->finished = eventfd(0, EFD_CLOEXEC);
    int r = dial->finished < 0
                ? -errno
                : sd_event_add_io(loop_get(), &dial->source, dial->finished, EPOLLIN, on_finished, dial);
    if (r >= 0)
        r = -pthread_create(&dial->thread, NULL, run, dial);
    return r < 0 ? FAIL(error, ERROR_FAILED, "cannot start a thread: %s", strerror(-r)) : 0;
}

struct dial *dial_start(const struct dial_options *options, dial_done *done, void *context,
                        struct error *error) {
    struct dial *dial = must_alloc(sizeof *dial);
    dial->done = done;
    dial->context = context;
    dial->finished = -1;
    dial->host = must_strdup(options->settings->host);
    dial->port = options->settings->port;
    if (configure(dial, options, error) == 0 && launch(dial, error) == 0)
        return dial;
    sd_event_source_disable_unref(dial->source);
    dial_free(dial);
    return NULL;
}

void dial_abandon(struct dial *dial) {
    if (!dial)
        return;
    const pthread_t thread = dial->thread;
    sd_event_source_disable_unref(dial->source);
    lingering++;
    if (atomic_exchange(&dial->one_has_left, true)) {
        pthread_join(thread, NULL);
        dial_free(dial);
        lingering--;
    } else {
        pthread_detach(thread);
    }
}

bool dial_lingers(void) {
    return lingering > 0;
}
