/* SPDX-License-Identifier: MIT */
/* Secure mode on one TCP line: the greeting, the TLS handshake, the certificate, the PIN and its verdict. */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/3-transport/tls.h"

struct secure;

/* Hands over the session, or NULL and the error. */
typedef void (*secure_done_fn)(void *context, struct tls *tls, const struct error *error);

/* Recognises the greeting at the start of a stream, in whatever pieces it comes. */
struct greeting {
    const char *rest; /* what is still to come; NULL once the stream has turned out otherwise */
};

/* True when these bytes complete it. */
bool greeting_feed(struct greeting *greeting, struct span bytes);

/* The address has to outlive it. `config` is NULL for a line without a PIN. */
struct secure *secure_new(const struct address *address, const struct display_config *config) RETURNS_NONNULL;
/* Takes NULL. */
void secure_free(struct secure *secure);
bool secure_has_pin(const struct secure *secure);

/* Before the loop runs: reads the PIN file now, so that even the first connection is spared if it would be
 * of no use. Takes NULL. */
void secure_prepare(struct secure *secure);
/* Fails if connecting would be of no use, going by the last look at the PIN file. */
int secure_may_connect(struct secure *secure, struct error *error);
/* Borrows a connected socket. Calls back once, later, unless it is cancelled first. */
void secure_start(struct secure *secure, int fd, secure_done_fn done, void *context);
/* Takes NULL. */
void secure_cancel(struct secure *secure);
/* Explains a greeting on a line without a PIN, and keeps the line off the display for a while. */
void secure_lacks_pin(struct secure *secure, struct error *error);

/* An administrator's word that every line may try again, even with a PIN that was refused. Returns
 * whether there was such a PIN. */
bool secure_forgive(void);
