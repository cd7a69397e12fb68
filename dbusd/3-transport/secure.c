/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/secure.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "dbusd/1-platform/file-watch.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/loop.h"
#include "dbusd/3-transport/attempts.h"
#include "dbusd/3-transport/certificate.h"
#include "dbusd/3-transport/pin-reading.h"

/* A short Timeout= must not make a slow verdict look like a refusal. */
#define LEAST_TIMEOUT SECONDS(3)
/* How long a display is left alone after a failure that only a person can mend. */
#define REST SECONDS(30)
#define DISK_TIMEOUT SECONDS(15)

enum step {
    STEP_NONE,
    STEP_PIN_FILE,
    STEP_GREETING,
    STEP_HANDSHAKE,
    STEP_STORE_CERTIFICATE,
    STEP_STORE_ATTEMPT,
    STEP_VERDICT,
    STEP_STORE_VERDICT,
};

/* What a step waits for, if it is no epoll event. */
enum {
    AWAIT_DISK = 1 << 30
};

struct secure {
    const char *address;
    struct pin_source source;
    char *fingerprint;
    usec_t step_timeout; /* for each step on the network */

    struct attempts attempts;
    unsigned pardons_seen;
    struct error setback; /* the answer to every opening until `rest_until` */
    usec_t rest_until;
    struct error obstacle; /* why the PIN was of no use at the last look */
    struct file_watch pin_file;
    bool changed_since_look;
    struct pin_reading *reading; /* outlasts a connection, so that a file which hangs takes one thread */
    bool newly_trusted;          /* and not logged yet */

    enum step step;
    int fd;
    struct watch watch;
    struct timer timeout;
    struct state_waiter stored;
    struct pin pin;
    struct greeting greeting;
    struct tls *tls;
    struct digest certificate;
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

static void on_pin_read(void *context, const struct pin *pin, const struct error *error);

static void look_at_pin(struct secure *secure) {
    if (secure->reading)
        return;
    secure->changed_since_look = false;
    secure->reading = pin_reading_start(&secure->source, secure->address, on_pin_read, secure);
}

static void on_pin_file_changed(struct file_watch *watch) {
    struct secure *secure = CONTAINER_OF(watch, struct secure, pin_file);
    secure->changed_since_look = true;
    look_at_pin(secure);
}

static void clear_obstacle(struct secure *secure) {
    error_release(&secure->obstacle);
    file_watch_stop(&secure->pin_file);
}

/* An opening cannot wait for the disk, so the file is watched until the obstacle is gone. */
static int set_obstacle(struct secure *secure, const struct error *error) {
    error_format(&secure->obstacle, error->kind, "%s", error->text);
    file_watch_start(&secure->pin_file, secure->source.path);
    return -1;
}

void secure_prepare(struct secure *secure) {
    CLEANUP(pin_wipe) struct pin pin = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    if (secure_has_pin(secure) && (pin_read_now(&secure->source, secure->address, &pin, &error) < 0 ||
                                   attempts_check(&secure->attempts, &pin, &error) < 0))
        set_obstacle(secure, &error);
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
        clear_obstacle(secure);
    }
    if (loop_now() < secure->rest_until)
        return FAIL(error, secure->setback.kind, "%s", secure->setback.text);
    if (!secure->obstacle.text)
        return 0;
    look_at_pin(secure);
    return FAIL(error, secure->obstacle.kind, "%s", secure->obstacle.text);
}

static void enter(struct secure *secure, enum step step) {
    const bool on_disk =
        step == STEP_PIN_FILE || step == STEP_STORE_CERTIFICATE || step == STEP_STORE_ATTEMPT;
    secure->step = step;
    timer_start(&secure->timeout, on_disk ? DISK_TIMEOUT : secure->step_timeout);
}

/* Each step returns the epoll events that it waits for, AWAIT_DISK, -1, or 0 once the PIN has passed. */

static int conclude(struct secure *secure, struct error *error) {
    if (attempts_conclude(&secure->attempts, error) == 0)
        return 0;
    return error->kind == ERROR_AUTHENTICATION ? set_obstacle(secure, error) : -1;
}

/* If this fails, the disk still has the attempt as unanswered. */
static int store_verdict(struct secure *secure, struct error *error) {
    return attempts_save(&secure->attempts, &secure->stored, NULL) > 0 ? AWAIT_DISK : conclude(secure, error);
}

