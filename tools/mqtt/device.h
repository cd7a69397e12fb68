/* SPDX-License-Identifier: MIT */
/* Keeps a display's discovery message true. One display is described at a time. */
#pragma once

#include "base/value.h"
#include "tools/mqtt/settings.h"

/* Starts as { 0 }. */
struct device_memory {
    uint64_t hash;          /* of what the broker retains; 0 for nothing */
    uint64_t basis;         /* of what made it worth describing last time; 0 to have it described again */
    struct value *identity; /* kept while the display does not tell it */
};

void device_memory_release(struct device_memory *memory);

/* `row` is the display's state, or NULL if it is gone. Returns whether `done` is going to be called, until
 * when the name and the memory have to last. */
bool device_publish(const struct settings *settings, const char *name, const struct value *row,
                    struct device_memory *memory, void (*done)(const char *failure));
void device_cancel(void);
