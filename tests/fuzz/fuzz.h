/* SPDX-License-Identifier: MIT */
/* What the libFuzzer targets share. */
#pragma once

#include <stdio.h>

#include "base/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A target may set this to say what it was doing. */
static void (*on_broken_invariant)(void);

static inline _Noreturn void fail_invariant(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition);
    if (on_broken_invariant)
        on_broken_invariant();
    abort();
}

#define REQUIRE(condition) ((condition) ? (void)0 : fail_invariant(__FILE__, __LINE__, #condition))

/* As much of `count` as is left. */
static inline struct span take_bytes(struct span *input, size_t count) {
    struct span taken = { input->data, count < input->size ? count : input->size };
    *input = span_after(*input, count);
    return taken;
}

/* 0 once the input is used up. */
static inline uint8_t take_byte(struct span *input) {
    struct span taken = take_bytes(input, 1);
    return taken.size > 0 ? taken.data[0] : 0;
}

/* Whether `part` is the end of `whole`. */
static inline bool is_tail(struct span part, struct span whole) {
    return part.size == 0 || (part.size <= whole.size && part.data == whole.data + whole.size - part.size);
}