static int end_attempt(struct secure *secure, enum verdict verdict, struct error *error) {
    attempts_end(&secure->attempts, verdict);
    enter(secure, STEP_STORE_VERDICT);
    return store_verdict(secure, error);
}

static int send_pin(struct secure *secure, struct error *error) {
    /* A display that has tired of waiting for the disk would seem to refuse the PIN by closing. */
    if (poll(&(struct pollfd){ secure->fd, POLLRDHUP, 0 }, 1, 0) > 0)
        return FAIL(error, ERROR_OFFLINE, "%s closed the connection before the PIN was sent",
                    secure->address);
    attempts_commit(&secure->attempts);
    /* A fresh socket has room for it, unless it is broken. */
    const ssize_t written = tls_write(secure->tls, text_span(secure->pin.message));
    pin_wipe(&secure->pin);
    if (written < 0)
        return end_attempt(secure, VERDICT_COUNT, error);
    enter(secure, STEP_VERDICT);
    return EPOLLIN;
}

static int fail_to_store(struct secure *secure, const struct error *cause, struct error *error) {
    if (secure->step == STEP_STORE_VERDICT)
        return conclude(secure, error);
    attempts_reset(&secure->attempts);
    error_format(error, ERROR_AUTHENTICATION,
                 "the PIN was not sent to %s, because %s could not be remembered: %s", secure->address,
                 secure->step == STEP_STORE_ATTEMPT ? "a refusal" : "its certificate", cause->text);
    return take_a_rest(secure, error);
}

/* It saves again after the wait, since a reload may have removed the record meanwhile. */
static int store_attempt(struct secure *secure, struct error *error) {
    const int r = attempts_save(&secure->attempts, &secure->stored, error);
    if (r < 0)
        return fail_to_store(secure, error, error);
    return r > 0 ? AWAIT_DISK : send_pin(secure, error);
}

static int store_certificate(struct secure *secure, struct error *error) {
    const int r =
        certificate_check(secure->address, secure->fingerprint, &secure->certificate, &secure->stored, error);
    if (r < 0)
        return take_a_rest(secure, error);
    secure->newly_trusted |= r > 0;
    if (r > 0)
        return AWAIT_DISK;
    if (secure->newly_trusted)
        log_message(LOG_NOTICE, NULL, "%s: trusting the certificate %s from now on", secure->address,
                    secure->certificate.text);
    secure->newly_trusted = false;
    if (attempts_begin(&secure->attempts, &secure->pin, error) < 0)
        return set_obstacle(secure, error);
    enter(secure, STEP_STORE_ATTEMPT);
    return store_attempt(secure, error);
}

static int shake_hands(struct secure *secure, struct error *error) {
    const int result = tls_handshake(secure->tls, &secure->certificate, error);
    if (result > 0)
        return result;
    if (result < 0) {
        error_format(error, error->kind, "the TLS handshake with %s failed: %s", secure->address,
                     error->text);
        return error->kind == ERROR_AUTHENTICATION ? take_a_rest(secure, error) : -1;
    }
    enter(secure, STEP_STORE_CERTIFICATE);
    return store_certificate(secure, error);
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
        return secure->greeting.rest ? (int)EPOLLIN : miss_greeting(secure, "sent other bytes", error);
    secure->tls = tls_new(secure->fd);
    enter(secure, STEP_HANDSHAKE);
    return shake_hands(secure, error);
}

/* False while the answer may still become a verdict. One that cannot is no pass. */
static bool judge(const struct secure *secure, enum verdict *verdict) {
    bool open = false;
    for (*verdict = 0; *verdict < VERDICT_COUNT; (*verdict)++) {
        const struct span text = text_span(secure->source.mode->verdicts[*verdict]);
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
            return end_attempt(secure, VERDICT_COUNT, error);
        buffer_append_byte(&secure->answer, byte);
    } while (!judge(secure, &verdict));
    return end_attempt(secure, verdict, error);
}

static int await_pin(UNUSED struct secure *secure, UNUSED struct error *error) {
    return AWAIT_DISK;
}

static int give_up(struct secure *secure, struct error *error) {
    switch (secure->step) {
    case STEP_PIN_FILE:
        error_format(error, ERROR_OFFLINE, "the disk does not answer, so PinFile %s cannot be read",
                     secure->source.path);
        return set_obstacle(secure, error);
    case STEP_GREETING:
        return miss_greeting(secure, "stayed silent", error);
    case STEP_HANDSHAKE:
        return FAIL(error, ERROR_OFFLINE, "the TLS handshake with %s stalled; check the network",
                    secure->address);
    case STEP_STORE_CERTIFICATE:
    case STEP_STORE_ATTEMPT:
        return FAIL(error, ERROR_OFFLINE,
                    "the PIN was not sent to %s, because the disk with the state directory does not answer",
                    secure->address);
    default:
        return conclude(secure, error);
    }
}

