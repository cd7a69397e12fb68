/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <string.h>

#include "tools/ctl/table.h"
#include "tools/ctl/target.h"

static void add_row(struct table *table, const struct value *display) {
    const char *state = record_text(display, "State", "");
    const struct value *temperature = value_get(display, "Temperature");
    table_value(table, value_get(display, "Name"));
    table_cell(table, style_of_state(state), "%s", state);
    table_value(table, value_get(display, "Model"));
    table_value(table, value_get(display, "Power"));
    table_value(table, value_get(display, "Input"));
    if (temperature)
        table_cell(table, STYLE_PLAIN, "%" PRId64 " °C", temperature->number);
    else
        table_value(table, NULL);
}

static void print_displays(const struct value *displays) {
    CLEANUP(table_release) struct table table = { .columns = 6 };
    table_heading(&table, "NAME STATE MODEL POWER INPUT TEMPERATURE");
    for (size_t i = 0; i < displays->count; i++)
        add_row(&table, displays->items[i]);
    table_print(&table);
    if (displays->count == 0 && is_terminal(stdout))
        print_line("No displays. Find some with signagectl scan, or use signagectl add.");
}

static int compare_name(const void *name, const void *display) {
    return strcmp(name, record_text(*(struct value *const *)display, "Name", ""));
}

/* The daemon lists by name. */
static struct value *select_displays(const struct value *all, const struct target *target) {
    struct value *chosen = value_list();
    for (size_t i = 0; all->count > 0 && i < target->count; i++) {
        struct value **found =
            bsearch(target->displays[i].name, all->items, all->count, sizeof(struct value *), compare_name);
        if (found)
            value_append(chosen, value_copy(*found));
    }
    return chosen;
}

static int run_list(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *all = NULL;
    if (ctl->argument_count > 0 && target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &all, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *displays = target.name ? select_displays(all, &target) : TAKE(all);
    if (ctl->json)
        print_json(displays);
    else
        print_displays(displays);
    return EXIT_DONE;
}

const struct verb verb_list = {
    "list", "[NAME]", "List displays, as last seen", 0, 1, .run = run_list,
};
