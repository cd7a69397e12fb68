/* SPDX-License-Identifier: MIT */
/* What a client asks of one member, and the rules that go with that. Privileges are checked before. */
#pragma once

#include "dbusd/5-display/display.h"

/* Both find a property or say why not, and raise `privilege` to what it needs. */
const struct member *member_find_writable(const struct display *display, const char *name,
                                          enum privilege *privilege, struct error *error);
const struct member *member_find_readable(const struct display *display, const char *name,
                                          enum privilege *privilege, struct error *error);

/* These return as request_read() does. */

/* Reads a property's row. From a fresh cache, it calls back before it returns. */
int member_get(struct request *request, struct display *display, const struct member *member,
               struct error *error);
/* Sets properties of one row, or calls a method, as a call of its own. */
int member_call(struct request *request, struct display *display, const struct member *member,
                const struct value *values, struct error *error);
/* The same as one step of a call, whose settings have been announced with display_announce_settings(). */
int member_write(struct request *request, struct display *display, const struct member *member,
                 const struct value *values, unsigned flags, struct error *error);

/* The member's value in a decoded report, or NULL and the error that says why it is not there. */
const struct value *member_pick(const struct member *member, const struct value *report, struct error *error);
