/* SPDX-License-Identifier: MIT */
/* Times and dates: bytes in the order of a pattern on the wire, ISO 8601 on the bus. */
#include <ctype.h>
#include <string.h>
#include <time.h>

#include "protocols/fields/fields.h"

enum {
    CENTURY = 2000,
    DECADE = 2010,
};

/* What a pattern leaves out. The year is a leap year, so that a month and a day alone may be 29 February. */
static const struct moment default_moment = { .year = CENTURY, .month = 1, .day = 1 };

/* The parts of the text, in order. */
static const struct part {
    const char *letters; /* any of them in the pattern brings it in */
    char separator;      /* before it, unless it is the first */
    const char *label;   /* as long as the number */
    size_t offset;
} parts[] = {
    { "Yytn", 0, "YYYY", offsetof(struct moment, year) }, { "M", '-', "MM", offsetof(struct moment, month) },
    { "D", '-', "DD", offsetof(struct moment, day) },     { "Hh", 'T', "HH", offsetof(struct moment, hour) },
    { "m", ':', "MM", offsetof(struct moment, minute) },  { "s", ':', "SS", offsetof(struct moment, second) },
};

static bool has(const struct field *field, const char *letters) {
    return strpbrk(field->pattern, letters) != NULL;
}

static int *part_of(struct moment *moment, const struct part *part) {
    return (int *)(void *)((char *)moment + part->offset);
}

static size_t wire_size(const struct field *field) {
    return strlen(field->pattern) + has(field, "Y");
}

int time_first_year(const struct field *field) {
    if (field->maximum)
        return (int)field->minimum;
    return has(field, "t") ? DECADE : CENTURY;
}

int time_last_year(const struct field *field) {
    return field->maximum ? (int)field->maximum : CENTURY + 99;
}

static bool exists(const struct moment *moment) {
    static const int days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
    if (moment->year > 9999 || moment->month < 1 || moment->month > 12)
        return false;
    bool leap = moment->year % 4 == 0 && (moment->year % 100 != 0 || moment->year % 400 == 0);
    int last_day = days[moment->month - 1] + (moment->month == 2 && leap);
    return moment->day >= 1 && moment->day <= last_day && moment->hour < 24 && moment->minute < 60 &&
           moment->second < 60;
}

/* A backup has hundreds of these, and printf() is slow. */
static void append_number(struct buffer *out, size_t digits, int number) {
    if (digits == 2 && number >= 0 && number < 100)
        buffer_append(out, (const uint8_t[]){ '0' + number / 10, '0' + number % 10 }, 2);
    else
        buffer_printf(out, "%0*d", (int)digits, number);
}

/* The moment, or without one the labels. */
static void print(const struct field *field, struct moment *moment, struct buffer *out) {
    size_t start = out->size;
    for (const struct part *part = parts; part < parts + ARRAY_SIZE(parts); part++) {
        if (!has(field, part->letters))
            continue;
        if (out->size > start)
            buffer_append_byte(out, (uint8_t)part->separator);
        if (moment)
            append_number(out, strlen(part->label), *part_of(moment, part));
        else
            buffer_append_text(out, part->label);
    }
}

void time_format(const struct field *field, struct buffer *out) {
    print(field, NULL, out);
}

struct value *time_value(const struct field *field, const struct moment *moment) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct moment copy = *moment;
    print(field, &copy, &text);
    return value_text(buffer_text(&text));
}

static bool parse(const struct field *field, const char *text, struct moment *moment) {
    const char *next = text;
    for (const struct part *part = parts; part < parts + ARRAY_SIZE(parts); part++) {
        bool seconds_left_out = part->letters[0] == 's' && *next == '\0' && next > text;
        /* A clock without seconds takes the same text as one with them. */
        bool spare_seconds = part->letters[0] == 's' && has(field, "D") && has(field, "m");
        if (!(has(field, part->letters) || spare_seconds) || seconds_left_out)
            continue;
        if (next > text && *next++ != part->separator)
            return false;
        int number = 0;
        for (size_t i = strlen(part->label); i > 0; i--) {
            if (!isdigit((unsigned char)*next))
                return false;
            number = number * 10 + (*next++ - '0');
        }
        *part_of(moment, part) = number;
    }
    return *next == '\0';
}

static const struct part *part_for(char letter) {
    const struct part *part = parts;
    while (part < parts + ARRAY_SIZE(parts) - 1 && !strchr(part->letters, letter))
        part++;
    return part;
}

static unsigned letter_bits(char letter) {
    return letter == 'Y' ? 16 : 8;
}

