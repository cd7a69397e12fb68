/* SPDX-License-Identifier: MIT */
/* What a file of the time zone database says (RFC 8536). */
#pragma once

#include "base/buffer.h"

struct zone_change {
    int64_t at;
    int32_t offset;
};

/* Such as the last Sunday of March at 02:00, by the clock that is being changed. */
struct yearly_change {
    int month, week, weekday; /* week 5 is the last; weekday 0 is Sunday */
    int32_t time;
};

/* Starts as { 0 }. */
struct zone_file {
    int32_t first_offset;
    struct zone_change *changes;
    size_t change_count;
    /* After the last change. */
    enum {
        FUTURE_AS_LAST,
        FUTURE_STANDARD,
        FUTURE_WITH_SUMMER,
    } future;
    int32_t standard, summer;
    struct yearly_change begins, ends;
};

/* The caller frees `changes`, also after a failure. */
bool zone_file_parse(struct span bytes, struct zone_file *file);
int32_t zone_file_offset(const struct zone_file *file, int64_t utc);
