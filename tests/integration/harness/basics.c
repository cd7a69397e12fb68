/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/basics.h"

struct possession {
    void *object;
    void (*release)(void *object);
};

static struct possession *owned;
static size_t owned_count;

void expect_text_at(const char *where, const char *actual, const char *expected) {
    cr_assert(strcmp(actual, expected) == 0, "%s: got \"%s\", expected \"%s\"", where, actual, expected);
}

void expect_contains_at(const char *where, const char *text, const char *part) {
    cr_assert(strstr(text, part), "%s: \"%s\" is not in \"%.2000s\"", where, part, text);
}

void *rig_own(void *object, void (*release)(void *object)) {
    owned = must_grow(owned, owned_count, sizeof *owned);
    owned[owned_count++] = (struct possession){ object, release };
    return object;
}

char *rig_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    return rig_own(text, free);
}

void rig_release_owned(void) {
    for (size_t i = owned_count; i-- > 0;)
        owned[i].release(owned[i].object);
    free(owned);
}

const char *text_of(const struct value *value) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    value_format(value, &text);
    return rig_format("%s", buffer_text(&text));
}

size_t count_occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (const char *at = text; (at = strstr(at, part)); at++)
        count++;
    return count;
}
