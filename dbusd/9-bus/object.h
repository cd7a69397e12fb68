/* SPDX-License-Identifier: MIT */
/* Bus objects. sd-bus's vtables can neither answer a Set later nor leave an unknown value out of GetAll, so
 * the standard interfaces are served from these tables instead. */
#pragma once

#include "dbusd/7-site/site.h"
#include "dbusd/9-bus/call.h"

#define PROPERTIES_INTERFACE "org.freedesktop.DBus.Properties"
#define OBJECT_MANAGER_INTERFACE "org.freedesktop.DBus.ObjectManager"
#define INTROSPECTABLE_INTERFACE "org.freedesktop.DBus.Introspectable"

enum {
    MAX_ARGUMENTS = 4
};

struct object;

struct bus_argument {
    const char *name;
    const char *signature;
};

/* Read-only. */
struct bus_property {
    const char *name;
    const char *signature;
    struct value *(*get)(const struct object *object); /* NULL while the value is not known */
    bool constant;
    const char *absence; /* optional: why it may have no value, if not for the display's state */
};

struct bus_method {
    const char *name;
    /* Returns -1 and the error, or ACCESS_UNDECIDED, or else sees to it that the call is answered. */
    int (*handle)(struct call *call, const struct object *object, struct value *const *arguments,
                  struct error *error);
    struct bus_argument in[MAX_ARGUMENTS];
    struct bus_argument out;
    enum privilege privilege; /* the least that it needs */
    const char *summary;      /* for Describe, if it speaks to the display */
    size_t most_values;       /* in one argument, if more than MAX_ARGUMENT_ITEMS */
};

struct bus_signal {
    const char *name;
    struct bus_argument arguments[8];
    bool (*exists)(const struct object *object); /* optional */
};

/* Each array ends with a NULL name; any may be NULL. */
struct bus_interface {
    const char *name;
    const struct bus_property *properties;
    const struct bus_method *methods;
    const struct bus_signal *signals;
};

struct object {
    const struct bus_interface *interface;
    struct site *site;
    struct display *display; /* has its catalog's members too */
    const struct group_config *group;
};

/* Takes the call over, unless it returns ACCESS_UNDECIDED. */
int object_dispatch(const struct object *object, struct call *call);
/* The a{sa{sv}} of GetManagedObjects and InterfacesAdded. */
int object_append_interfaces(const struct object *object, sd_bus_message *message);

void bus_arguments_signature(const struct bus_argument *arguments, size_t capacity, struct buffer *out);
