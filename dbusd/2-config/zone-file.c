/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/zone-file.h"

#include <ctype.h>
#include <string.h>
#include <time.h>

enum {
    HEADER_SIZE = 44,
    TYPE_SIZE = 6,
    HOUR = 3600,
    DAY = 24 * HOUR,
    LARGEST_OFFSET = 26 * HOUR,
    MOST_HOURS = 167,
};

struct counts {
    uint64_t utc_flags, standard_flags, leap_seconds, changes, types, letters;
};

static uint64_t number_at(const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes[i];
    return number;
}

/* Takes the header off, and returns the size of the block that follows it; 0 if that is not there. */
static size_t take_header(struct span *bytes, size_t time_size, struct counts *counts) {
    if (bytes->size < HEADER_SIZE || memcmp(bytes->data, "TZif", 4) != 0 || bytes->data[4] < '2')
        return 0;
    const uint8_t *at = bytes->data + 20;
    *counts = (struct counts){ number_at(at, 4),      number_at(at + 4, 4),  number_at(at + 8, 4),
                               number_at(at + 12, 4), number_at(at + 16, 4), number_at(at + 20, 4) };
    *bytes = span_after(*bytes, HEADER_SIZE);
    const uint64_t size = counts->changes * (time_size + 1) + counts->types * TYPE_SIZE + counts->letters +
                          counts->leap_seconds * (time_size + 4) + counts->standard_flags + counts->utc_flags;
    return counts->types > 0 && size <= bytes->size ? (size_t)size : 0;
}

static bool take(const char **text, char character) {
    const bool found = **text == character;
    *text += found;
    return found;
}

static bool take_number(const char **text, int least, int most, int *number) {
    const char *start = *text;
    for (*number = 0; isdigit((unsigned char)**text) && *number <= most; ++*text)
        *number = *number * 10 + (**text - '0');
    return *text > start && *number >= least && *number <= most;
}

static bool take_time(const char **text, int32_t *seconds) {
    const int sign = !take(text, '+') && take(text, '-') ? -1 : 1;
    int parts[3] = { 0 };
    if (!take_number(text, 0, MOST_HOURS, &parts[0]))
        return false;
    for (size_t i = 1; i < ARRAY_SIZE(parts) && take(text, ':'); i++)
        if (!take_number(text, 0, 59, &parts[i]))
            return false;
    *seconds = sign * (parts[0] * HOUR + parts[1] * 60 + parts[2]);
    return true;
}

static bool take_abbreviation(const char **text) {
    const char *start = *text;
    if (take(text, '<')) {
        *text = strchrnul(*text, '>');
        return take(text, '>');
    }
    while (isalpha((unsigned char)**text))
        ++*text;
    return *text > start;
}

/* POSIX counts westwards. */
static bool take_offset(const char **text, int32_t *offset) {
    int32_t west = 0;
    if (!take_time(text, &west))
        return false;
    *offset = -west;
    return abs(west) <= LARGEST_OFFSET;
}

/* POSIX can also count the days of the year, which no zone does for the years to come. */
static bool take_change(const char **text, struct yearly_change *change) {
    change->time = 2 * HOUR;
    return take(text, ',') && take(text, 'M') && take_number(text, 1, 12, &change->month) &&
           take(text, '.') && take_number(text, 1, 5, &change->week) && take(text, '.') &&
           take_number(text, 0, 6, &change->weekday) && (!take(text, '/') || take_time(text, &change->time));
}

/* As in CET-1CEST,M3.5.0,M10.5.0/3 */
static bool parse_future(const char *text, struct zone_file *file) {
    if (!take(&text, '\n'))
        return false;
    if (*text == '\n')
        return true;
    file->future = FUTURE_STANDARD;
    if (!take_abbreviation(&text) || !take_offset(&text, &file->standard))
        return false;
    if (*text == '\n')
        return true;
    file->future = FUTURE_WITH_SUMMER;
    file->summer = file->standard + HOUR;
    return take_abbreviation(&text) && (*text == ',' || take_offset(&text, &file->summer)) &&
           take_change(&text, &file->begins) && take_change(&text, &file->ends) && *text == '\n';
}

static bool read_type(const uint8_t *types, size_t index, int32_t *offset) {
    *offset = (int32_t)number_at(types + index * TYPE_SIZE, 4);
    return *offset >= -LARGEST_OFFSET && *offset <= LARGEST_OFFSET;
}

bool zone_file_parse(struct span bytes, struct zone_file *file) {
    struct counts counts;
    /* The first block has the same with times of 32 bits. */
    const size_t old_size = take_header(&bytes, 4, &counts);
    bytes = span_after(bytes, old_size);
    const size_t size = old_size > 0 ? take_header(&bytes, 8, &counts) : 0;
    if (size == 0 || counts.leap_seconds > 0)
        return false;

    const uint8_t *indices = bytes.data + counts.changes * 8;
    const uint8_t *types = indices + counts.changes;
    file->changes = must_resize(NULL, (size_t)counts.changes + 1, sizeof *file->changes);
    for (size_t i = 0; i < counts.changes; i++) {
        struct zone_change *change = &file->changes[file->change_count++];
        change->at = (int64_t)number_at(bytes.data + i * 8, 8);
        if (indices[i] >= counts.types || !read_type(types, indices[i], &change->offset) ||
            (i > 0 && change->at <= change[-1].at))
            return false;
    }
    CLEANUP(freep) char *future = must_copy(bytes.data + size, bytes.size - size);
    return read_type(types, 0, &file->first_offset) && parse_future(future, file);
}

/* In seconds of the local clock. */
static int64_t date_of(const struct yearly_change *change, int year) {
    struct tm first = { .tm_year = year, .tm_mon = change->month - 1, .tm_mday = 1 };
    struct tm next = { .tm_year = year, .tm_mon = change->month, .tm_mday = 1 };
    int64_t day = timegm(&first);
    day += (int64_t)((change->weekday - first.tm_wday + 7) % 7 + 7 * (change->week - 1)) * DAY;
    return (day < timegm(&next) ? day : day - (int64_t)7 * DAY) + change->time;
}

static int32_t future_offset(const struct zone_file *file, int64_t utc) {
    struct tm parts;
    if (file->future == FUTURE_STANDARD || !gmtime_r(&(time_t){ (time_t)(utc + file->standard) }, &parts))
        return file->standard;
    const int64_t begins = date_of(&file->begins, parts.tm_year) - file->standard;
    const int64_t ends = date_of(&file->ends, parts.tm_year) - file->summer;
    const bool summer = begins < ends ? utc >= begins && utc < ends : utc >= begins || utc < ends;
    return summer ? file->summer : file->standard;
}

int32_t zone_file_offset(const struct zone_file *file, int64_t utc) {
    size_t passed = 0;
    for (size_t beyond = file->change_count; passed < beyond;) {
        const size_t middle = passed + (beyond - passed) / 2;
        if (file->changes[middle].at <= utc)
            passed = middle + 1;
        else
            beyond = middle;
    }
    if (passed == file->change_count && file->future != FUTURE_AS_LAST)
        return future_offset(file, utc);
    return passed > 0 ? file->changes[passed - 1].offset : file->first_offset;
}
