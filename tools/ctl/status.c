/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "tools/ctl/members.h"
#include "tools/ctl/progress.h"
#include "tools/ctl/table.h"

/* Silent displays on one line take turns to time out, which on a long chain adds up to minutes. */
#define SILENT_GROUP_WAIT SECONDS(15)

static bool is_in_state(const struct value *display, const char *state) {
    return strcmp(record_text(display, "State", ""), state) == 0;
}

/* A display that warms up would keep the call waiting until it is online. */
static int refresh_display(struct ctl *ctl, const struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *state = NULL;
    CLEANUP(value_freep) struct value *everything = value_list();
    if (ctl_get(ctl, target->path, SIGNAGE_DISPLAY_INTERFACE, "State", &state, error) < 0)
        return -1;
    if (strcmp(state->text, "warming") == 0)
        return 0;
    const struct call call = { target->path, .member = "Refresh", .arguments = { everything },
                               .timeout = TIMEOUT_APPLY, .progress = "Reading" };
    return ctl_call(ctl, &call, NULL, error);
}

/* Running out of time is no failure: what is known by then is shown. */
static int call_briefly(struct ctl *ctl, const struct call *call, struct error *error) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    CLEANUP(sd_bus_error_free) sd_bus_error failure = SD_BUS_ERROR_NULL;
    int r = call_build(ctl->bus, call, &message);
    progress_show("%s", call->progress);
    if (r >= 0)
        r = sd_bus_call(ctl->bus, message, SILENT_GROUP_WAIT, &failure, NULL);
    progress_clear();
    if (r != -ETIMEDOUT)
        return r < 0 ? error_from_bus(&failure, error) : 0;
    print_problem("not every display was read within %u s, so some values and reasons may be old",
                  (unsigned)(SILENT_GROUP_WAIT / SECONDS(1)));
    return 0;
}

static int refresh_group(struct ctl *ctl, const struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *listing = NULL;
    CLEANUP(value_freep) struct value *everything = value_list();
    const struct call call = { target->path, .member = "Read", .arguments = { everything },
                               .timeout = TIMEOUT_LONG, .progress = "Reading" };
    if (ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &listing, error) < 0)
        return -1;
    for (size_t i = 0; i < target->count; i++) {
        const struct value *display = listing_find(listing, target->displays[i].name);
        if (is_in_state(display, "offline") || is_in_state(display, "connecting"))
            return call_briefly(ctl, &call, error);
    }
    return ctl_call(ctl, &call, NULL, error);
}

static void add_faults(struct table *table, const struct value *faults) {
    CLEANUP(buffer_release) struct buffer kinds = { 0 };
    for (size_t i = 0; i < faults->count; i++)
        if (faults->items[i]->number)
            buffer_printf(&kinds, "%s%s", kinds.size > 0 ? ", " : "", faults->items[i]->key);
    table_cell(table, kinds.size > 0 ? STYLE_BAD : STYLE_PLAIN, "%s",
               kinds.size > 0 ? buffer_text(&kinds) : "none");
}

static void add_item(struct table *table, const struct value *item) {
    if (strcmp(item->key, "Name") == 0 || strcmp(item->key, "State") == 0 ||
        (item->type == VALUE_TEXT && item->count == 0))
        return;
    table_cell(table, STYLE_DIM, "  %s", strcmp(item->key, "StateReason") == 0 ? "Reason" : item->key);
    if (strcmp(item->key, "Faults") == 0)
        add_faults(table, item);
    else if (strcmp(item->key, "Temperature") == 0)
        table_cell(table, STYLE_PLAIN, "%" PRId64 " °C", item->number);
    else
        table_value(table, item);
}

/* The daemon gives its values in the order that it learnt them. Any not named here come last. */
static const char *const order[] = {
    "StateReason",  "Protocol",    "Address", "Id",          "Framing",        "Model",
    "SerialNumber", "Firmware",    "Power",   "Input",       "Volume",         "Mute",
    "Blank",        "PictureMode", "Aspect",  "Backlight",   "Brightness",     "Contrast",
    "Sharpness",    "RemoteLock",  "KeyLock", "Temperature", "OperatingHours",
};

static size_t rank_of(const char *key) {
    size_t rank = 0;
    while (rank < ARRAY_SIZE(order) && strcmp(order[rank], key) != 0)
        rank++;
    return rank;
}

static void print_status(const struct value *display) {
    CLEANUP(table_release) struct table table = { .columns = 2 };
    const char *state = record_text(display, "State", "");
    print_styled(STYLE_BOLD, "%s: ", record_text(display, "Name", ""));
    print_styled(style_of_state(state), "%s", state);
    putchar('\n');
    for (size_t rank = 0; rank <= ARRAY_SIZE(order); rank++)
        for (size_t i = 0; i < display->count; i++)
            if (rank_of(display->items[i]->key) == rank)
                add_item(&table, display->items[i]);
    table_print(&table);
}

static int collect(struct ctl *ctl, const struct target *target, struct value *displays,
                   struct error *error) {
    CLEANUP(value_freep) struct value *listing = NULL;
    if (ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, &listing, error) < 0)
        return -1;
    for (size_t i = 0; i < target->count; i++) {
        const struct call call = { target->displays[i].path, PROPERTIES_INTERFACE, "GetAll",
                                   .arguments = { TEXT_ARGUMENT(SIGNAGE_DISPLAY_INTERFACE) } };
        const struct value *faults = value_get(listing_find(listing, target->displays[i].name), "Faults");
        struct value *display = NULL;
        if (ctl_call(ctl, &call, &display, error) < 0)
            return -1;
        if (faults)
            value_put(display, "Faults", value_copy(faults));
        value_append(displays, display);
    }
    return 0;
}

static int run_status(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *displays = value_list();
    CLEANUP(error_release) struct error unread = { 0 };
    if (target_resolve(ctl, ctl->argument_count > 0 ? ctl->arguments[0] : "all", &target, error) < 0)
        return -1;
    (target.is_group ? refresh_group : refresh_display)(ctl, &target, &unread);
    if (collect(ctl, &target, displays, error) < 0)
        return -1;

    int code = EXIT_DONE;
    for (size_t i = 0; i < displays->count; i++) {
        if (is_in_state(displays->items[i], "offline"))
            code = EXIT_UNREACHABLE;
        if (ctl->json)
            continue;
        if (i > 0)
            putchar('\n');
        print_status(displays->items[i]);
    }
    if (ctl->json)
        print_json(target.is_group ? displays : displays->items[0]);
    if (code == EXIT_DONE && unread.kind != ERROR_NONE && unread.kind != ERROR_STANDBY)
        return FAIL(error, unread.kind, "some values may be old: %s", unread.text);
    return code;
}

const struct verb verb_status = {
    "status", "[NAME]", "Show the state and current values", 0, 1, .run = run_status,
};
