/* SPDX-License-Identifier: MIT */
/* Which certificate a line trusts: the configured one, or else the first that it saw. */
#pragma once

#include "dbusd/1-platform/state.h"
#include "dbusd/3-transport/tls.h"

extern const struct state_kind certificate_kind;

/* Reads a digest that has nothing but blanks around it. */
bool digest_parse(const char *text, struct digest *digest);

/* Fails unless the certificate may see the PIN. `configured` is NULL without Fingerprint=. Otherwise it
 * returns as state_save() does, since a first certificate has to be on the disk before it is trusted. */
int certificate_check(const char *address, const char *configured, const struct digest *shown,
                      struct state_waiter *waiter, struct error *error);
