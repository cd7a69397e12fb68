/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/certificate.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t\n"

bool digest_parse(const char *text, struct digest *digest) {
    *digest = (struct digest){ 0 };
    text += strspn(text, BLANKS);
    for (size_t i = 0; i < sizeof digest->text - 1; i++, text++) {
        if (i % 3 == 2 ? *text != ':' : !isxdigit((unsigned char)*text))
            return false;
        digest->text[i] = (char)toupper((unsigned char)*text);
    }
    return !text[strspn(text, BLANKS)];
}

static bool is_readable(const char *text) {
    struct digest digest;
    return digest_parse(text, &digest);
}

const struct state_kind certificate_kind = {
    "certificate",
    is_readable,
    "that address gets its PIN only with Fingerprint=",
};

static int refuse(const char *address, const char *which, const struct digest *shown, struct error *error) {
    return FAIL(error, ERROR_AUTHENTICATION,
                "the certificate of %s is not the one %s, so the PIN was not sent; if the display was "
                "replaced or reset, accept the new one with Fingerprint=%s",
                address, which, shown->text);
}

int certificate_check(const char *address, const char *configured, const struct digest *shown,
                      struct state_waiter *waiter, struct error *error) {
    if (configured) {
        if (strcmp(configured, shown->text) != 0)
            return refuse(address, "in Fingerprint=", shown, error);
        /* It is stored too, so that the key can be taken out again. */
        state_save(&certificate_kind, address, shown->text, NULL, NULL);
        return 0;
    }
    const char *stored = state_load(&certificate_kind, address);
    struct digest seen;
    if (stored && (!digest_parse(stored, &seen) || strcmp(seen.text, shown->text) != 0))
        return refuse(address, "seen before", shown, error);
    const int r = state_save(&certificate_kind, address, stored ? stored : shown->text, waiter, error);
    if (r < 0)
        return FAIL(error, ERROR_AUTHENTICATION,
                    "the PIN was not sent to %s, because the certificate seen before is unknown: %s", address,
                    error->text);
    return r;
}
