/* SPDX-License-Identifier: MIT */
/* That a person has switched a display against its hours, as kept in the state directory. */
#pragma once

#include "dbusd/1-platform/state.h"

extern const struct state_kind override_kind;

/* Starts as { 0 }. */
struct override {
    bool made;
    bool on;
    int64_t at; /* in seconds since 1970 */
};

struct override override_load(const char *display);
void override_save(const char *display, struct override choice);
