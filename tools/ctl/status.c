/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "tools/client/progress.h"
#include "tools/client/table.h"
#include "tools/ctl/batch.h"
#include "tools/ctl/listing.h"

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
static void warn_of_silence(void) {
    print_problem("not every display was read within %u s, so some values and reasons may be old",
                  (unsigned)(SILENT_GROUP_WAIT / SECONDS(1)));
}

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
    warn_of_silence();
    return 0;
}

static int call_group(struct ctl *ctl, const struct call *call, bool silent, struct error *error) {
    return silent ? call_briefly(ctl, call, error) : ctl_call(ctl, call, NULL, error);
}

/* As in a group, a display that fails shows it by its state. */
static int refresh_list(struct ctl *ctl, const struct target *target, const struct value *listing,
                        usec_t limit, struct error *error) {
    CLEANUP(value_freep) struct value *everything = value_list();
    struct batch_item *items = must_alloc((target->count + 1) * sizeof *items);
    for (size_t i = 0; i < target->count; i++) {
        const struct value *display = listing_find(listing, target->displays[i].name);
        const struct call call = { target->displays[i].path, .member = "Refresh", .arguments = { everything },
                                   .timeout = TIMEOUT_APPLY };
        if (!is_in_state(display, "warming"))
            items[i] = (struct batch_item){ call, .line = record_text(display, "Address", NULL) };
    }
    const int r = batch_run_within(ctl, items, target->count, limit, error);
    batch_free(items, target->count);
    if (r > 0)
        warn_of_silence();
    return r < 0 ? -1 : 0;
}

static int refresh_group(struct ctl *ctl, const struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *listing = NULL;
    if (listing_load(ctl, target, LISTING_KEYS("State", "Address"), &listing, error) < 0)
        return -1;
    bool silent = false;
    for (size_t i = 0; i < target->count; i++) {
        const struct value *display = listing_find(listing, target->displays[i].name);
        silent |= is_in_state(display, "offline") || is_in_state(display, "connecting");
    }
    if (target->is_list)
        return refresh_list(ctl, target, listing, silent ? SILENT_GROUP_WAIT : TIMEOUT_LONG, error);
    struct call call = { target->path, .member = "Prefetch", .timeout = TIMEOUT_LONG, .progress = "Reading" };
    if (call_group(ctl, &call, silent, error) == 0)
        return 0;
    if (error->kind != ERROR_NOT_SUPPORTED)
        return -1;
    /* An older daemon. */
    CLEANUP(value_freep) struct value *everything = value_list();
    error_release(error);
    call.member = "Read";
    call.arguments[0] = everything;
    return call_group(ctl, &call, silent, error);
}

static void add_faults(struct table *table, const struct value *faults) {
    CLEANUP(freep) char *kinds = faults_string(faults);
    table_cell(table, *kinds ? STYLE_BAD : STYLE_PLAIN, "%s", *kinds ? kinds : "none");
}

/* "off at 22:00" for today and else "on Mon 21 Dec 07:30", by the clock of the hours' own zone. */
static void add_next_switch(struct table *table, const char *moment, bool open) {
    struct tm then = { 0 };
    struct tm today = { 0 };
    if (!strptime(moment, "%Y-%m-%dT%H:%M:%S%z", &then)) {
        table_cell(table, STYLE_PLAIN, "%s", moment);
        return;
    }
    gmtime_r(&(time_t){ time(NULL) + then.tm_gmtoff }, &today);
    gmtime_r(&(time_t){ timegm(&then) }, &then);
    char text[sizeof "Mon 21 Dec 07:30"] = "";
    if (then.tm_year == today.tm_year && then.tm_yday == today.tm_yday)
        strftime(text, sizeof text, "at %H:%M", &then);
    else
        strftime(text, sizeof text, "%a %-d %b %H:%M", &then);
    table_cell(table, STYLE_PLAIN, "%s %s", open ? "off" : "on", text);
}

/* A list or a record without its brackets. */
static void add_items(struct table *table, enum style style, const struct value *items, const char *tail) {
    CLEANUP(freep) char *text = value_string(items);
    table_cell(table, style, "%.*s%s", (int)strlen(text) - 2, text + 1, tail);
}

