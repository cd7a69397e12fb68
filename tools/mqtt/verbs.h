/* SPDX-License-Identifier: MIT */
/* What signage-mqtt can be told to do. Each returns an exit code, or -1 and an error. */
#pragma once

#include "base/duration.h"
#include "base/value.h"
#include "tools/mqtt/settings.h"

struct order {
    struct settings settings;
    char *const *arguments; /* after the verb; ends in NULL */
    bool session, json;
    struct value *states; /* a record whose keys are those of --state */
    usec_t timeout;
};

int run_bridge(const struct order *order, struct error *error);
int run_list(const struct order *order, struct error *error);
int run_set(const struct order *order, struct error *error);
