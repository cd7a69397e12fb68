/* SPDX-License-Identifier: MIT */
#include "dbusd/transport/secure.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "dbusd/log.h"
#include "dbusd/loop.h"
#include "dbusd/state.h"
#include "dbusd/transport/attempts.h"

#define CERTIFICATE_KIND "certificate"
/* A short Timeout= must not make a slow verdict look like a refusal. */
#define LEAST_PATIENCE SECONDS(3)
/* How long a display is left alone after a failure that only a person can mend. */
#define REST SECONDS(30)

enum step {
    STEP_GREETING,
    STEP_HANDSHAKE,
    STEP_VERDICT,
};

struct secure {
    const char *address;
    const struct secure_mode *mode;
    char *pin_file;
    enum pin_format pin_format;
    char *fingerprint;
    usec_t patience; /* for each step */

    struct attempts attempts;
    unsigned pardons_seen;
    struct error setback; /* the answer to every opening until `rest_until` */
    usec_t rest_until;

    enum step step;
    int fd;
    struct watch watch;
    struct timer timeout;
    struct greeting greeting;
    struct tls *tls;
    struct buffer answer;
    secure_done_fn done;
    void *context;
};

static unsigned pardons;

bool greeting_feed(struct greeting *greeting, struct span bytes) {
    if (!greeting->rest)
        return false;
    const size_t count = MIN(bytes.size, strlen(greeting->rest));
    const bool matches = memcmp(bytes.data, greeting->rest, count) == 0;
    const bool complete = matches && !greeting->rest[count];
    greeting->rest = matches && !complete ? greeting->rest + count : NULL;
    return complete;
}

static int take_a_rest(struct secure *secure, const struct error *error) {
    error_format(&secure->setback, error->kind, "%s", error->text);
    secure->rest_until = loop_now() + REST;
    return -1;
}

static int load_tls(const struct secure *secure, struct error *error) {
    if (tls_load(error) == 0)
        return 0;
    return FAIL(error, ERROR_AUTHENTICATION, "%s wants secure mode, but %s", secure->address, error->text);
}

void secure_lacks_pin(struct secure *secure, struct error *error) {
    error_format(error, ERROR_AUTHENTICATION,
                 "%s wants secure mode, but no PIN is configured; set PinFile=%s", secure->address,
                 HAVE_TLS ? "" : ", and build signaged with -Dtls=enabled: TLS was left out of this build");
    take_a_rest(secure, error);
}

int secure_may_connect(struct secure *secure, struct error *error) {
    if (secure->pardons_seen != pardons) {
        secure->pardons_seen = pardons;
        secure->attempts.loaded = false;
        secure->rest_until = 0;
    }
    if (loop_now() < secure->rest_until)
        return FAIL(error, secure->setback.kind, "%s", secure->setback.text);
    if (!secure->pin_file)
        return 0;
    CLEANUP(pin_wipe) struct pin pin = { 0 };
    if (load_tls(secure, error) < 0 ||
        pin_read(secure->pin_file, secure->pin_format, secure->mode, &pin, error) < 0)
        return -1;
    return attempts_check(&secure->attempts, &pin, error);
}

static int check_certificate(const struct secure *secure, const char *shown, struct error *error) {
    CLEANUP(freep) char *remembered = state_load(CERTIFICATE_KIND, secure->address);
    const char *trusted = secure->fingerprint ? secure->fingerprint : remembered;
    if (trusted && strcmp(trusted, shown) != 0)
        return FAIL(error, ERROR_AUTHENTICATION,
                    "the certificate of %s is not the one %s, so the PIN was not sent; if the display was "
                    "replaced or reset, accept the new one with Fingerprint=%s",
                    secure->address, secure->fingerprint ? "in Fingerprint=" : "seen before", shown);
    /* A configured one is stored too, so that the key can be taken out again. */
    if (state_save(CERTIFICATE_KIND, secure->address, shown, error) < 0 && !trusted)
        return FAIL(error, ERROR_AUTHENTICATION,
                    "the PIN was not sent to %s, because its certificate could not be remembered: %s",
                    secure->address, error->text);
    if (!trusted)
        log_message(LOG_NOTICE, NULL, "%s: trusting the certificate %s from now on", secure->address, shown);
    return 0;
}

static void enter(struct secure *secure, enum step step) {
    secure->step = step;
    timer_start(&secure->timeout, secure->patience);
}

/* Each step returns the epoll events that it waits for, -1, or 0 once the PIN has passed. */

static int send_pin(struct secure *secure, struct error *error) {
    CLEANUP(pin_wipe) struct pin pin = { 0 };
    if (pin_read(secure->pin_file, secure->pin_format, secure->mode, &pin, error) < 0)
        return -1;
    if (attempts_begin(&secure->attempts, &pin, error) < 0)
        return take_a_rest(secure, error);
    /* A fresh socket has room for it, unless it is broken. */
    if (tls_write(secure->tls, text_span(pin.message)) < 0)
        return attempts_end(&secure->attempts, VERDICT_COUNT, error);
    enter(secure, STEP_VERDICT);
    return EPOLLIN;
}

static int shake_hands(struct secure *secure, struct error *error) {
    struct digest certificate;
    const int result = tls_handshake(secure->tls, &certificate, error);
    if (result > 0)
        return result;
    if (result < 0) {
        error_format(error, error->kind, "the TLS handshake with %s failed: %s", secure->address,
                     error->text);
        return error->kind == ERROR_AUTHENTICATION ? take_a_rest(secure, error) : -1;
    }
    if (check_certificate(secure, certificate.text, error) < 0)
        return take_a_rest(secure, error);
    return send_pin(secure, error);
}

