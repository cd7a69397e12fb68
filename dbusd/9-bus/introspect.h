/* SPDX-License-Identifier: MIT */
#pragma once

#include "dbusd/9-bus/object.h"

/* A node's XML is its start, its object's interfaces if it has an object, its children and its end. */
void introspect_start(struct buffer *xml);
void introspect_object(const struct object *object, struct buffer *xml);
void introspect_object_manager(struct buffer *xml);
void introspect_child(const char *path, struct buffer *xml);
void introspect_end(struct buffer *xml);
