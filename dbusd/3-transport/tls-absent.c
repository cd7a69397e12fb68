/* SPDX-License-Identifier: MIT */
/* For builds without TLS. Loading fails, so nothing else is ever reached. */
#include "dbusd/3-transport/tls.h"

int tls_load(struct error *error) {
    return FAIL(error, ERROR_FAILED, "TLS was left out of this build; build signaged with -Dtls=enabled");
}

void tls_unload(void) {
}

void tls_free(UNUSED struct tls *tls) {
}

struct digest tls_digest(UNUSED struct span bytes) {
    abort();
}

struct tls *tls_new(UNUSED int fd) {
    abort();
}

int tls_handshake(UNUSED struct tls *tls, UNUSED struct digest *certificate, UNUSED struct error *error) {
    abort();
}

ssize_t tls_read(UNUSED struct tls *tls, UNUSED void *bytes, UNUSED size_t size) {
    abort();
}

ssize_t tls_write(UNUSED struct tls *tls, UNUSED struct span bytes) {
    abort();
}
