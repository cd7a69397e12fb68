/* SPDX-License-Identifier: MIT */
/* The part "latency": a scenario for each row, on the integration harness. */
#pragma once

#include "tests/bench/figures.h"
#include "tests/integration/harness/harness.h"

#define PROPERTIES_INTERFACE "org.freedesktop.DBus.Properties"

/* A connection for timed calls. It blocks and keeps nothing, unlike the harness's. */
sd_bus *connect_plainly(void);
/* Calls the daemon and demands success. The caller owns the reply. */
sd_bus_message *call_plainly(sd_bus *bus, const char *path, const char *interface, const char *member,
                             const char *signature, ...);
