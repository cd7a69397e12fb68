/* SPDX-License-Identifier: MIT */
/* A record reads "SALT VERDICT UNANSWERED DIGEST". */
#include "dbusd/transport/attempts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"
#include "dbusd/random.h"
#include "dbusd/state.h"

#define KIND "pin"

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
    char *rest = copy;
    if (!take_number(&rest, UINT32_MAX, &attempts->salt) ||
        !take_number(&rest, VERDICT_COUNT, &attempts->verdict) ||
        !take_number(&rest, MAX_UNANSWERED, &attempts->unanswered) || !rest)
        return false;
    snprintf(attempts->pin.text, sizeof attempts->pin.text, "%s", rest);
    return true;
}

static void load(struct attempts *attempts) {
    CLEANUP(freep) char *text = state_load(KIND, attempts->key);
    if (!text || !parse_record(text, attempts))
        *attempts = (struct attempts){ .key = attempts->key, .salt = random_number() };
    attempts->loaded = true;
    attempts->prepaid = false;
}

static int save(const struct attempts *attempts, struct error *error) {
    CLEANUP(freep)
    char *text = must_format("%" PRIu32 " %u %u %s\n", attempts->salt, attempts->verdict,
                             attempts->unanswered, attempts->pin.text);
    return state_save(KIND, attempts->key, text, error);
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
    if (!attempts->loaded)
        load(attempts);
    return is_on_record(attempts, pin) && is_barred(attempts) ? explain_bar(attempts, error) : 0;
}

int attempts_begin(struct attempts *attempts, const struct pin *pin, struct error *error) {
    if (attempts_check(attempts, pin, error) < 0)
        return -1;
    struct attempts next = *attempts;
    if (!is_on_record(attempts, pin)) {
        next.pin = digest_of(attempts, pin);
        next.verdict = VERDICT_COUNT;
        next.unanswered = 1;
    } else if (!attempts->prepaid) {
        next.unanswered++;
    }
    next.prepaid = false;
    if (save(&next, error) < 0)
        return FAIL(error, ERROR_AUTHENTICATION,
                    "the PIN was not sent to %s, because a refusal could not be remembered: %s",
                    attempts->key, error->text);
    *attempts = next;
    return 0;
}

int attempts_end(struct attempts *attempts, enum verdict verdict, struct error *error) {
    if (verdict != VERDICT_COUNT) {
        attempts->verdict = verdict;
        attempts->unanswered = 1;
        attempts->prepaid = verdict == VERDICT_PASS;
    }
    /* If this fails, the disk still has the attempt as unanswered. */
    save(attempts, NULL);
    if (verdict == VERDICT_PASS)
        return 0;
    if (is_barred(attempts))
        return explain_bar(attempts, error);
    return FAIL(error, ERROR_OFFLINE, "%s did not answer the PIN this time; check the network",
                attempts->key);
}

static void forgive(UNUSED void *context, const char *key, const char *text) {
    struct attempts attempts = { 0 };
    if (!parse_record(text, &attempts) || is_barred(&attempts))
        state_remove(KIND, key, NULL);
}

void attempts_forgive(void) {
    state_each(KIND, forgive, NULL);
}
