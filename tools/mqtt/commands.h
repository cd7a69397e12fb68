/* SPDX-License-Identifier: MIT */
/* Carries commands out. They reach the daemon in the order of their arrival, and wait for their displays side
 * by side. */
#pragma once

#include "tools/mqtt/broker.h"
#include "tools/mqtt/topic.h"

void commands_subscribe(const struct settings *settings);
/* The topic is one of a set or a key. */
void commands_take(const struct settings *settings, const struct topic *topic, const struct message *message);
/* Drops them all without a result. */
void commands_stop(void);
