/* SPDX-License-Identifier: MIT */
/* Printing. Whatever passes through here is cleaned, so that no text can carry an escape to a terminal. */
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "base/value.h"

/* Each program defines it. */
extern const char program_name[];

enum style {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_DIM,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_BAD,
};

/* A terminal that understands escapes. */
bool is_terminal(FILE *stream);
/* Also a dumb one. */
bool is_a_tty(FILE *stream);
/* 0 unless the stream is a terminal. */
size_t terminal_columns(FILE *stream);
/* The columns that clean text takes on a terminal. */
size_t text_width(const char *text);
/* How many bytes of clean text fit into that many columns. */
size_t text_fit(const char *text, size_t columns);
/* Every State of a display; ends in NULL. */
extern const char *const display_states[];
/* Adds those of a --state to a record, as its keys. */
int states_parse(const char *text, struct value *states, struct error *error);
enum style style_of_state(const char *state);

/* Part of a line: a newline in it is cleaned away too. */
void print_styled(enum style style, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same for what text_clean() has returned. */
void print_clean(enum style style, const char *clean);
void print_line(const char *format, ...) PRINTF_LIKE(1, 2);
/* "PROGRAM: TEXT" on standard error, for each line of the text. */
void print_problem(const char *format, ...) PRINTF_LIKE(1, 2);
/* One line, in ASCII. Bytes become hex text, and a record's keys stay as they are. */
void print_json(const struct value *value);
/* Fails if anything written to standard output so far was lost. main() calls it at the end. */
int output_flush(struct error *error);

/* A record's item, or `fallback` if it is absent or of another type. The record may be NULL. */
const char *record_text(const struct value *record, const char *key, const char *fallback);
int64_t record_number(const struct value *record, const char *key, int64_t fallback);
/* value_format() as a string to free. */
char *value_string(const struct value *value) RETURNS_NONNULL;
/* The kinds that are present among a display's Faults, which may be NULL, as a string to free. */
char *faults_string(const struct value *faults) RETURNS_NONNULL;
