/* SPDX-License-Identifier: MIT */
/* The members that come from the command tables. The handlers return as a bus_method's does. */
#pragma once

#include "dbusd/9-bus/call.h"

int handle_member_get(struct call *call, struct display *display, const struct member *member,
                      struct error *error);
/* The message stands at the value. */
int handle_member_set(struct call *call, struct display *display, const struct member *member,
                      struct error *error);
/* The message's signature has been checked. */
int handle_member_call(struct call *call, struct display *display, const struct member *member,
                       struct error *error);

void layout_signature(const struct field *layout, struct buffer *out);
