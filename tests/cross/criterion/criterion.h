/* SPDX-License-Identifier: MIT */
/* As much of Criterion's interface as the unit tests use, for armhf, where Debian has no Criterion. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A test, or without a body its suite's fixtures. */
struct entry {
    const char *suite;
    const char *name;
    void (*body)(void);
    void (*init)(void);
    void (*fini)(void);
    struct entry *next;
};

void runner_add(struct entry *entry);
__attribute__((format(printf, 5, 6))) void runner_fail(bool fatal, const char *file, int line,
                                                       const char *condition, const char *format, ...);

#define RUNNER_ADD(id, ...)                                                                                  \
    __attribute__((constructor)) static void add_##id(void) {                                                \
        static struct entry entry = { __VA_ARGS__ };                                                         \
        runner_add(&entry);                                                                                  \
    }                                                                                                        \
    struct entry

#define TestSuite(group, ...) RUNNER_ADD(group, .suite = #group, __VA_ARGS__)
#define Test(group, test, ...)                                                                               \
    static void test_##group##_##test(void);                                                                 \
    RUNNER_ADD(group##_##test, .suite = #group, .name = #test, .body = test_##group##_##test, __VA_ARGS__);  \
    static void test_##group##_##test(void)

#define RUNNER_CHECK(fatal, condition, ...)                                                                  \
    do {                                                                                                     \
        if (!(condition)) {                                                                                  \
            runner_fail(fatal, __FILE__, __LINE__, #condition, " " __VA_ARGS__);                             \
            if (fatal)                                                                                       \
                __builtin_unreachable();                                                                     \
        }                                                                                                    \
    } while (0)

#define cr_assert(condition, ...) RUNNER_CHECK(true, condition, __VA_ARGS__)
#define cr_assert_fail(...) cr_assert(false, __VA_ARGS__)
#define cr_assert_not(a, ...) cr_assert(!(a), __VA_ARGS__)
#define cr_assert_null(a, ...) cr_assert((a) == NULL, __VA_ARGS__)
#define cr_assert_not_null(a, ...) cr_assert((a) != NULL, __VA_ARGS__)
#define cr_assert_eq(a, b, ...) cr_assert((a) == (b), __VA_ARGS__)
#define cr_assert_neq(a, b, ...) cr_assert((a) != (b), __VA_ARGS__)
#define cr_assert_lt(a, b, ...) cr_assert((a) < (b), __VA_ARGS__)
#define cr_assert_leq(a, b, ...) cr_assert((a) <= (b), __VA_ARGS__)
#define cr_assert_gt(a, b, ...) cr_assert((a) > (b), __VA_ARGS__)
#define cr_assert_geq(a, b, ...) cr_assert((a) >= (b), __VA_ARGS__)
#define cr_assert_str_eq(a, b, ...) cr_assert(strcmp(a, b) == 0, __VA_ARGS__)
#define cr_assert_str_empty(a, ...) cr_assert(*(a) == 0, __VA_ARGS__)
#define cr_assert_arr_eq(a, b, size, ...) cr_assert(memcmp(a, b, size) == 0, __VA_ARGS__)

#define cr_expect(condition, ...) RUNNER_CHECK(false, condition, __VA_ARGS__)
#define cr_expect_fail(...) cr_expect(false, __VA_ARGS__)
#define cr_expect_not(a, ...) cr_expect(!(a), __VA_ARGS__)
#define cr_expect_null(a, ...) cr_expect((a) == NULL, __VA_ARGS__)
#define cr_expect_not_null(a, ...) cr_expect((a) != NULL, __VA_ARGS__)
#define cr_expect_eq(a, b, ...) cr_expect((a) == (b), __VA_ARGS__)
#define cr_expect_neq(a, b, ...) cr_expect((a) != (b), __VA_ARGS__)
#define cr_expect_lt(a, b, ...) cr_expect((a) < (b), __VA_ARGS__)
#define cr_expect_leq(a, b, ...) cr_expect((a) <= (b), __VA_ARGS__)
#define cr_expect_gt(a, b, ...) cr_expect((a) > (b), __VA_ARGS__)
#define cr_expect_geq(a, b, ...) cr_expect((a) >= (b), __VA_ARGS__)
#define cr_expect_str_eq(a, b, ...) cr_expect(strcmp(a, b) == 0, __VA_ARGS__)
#define cr_expect_str_empty(a, ...) cr_expect(*(a) == 0, __VA_ARGS__)
#define cr_expect_arr_eq(a, b, size, ...) cr_expect(memcmp(a, b, size) == 0, __VA_ARGS__)
