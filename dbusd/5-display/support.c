/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/support.h"

#include <string.h>

#include "dbusd/5-display/row-number.h"

enum {
    REFUSALS_UNTIL_NO = 3
};

struct support_entry {
    uint32_t refused_data; /* the digest of the last */
    uint16_t row;
    uint16_t maximum;
    uint8_t refusals;
    bool whatever_the_value; /* the refusals are not all about one */
};

/* Never 0. */
static uint32_t digest(struct span bytes) {
    const uint32_t sum = (uint32_t)span_hash(bytes);
    return sum ? sum : 1;
}

static struct support_entry *find(const struct support *support, const struct command *command) {
    const uint16_t row = row_number(command);
    for (size_t i = 0; i < support->count; i++)
        if (support->entries[i].row == row)
            return &support->entries[i];
    return NULL;
}

static struct support_entry *ensure(struct support *support, const struct command *command) {
    struct support_entry *entry = find(support, command);
    if (entry)
        return entry;
    support->entries = must_resize(support->entries, support->count + 1, sizeof *entry);
    entry = &support->entries[support->count++];
    *entry = (struct support_entry){ .row = row_number(command) };
    return entry;
}

void support_release(struct support *support) {
    free(TAKE(support->entries));
    free(TAKE(support->answered));
    support->count = support->answered_size = 0;
}

/* An answer stands, since what a display refuses can depend on its input or mode. */
void support_note_answer(struct support *support, const struct command *command) {
    const uint16_t row = row_number(command);
    const uint16_t size = row / 8 + 1;
    if (size > support->answered_size) {
        support->answered = must_resize(support->answered, size, 1);
        memset(support->answered + support->answered_size, 0, size - support->answered_size);
        support->answered_size = size;
    }
    support->answered[row / 8] |= (uint8_t)(1 << row % 8);
}

static bool was_answered(const struct support *support, const struct command *command) {
    const uint16_t row = row_number(command);
    return row / 8 < support->answered_size && (support->answered[row / 8] & 1 << row % 8);
}

void support_note_refusal(struct support *support, const struct command *command, struct span data,
                          bool certain) {
    struct support_entry *entry = ensure(support, command);
    entry->whatever_the_value |=
        certain || data.size == 0 || (entry->refusals > 0 && entry->refused_data != digest(data));
    entry->refused_data = digest(data);
    if (certain)
        entry->refusals = REFUSALS_UNTIL_NO;
    else if (entry->refusals < REFUSALS_UNTIL_NO)
        entry->refusals++;
}

void support_note_maximum(struct support *support, const struct command *command, uint16_t maximum) {
    ensure(support, command)->maximum = maximum > 0 ? maximum : UINT16_MAX;
}

uint16_t support_maximum(const struct support *support, const struct command *command) {
    const struct support_entry *entry = find(support, command);
    return entry ? entry->maximum : 0;
}

void support_note_identity(struct support *support, enum identity_part part, struct span report) {
    if (support->identity[part] != 0 && support->identity[part] != digest(report)) {
        support_release(support);
        /* Or the other part's first report from the new display would forget it all again. */
        *support = (struct support){ 0 };
    }
    support->identity[part] = digest(report);
}

enum support_verdict support_of(const struct support *support, const struct command *command) {
    if (was_answered(support, command))
        return SUPPORT_YES;
    const struct support_entry *entry = find(support, command);
    return entry && entry->whatever_the_value && entry->refusals == REFUSALS_UNTIL_NO ? SUPPORT_NO
                                                                                      : SUPPORT_UNKNOWN;
}

const char *support_name(enum support_verdict verdict) {
    static const char *const names[] = {
        [SUPPORT_UNKNOWN] = "unknown", [SUPPORT_YES] = "yes", [SUPPORT_NO] = "no"
    };
    return names[verdict];
}
