/* SPDX-License-Identifier: MIT */
/* The fields that are one run of up to 32 bits: switches, numbers, choices and flags. */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "protocols/fields/fields.h"

static uint32_t wire_order(const struct field *field, uint32_t raw, unsigned bits) {
    return field->flags & FIELD_LITTLE_ENDIAN ? __builtin_bswap32(raw) >> (32 - bits) : raw;
}

static uint32_t read_code(const struct field *field, struct decoder *decoder, unsigned bits) {
    return wire_order(field, bits_read(&decoder->in, bits), bits);
}

static int write_code(const struct field *field, uint32_t code, struct encoder *encoder) {
    bits_write(&encoder->out, wire_order(field, code, field_bits(field)), field_bits(field));
    return 0;
}

/* All ones in a byte or more is how a display says that it lacks something. */
static bool may_be_absent(uint32_t code, unsigned bits, const struct decoder *decoder) {
    return decoder->view == VIEW_REPORT && bits >= 8 && code == bits_ones(bits);
}

static bool is_flagged_absent(const struct field *field, uint32_t code, unsigned bits,
                              const struct decoder *decoder) {
    return field->flags & FIELD_ONES_UNKNOWN && decoder->view == VIEW_REPORT && code == bits_ones(bits);
}

/* For a code that is no value of its field. */
static struct value *no_value(const struct field *field, uint32_t code, unsigned bits,
                              struct decoder *decoder) {
    bool lacked = may_be_absent(code, bits, decoder) || is_flagged_absent(field, code, bits, decoder);
    decoder->strays += !decoder->in.overrun && (!lacked || field->flags & FIELD_NEVER_LACKED);
    return NULL;
}

static struct value *decode_switch(const struct field *field, struct decoder *decoder) {
    uint32_t code = read_code(field, decoder, field_bits(field));
    if (decoder->view == VIEW_REPORT && code < 32 && field->also_on >> code & 1U)
        return value_bool(true);
    if (code != field->code && code != field->off_code)
        return no_value(field, code, field_bits(field), decoder);
    return value_bool(code == field->code);
}

static int encode_switch(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (value->type != VALUE_BOOL)
        return REFUSE(encoder, "must be true or false");
    return write_code(field, value->number ? field->code : field->off_code, encoder);
}

static int64_t divisor_of(const struct field *field) {
    return field->divisor ? field->divisor : 1;
}

union single {
    uint32_t bits;
    float number;
};

/* NULL for what the bus type cannot hold, which includes NaN. */
static struct value *float_value(const struct field *field, uint32_t code) {
    double exact = (double)(union single){ .bits = code }.number * 1000;
    double rounded = exact < 0 ? exact - 0.5 : exact + 0.5;
    if (field_is_signed(field))
        return rounded > INT32_MIN && rounded < INT32_MAX ? value_signed((int64_t)rounded) : NULL;
    return rounded > -1 && rounded < UINT32_MAX ? value_unsigned((uint64_t)rounded) : NULL;
}

static bool is_believed(const struct field *field, int64_t number, const struct decoder *decoder) {
    const int64_t maximum = field->report_maximum ? field->report_maximum : field->maximum;
    return decoder->view == VIEW_REQUEST || decoder->any_number ||
           (number >= field->minimum && number <= maximum);
}

static struct value *decode_number(const struct field *field, struct decoder *decoder) {
    unsigned bits = field_bits(field);
    if (field->extent == EXTENT_REST && bits_left(&decoder->in) > 32) {
        decoder->in.position = decoder->in.end;
        return NULL;
    }
    if (field->extent == EXTENT_REST && bits_left(&decoder->in) > 0)
        bits = (unsigned)bits_left(&decoder->in);
    if (bits != field_bits(field))
        decoder->oddities++;

    uint32_t code = read_code(field, decoder, bits);
    if (field->flags & FIELD_FLOAT) {
        CLEANUP(value_freep) struct value *value = float_value(field, code);
        return value && is_believed(field, value->number, decoder) ? TAKE(value)
                                                                   : no_value(field, code, bits, decoder);
    }
    int64_t wire = code;
    if (field->is_signed && code >> (bits - 1))
        wire -= INT64_C(1) << bits;
    if (wire % divisor_of(field) != 0)
        decoder->oddities++;

    int64_t number = wire / divisor_of(field) + field->bias;
    bool in_range = number >= field->minimum && number <= field->maximum;
    if (is_flagged_absent(field, code, bits, decoder) || (!in_range && may_be_absent(code, bits, decoder)) ||
        !is_believed(field, number, decoder))
        return no_value(field, code, bits, decoder);
    if (field_is_signed(field))
        return number >= INT32_MIN && number <= INT32_MAX ? value_signed(number) : NULL;
    return number >= 0 && number <= UINT32_MAX ? value_unsigned((uint64_t)number) : NULL;
}

