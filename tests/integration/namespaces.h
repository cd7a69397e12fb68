/* SPDX-License-Identifier: MIT */
/* A network and a view of the files that are the test's own. Nothing in them leads to the machine's.
 *
 *   the player: lan0, 192.0.2.1/25  <-- veth -->  the panel: panel0, 192.0.2.7/25, PANEL_MAC
 *
 * A program that links this file moves into a user namespace if it lacks the privilege for that. */
#pragma once

#include "tests/integration/harness/harness.h"

#define PANEL_MAC "02:00:5e:00:53:07"

enum side {
    AT_PLAYER,
    AT_PANEL,
};

/* Call one of the two first. The second includes the first, and ends at the player. */
void private_mounts(void);
void private_network(void);
/* Where the sockets and processes that follow are created. */
void move_to(enum side side);
/* Runs lines of `ip` commands on that side, and ends at the player. */
void ip_at(enum side side, const char *commands);
/* Shows this text in place of a file of the machine's. */
void replace_file(const char *path, const char *text);
/* A non-blocking IPv4 socket, closed when the test ends. */
int udp_bind(const char *host, uint16_t port);
/* Closes the descriptor when the test ends. */
int own_descriptor(int fd);
