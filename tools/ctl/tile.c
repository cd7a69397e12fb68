/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/parse.h"
#include "tools/ctl/output.h"
#include "tools/ctl/target.h"

static int parse_size(const char *text, uint64_t *columns, uint64_t *rows, struct error *error) {
    size_t length = strcspn(text, "xX");
    CLEANUP(freep) char *first = must_copy(text, length);
    if (!text[length] || !parse_unsigned(first, UINT16_MAX, columns) ||
        !parse_unsigned(text + length + 1, UINT16_MAX, rows) || *columns == 0 || *rows == 0)
        return FAIL(error, ERROR_INVALID, "\"%s\" is not COLUMNSxROWS, such as 3x2", text);
    return 0;
}

static void draw_rule(size_t columns, size_t width) {
    for (size_t i = 0; i < columns * (width + 3); i++)
        putchar(i % (width + 3) == 0 ? '+' : '-');
    puts("+");
}

static void draw_grid(const struct target *target, size_t columns, const struct value *results) {
    int digits = snprintf(NULL, 0, "%zu", target->count);
    size_t widest = 0;
    for (size_t i = 0; i < target->count; i++)
        if (text_width(target->displays[i].name) > widest)
            widest = text_width(target->displays[i].name);

    draw_rule(columns, (size_t)digits + 1 + widest);
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        fputs("| ", stdout);
        print_styled(STYLE_DIM, "%*zu ", digits, i + 1);
        print_styled(value_get(results, name) ? STYLE_BAD : STYLE_BOLD, "%s", name);
        printf("%*s", (int)(widest - text_width(name) + 1), "");
        if ((i + 1) % columns == 0) {
            puts("|");
            draw_rule(columns, (size_t)digits + 1 + widest);
        }
    }
}

static int run_tile(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *results = NULL;
    uint64_t columns = 0;
    uint64_t rows = 0;
    if (parse_size(ctl->arguments[1], &columns, &rows, error) < 0 ||
        target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (!target.is_group)
        return FAIL(error, ERROR_INVALID, "%s is one display; tile takes a group", target.name);

    CLEANUP(value_freep) struct value *across = value_unsigned(columns);
    CLEANUP(value_freep) struct value *down = value_unsigned(rows);
    const struct call call = { target.path, .member = "Tile", .arguments = { across, down },
                               .timeout = TIMEOUT_LONG, .progress = "Laying out the wall" };
    if (ctl_call(ctl, &call, &results, error) < 0)
        return -1;
    if (!ctl->json)
        draw_grid(&target, (size_t)columns, results);
    return ctl->json || results->count > 0 ? target_print_results(ctl, &target, results) : EXIT_DONE;
}

const struct verb verb_tile = {
    "tile", "GROUP COLUMNSxROWS", "Lay a group out as a video wall", 2, 2, .run = run_tile,
};
