/* SPDX-License-Identifier: MIT */
#include "base/memory.h"

#include <malloc.h>
#include <search.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    LARGEST_CACHED = 1024
};

static void *checked(void *pointer) {
    if (!pointer) {
        fputs("Out of memory\n", stderr);
        abort();
    }
    return pointer;
}

void *must_alloc(size_t size) {
    if (size == 0 || size > LARGEST_CACHED)
        return checked(calloc(1, size ? size : 1));
    /* calloc() passes the per-thread cache by. A compiler would turn memset() back into it. */
    void *memory = checked(malloc(size));
    explicit_bzero(memory, size);
    return memory;
}

void *must_resize(void *array, size_t count, size_t size) {
    return checked(reallocarray(array, count ? count : 1, size));
}

void *must_copy(const void *data, size_t size) {
    char *copy = checked(malloc(size + 1));
    if (size > 0)
        memcpy(copy, data, size);
    copy[size] = '\0';
    return copy;
}

char *must_strdup(const char *text) {
    return must_copy(text, strlen(text));
}

char *must_vformat(const char *format, va_list arguments) {
    char *text = NULL;
    /* Most of what is printed comes this way, and vasprintf() takes ten times as long. */
    if (strcmp(format, "%s") == 0) {
        const char *argument = va_arg(arguments, const char *);
        return must_strdup(argument ? argument : "(null)");
    }
    return checked(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *must_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    return text;
}

void *must_grow(void *array, size_t count, size_t size) {
    /* The capacity is the next power of two, so nobody has to store it. */
    if (array && (count & (count - 1)) != 0)
        return array;
    return must_resize(array, count * 2, size);
}

void memory_return_free(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void must_insert(const void *item, void **tree, int (*compare)(const void *a, const void *b)) {
    if (!tsearch(item, tree, compare))
        abort();
}

int compare_first_pointers(const void *a, const void *b) {
    uintptr_t left = 0;
    uintptr_t right = 0;
    memcpy(&left, a, sizeof left);
    memcpy(&right, b, sizeof right);
    return (left > right) - (left < right);
}
