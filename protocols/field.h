/* SPDX-License-Identifier: MIT */
/* One field of a command's data. A layout is an array of fields that ends with FIELD_END, and describes a
 * stream of bits, the most significant first. Tables build fields with the macros of table.h. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

enum field_kind {
    FIELD_END,

    /* One value each. From FIELD_TEXT on they start at a byte boundary. */
    FIELD_SWITCH,
    FIELD_NUMBER,
    FIELD_CHOICE,
    FIELD_FLAGS,
    FIELD_TEXT,
    FIELD_BYTES,
    FIELD_TIME,
    FIELD_IPV4,
    FIELD_IPV6,
    FIELD_MAC,

    /* One value each, made of `fields`. */
    FIELD_RECORD,
    FIELD_LIST,   /* of its one field */
    FIELD_TAGGED, /* entries in any order, each a tag, perhaps a length, and the field with that tag */

    /* No value. */
    FIELD_FIXED, /* written as `code`, ignored in a report */
    FIELD_KEPT,  /* written as the display reported it; as `code` where there is no report */

    /* Groups, whose fields count as fields of the layout around them. */
    FIELD_PACKED, /* numbers as the digits of one, the first the most significant; it counts from `code` */
    FIELD_FORMS,  /* the rest of the data is the FIELD_FORM whose fixed fields match and whose length suits */
    FIELD_FORM,
};

enum field_flag {
    FIELD_FEEDS = 1 << 0,         /* in a method's results: also the report of the property of this name */
    FIELD_REPORT_ONLY = 1 << 1,   /* takes no room in a request */
    FIELD_REQUEST_ONLY = 1 << 2,  /* takes no room in a report */
    FIELD_OPTIONAL = 1 << 3,      /* the data may end before it */
    FIELD_LITTLE_ENDIAN = 1 << 4, /* a number of whole bytes */
    FIELD_ONES_UNKNOWN = 1 << 5,  /* a report of all ones means "not known", even if that is in range */
    FIELD_UTF8 = 1 << 6,          /* text that may be written with more than ASCII */
    FIELD_SELECTABLE = 1 << 7,    /* forms: the values choose one, where otherwise the model has only one */
    /* Tagged: the top bit of a tag says that a length follows, and the next that the length has 16 bits.
     * An entry without a length has one byte. */
    FIELD_LENGTH_IN_TAG = 1 << 8,
    FIELD_ZERO_UNSET = 1 << 9, /* 0 is no value: not known in a report, and left as it is by a request */
    FIELD_FLOAT = 1 << 10, /* a number of 32 bits that is an IEEE 754 single; its value is in thousandths */
    FIELD_NAMED_ONLY = 1 << 11, /* a choice that takes no code without a name: one could be another command */
    FIELD_INDEX = 1 << 12,      /* an argument of a read: any number in range only picks what is reported */
    FIELD_NEVER_LACKED = 1 << 13, /* all ones is not "this model lacks it", so it is not written back */
};

/* Where text, bytes, a list or tagged entries end. */
enum field_extent {
    EXTENT_FIXED,    /* after `size` bytes or items */
    EXTENT_REST,     /* with the data; a number may too */
    EXTENT_PREFIXED, /* a count comes first */
};

enum choice_use {
    CHOICE_SETTABLE,
    CHOICE_REPORTED, /* never sent: a state that cannot be asked for, or a second code for a name */
    CHOICE_SYNONYM,  /* never reported: what another vendor calls an earlier choice */
};

/* An array of them ends with a NULL name. */
struct choice {
    uint32_t code; /* of flags: the bit's number, from the least significant */
    enum choice_use use;
    const char *name;
};

/* For text whose bytes are not its characters. The field's extent counts the bytes, and it needs an example.
 */
struct notation {
    const char *format; /* in words, such as "IPv4 address" */
    /* Both append, and are false for what does not fit. The simulator needs the second for reports too. */
    bool (*to_text)(struct span bytes, struct buffer *text);
    bool (*to_bytes)(const char *text, struct buffer *bytes);
};

struct field {
    const char *name;
    enum field_kind kind;
    unsigned flags; /* enum field_flag */
    const char *summary;
    const char *alert; /* raised when the property becomes true, or becomes the choice "error" */
    /* When the display ignores this key, by another key of its layout: "Mode=off Mode=auto". */
    const char *unused_while;
    const char *example; /* a plausible switch ("on"), number, choice or text, for a simulated display */

    uint8_t bits;        /* 1 to 32, or 0 for 8; of tagged entries, the width of a tag */
    uint8_t prefix_bits; /* the width of the count of EXTENT_PREFIXED; 0 for 8 */
    uint8_t length_bits; /* tagged: the width of each entry's length; 0 for none */
    uint8_t trailer;     /* text or bytes of EXTENT_REST: the bytes that are left for the fields after it */
    bool is_signed;      /* two's complement */
    enum field_extent extent;
    uint32_t size; /* the most bytes or items; tagged, without lengths: the bytes after an unknown tag */
    uint32_t code; /* fixed, kept, packed: see the kind; a switch's "on"; the padding of text */
    uint32_t off_code;
    uint32_t also_on; /* a switch: further codes below 32 that mean "on" in a report, a bit for each */
    uint32_t tag;     /* inside FIELD_TAGGED */

    int64_t minimum, maximum; /* a number; a date's years; `minimum` is also the fewest bytes or items */
    int32_t bias;             /* value = wire / divisor + bias */
    uint32_t divisor;         /* 0 for 1 */
    uint32_t step;            /* a number is set only to `minimum` plus a multiple of this; 0 for 1 */
    uint32_t report_maximum;  /* a report may hold up to this, and a set keeps it; 0 for `maximum` */
    const char *unit;

    /* A time's bytes, a letter each: Y year (two bytes), y year from 2000, t year from 2010, c century with n
     * year within it, M month, D day, w weekday from 0 for Sunday (ignored in a report), H hour 0 to 23, h
     * hour 1 to 12, p 1 for AM and 0 for PM, m minute, s second. */
    const char *pattern;
    const char *null_time; /* the bytes of a time that is not set, whose value is "" */

    const struct notation *notation;
    const struct choice *choices;
    const char *excluded; /* a name in a shared list of choices that this command does not take */
    const struct field *fields;
};
