/* SPDX-License-Identifier: MIT */
/* The verb list: every site's displays, from what the broker retains. */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/json.h"
#include "tools/client/outcome.h"
#include "tools/client/table.h"
#include "tools/mqtt/sites.h"
#include "tools/mqtt/verbs.h"

static void on_ready(UNUSED struct office *office) {
    loop_stop(0);
}

static bool stays_true(const char *key) {
    static const char *const keys[] = { "Protocol", "Address", "Id", "Model", "SerialNumber", "Firmware" };
    for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
        if (strcmp(key, keys[i]) == 0)
            return true;
    return false;
}

/* The topic says whose it is, whatever the payload claims. What an offline site has left behind may be long
 * untrue. */
static struct value *row_of(const struct site *site, const struct site_display *display) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *state = json_read_record(text_span(display->state), &error);
    const bool is_current = site->online && record_text(state, "State", NULL);
    struct value *row = value_record();
    value_put(row, "Site", value_text(site->name));
    value_put(row, "SiteStatus", value_text(site->online ? STATUS_ONLINE : STATUS_OFFLINE));
    value_put(row, "Name", value_text(display->name));
    for (size_t i = 0; state && i < state->count; i++) {
        const char *key = state->items[i]->key;
        const bool is_ours =
            strcmp(key, "Site") == 0 || strcmp(key, "SiteStatus") == 0 || strcmp(key, "Name") == 0;
        if (!is_ours && (is_current || stays_true(key)))
            value_put(row, key, value_copy(state->items[i]));
    }
    if (is_current)
        return row;
    value_put(row, "State", value_text("offline"));
    value_put(row, "StateReason",
              value_text(site->online  ? "its state at the broker cannot be read"
                         : site->known ? "the site is offline"
                                       : "the broker has no status of the site"));
    return row;
}

static void add_row(struct table *table, const struct value *row) {
    const char *state = record_text(row, "State", "");
    const struct value *temperature = value_get(row, "Temperature");
    const struct value *faults = value_get(row, "Faults");
    CLEANUP(freep) char *kinds = faults_string(faults && faults->type == VALUE_RECORD ? faults : NULL);
    table_value(table, value_get(row, "Site"));
    table_value(table, value_get(row, "Name"));
    table_cell(table, style_of_state(state), "%s", state);
    table_value(table, value_get(row, "Model"));
    table_value(table, value_get(row, "Power"));
    table_value(table, value_get(row, "Input"));
    if (temperature && value_is_number(temperature))
        table_cell(table, STYLE_PLAIN, "%" PRId64 " °C", temperature->number);
    else
        table_value(table, NULL);
    table_cell(table, STYLE_BAD, "%s",
               strcmp(state, "offline") == 0 ? record_text(row, "StateReason", "") : kinds);
}

struct output {
    struct table table;
    size_t rows;
};

static void add_site(const struct order *order, const struct site *site, struct output *output) {
    CLEANUP(freep) const struct site_display **displays = site_displays(site);
    for (size_t i = 0; i < site->count; i++) {
        CLEANUP(value_freep) struct value *row = row_of(site, displays[i]);
        if (order->states->count > 0 && !value_get(order->states, record_text(row, "State", "")))
            continue;
        CLEANUP(freep) char *json = order->json ? json_text_of(row) : NULL;
        if (json)
            printf("%s%s", output->rows++ > 0 ? "," : "", json);
        else
            add_row(&output->table, row);
    }
}

static int warn_of_gaps(const struct order *order, const struct office *office) {
    int code = EXIT_DONE;
    bool any = false;
    for (size_t i = 0; i < office->count; i++) {
        const struct site *site = office->sites[i];
        any |= site_exists(site);
        if (site->count < site->announced) {
            print_problem(
                "%s has %zu displays, but the broker gave only %zu; check its limits for queued messages",
                site->name, site->announced, site->count);
            code = EXIT_REFUSED;
        } else if (site->online && !site->has_info) {
            print_problem("the broker does not tell how many displays %s has, so some may be missing",
                          site->name);
            code = EXIT_REFUSED;
        } else if (site->known && !site->online && site->count == 0) {
            print_problem("warning: %s is offline, and has told of no displays", site->name);
        }
    }
    if (any)
        return code;
    print_problem("the broker shows no site%s%s below %s/; check the prefix and its access rules",
                  office->only_site ? " named " : "", office->only_site ? office->only_site : "",
                  order->settings.prefix);
    return office->only_site ? EXIT_USAGE : EXIT_REFUSED;
}

int run_list(const struct order *order, struct error *error) {
    static const struct office_events events = { .ready = on_ready };
    const char *site = order->arguments[0];
    CLEANUP(freep) char *unescaped = site ? name_unescape(site) : NULL;
    CLEANUP(office_release) struct office office = { .settings = &order->settings, .events = &events };
    if (site && order->arguments[1])
        return FAIL(error, ERROR_INVALID, "list takes one site at most");
    if (site && (!*site || !text_is_clean(site)))
        return FAIL(error, ERROR_INVALID, "a site's name is text without control characters");
    if (site && strcmp(site, "*") != 0)
        office.only_site = unescaped ? unescaped : site;
    if (office_run(&office, order->timeout, error) < 0)
        return -1;

    struct output output = { .table.columns = 8 };
    if (order->json)
        putchar('[');
    else
        table_heading(&output.table, "SITE NAME STATE MODEL POWER INPUT TEMPERATURE PROBLEM");
    for (size_t i = 0; i < office.count; i++)
        add_site(order, office.sites[i], &output);
    if (order->json)
        puts("]");
    else
        table_print(&output.table);
    table_release(&output.table);
    return warn_of_gaps(order, &office);
}
