/* SPDX-License-Identifier: MIT */
/* OpenSSL is opened on demand: merely linking it costs every daemon the pages that its relocations dirty. */
#include "dbusd/3-transport/tls.h"

#include <dlfcn.h>
#include <errno.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>

#define LIBRARY "libssl.so." OPENSSL_MSTR(OPENSSL_SHLIB_VERSION)

/* clang-format off */
#define EACH_FUNCTION(X) \
    X(ERR_clear_error) X(ERR_peek_error) X(ERR_reason_error_string) X(EVP_Digest) X(EVP_sha256) \
    X(SSL_CTX_ctrl) X(SSL_CTX_free) X(SSL_CTX_new) X(SSL_CTX_set_options) X(SSL_CTX_set_security_level) \
    X(SSL_connect) X(SSL_free) X(SSL_get0_peer_certificate) X(SSL_get_error) X(SSL_new) X(SSL_read) \
    X(SSL_set_fd) X(SSL_shutdown) X(SSL_write) X(TLS_client_method) X(X509_digest)
/* clang-format on */
#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define ENTRY(name) { #name, &openssl.name },

static struct { EACH_FUNCTION(DECLARE) } openssl;

static SSL_CTX *context;

struct tls {
    SSL *session;
    bool healthy; /* only then may it say goodbye */
};

static int open_library(struct error *error) {
    static const struct {
        const char *name;
        void *pointer;
    } functions[] = { EACH_FUNCTION(ENTRY) };

    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_NODELETE);
    for (size_t i = 0; i < ARRAY_SIZE(functions); i++) {
        void *function = library ? dlsym(library, functions[i].name) : NULL;
        if (!function)
            return FAIL(error, ERROR_FAILED, "OpenSSL cannot be loaded: %s", dlerror());
        memcpy(functions[i].pointer, &function, sizeof function);
    }
    return 0;
}

static const char *last_reason(void) {
    const char *reason = openssl.ERR_reason_error_string(openssl.ERR_peek_error());
    return reason ? reason : "the connection was closed";
}

int tls_load(struct error *error) {
    if (context)
        return 0;
    if (open_library(error) < 0)
        return -1;
    context = openssl.SSL_CTX_new(openssl.TLS_client_method());
    if (!context)
        return FAIL(error, ERROR_FAILED, "OpenSSL cannot be started: %s", last_reason());
    /* Old panels have old versions and short keys. The best that both ends know is still what is used. */
    openssl.SSL_CTX_set_security_level(context, 0);
    openssl.SSL_CTX_ctrl(context, SSL_CTRL_SET_MIN_PROTO_VERSION, TLS1_VERSION, NULL);
    openssl.SSL_CTX_set_options(context, SSL_OP_LEGACY_SERVER_CONNECT | SSL_OP_NO_RENEGOTIATION |
                                             SSL_OP_IGNORE_UNEXPECTED_EOF | SSL_OP_CLEANSE_PLAINTEXT);
    openssl.SSL_CTX_ctrl(
        context, SSL_CTRL_MODE,
        SSL_MODE_ENABLE_PARTIAL_WRITE | SSL_MODE_ACCEPT_MOVING_WRITE_BUFFER | SSL_MODE_RELEASE_BUFFERS, NULL);
    return 0;
}

void tls_unload(void) {
    if (context)
        openssl.SSL_CTX_free(TAKE(context));
}

static struct digest spell(const uint8_t bytes[static SHA256_DIGEST_LENGTH]) {
    struct digest digest;
    for (size_t i = 0, at = 0; i < SHA256_DIGEST_LENGTH; i++)
        at += (size_t)snprintf(digest.text + at, sizeof digest.text - at, i ? ":%02X" : "%02X", bytes[i]);
    return digest;
}

struct digest tls_digest(struct span bytes) {
    uint8_t sum[SHA256_DIGEST_LENGTH];
    if (!openssl.EVP_Digest(bytes.data, bytes.size, sum, NULL, openssl.EVP_sha256(), NULL))
        abort();
    return spell(sum);
}

struct tls *tls_new(int fd) {
    struct tls *tls = must_alloc(sizeof *tls);
    tls->session = openssl.SSL_new(context);
    if (!tls->session || !openssl.SSL_set_fd(tls->session, fd))
        abort();
    return tls;
}

void tls_free(struct tls *tls) {
    if (!tls)
        return;
    if (tls->healthy)
        openssl.SSL_shutdown(tls->session);
    openssl.SSL_free(tls->session);
    free(tls);
}

int tls_handshake(struct tls *tls, struct digest *certificate, struct error *error) {
    openssl.ERR_clear_error();
    switch (openssl.SSL_get_error(tls->session, openssl.SSL_connect(tls->session))) {
    case SSL_ERROR_NONE:
        break;
    case SSL_ERROR_WANT_READ:
        return EPOLLIN;
    case SSL_ERROR_WANT_WRITE:
        return EPOLLOUT;
    case SSL_ERROR_SSL:
        return FAIL(error, ERROR_AUTHENTICATION, "%s", last_reason());
    default:
        return FAIL(error, ERROR_OFFLINE, "the connection was lost");
    }
    tls->healthy = true;
    uint8_t sum[SHA256_DIGEST_LENGTH];
    const X509 *peer = openssl.SSL_get0_peer_certificate(tls->session);
    if (!peer || !openssl.X509_digest(peer, openssl.EVP_sha256(), sum, NULL))
        return FAIL(error, ERROR_AUTHENTICATION, "it showed no certificate");
    *certificate = spell(sum);
    return 0;
}

static ssize_t conclude(struct tls *tls, int result) {
    const int cause = errno;
    const int kind = openssl.SSL_get_error(tls->session, result);
    if (kind == SSL_ERROR_NONE)
        return result;
    if (kind == SSL_ERROR_WANT_READ || kind == SSL_ERROR_WANT_WRITE) {
        errno = EAGAIN;
        return -1;
    }
    tls->healthy = false;
    errno = kind == SSL_ERROR_SSL ? EPROTO : EPIPE;
    if (kind == SSL_ERROR_SYSCALL && cause != 0 && cause != EAGAIN)
        errno = cause;
    return kind == SSL_ERROR_ZERO_RETURN ? 0 : -1;
}

ssize_t tls_read(struct tls *tls, void *bytes, size_t size) {
    openssl.ERR_clear_error();
    return conclude(tls, openssl.SSL_read(tls->session, bytes, (int)size));
}

ssize_t tls_write(struct tls *tls, struct span bytes) {
    openssl.ERR_clear_error();
    const ssize_t written = conclude(tls, openssl.SSL_write(tls->session, bytes.data, (int)bytes.size));
    return written == 0 ? -1 : written;
}
