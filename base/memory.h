/* SPDX-License-Identifier: MIT */
/* Allocation and scope-bound clean-up. Every queue in the project is bounded, so an allocation that fails
 * means the machine is lost: these functions abort, and the service manager starts a fresh process. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <unistd.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member) ((type *)(void *)((char *)(pointer)-offsetof(type, member)))
#define UNUSED __attribute__((unused))
#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))
#define CLEANUP(function) __attribute__((cleanup(function)))

/* Defines function##p, for CLEANUP(), from a destructor that takes NULL. */
#define DEFINE_CLEANUP(type, function)                                                                       \
    static inline void function##p(type *pointer) { /* NOLINT(bugprone-macro-parentheses) */                 \
        function(*pointer);                                                                                  \
    }

/* Moves a pointer out of a variable that would otherwise free it. */
#define TAKE(variable)                                                                                       \
    ({                                                                                                       \
        __typeof__(variable) taken_ = (variable);                                                            \
        (variable) = NULL;                                                                                   \
        taken_;                                                                                              \
    })

static inline void freep(void *pointer) {
    free(*(void **)pointer);
}

static inline void closep(const int *fd) {
    if (*fd >= 0)
        close(*fd);
}

#define RETURNS_NONNULL __attribute__((returns_nonnull))

/* Zeroed memory. */
void *must_alloc(size_t size) RETURNS_NONNULL;
void *must_resize(void *array, size_t count, size_t size) RETURNS_NONNULL;
/* A copy with a NUL after its last byte. */
void *must_copy(const void *data, size_t size) RETURNS_NONNULL;
char *must_strdup(const char *text) RETURNS_NONNULL;
char *must_format(const char *format, ...) PRINTF_LIKE(1, 2) RETURNS_NONNULL;
char *must_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0) RETURNS_NONNULL;
/* Makes room for item number `count` in an array that only ever grew through this function. */
void *must_grow(void *array, size_t count, size_t size) RETURNS_NONNULL;
/* Adds the item to a tsearch() tree, unless that has an equal one. */
void must_insert(const void *item, void **tree, int (*compare)(const void *a, const void *b));
/* Orders structures whose first member is a pointer by that address. */
int compare_first_pointers(const void *a, const void *b);

/* The C library keeps freed pages that lie below any which are in use. This hands them back; it takes a
 * while. */
void memory_return_free(void);
