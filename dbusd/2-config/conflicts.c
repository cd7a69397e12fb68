/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/conflicts.h"

#include <string.h>

#include "dbusd/2-config/secure-keys.h"
#include "dbusd/2-config/tree.h"

/* Ties keep the order in which the displays were written. */
static int compare_names(const void *a, const void *b) {
    const struct draft *left = *(const struct draft *const *)a;
    const struct draft *right = *(const struct draft *const *)b;
    const int order = strcasecmp(left->display->name, right->display->name);
    return order != 0 ? order : (left > right) - (left < right);
}

static int compare_lines(const void *a, const void *b) {
    const struct draft *left = *(const struct draft *const *)a;
    const struct draft *right = *(const struct draft *const *)b;
    const int order = strcmp(left->display->address.key, right->display->address.key);
    return order != 0 ? order : (left > right) - (left < right);
}

static int compare_ids(const void *a, const void *b) {
    return ((const struct draft *)a)->display->id - ((const struct draft *)b)->display->id;
}

static char *describe(const struct draft *draft) {
    const struct place place = draft->heading;
    if (!place.file)
        return must_format("display \"%s\"", excerpt(draft->display->name).text);
    return must_format("display \"%s\" (%s:%u)", excerpt(draft->display->name).text, place.file, place.line);
}

static void check_names(const struct draft **sorted, size_t count, struct mistakes *mistakes) {
    qsort(sorted, count, sizeof(const struct draft *), compare_names);
    for (size_t i = 1; i < count; i++) {
        const char *name = sorted[i]->display->name;
        if (!*name || strcasecmp(name, sorted[i - 1]->display->name) != 0)
            continue;
        CLEANUP(freep) char *other = describe(sorted[i - 1]);
        mistakes_add(mistakes, sorted[i]->heading, "the name \"%s\" is given twice; there is already %s",
                     excerpt(name).text, other);
    }
}

static void check_agreement(const struct draft *first, const struct draft *later, struct mistakes *mistakes) {
    const struct display_config *theirs = first->display;
    const struct display_config *ours = later->display;
    CLEANUP(freep) char *other = describe(first);
    if (ours->protocol->framing != theirs->protocol->framing)
        mistakes_add(mistakes, draft_place(later, KEY_PROTOCOL),
                     "%s cannot share %s with %s: %s frames its packets differently", ours->protocol->name,
                     ours->address.key, other, theirs->protocol->name);
    secure_keys_compare(first, later, other, mistakes);
    if (ours->baud != theirs->baud)
        mistakes_add(mistakes, draft_place(later, KEY_BAUD),
                     "Baud is %u here but %u for %s; give every display on %s the same", ours->baud,
                     theirs->baud, other, ours->address.key);
    if (ours->framing != theirs->framing)
        mistakes_add(mistakes, draft_place(later, KEY_FRAMING),
                     "Framing is %s here but %s for %s; give every display on %s the same",
                     framing_choice_name(ours->framing), framing_choice_name(theirs->framing), other,
                     ours->address.key);
}

static void check_line(const struct draft *const *drafts, size_t count, struct mistakes *mistakes) {
    CLEANUP(tree_freep) void *owners = NULL;
    for (size_t i = 0; i < count; i++) {
        const struct display_config *display = drafts[i]->display;
        if (i > 0)
            check_agreement(drafts[0], drafts[i], mistakes);
        must_insert(drafts[i], &owners, compare_ids);
        const struct draft *const *owner = tfind(drafts[i], &owners, compare_ids);
        if (*owner == drafts[i])
            continue;
        CLEANUP(freep) char *other = describe(*owner);
        mistakes_add(mistakes, draft_place(drafts[i], KEY_ID), "Id %u on %s already belongs to %s",
                     display->id, display->address.key, other);
    }
}

static void check_lines(const struct draft **sorted, size_t count, struct mistakes *mistakes) {
    qsort(sorted, count, sizeof(const struct draft *), compare_lines);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count &&
               strcmp(sorted[end]->display->address.key, sorted[start]->display->address.key) == 0)
            end++;
        check_line(sorted + start, end - start, mistakes);
    }
}

void conflicts_find(const struct draft *drafts, size_t count, struct mistakes *mistakes) {
    CLEANUP(freep) const struct draft **sorted = must_resize(NULL, count + 1, sizeof(const struct draft *));
    for (size_t i = 0; i < count; i++)
        sorted[i] = &drafts[i];
    check_names(sorted, count, mistakes);

    size_t complete = 0;
    for (size_t i = 0; i < count; i++)
        if (drafts[i].complete)
            sorted[complete++] = &drafts[i];
    check_lines(sorted, complete, mistakes);
}
