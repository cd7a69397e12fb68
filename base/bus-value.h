/* SPDX-License-Identifier: MIT */
/* Values in and out of sd-bus messages. All functions return a negative errno on failure. */
#pragma once

#include <systemd/sd-bus.h>

#include "base/value.h"

int bus_value_append(sd_bus_message *message, const struct value *value);
int bus_value_append_variant(sd_bus_message *message, const struct value *value);
/* As one complete type that the value has the shape of, such as ao, a{ss} or a{st}. */
int bus_value_append_as(sd_bus_message *message, const char *signature, const struct value *value);
int bus_value_append_variant_as(sd_bus_message *message, const char *signature, const struct value *value);
/* One entry of an a{sv} that is open. */
int bus_value_append_entry(sd_bus_message *message, const char *key, const struct value *value);

/* Reads the next argument, looking through variants. Dictionaries keyed by text become records, and structs
 * lists. Returns 1, 0 at the end, -EMEDIUMTYPE for a type with no counterpart, or -E2BIG for an argument
 * of more than `max_items` values in all. */
int bus_value_read_bounded(sd_bus_message *message, size_t max_items, struct value **value);

static inline int bus_value_read(sd_bus_message *message, struct value **value) {
    return bus_value_read_bounded(message, SIZE_MAX, value);
}
