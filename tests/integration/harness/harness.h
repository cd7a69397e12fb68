/* SPDX-License-Identifier: MIT */
/* The one header that a test includes. */
#pragma once

#include "tests/integration/harness/cable.h"
#include "tests/integration/harness/client.h"
#include "tests/integration/harness/daemon.h"
#include "tests/integration/harness/peer.h"
#include "tests/integration/harness/scenario.h"

/* The closing checks are part of the test, because Criterion ignores a failure in .fini. */
#define RUN_SCENARIO(suite, name, body)                                                                      \
    Test(suite, name, .init = rig_open, .fini = rig_close) {                                                 \
        body;                                                                                                \
        rig_finish();                                                                                        \
        bus_finish();                                                                                        \
    }