/* Displays leave anything in the AM/PM byte of a time that is not set. */
static bool is_null(const struct field *field, struct span bytes) {
    if (!field->null_time)
        return false;
    struct bit_reader wire = bits_of(bytes);
    struct bit_reader null = bits_of((struct span){ (const uint8_t *)field->null_time, bytes.size });
    for (const char *letter = field->pattern; *letter; letter++)
        if (bits_read(&wire, letter_bits(*letter)) != bits_read(&null, letter_bits(*letter)) &&
            *letter != 'p')
            return false;
    return true;
}

static bool is_allowed(const struct field *field, const struct moment *moment) {
    return exists(moment) && moment->year >= time_first_year(field) && moment->year <= time_last_year(field);
}

/* For bytes that are no time. All ones, but for AM or PM, is how a display says that it lacks one. */
static struct value *no_time(const struct field *field, struct span bytes, struct decoder *decoder) {
    struct bit_reader wire = bits_of(bytes);
    bool lacked = true;
    for (const char *letter = field->pattern; *letter; letter++)
        lacked &= bits_read(&wire, letter_bits(*letter)) == bits_ones(letter_bits(*letter)) || *letter == 'p';
    decoder->strays += !decoder->in.overrun && !lacked;
    return NULL;
}

static int year_zero(char letter) {
    if (letter == 't')
        return DECADE;
    return letter == 'y' ? CENTURY : 0;
}

static struct value *decode_time(const struct field *field, struct decoder *decoder) {
    struct span bytes = bits_read_bytes(&decoder->in, wire_size(field));
    if (is_null(field, bytes))
        return value_text("");

    struct bit_reader wire = bits_of(bytes);
    struct moment moment = default_moment;
    int morning = 1;
    int century = 0;
    for (const char *letter = field->pattern; *letter; letter++) {
        int number = (int)bits_read(&wire, letter_bits(*letter));
        if (*letter == 'p')
            morning = number;
        else if (*letter == 'c')
            century = number;
        else if (*letter != 'w')
            *part_of(&moment, part_for(*letter)) = number + year_zero(*letter);
    }
    if (has(field, "n") && moment.year > 99)
        return no_time(field, bytes, decoder);
    moment.year += century * 100;
    if (has(field, "h")) {
        if (moment.hour < 1 || moment.hour > 12 || morning > 1)
            return no_time(field, bytes, decoder);
        moment.hour = moment.hour % 12 + (morning ? 0 : 12);
    }
    return is_allowed(field, &moment) ? time_value(field, &moment) : no_time(field, bytes, decoder);
}

static int weekday_of(const struct moment *moment) {
    struct tm date = { .tm_year = moment->year - 1900, .tm_mon = moment->month - 1, .tm_mday = moment->day };
    return timegm(&date) == -1 ? 0 : date.tm_wday;
}

static int wire_number(struct moment *moment, char letter) {
    switch (letter) {
    case 'p':
        return moment->hour < 12;
    case 'h':
        return (moment->hour + 11) % 12 + 1;
    case 'c':
        return moment->year / 100;
    case 'n':
        return moment->year % 100;
    case 'w':
        return weekday_of(moment);
    default:
        return *part_of(moment, part_for(letter)) - year_zero(letter);
    }
}

static int refuse_time(const struct field *field, struct encoder *encoder) {
    CLEANUP(buffer_release) struct buffer allowed = { 0 };
    time_format(field, &allowed);
    if (has(field, "Hh"))
        buffer_append_text(&allowed, " on the 24-hour clock");
    if (has(field, parts[0].letters))
        buffer_printf(&allowed, ", in the years %d to %d", time_first_year(field), time_last_year(field));
    if (field->null_time)
        buffer_append_text(&allowed, ", or empty for none");
    return REFUSE(encoder, "must be a valid %s as %s", has(field, "D") ? "date" : "time",
                  buffer_text(&allowed));
}

static int encode_time(const struct field *field, const struct value *value, struct encoder *encoder) {
    if (value->type == VALUE_TEXT && value->count == 0 && field->null_time) {
        bits_write_bytes(&encoder->out, (struct span){ (const uint8_t *)field->null_time, wire_size(field) });
        return 0;
    }
    struct moment moment = default_moment;
    if (value->type != VALUE_TEXT || !parse(field, value->text, &moment) || !is_allowed(field, &moment))
        return refuse_time(field, encoder);

    for (const char *letter = field->pattern; *letter; letter++)
        bits_write(&encoder->out, (uint32_t)wire_number(&moment, *letter), letter_bits(*letter));
    return 0;
}

const struct leaf time_leaf = { decode_time, encode_time };
