/* SPDX-License-Identifier: MIT */
/* Secure mode: stands between a line's link and its wires when --pin is given. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

struct sim_line;
struct options;

/* Makes or loads the certificate that all lines show. The options have to outlive the lines. */
int secure_open(const struct options *options, struct error *error);
void secure_close(void);

/* Greets a new connection, if there is a PIN. From then on the line has its `secure`. */
void secure_connected(struct sim_line *line);
void secure_release(struct sim_line *line);
/* Passes what the host says after a good PIN on to the inbound wire. */
void secure_receive(struct sim_line *line, struct span bytes);
void secure_send(struct sim_line *line, struct span bytes);
