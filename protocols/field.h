/* SPDX-License-Identifier: MIT */
/* One field of a command's data. A layout is an array of fields that ends with FIELD_END. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum field_kind {
    FIELD_END,
};

enum field_flag {
    FIELD_FEEDS = 1 << 0, /* in a method's results: these bytes are also the report of the property of this name */
};

struct field {
    const char *name;
    enum field_kind kind;
    unsigned flags; /* enum field_flag */
    const char *summary;
    const char *alert; /* raised when the property becomes true, or becomes the choice "error" */
};