static void follow(struct secure *secure, int result, struct error *error) {
    if (result == AWAIT_DISK)
        watch_stop(&secure->watch);
    if (result > 0) {
        if (timer_is_running(&secure->timeout) &&
            (result == AWAIT_DISK || watch_start(&secure->watch, secure->fd, (uint32_t)result) == 0))
            return;
        result = give_up(secure, error);
    }
    struct tls *tls = result == 0 ? TAKE(secure->tls) : NULL;
    secure_cancel(secure);
    secure->done(secure->context, tls, tls ? NULL : error);
}

/* Also runs at the timeout, because what it waited for may have come while the daemon was held up. */
static void advance(struct secure *secure) {
    static int (*const steps[])(struct secure *, struct error *) = {
        [STEP_PIN_FILE] = await_pin,          [STEP_GREETING] = read_greeting,
        [STEP_HANDSHAKE] = shake_hands,       [STEP_STORE_CERTIFICATE] = store_certificate,
        [STEP_STORE_ATTEMPT] = store_attempt, [STEP_VERDICT] = read_verdict,
        [STEP_STORE_VERDICT] = store_verdict,
    };
    CLEANUP(error_release) struct error error = { 0 };
    follow(secure, steps[secure->step](secure, &error), &error);
}

static void on_pin_read(void *context, const struct pin *pin, const struct error *error) {
    struct secure *secure = context;
    CLEANUP(error_release) struct error failure = { 0 };
    secure->reading = NULL;
    if (error)
        error_format(&failure, error->kind, "%s", error->text);
    if (error || attempts_check(&secure->attempts, pin, &failure) < 0) {
        set_obstacle(secure, &failure);
        if (secure->changed_since_look)
            look_at_pin(secure);
        if (secure->step == STEP_PIN_FILE)
            follow(secure, -1, &failure);
        return;
    }
    clear_obstacle(secure);
    if (secure->step != STEP_PIN_FILE)
        return;
    secure->pin = *pin;
    enter(secure, STEP_GREETING);
    advance(secure);
}

static void on_stored(struct state_waiter *waiter, const struct error *cause) {
    struct secure *secure = CONTAINER_OF(waiter, struct secure, stored);
    CLEANUP(error_release) struct error error = { 0 };
    if (cause)
        follow(secure, fail_to_store(secure, cause, &error), &error);
    else
        advance(secure);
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
    secure->greeting.rest = secure->source.mode->greeting;
    enter(secure, STEP_PIN_FILE);
    look_at_pin(secure);
}

void secure_cancel(struct secure *secure) {
    if (!secure)
        return;
    secure->step = STEP_NONE;
    watch_stop(&secure->watch);
    timer_stop(&secure->timeout);
    state_stop_waiting(&secure->stored);
    attempts_retract(&secure->attempts);
    pin_wipe(&secure->pin);
    tls_free(TAKE(secure->tls));
    buffer_release(&secure->answer);
}

struct secure *secure_new(const struct address *address, const struct display_config *config) {
    struct secure *secure = must_alloc(sizeof *secure);
    *secure = (struct secure){
        .address = address->key,
        .attempts.key = address->key,
        .pardons_seen = pardons,
        .pin_file.changed = on_pin_file_changed,
        .stored.done = on_stored,
        .watch.ready = on_ready,
        .timeout.expired = on_timeout,
    };
    if (config) {
        secure->source = (struct pin_source){ must_strdup(config->pin_file), config->pin_format,
                                              config->protocol->secure };
        secure->fingerprint = config->fingerprint ? must_strdup(config->fingerprint) : NULL;
        secure->step_timeout = MAX(config->timeout, LEAST_TIMEOUT);
    }
    return secure;
}

void secure_free(struct secure *secure) {
    if (!secure)
        return;
    secure_cancel(secure);
    error_release(&secure->setback);
    clear_obstacle(secure);
    pin_reading_cancel(secure->reading);
    free(secure->source.path);
    free(secure->fingerprint);
    free(secure);
}

bool secure_has_pin(const struct secure *secure) {
    return secure && secure->source.path;
}

bool secure_forgive(void) {
    pardons++;
    return attempts_forgive();
}
