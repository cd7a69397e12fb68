/* SPDX-License-Identifier: MIT */
/* Keeps what the broker retains of a site equal to what the daemon knows. It holds no values: a signal marks
 * a display, which is then read from the daemon's cache when the broker can take it. */
#pragma once

#include "tools/mqtt/broker.h"

void mirror_start(const struct settings *settings);
void mirror_stop(void);

/* A connection has begun, and nothing is known of what the broker retains. */
void mirror_subscribe(void);
/* What is retained there, or what somebody else has published. */
void mirror_take(const struct message *message);
/* The broker has told what it retains, or the daemon has come or gone. */
void mirror_restart(void);
void mirror_continue(void);

void mirror_mark(const char *name);
void mirror_alert(const char *name, const char *kind);
