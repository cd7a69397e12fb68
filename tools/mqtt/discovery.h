/* SPDX-License-Identifier: MIT */
/* A display as a device of Home Assistant. Every text that is returned has to be freed. */
#pragma once

#include "base/value.h"
#include "tools/mqtt/settings.h"

/* The members whose entries of Describe decide what a device has; ends in NULL. */
extern const char *const discovery_members[];

/* With NULL, the filter for all of the site's. */
char *discovery_topic(const struct settings *settings, const char *name) RETURNS_NONNULL;
/* The display that a topic is about, or NULL. */
char *discovery_name(const struct settings *settings, const char *topic);

struct device {
    const char *name;
    const struct value
        *identity; /* a record with what is known of Protocol, Model, Firmware and SerialNumber */
    const struct value *entries; /* a list of those that it has of discovery_members */
};

/* With `removing`, it also names the entities that the display lacks, which alone makes Home Assistant drop
 * them. */
char *discovery_payload(const struct settings *settings, const struct device *device,
                        bool removing) RETURNS_NONNULL;
