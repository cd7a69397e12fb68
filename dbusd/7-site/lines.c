/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/lines.h"

#include <search.h>
#include <string.h>

static int compare_lines(const void *a, const void *b) {
    return strcmp(((const struct line *)a)->address->key, ((const struct line *)b)->address->key);
}

static struct line *find(void *const *tree, const char *key) {
    const struct line wanted = { .address = &(struct address){ .key = (char *)key } };
    struct line **found = tfind(&wanted, tree, compare_lines);
    return found ? *found : NULL;
}

static usec_t drop(void **tree, struct line *line) {
    tdelete(line, tree, compare_lines);
    return line_free(line);
}

struct line *lines_get(struct lines *lines, const struct display_config *config) {
    struct line *line = find(&lines->configured, config->address.key);
    if (line && line->loan)
        loan_end(line->loan);
    if (line && line->borrower)
        drop(&lines->temporary, line->borrower);
    if (line)
        return line;
    struct line *temporary = find(&lines->temporary, config->address.key);
    const usec_t quiet_until = temporary ? drop(&lines->temporary, temporary) : 0;
    line = line_new(config);
    line->quiet_until = quiet_until;
    must_insert(line, &lines->configured, compare_lines);
    lines->count++;
    return line;
}

void lines_drop_if_empty(struct lines *lines, struct line *line) {
    if (!LIST_EMPTY(&line->stations))
        return;
    lines->count--;
    drop(&lines->configured, line);
}

void lines_set_key(struct lines *lines, struct line *line, const char *key) {
    if (find(&lines->configured, key))
        return;
    tdelete(line, &lines->configured, compare_lines);
    port_set_key(line->port, key);
    must_insert(line, &lines->configured, compare_lines);
}

struct line *lines_borrow(struct lines *lines, const struct display_config *config) {
    if (find(&lines->temporary, config->address.key))
        return NULL;
    struct line *line = line_new_temporary(config);
    must_insert(line, &lines->temporary, compare_lines);
    return line;
}

struct line *lines_borrow_lent(struct lines *lines, const struct loan *loan,
                               const struct display_config *config) {
    /* Under the lender's key, so that a display which is configured there anew finds it. */
    struct display_config keys = *config;
    keys.address.key = loan->line->address->key;
    struct line *line = loan->line->borrower ? NULL : lines_borrow(lines, &keys);
    if (line)
        loan_set_borrower(loan, line);
    return line;
}

void lines_give_back(struct lines *lines, struct line *line) {
    drop(&lines->temporary, line);
}

static void free_node(void *line) {
    line_free(line);
}

void lines_release(struct lines *lines) {
    tdestroy(TAKE(lines->temporary), free_node);
}
