/* SPDX-License-Identifier: MIT */
/* Host names to addresses through c-ares. Nothing is cached: every connection asks again. */
#pragma once

#include "base/error.h"
#include "dbusd/3-transport/endpoint.h"

struct lookup;

/* The endpoints are the callee's to free. With none, `problem` says why. */
typedef void (*lookup_done_fn)(void *context, union endpoint *endpoints, size_t count, const char *problem);

/* Calls back once, later, unless it is cancelled first. */
struct lookup *lookup_start(const char *host, uint16_t port, lookup_done_fn done, void *context);
/* Takes NULL. */
void lookup_cancel(struct lookup *lookup);
void resolver_done(void);
