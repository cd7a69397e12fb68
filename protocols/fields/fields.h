/* SPDX-License-Identifier: MIT */
/* What the parts of the codec share. Nothing outside protocols/ includes it. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/field.h"
#include "protocols/fields/bits.h"

/* Which way data travels: one layout serves both, with small differences. */
enum view {
    VIEW_REQUEST,
    VIEW_REPORT,
};

struct decoder {
    struct bit_reader in;
    enum view view;
    const char *row;     /* the name of a field that has none */
    unsigned mismatches; /* fixed fields that hold something else */
    unsigned oddities;   /* anything else that an encoder would not have written */
    unsigned strays;     /* values outside their range; "this model lacks it" is not one */
    bool formless;       /* the data fits none of the forms */
    bool any_number;     /* a report's numbers are taken even if out of range */
    void (*feed)(void *context, const char *property, struct span bytes);
    void *feed_context;
};

struct encoder {
    struct bit_writer out;
    enum view view;
    const char *row;
    struct error *error;
};

#define REFUSE(encoder, ...) FAIL((encoder)->error, ERROR_INVALID, __VA_ARGS__)

/* A kind of field with one value and no fields inside. */
struct leaf {
    /* NULL if the value is not known. The caller looks for an overrun. */
    struct value *(*decode)(const struct field *field, struct decoder *decoder);
    /* Takes a value of any type. The error says what is allowed, and the caller adds the field's name. It
     * never repeats the value, which may be a secret. */
    int (*encode)(const struct field *field, const struct value *value, struct encoder *encoder);
};

extern const struct leaf switch_leaf, number_leaf, choice_leaf, flags_leaf, text_leaf, bytes_leaf, time_leaf,
    address_leaf, mac_leaf;

enum {
    TAG_HAS_LENGTH = 2, /* the top two bits of a tag, with FIELD_LENGTH_IN_TAG */
    TAG_WIDE_LENGTH = 1,
};

static inline unsigned field_bits(const struct field *field) {
    return field->bits ? field->bits : 8;
}

static inline unsigned field_prefix_bits(const struct field *field) {
    return field->prefix_bits ? field->prefix_bits : 8;
}

static inline const char *field_name(const struct field *field, const char *row) {
    return field->name ? field->name : row;
}

static inline bool field_in_view(const struct field *field, enum view view) {
    return !(field->flags & (view == VIEW_REQUEST ? FIELD_REPORT_ONLY : FIELD_REQUEST_ONLY));
}

static inline bool field_is_group(const struct field *field) {
    return field->kind == FIELD_PACKED || field->kind == FIELD_FORMS || field->kind == FIELD_FORM;
}

static inline bool field_has_value(const struct field *field) {
    return field->kind != FIELD_FIXED && field->kind != FIELD_KEPT && !field_is_group(field);
}

static inline bool field_is_signed(const struct field *field) {
    return field->is_signed || field->minimum < 0;
}

/* Of a digit of a packed group. */
static inline uint32_t field_radix(const struct field *field) {
    return (uint32_t)(field->maximum - field->minimum + 1);
}

/* The layout may be NULL. */
#define FOR_EACH_FIELD(item, layout)                                                                         \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                                                         \
    for (const struct field *item = (layout); (item) && (item)->kind != FIELD_END; (item)++)

/* layout.c */
/* NULL for a kind that is no leaf. */
const struct leaf *field_leaf(const struct field *field);
/* The first field with a value of this name, looking through groups. */
const struct field *layout_find(const struct field *layout, const char *name, const char *row);
/* Whether the values name this field, or one in this group. */
bool field_is_given(const struct field *field, const struct value *values, const char *row);
/* The bytes of text or data, by the field's extent. */
struct span extent_read(const struct field *field, struct decoder *decoder);
/* Checks a count of `things` against the extent, and writes it if it is a prefix. */
int extent_write(const struct field *field, size_t count, const char *things, struct encoder *encoder);
/* Puts "name: " before the error, and yields -1. */
int blame_field(struct encoder *encoder, const char *name);

/* scalar.c */
/* NULL if no choice has this name in this view. */
const struct choice *choice_by_name(const struct field *field, const char *name, enum view view);
/* Whether this entry is the one that its name is written as. */
bool choice_is_offered(const struct field *field, const struct choice *choice, enum view view);

/* calendar.c */
struct moment {
    int year, month, day, hour, minute, second;
};
/* As much of the moment as the field holds. */
struct value *time_value(const struct field *field, const struct moment *moment) RETURNS_NONNULL;
/* Appends a template such as "YYYY-MM-DD". */
void time_format(const struct field *field, struct buffer *out);
int time_first_year(const struct field *field);
int time_last_year(const struct field *field);

/* decode.c */
/* Both put what they find into the record. */
void decode_field(const struct field *field, struct decoder *decoder, struct value *record);
void decode_layout(const struct field *layout, struct decoder *decoder, struct value *record);
/* The form that the rest of the data has; NULL if there is none, or if it cannot be told. */
const struct field *decode_choose_form(const struct field *forms, const struct decoder *decoder);

/* encode.c */
/* `base` reads a report, or is NULL. */
int encode_layout(const struct field *layout, const struct value *values, struct decoder *base,
                  struct encoder *encoder);
/* A whole value, without a base. */
int encode_value(const struct field *field, const struct value *value, struct encoder *encoder);

/* kept.c */
/* The values, and a filler for each key that they leave out, that the base holds out of range, and that the
 * display will ignore. NULL if there is no such key. */
struct value *fill_unused(const struct field *layout, const struct value *values, struct decoder base);
/* Refuses a set that would have to write back values of the base that are not valid, and names them all. */
int check_kept(const struct field *layout, const struct value *values, struct decoder base,
               struct encoder *encoder);
/* Whether a request spells this reported value differently from the report. */
bool kept_is_rewritten(const struct field *field, const struct value *reported);

/* check.c */
/* Any of the layout's values may be missing. Nothing is written. */
int check_values(const struct field *layout, const struct value *values, struct encoder *encoder);
