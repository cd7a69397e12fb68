/* SPDX-License-Identifier: MIT */
/* A protocol's rows unfolded into the members and interfaces that the bus shows. */
#pragma once

#include "protocols/protocol.h"

struct interface;

struct member {
    const char *name;
    const char *summary;
    const struct interface *interface;
    const struct theme *theme;
    const struct command *command;
    const struct field *field; /* NULL for a method */
    bool readable, writable;   /* a method is readable if it is a read, and writable if it is an action */
};

struct interface {
    const char *name; /* "org.signage1.Mdc.Picture" */
    const struct member *members;
    size_t count;
};

struct catalog {
    const struct protocol *protocol;    /* as in protocols[], even if the members are a variant's */
    const struct interface *interfaces; /* org.signage1.Display comes first; none is empty */
    size_t interface_count;
    const struct member *members; /* of all interfaces, in their order */
    size_t member_count;
    const char *const *alerts; /* the kinds that this protocol can raise; ends with NULL */
};

/* Built at first use, by any thread, and kept for the life of the process. */
const struct catalog *catalog_get(const struct protocol *protocol);
/* By exact name, in logarithmic time; NULL if there is none. */
const struct member *catalog_find(const struct catalog *catalog, const char *name);

enum privilege member_read_privilege(const struct member *member);
enum privilege member_write_privilege(const struct member *member);
/* read, write or readwrite */
const char *member_access_name(const struct member *member);
