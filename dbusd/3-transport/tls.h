/* SPDX-License-Identifier: MIT */
/* A TLS client on a non-blocking socket. It trusts any certificate: the caller checks the fingerprint. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

struct tls;

/* A SHA-256 digest as 32 upper-case hex pairs with colons between them. */
struct digest {
    char text[32 * 3];
};

/* Comes before everything else. The error says why TLS cannot be had. */
int tls_load(struct error *error);
void tls_unload(void);
struct digest tls_digest(struct span bytes);

/* Borrows the socket. */
struct tls *tls_new(int fd);
/* Takes NULL. */
void tls_free(struct tls *tls);
/* Returns 0 when it is done, the epoll events to wait for, or -1. */
int tls_handshake(struct tls *tls, struct digest *certificate, struct error *error);

/* A read of this size leaves nothing behind that epoll would not report. */
#define TLS_RECORD_MAX 16384
/* Like read() and write(). A write that failed with EAGAIN has to be repeated with the same bytes. */
ssize_t tls_read(struct tls *tls, void *bytes, size_t size);
ssize_t tls_write(struct tls *tls, struct span bytes);
