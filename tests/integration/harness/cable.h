/* SPDX-License-Identifier: MIT */
/* Literal bytes, written as "AA 11 00 00 11", on a pty or a loopback socket. */
#pragma once

#include "tests/integration/harness/rig.h"

const char *hex_text(struct span bytes);
void cable_write(int fd, const char *hex);

/* Takes the host's place at a simulator's address. */
int cable_connect(const char *address);
/* Sends the request, and demands that the next bytes to arrive are the reply. */
#define expect_exchange(fd, request, reply) expect_exchange_at(HERE, fd, request, reply)
void expect_exchange_at(const char *where, int fd, const char *request, const char *reply);

/* A socket that holds a loopback port, and refuses connections until it listens. */
int cable_bind(const char **address);