static int miss_greeting(const struct secure *secure, const char *instead, struct error *error) {
    return FAIL(error, ERROR_OFFLINE,
                "%s %s instead of offering secure mode; switch that on in the display, or remove PinFile= to "
                "talk in plain text",
                secure->address, instead);
}

static int read_greeting(struct secure *secure, struct error *error) {
    /* TLS starts with us, so whatever trails the greeting is padding. */
    uint8_t bytes[64];
    const ssize_t size = read(secure->fd, bytes, sizeof bytes);
    if (size < 0 && (errno == EAGAIN || errno == EINTR))
        return EPOLLIN;
    if (size <= 0)
        return FAIL(
            error, ERROR_OFFLINE,
            "%s closed the connection before its greeting; check that no other controller is connected",
            secure->address);
    if (!greeting_feed(&secure->greeting, (struct span){ bytes, (size_t)size }))
        return secure->greeting.rest ? EPOLLIN : miss_greeting(secure, "sent other bytes", error);
    secure->tls = tls_new(secure->fd);
    enter(secure, STEP_HANDSHAKE);
    return shake_hands(secure, error);
}

/* False while the answer may still become a verdict. One that cannot is no pass. */
static bool judge(const struct secure *secure, enum verdict *verdict) {
    bool open = false;
    for (*verdict = 0; *verdict < VERDICT_COUNT; (*verdict)++) {
        const struct span text = text_span(secure->mode->verdicts[*verdict]);
        if (span_equal(text, buffer_span(&secure->answer)))
            return true;
        open |= text.size > secure->answer.size &&
                memcmp(text.data, secure->answer.data, secure->answer.size) == 0;
    }
    *verdict = VERDICT_FAULT;
    return !open;
}

/* Byte by byte, since a frame may follow. */
static int read_verdict(struct secure *secure, struct error *error) {
    enum verdict verdict = VERDICT_COUNT;
    do {
        uint8_t byte = 0;
        const ssize_t size = tls_read(secure->tls, &byte, 1);
        if (size < 0 && errno == EAGAIN)
            return EPOLLIN;
        if (size <= 0)
            return attempts_end(&secure->attempts, VERDICT_COUNT, error);
        buffer_append_byte(&secure->answer, byte);
    } while (!judge(secure, &verdict));
    return attempts_end(&secure->attempts, verdict, error);
}

static int give_up(struct secure *secure, struct error *error) {
    if (secure->step == STEP_GREETING)
        return miss_greeting(secure, "stayed silent", error);
    if (secure->step == STEP_HANDSHAKE)
        return FAIL(error, ERROR_OFFLINE, "the TLS handshake with %s stalled; check the network",
                    secure->address);
    return attempts_end(&secure->attempts, VERDICT_COUNT, error);
}

/* Also runs at the timeout, because what it waited for may have come while the daemon was held up. */
static void advance(struct secure *secure) {
    static int (*const steps[])(struct secure *, struct error *) = {
        [STEP_GREETING] = read_greeting,
        [STEP_HANDSHAKE] = shake_hands,
        [STEP_VERDICT] = read_verdict,
    };
    CLEANUP(error_release) struct error error = { 0 };
    int result = steps[secure->step](secure, &error);
    if (result > 0) {
        if (timer_is_running(&secure->timeout) &&
            watch_start(&secure->watch, secure->fd, (uint32_t)result) == 0)
            return;
        result = give_up(secure, &error);
    }
    struct tls *tls = result == 0 ? TAKE(secure->tls) : NULL;
    secure_cancel(secure);
    secure->done(secure->context, tls, tls ? NULL : &error);
}

static void on_ready(struct watch *watch, UNUSED uint32_t events) {
    advance(CONTAINER_OF(watch, struct secure, watch));
}

static void on_timeout(struct timer *timer) {
    advance(CONTAINER_OF(timer, struct secure, timeout));
}

void secure_start(struct secure *secure, int fd, secure_done_fn done, void *context) {
    secure->fd = fd;
    secure->done = done;
    secure->context = context;
    secure->greeting.rest = secure->mode->greeting;
    enter(secure, STEP_GREETING);
    if (watch_start(&secure->watch, fd, EPOLLIN) < 0)
        timer_start(&secure->timeout, 0);
}

void secure_cancel(struct secure *secure) {
    if (!secure)
        return;
    watch_stop(&secure->watch);
    timer_stop(&secure->timeout);
    tls_free(TAKE(secure->tls));
    buffer_release(&secure->answer);
}

struct secure *secure_new(const struct address *address, const struct display_config *config) {
    struct secure *secure = must_alloc(sizeof *secure);
    *secure = (struct secure){
        .address = address->key,
        .attempts.key = address->key,
        .pardons_seen = pardons,
        .watch.ready = on_ready,
        .timeout.expired = on_timeout,
    };
    if (config) {
        secure->mode = config->protocol->secure;
        secure->pin_file = must_strdup(config->pin_file);
        secure->pin_format = config->pin_format;
        secure->fingerprint = config->fingerprint ? must_strdup(config->fingerprint) : NULL;
        secure->patience = MAX(config->timeout, LEAST_PATIENCE);
    }
    return secure;
}

void secure_free(struct secure *secure) {
    if (!secure)
        return;
    secure_cancel(secure);
    error_release(&secure->setback);
    free(secure->pin_file);
    free(secure->fingerprint);
    free(secure);
}

bool secure_has_pin(const struct secure *secure) {
    return secure && secure->pin_file;
}

void secure_forgive(void) {
    attempts_forgive();
    pardons++;
}
