/* SPDX-License-Identifier: MIT */
/* Object paths, and the sending of signals. */
#pragma once

#include "dbusd/9-bus/object.h"

/* The bus is borrowed; NULL once it is gone. */
void emit_on(sd_bus *bus);

char *object_path(const char *prefix, const char *name) RETURNS_NONNULL;

/* An empty signal; returns a negative errno on failure. */
int signal_new(const char *path, const char *interface, const char *name, sd_bus_message **message);
/* Sends a signal that was built with this result, or logs why not. */
void signal_emit(sd_bus_message *message, int build_result);
/* InterfacesAdded, for the object of this name under this path. */
void signal_object_added(const struct object *object, const char *prefix, const char *name);
