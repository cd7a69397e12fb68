/* SPDX-License-Identifier: MIT */
#include "tools/sim/secure.h"

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "tools/sim/line.h"
#include "tools/sim/log.h"
#include "tools/sim/quirk.h"

#define CERTIFICATE_SECONDS (10L * 365 * 24 * 60 * 60)

enum stage {
    STAGE_AWAITING_PIN,
    STAGE_PASSED,
    STAGE_IGNORING,
};

struct secure {
    SSL *session; /* on memory buffers */
    enum stage stage;
    size_t greeting_left;
    unsigned failures; /* since the last pass, across connections */
};

static struct {
    const struct options *options;
    SSL_CTX *context;
} server;

DEFINE_CLEANUP(EVP_PKEY *, EVP_PKEY_free)
DEFINE_CLEANUP(X509 *, X509_free)

static bool make_certificate(void) {
    CLEANUP(EVP_PKEY_freep) EVP_PKEY *key = EVP_PKEY_Q_keygen(NULL, NULL, "EC", "P-256");
    CLEANUP(X509_freep) X509 *certificate = X509_new();
    if (!key || !certificate)
        return false;
    X509_NAME *name = X509_get_subject_name(certificate);
    return X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, (const uint8_t *)"signage-sim", -1, -1, 0) &&
           X509_set_issuer_name(certificate, name) && X509_gmtime_adj(X509_getm_notBefore(certificate), 0) &&
           X509_gmtime_adj(X509_getm_notAfter(certificate), CERTIFICATE_SECONDS) &&
           X509_set_pubkey(certificate, key) && X509_sign(certificate, key, EVP_sha256()) &&
           SSL_CTX_use_certificate(server.context, certificate) &&
           SSL_CTX_use_PrivateKey(server.context, key);
}

static bool load_certificate(const char *path) {
    return SSL_CTX_use_certificate_chain_file(server.context, path) &&
           SSL_CTX_use_PrivateKey_file(server.context, path, SSL_FILETYPE_PEM) &&
           SSL_CTX_check_private_key(server.context);
}

static const char *last_reason(void) {
    const unsigned long code = ERR_peek_error();
    const char *reason =
        ERR_SYSTEM_ERROR(code) ? strerror(ERR_GET_REASON(code)) : ERR_reason_error_string(code);
    return reason ? reason : "no reason given";
}

int secure_open(const struct options *options, struct error *error) {
    if (!options->pin)
        return 0;
    server.options = options;
    server.context = SSL_CTX_new(TLS_server_method());
    if (!server.context)
        return FAIL(error, ERROR_FAILED, "cannot start OpenSSL: %s", last_reason());
    SSL_CTX_set_security_level(server.context, 0);
    SSL_CTX_set_min_proto_version(server.context, TLS1_VERSION);
    SSL_CTX_set_max_proto_version(server.context, TLS1_VERSION + options->tls_minor);
    if (!options->certificate)
        return make_certificate() ? 0
                                  : FAIL(error, ERROR_FAILED, "cannot make a certificate: %s", last_reason());
    if (!load_certificate(options->certificate))
        return FAIL(error, ERROR_FAILED, "cannot load a PEM certificate and its key from %s: %s",
                    options->certificate, last_reason());
    return 0;
}

void secure_close(void) {
    SSL_CTX_free(TAKE(server.context));
}

