/* SPDX-License-Identifier: MIT */
/* Texts that last until the test ends, and checks of them. The scenarios in virtual time use these too. */
#pragma once

#include <criterion/criterion.h>
#include <string.h>

#include "base/value.h"

#define ARGS(...) ((const char *const[]){ __VA_ARGS__, NULL })

#define expect_text(actual, expected) expect_text_at(HERE, actual, expected)
#define expect_contains(text, part) expect_contains_at(HERE, text, part)

#define STRINGIFY(token) #token
#define LINE_TEXT(line) STRINGIFY(line)
/* Lets a shared assertion name the line of the test that made it. */
#define HERE __FILE__ ":" LINE_TEXT(__LINE__)

void expect_text_at(const char *where, const char *actual, const char *expected);
void expect_contains_at(const char *where, const char *text, const char *part);

/* Calls `release` when the test ends, latest first. */
void *rig_own(void *object, void (*release)(void *object)) RETURNS_NONNULL;
char *rig_format(const char *format, ...) PRINTF_LIKE(1, 2) RETURNS_NONNULL;
void rig_release_owned(void);

const char *text_of(const struct value *value);
size_t count_occurrences(const char *text, const char *part);
