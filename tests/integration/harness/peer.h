/* SPDX-License-Identifier: MIT */
/* A display played from literal frames, which shares no code with the product. It answers by rule, because
 * the daemon orders its own probes and background reads, and it refuses whatever has no rule. */
#pragma once

#include "tests/integration/harness/sim.h"

#define NO_REPLY ""

struct peer;

struct peer *peer_start(enum medium medium);
const char *peer_address(const struct peer *peer);

/* Replaces any earlier rule for this request. */
void peer_on(struct peer *peer, const char *request, const char *reply);
/* Sends bytes now: a reply that was held back, an alert, noise. */
void peer_send(struct peer *peer, const char *hex);

/* Sends these bytes once, when the next request has come and before its reply. */
void peer_before_next_reply(struct peer *peer, const char *hex);
/* Sends as much of the bytes as the line takes without waiting, and returns how much that was.
 * The peer answers nothing from then on, since a full line has no room for a reply. */
size_t peer_pour(struct peer *peer, struct span bytes);
/* From now on every connection is closed as soon as it is made. */
void peer_turn_away(struct peer *peer);
size_t peer_connections(const struct peer *peer);

size_t peer_count(const struct peer *peer, const char *request);
/* Waits until the request has come at least once. */
void peer_await(struct peer *peer, const char *request);
