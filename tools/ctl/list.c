/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/table.h"
#include "tools/ctl/listing.h"
#include "tools/ctl/members.h"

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

static bool has_fault(const struct value *display) {
    CLEANUP(freep) char *kinds = faults_string(value_get(display, "Faults"));
    return *kinds != '\0';
}

/* The last column is there only while it has something to say. */
static void print_displays(const struct value *displays) {
    bool faults = false;
    for (size_t i = 0; i < displays->count; i++)
        faults |= has_fault(displays->items[i]);
    CLEANUP(table_release) struct table table = { .columns = 6 + faults };
    table_heading(&table, "NAME STATE MODEL POWER INPUT TEMPERATURE");
    table_heading(&table, faults ? "FAULTS" : "");
    for (size_t i = 0; i < displays->count; i++) {
        CLEANUP(freep) char *kinds = faults_string(value_get(displays->items[i], "Faults"));
        add_row(&table, displays->items[i]);
        if (faults)
            table_cell(&table, STYLE_BAD, "%s", kinds);
    }
    table_print(&table);
}

/* Every --state adds its keys to the record. */
static int parse_states(const struct ctl *ctl, struct value *states, struct error *error) {
    for (size_t i = 0; i < ctl->options->count; i++)
        if (strcmp(ctl->options->items[i]->key, "state") == 0 &&
            states_parse(ctl->options->items[i]->text, states, error) < 0)
            return -1;
    return 0;
}

static int compare_displays(const void *a, const void *b) {
    return text_compare_natural(record_text(*(struct value *const *)a, "Name", ""),
                                record_text(*(struct value *const *)b, "Name", ""));
}

static struct value *select_displays(const struct value *all, const struct target *target,
                                     const struct value *states) {
    struct value *chosen = value_list();
    for (size_t i = 0; i < (target->name ? target->count : all->count); i++) {
        const struct value *display =
            target->name ? listing_find(all, target->displays[i].name) : all->items[i];
        if (display && (states->count == 0 || value_get(states, record_text(display, "State", ""))))
            value_append(chosen, value_copy(display));
    }
    return chosen;
}

static int run_list(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *states = value_record();
    CLEANUP(value_freep) struct value *all = NULL;
    if (parse_states(ctl, states, error) < 0 ||
        (ctl->argument_count > 0 && target_resolve(ctl, ctl->arguments[0], &target, error) < 0) ||
        listing_load_summaries(ctl, target.name ? &target : NULL, &all, error) < 0)
        return -1;
    CLEANUP(value_freep) struct value *displays = select_displays(all, &target, states);
    if (ctl->json) {
        print_json(displays);
        return EXIT_DONE;
    }
    if (!target.name && displays->count > 0)
        qsort(displays->items, displays->count, sizeof(struct value *), compare_displays);
    print_displays(displays);
    if (all->count == 0 && (!target.name || target_means_all(target.name)) && is_terminal(stdout))
        print_line("No displays. Find some with signagectl scan, or use signagectl add.");
    return EXIT_DONE;
}

static const struct verb_option options[] = {
    { "state", "STATES", "Only those that are connecting, online, standby, warming or offline", 0 },
    { 0 },
};

const struct verb verb_list = {
    "list", "[NAME]", "List displays, as last seen", 0, 1, options, .run = run_list,
};
