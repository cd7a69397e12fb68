/* SPDX-License-Identifier: MIT */
/* The baseline of a large site: one epoll loop that speaks MDC to every display. */
#pragma once

#include "base/value.h"
#include "tests/integration/fleet.h"

/* Connections of its own to these addresses. */
struct bare_loop *bare_connect(const char *const *addresses, size_t count);
/* Sets Brightness on all and checks each acknowledgement. Returns the seconds that it took. */
double bare_set(struct bare_loop *loop, uint8_t brightness);
/* Sends each display the list's frames, each after the reply to the last.
 * Returns the seconds that it took. */
double bare_ask(struct bare_loop *loop, const struct value *frames);
