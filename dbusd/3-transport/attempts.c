/* SPDX-License-Identifier: MIT */
/* A record reads "SALT VERDICT UNANSWERED DIGEST". */
#include "dbusd/3-transport/attempts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"
#include "dbusd/1-platform/random.h"
#include "dbusd/3-transport/certificate.h"

enum {
    MAX_UNANSWERED = 3
};

static bool take_number(char **rest, uint32_t max, uint32_t *number) {
    uint64_t value = 0;
    const bool valid = *rest && parse_unsigned(strsep(rest, " "), max, &value);
    *number = (uint32_t)value;
    return valid;
}

static bool parse_record(const char *text, struct attempts *attempts) {
    CLEANUP(freep) char *copy = must_strdup(text);
    char *rest = copy + strspn(copy, " \t\n");
    return take_number(&rest, UINT32_MAX, &attempts->salt) &&
           take_number(&rest, VERDICT_COUNT, &attempts->verdict) &&
           take_number(&rest, MAX_UNANSWERED, &attempts->unanswered) && rest &&
           digest_parse(rest, &attempts->pin);
}

static bool is_readable(const char *text) {
    return parse_record(text, &(struct attempts){ 0 });
}

const struct state_kind attempts_kind = { "pin", is_readable, "no PIN is sent to that address" };

static void load(struct attempts *attempts) {
    const char *text = state_load(&attempts_kind, attempts->key);
    if (!text || !parse_record(text, attempts))
        *attempts = (struct attempts){ .key = attempts->key, .salt = random_number() };
    attempts->loaded = true;
    attempts->prepaid = false;
}

int attempts_save(const struct attempts *attempts, struct state_waiter *waiter, struct error *error) {
    CLEANUP(freep)
    char *text = must_format("%" PRIu32 " %u %u %s\n", attempts->salt, attempts->verdict,
                             attempts->unanswered, attempts->pin.text);
    return state_save(&attempts_kind, attempts->key, text, waiter, error);
}

static struct digest digest_of(const struct attempts *attempts, const struct pin *pin) {
    char salted[sizeof pin->message + 8];
    snprintf(salted, sizeof salted, "%08" PRIx32 "%s", attempts->salt, pin->message);
    const struct digest digest = tls_digest(text_span(salted));
    explicit_bzero(salted, sizeof salted);
    return digest;
}

static bool is_barred(const struct attempts *attempts) {
    return attempts->verdict != VERDICT_PASS || attempts->unanswered >= MAX_UNANSWERED;
}

static int explain_bar(const struct attempts *attempts, struct error *error) {
    static const char *const causes[] = {
        [VERDICT_PASS] = "no longer answers the PIN that it used to accept",
        [VERDICT_FAULT] = "failed to check the PIN",
        [VERDICT_WRONG] = "refused the PIN",
        [VERDICT_LOCKED] = "is locked after too many wrong PINs, until it is rebooted",
        [VERDICT_COUNT] = "did not answer the PIN, which may be a refusal",
    };
    return FAIL(error, ERROR_AUTHENTICATION,
                "%s %s; check PinFile= and PinFormat=. Failures lock a display, so the PIN is not sent again "
                "until it changes or signaged is reloaded",
                attempts->key, causes[attempts->verdict]);
}

static bool is_on_record(const struct attempts *attempts, const struct pin *pin) {
    const struct digest digest = digest_of(attempts, pin);
    return strcmp(digest.text, attempts->pin.text) == 0;
}

int attempts_check(struct attempts *attempts, const struct pin *pin, struct error *error) {
    if (state_check(&attempts_kind, attempts->key, error) < 0)
        return FAIL(error, ERROR_AUTHENTICATION,
                    "the PIN is not sent to %s, which may have refused it before: %s", attempts->key,
                    error->text);
    if (!attempts->loaded)
        load(attempts);
    return is_on_record(attempts, pin) && is_barred(attempts) ? explain_bar(attempts, error) : 0;
}

int attempts_begin(struct attempts *attempts, const struct pin *pin, struct error *error) {
    if (attempts_check(attempts, pin, error) < 0)
        return -1;
    const char *before = state_load(&attempts_kind, attempts->key);
    attempts->before = before ? must_strdup(before) : NULL;
    attempts->begun = true;
    if (!is_on_record(attempts, pin)) {
        attempts->pin = digest_of(attempts, pin);
        attempts->verdict = VERDICT_COUNT;
        attempts->unanswered = 1;
    } else if (!attempts->prepaid) {
        attempts->unanswered++;
    }
    attempts->prepaid = false;
    return 0;
}

void attempts_commit(struct attempts *attempts) {
    attempts->begun = false;
    free(TAKE(attempts->before));
}

void attempts_reset(struct attempts *attempts) {
    attempts_commit(attempts);
    attempts->loaded = false;
}

void attempts_retract(struct attempts *attempts) {
    if (!attempts->begun)
        return;
    state_save(&attempts_kind, attempts->key, attempts->before, NULL, NULL);
    attempts_reset(attempts);
}

void attempts_end(struct attempts *attempts, enum verdict verdict) {
    if (verdict == VERDICT_COUNT)
        return;
    attempts->verdict = verdict;
    attempts->unanswered = 1;
    attempts->prepaid = verdict == VERDICT_PASS;
}

int attempts_conclude(const struct attempts *attempts, struct error *error) {
    /* Only a pass since the last attempt leaves the next one paid for. */
    if (attempts->prepaid)
        return 0;
    if (is_barred(attempts))
        return explain_bar(attempts, error);
    return FAIL(error, ERROR_OFFLINE, "%s did not answer the PIN this time; check the network",
                attempts->key);
}

static void forgive(void *forgiven, const char *key, const char *text) {
    struct attempts attempts = { 0 };
    if (!text || !parse_record(text, &attempts) || !is_barred(&attempts))
        return;
    state_save(&attempts_kind, key, NULL, NULL, NULL);
    *(bool *)forgiven = true;
}

bool attempts_forgive(void) {
    bool forgiven = false;
    state_each(&attempts_kind, forgive, &forgiven);
    return forgiven;
}