static int encode_number(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (!value_is_number(value) || value->number < field->minimum || value->number > field->maximum)
        return REFUSE(encoder, "must be a number from %" PRId64 " to %" PRId64, field->minimum,
                      field->maximum);

    if (field->flags & FIELD_FLOAT)
        return write_code(field, (union single){ .number = (float)((double)value->number / 1000) }.bits,
                          encoder);

    int64_t wire = (value->number - field->bias) * divisor_of(field);
    int64_t codes = INT64_C(1) << field_bits(field);
    int64_t lowest = field->is_signed ? -codes / 2 : 0;
    if (wire < lowest || wire >= lowest + codes)
        return REFUSE(encoder, "does not fit into %u bits", field_bits(field));
    return write_code(field, (uint32_t)wire, encoder);
}

static const struct choice *choice_by_code(const struct field *field, uint32_t code) {
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice->code == code)
            return choice;
    return NULL;
}

static bool choice_in_view(const struct choice *choice, enum view view) {
    return view == VIEW_REPORT || choice->use != CHOICE_REPORTED;
}

const struct choice *choice_by_name(const struct field *field, const char *name, enum view view) {
    const struct choice *found = NULL;
    for (const struct choice *choice = field->choices; choice->name; choice++) {
        if (!choice_in_view(choice, view) || strcasecmp(choice->name, name) != 0)
            continue;
        if (choice->use == CHOICE_SETTABLE)
            return choice;
        if (!found)
            found = choice;
    }
    return found;
}

bool choice_is_offered(const struct field *field, const struct choice *choice, enum view view) {
    bool excluded = view == VIEW_REQUEST && field->excluded && strcmp(field->excluded, choice->name) == 0;
    return choice->use != CHOICE_SYNONYM && !excluded && choice_by_name(field, choice->name, view) == choice;
}

static int refuse_choice(const struct field *field, const char *lead, struct encoder *encoder) {
    CLEANUP(buffer_release) struct buffer names = { 0 };
    for (const struct choice *choice = field->choices; choice->name; choice++)
        if (choice_is_offered(field, choice, encoder->view))
            buffer_printf(&names, "%s%s", names.size ? ", " : "", choice->name);
    return REFUSE(encoder, "%s %s", lead, buffer_text(&names));
}

static struct value *decode_choice(const struct field *field, struct decoder *decoder) {
    unsigned bits = field_bits(field);
    uint32_t code = read_code(field, decoder, bits);
    const struct choice *choice = choice_by_code(field, code);
    if (choice) {
        decoder->oddities += !choice_in_view(choice, decoder->view);
        return value_text(choice->name);
    }
    if (may_be_absent(code, bits, decoder) || is_flagged_absent(field, code, bits, decoder))
        return NULL;
    CLEANUP(freep) char *name = must_format("0x%0*" PRIx32, (int)(bits + 7) / 8 * 2, code);
    return value_text(name);
}

static bool parse_code(const char *text, uint32_t *code) {
    if (strncasecmp(text, "0x", 2) != 0)
        return false;
    size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");
    if (digits == 0 || digits > 8 || text[2 + digits] != '\0')
        return false;
    *code = (uint32_t)strtoul(text + 2, NULL, 16);
    return true;
}

static int encode_choice(const struct field *field, const struct value *value, struct encoder *encoder) {
    const char *text = value->type == VALUE_TEXT ? value->text : "";
    const struct choice *choice = choice_by_name(field, text, encoder->view);
    if (choice)
        return write_code(field, choice->code, encoder);

    uint32_t code = 0;
    if (parse_code(text, &code) && code <= bits_ones(field_bits(field))) {
        choice = choice_by_code(field, code);
        if (choice ? choice_in_view(choice, encoder->view) : !(field->flags & FIELD_NAMED_ONLY))
            return write_code(field, code, encoder);
    }
    return refuse_choice(field, "must be one of", encoder);
}

static struct value *decode_flags(const struct field *field, struct decoder *decoder) {
    uint32_t code = read_code(field, decoder, field_bits(field));
    if (is_flagged_absent(field, code, field_bits(field), decoder))
        return NULL;

    struct value *names = value_list();
    for (const struct choice *flag = field->choices; flag->name; flag++) {
        if (code >> flag->code & 1U)
            value_append(names, value_text(flag->name));
        code &= ~(UINT32_C(1) << flag->code);
    }
    decoder->oddities += code != 0;
    return names;
}

static int encode_flags(const struct field *field, const struct value *value, struct encoder *encoder) {
    static const char lead[] = "must be a list of any of";
    if (value->type != VALUE_LIST)
        return refuse_choice(field, lead, encoder);

    uint32_t code = 0;
    for (size_t i = 0; i < value->count; i++) {
        const struct value *item = value->items[i];
        const struct choice *flag =
            item->type == VALUE_TEXT ? choice_by_name(field, item->text, encoder->view) : NULL;
        if (!flag)
            return refuse_choice(field, lead, encoder);
        code |= UINT32_C(1) << flag->code;
    }
    return write_code(field, code, encoder);
}

const struct leaf switch_leaf = { decode_switch, encode_switch };
const struct leaf number_leaf = { decode_number, encode_number };
const struct leaf choice_leaf = { decode_choice, encode_choice };
const struct leaf flags_leaf = { decode_flags, encode_flags };
