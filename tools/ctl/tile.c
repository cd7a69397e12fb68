/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <string.h>

#include "base/parse.h"
#include "base/value-text.h"
#include "tools/client/output.h"
#include "tools/ctl/apply.h"

static int parse_size(const char *text, uint64_t *columns, uint64_t *rows, struct error *error) {
    size_t length = strcspn(text, "xX");
    CLEANUP(freep) char *first = must_copy(text, length);
    if (!text[length] || !parse_unsigned(first, UINT16_MAX, columns) ||
        !parse_unsigned(text + length + 1, UINT16_MAX, rows) || *columns == 0 || *rows == 0)
        return FAIL(error, ERROR_INVALID, "\"%s\" is neither COLUMNSxROWS, such as 3x2, nor off", text);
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

static void add_setting(struct each *each, size_t index, const char *name, uint64_t number) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(freep) char *text = must_format("%" PRIu64, number);
    const struct value *entry = each_require(each, index, name);
    struct value *value = NULL;
    if (entry && value_parse(entry, text, &value, &error) == 0)
        value_put(each->displays[index].settings, name, value);
    else if (entry)
        each_fail(each, index, ERROR_INVALID, "%s: %s", name, error.text);
}

/* Fails with the kind of the first display's failure, and a line for each. */
static int check_displays(const struct each *each, struct error *error) {
    CLEANUP(value_freep) struct value *failures = each_failures(each);
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    enum error_kind kind = ERROR_NONE;
    for (size_t i = 0; i < failures->count; i++) {
        error_from_result(failures->items[i]->text, error);
        kind = i == 0 ? error->kind : kind;
        buffer_printf(&lines, "\n%s: %s", failures->items[i]->key, error->text);
    }
    if (failures->count == 0)
        return 0;
    return FAIL(error, kind, "nothing was changed, because %zu of %zu displays cannot join the wall:%s",
                failures->count, each->count, buffer_text(&lines));
}

/* Group.Tile for displays that are no group: all are checked, and then asked, before any is changed. */
static int tile_list(struct ctl *ctl, const struct members *members, uint64_t columns, uint64_t rows,
                     struct value **results, struct error *error) {
    CLEANUP(each_release) struct each each = each_new(ctl, members);
    CLEANUP(value_freep) struct value *names = value_list();
    if (columns * rows != each.count)
        return FAIL(error, ERROR_INVALID,
                    "a wall of %" PRIu64 "x%" PRIu64 " takes %" PRIu64 " displays, but \"%s\" names %zu",
                    columns, rows, columns * rows, members->target.name, each.count);
    for (size_t i = 0; i < each.count; i++) {
        add_setting(&each, i, "WallEnabled", 1);
        add_setting(&each, i, "WallColumns", columns);
        add_setting(&each, i, "WallRows", rows);
        add_setting(&each, i, "WallPosition", i + 1);
    }
    value_append(names, value_text("Power"));
    value_append(names, value_text("WallEnabled"));
    if (check_displays(&each, error) < 0 || each_refresh(&each, names, error) < 0 ||
        each_get(&each, "Power", error) < 0)
        return -1;
    for (size_t i = 0; i < each.count; i++)
        if (!record_number(each.displays[i].values, "Power", 1))
            each_fail(&each, i, ERROR_STANDBY, "the display is in standby; set Power first");
    if (check_displays(&each, error) < 0 || each_apply(&each, error) < 0)
        return -1;
    *results = each_failures(&each);
    return 0;
}

static int tile_group(struct ctl *ctl, struct target *target, uint64_t columns, uint64_t rows,
                      struct value **results, struct error *error) {
    CLEANUP(value_freep) struct value *across = value_unsigned(columns);
    CLEANUP(value_freep) struct value *down = value_unsigned(rows);
    const struct call call = { target->path, .member = "Tile", .arguments = { across, down },
                               .timeout = TIMEOUT_LONG, .progress = "Laying out the wall" };
    /* The grid has to show the daemon's order, which for `all` is not that of a listing. */
    return target_load_members(ctl, target, error) < 0 ? -1 : ctl_call(ctl, &call, results, error);
}

static int switch_off(struct ctl *ctl, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(value_freep) struct value *settings = value_record();
    if (members_load(ctl, ctl->arguments[0], NULL, &members, error) < 0)
        return -1;
    if (!members_require(&members, "WallEnabled", "property", error))
        return FAIL(error, ERROR_NOT_SUPPORTED, "%s has no video wall", members.target.name);
    CLEANUP(each_release) struct each each = each_new(ctl, &members);
    value_put(settings, "WallEnabled", value_bool(false));
    return apply_to_target(&each, settings, error) < 0 ? -1 : apply_report(&each, error);
}

static int run_tile(struct ctl *ctl, struct error *error) {
    CLEANUP(members_release) struct members members = { 0 };
    CLEANUP(value_freep) struct value *results = NULL;
    struct target *target = &members.target;
    uint64_t columns = 0;
    uint64_t rows = 0;
    if (strcasecmp(ctl->arguments[1], "off") == 0)
        return switch_off(ctl, error);
    if (parse_size(ctl->arguments[1], &columns, &rows, error) < 0 ||
        target_resolve(ctl, ctl->arguments[0], target, error) < 0)
        return -1;
    if (!target->is_group)
        return FAIL(error, ERROR_INVALID, "%s is one display; tile takes a group", target->name);
    if (target->is_list && members_describe_group(ctl, &members, error) < 0)
        return -1;
    if ((target->is_list ? tile_list(ctl, &members, columns, rows, &results, error)
                         : tile_group(ctl, target, columns, rows, &results, error)) < 0)
        return -1;
    if (!ctl->json)
        draw_grid(target, (size_t)columns, results);
    return ctl->json || results->count > 0 ? target_print_results(ctl, target, results) : EXIT_DONE;
}

const struct verb verb_tile = {
    "tile", "GROUP COLUMNSxROWS|off", "Lay a group out as a video wall, or undo that", 2, 2, .run = run_tile,
};
