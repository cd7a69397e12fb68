/* SPDX-License-Identifier: MIT */
/* Which commands a display has shown to have, or keeps refusing. It is advice: nothing is held back for it.
 */
#pragma once

#include "base/value.h"
#include "protocols/catalog.h"

enum support_verdict {
    SUPPORT_UNKNOWN,
    SUPPORT_YES,
    SUPPORT_NO,
};

enum identity_part {
    IDENTITY_MODEL,
    IDENTITY_FIRMWARE,
    IDENTITY_PARTS,
};

/* Starts as { 0 }. */
struct support {
    uint8_t *answered;             /* a bit for each row number */
    struct support_entry *entries; /* only of rows that were refused, or have a maximum */
    uint16_t answered_size, count;
    uint32_t identity[IDENTITY_PARTS]; /* digests; 0 while not known */
};

/* Of a row with COMMAND_OWN_MAXIMUM. A reply without one limits nothing. */
void support_note_maximum(struct support *support, const struct command *command, uint16_t maximum);
/* 0 until the display has answered the row. */
uint16_t support_maximum(const struct support *support, const struct command *command);

void support_release(struct support *support);
void support_note_answer(struct support *support, const struct command *command);
/* By a display that is known to be on. `data` is what was sent with the command; `certain` says that the
 * refusal named the command itself as unknown. */
void support_note_refusal(struct support *support, const struct command *command, struct span data,
                          bool certain);
/* Forgets everything if the report differs from the last. */
void support_note_identity(struct support *support, enum identity_part part, struct span report);
enum support_verdict support_of(const struct support *support, const struct command *command);
const char *support_name(enum support_verdict verdict);