static bool is_key(const struct value *item, const char *key) {
    return strcmp(item->key, key) == 0;
}

static bool is_empty(const struct value *item) {
    return (item->type == VALUE_TEXT || item->type == VALUE_LIST || item->type == VALUE_RECORD) &&
           item->count == 0;
}

static void add_item(struct table *table, const struct value *display, const struct value *item) {
    if (is_key(item, "Name") || is_key(item, "State") || is_empty(item))
        return;
    table_cell(table, STYLE_DIM, "  %s",
               is_key(item, "StateReason")  ? "Reason"
               : is_key(item, "NextSwitch") ? "Next"
                                            : item->key);
    if (is_key(item, "Faults"))
        add_faults(table, item);
    else if (is_key(item, "Temperature"))
        table_cell(table, STYLE_PLAIN, "%" PRId64 " °C", item->number);
    else if (is_key(item, "Open"))
        table_cell(table, STYLE_PLAIN, "%s", item->number ? "yes" : "no");
    else if (is_key(item, "NextSwitch"))
        add_next_switch(table, item->text, record_number(display, "Open", 0));
    else if (is_key(item, "Overridden"))
        add_items(table, STYLE_WARNING, item,
                  *record_text(display, "NextSwitch", "") ? " until the next switch" : "");
    else if (is_key(item, "Held") || is_key(item, "Periods"))
        add_items(table, STYLE_PLAIN, item, "");
    else
        table_value(table, item);
}

/* The daemon gives its values in the order that it learnt them. Any not named here come last. */
static const char *const order[] = {
    "StateReason",  "Protocol",    "Address",    "Id",          "Framing",        "Model",
    "SerialNumber", "Firmware",    "Power",      "Input",       "Volume",         "Mute",
    "Blank",        "PictureMode", "Aspect",     "Backlight",   "Brightness",     "Contrast",
    "Sharpness",    "RemoteLock",  "KeyLock",    "Temperature", "OperatingHours", "Faults",
    "Hours",        "Open",        "NextSwitch", "Periods",     "Held",           "Overridden",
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
    CLEANUP(freep) size_t *ranks = must_resize(NULL, display->count, sizeof *ranks);
    for (size_t i = 0; i < display->count; i++)
        ranks[i] = rank_of(display->items[i]->key);
    for (size_t rank = 0; rank <= ARRAY_SIZE(order); rank++)
        for (size_t i = 0; i < display->count; i++)
            if (ranks[i] == rank)
                add_item(&table, display, display->items[i]);
    table_print(&table);
}

struct shown {
    struct value *json; /* NULL for text, which is printed at once */
    size_t count;
    bool any_offline;
};

static void show(void *context, struct value *display) {
    struct shown *shown = context;
    shown->any_offline |= is_in_state(display, "offline");
    if (shown->count++ > 0 && !shown->json)
        putchar('\n');
    if (shown->json) {
        value_append(shown->json, display);
        return;
    }
    print_status(display);
    value_free(display);
}

static int run_status(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(value_freep) struct value *displays = ctl->json ? value_list() : NULL;
    struct shown shown = { .json = displays };
    CLEANUP(error_release) struct error unread = { 0 };
    if (target_resolve(ctl, ctl->argument_count > 0 ? ctl->arguments[0] : "all", &target, error) < 0)
        return -1;
    (target.is_group ? refresh_group : refresh_display)(ctl, &target, &unread);
    if (listing_visit_properties(ctl, &target, show, &shown, error) < 0)
        return -1;
    if (!target.is_group && shown.count == 0)
        return FAIL(error, ERROR_INVALID, "the display %s has been removed", target.name);

    const int code = shown.any_offline ? EXIT_UNREACHABLE : EXIT_DONE;
    if (displays)
        print_json(target.is_group ? displays : displays->items[0]);
    if (shown.count < target.count)
        return FAIL(error, ERROR_INVALID, "displays that were removed meanwhile are not shown: %zu",
                    target.count - shown.count);
    if (code == EXIT_DONE && unread.kind != ERROR_NONE && unread.kind != ERROR_STANDBY)
        return FAIL(error, unread.kind, "some values may be old: %s", unread.text);
    return code;
}

const struct verb verb_status = {
    "status", "[NAME]", "Show the state and current values", 0, 1, .run = run_status,
};