void secure_connected(struct sim_line *line) {
    if (!server.context)
        return;
    if (!line->secure)
        line->secure = must_alloc(sizeof *line->secure);
    struct secure *secure = line->secure;
    const struct span greeting = text_span(line->protocol->secure->greeting);
    SSL_free(secure->session);
    secure->session = SSL_new(server.context);
    if (!secure->session)
        abort();
    SSL_set_bio(secure->session, BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
    SSL_set_accept_state(secure->session);
    secure->stage = STAGE_AWAITING_PIN;
    secure->greeting_left = greeting.size;
    /* On the wire, so that --baud sends it in pieces. */
    wire_send(&line->outbound, greeting, sim_loop_now());
}

void secure_release(struct sim_line *line) {
    if (line->secure)
        SSL_free(line->secure->session);
    free(line->secure);
}

static void flush(struct sim_line *line) {
    uint8_t bytes[4096];
    BIO *out = SSL_get_wbio(line->secure->session);
    for (int size; line->secure->greeting_left == 0 && (size = BIO_read(out, bytes, sizeof bytes)) > 0;)
        link_write(&line->link, (struct span){ bytes, (size_t)size });
}

/* These faults belong to the connection, so any display of the chain may have them. */
static bool strikes(struct sim_line *line, enum fault_name name) {
    for (size_t i = 0; i < line->display_count; i++)
        if (faults_roll(&line->displays[i].faults, name)) {
            log_fault(&line->displays[i], name);
            return true;
        }
    return false;
}

static enum verdict judge(struct secure *secure, const struct secure_mode *mode, struct span given) {
    const bool wrapped = server.options->pin_format == PIN_WRAPPED;
    CLEANUP(freep)
    char *expected = must_format("%s%s%s", wrapped ? mode->pin_prefix : "", server.options->pin,
                                 wrapped ? mode->pin_suffix : "");
    if (secure->failures >= mode->failures_until_lock)
        return VERDICT_LOCKED;
    if (!span_equal(given, text_span(expected)))
        return ++secure->failures < mode->failures_until_lock ? VERDICT_WRONG : VERDICT_LOCKED;
    secure->failures = 0;
    return VERDICT_PASS;
}

static void take_pin(struct sim_line *line, struct span given) {
    static const char *const words[VERDICT_COUNT] = {
        [VERDICT_PASS] = "pass", [VERDICT_WRONG] = "wrong", [VERDICT_LOCKED] = "locked"
    };
    struct secure *secure = line->secure;
    const struct secure_mode *mode = line->protocol->secure;
    secure->stage = STAGE_IGNORING;
    if (strikes(line, FAULT_CLOSE_AT_PIN)) {
        log_event(line->number, "pin dropped %s", SSL_get_version(secure->session));
        outage_disconnect(line);
        return;
    }
    const enum verdict verdict = judge(secure, mode, given);
    log_event(line->number, "pin %s %s", words[verdict], SSL_get_version(secure->session));
    if (verdict == VERDICT_PASS)
        secure->stage = STAGE_PASSED;
    if (verdict == VERDICT_PASS || !strikes(line, FAULT_SILENT_PIN))
        SSL_write(secure->session, mode->verdicts[verdict], (int)strlen(mode->verdicts[verdict]));
}

void secure_receive(struct sim_line *line, struct span bytes) {
    struct secure *secure = line->secure;
    if (secure->stage == STAGE_AWAITING_PIN && strikes(line, FAULT_STALL_HANDSHAKE))
        secure->stage = STAGE_IGNORING;
    if (secure->stage != STAGE_IGNORING)
        BIO_write(SSL_get_rbio(secure->session), bytes.data, (int)bytes.size);
    while (secure->stage != STAGE_IGNORING) {
        uint8_t plain[4096];
        ERR_clear_error();
        const int size = SSL_read(secure->session, plain, sizeof plain);
        if (size > 0 && secure->stage == STAGE_PASSED) {
            wire_send(&line->inbound, (struct span){ plain, (size_t)size }, sim_loop_now());
        } else if (size > 0) {
            take_pin(line, (struct span){ plain, (size_t)size });
        } else if (SSL_get_error(secure->session, size) == SSL_ERROR_SSL) {
            log_event(line->number, "tls failed: %s", last_reason());
            secure->stage = STAGE_IGNORING;
            line->link.ended = true;
        } else {
            break;
        }
    }
    flush(line);
}

void secure_send(struct sim_line *line, struct span bytes) {
    struct secure *secure = line->secure;
    const size_t clear = MIN(bytes.size, secure->greeting_left);
    secure->greeting_left -= clear;
    if (clear > 0)
        link_write(&line->link, (struct span){ bytes.data, clear });
    else if (secure->stage == STAGE_PASSED)
        SSL_write(secure->session, bytes.data, (int)bytes.size);
    flush(line);
}
