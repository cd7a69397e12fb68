/* SPDX-License-Identifier: MIT */
#include "tools/ctl/listing.h"

#include <string.h>
#include <sys/param.h>

#include "tools/client/output.h"

/* Keeps each reply far below the bus's limit, and the daemon from being long at one. */
enum {
    DISPLAYS_PER_CALL = 200,
    CALLS_AT_ONCE = 3,
};

static const char *name_in(const struct value *display) {
    return record_text(display, "Name", "");
}

static int compare_name(const void *name, const void *display) {
    return strcmp(name, name_in(*(struct value *const *)display));
}

const struct value *listing_find(const struct value *listing, const char *name) {
    if (!listing || listing->count == 0)
        return NULL;
    struct value **found =
        bsearch(name, listing->items, listing->count, sizeof(struct value *), compare_name);
    return found ? *found : NULL;
}

const struct value *listing_at(const struct value *listing, const struct target *target, size_t display) {
    const char *name = target->displays[display].name;
    const bool in_step =
        listing && display < listing->count && compare_name(name, &listing->items[display]) == 0;
    return in_step ? listing->items[display] : listing_find(listing, name);
}

static int send_query(struct ctl *ctl, const struct target_display *named, size_t count,
                      const struct value *keys, struct sent_call *sent, struct error *error) {
    CLEANUP(value_freep) struct value *names = value_list();
    for (size_t i = 0; i < MIN(count, DISPLAYS_PER_CALL); i++)
        value_append(names, value_text(named[i].name));
    return ctl_send(ctl, &(struct call){ .member = "QueryDisplays", .arguments = { names, keys } }, sent,
                    error);
}

/* The daemon and the bus work on the next pages while one is read. Fails with ERROR_NOT_SUPPORTED if the
 * daemon is too old for it. */
static int query(struct ctl *ctl, const struct target_display *named, size_t count, const char *const *keys,
                 listing_visitor *visit, void *context, struct error *error) {
    CLEANUP(value_freep) struct value *wanted = value_list();
    for (; keys && *keys; keys++)
        value_append(wanted, value_text(*keys));
    struct sent_call calls[CALLS_AT_ONCE] = { 0 };
    int r = 0;
    for (size_t sent = 0, read = 0; r == 0 && read * DISPLAYS_PER_CALL < count;) {
        CLEANUP(value_freep) struct value *page = NULL;
        const size_t first = sent * DISPLAYS_PER_CALL;
        if (first < count && sent - read < CALLS_AT_ONCE)
            r = send_query(ctl, named + first, count - first, wanted, &calls[sent++ % CALLS_AT_ONCE], error);
        else
            r = ctl_await(ctl, &calls[read++ % CALLS_AT_ONCE], &page, error);
        for (size_t i = 0; page && i < page->count; i++)
            visit(context, TAKE(page->items[i]));
    }
    for (size_t i = 0; i < CALLS_AT_ONCE; i++)
        sent_call_release(&calls[i]);
    return r;
}

static void append_display(void *list, struct value *display) {
    value_append(list, display);
}

static int list_all(struct ctl *ctl, struct value **listing, struct error *error) {
    error_release(error);
    return ctl_call(ctl, &(struct call){ .member = "ListDisplays" }, listing, error);
}

static int compare_displays(const void *a, const void *b) {
    return strcmp(((const struct target_display *)a)->name, ((const struct target_display *)b)->name);
}

int listing_load(struct ctl *ctl, const struct target *target, const char *const *keys,
                 struct value **listing, struct error *error) {
    CLEANUP(value_freep) struct value *displays = value_list();
    CLEANUP(freep)
    struct target_display *sorted = must_copy(target->displays, target->count * sizeof *sorted);
    qsort(sorted, target->count, sizeof *sorted, compare_displays);
    if (query(ctl, sorted, target->count, keys, append_display, displays, error) < 0)
        return error->kind == ERROR_NOT_SUPPORTED ? list_all(ctl, listing, error) : -1;
    *listing = TAKE(displays);
    return 0;
}

static int ask_each(struct ctl *ctl, const struct target *target, listing_visitor *visit, void *context,
                    struct error *error) {
    CLEANUP(value_freep) struct value *listing = NULL;
    if (list_all(ctl, &listing, error) < 0)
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
        visit(context, display);
    }
    return 0;
}

int listing_visit_properties(struct ctl *ctl, const struct target *target, listing_visitor *visit,
                             void *context, struct error *error) {
    if (query(ctl, target->displays, target->count, NULL, visit, context, error) == 0)
        return 0;
    return error->kind == ERROR_NOT_SUPPORTED ? ask_each(ctl, target, visit, context, error) : -1;
}

/* A query gives the values in the order in which they became known. */
static void order_keys(struct value *display, const char *const *keys) {
    for (size_t placed = 0; *keys; keys++) {
        size_t at = placed;
        while (at < display->count && strcmp(display->items[at]->key, *keys) != 0)
            at++;
        if (at == display->count)
            continue;
        struct value *item = display->items[at];
        display->items[at] = display->items[placed];
        display->items[placed++] = item;
    }
}

int listing_load_summaries(struct ctl *ctl, const struct target *target, struct value **listing,
                           struct error *error) {
    const char *const *keys =
        LISTING_KEYS("Name", "Protocol", "Address", "Id", "State", "StateReason", "Model", "Power", "Input",
                     "Temperature", "OperatingHours", "Faults");
    CLEANUP(target_release) struct target all = { .path = must_strdup(SIGNAGE_GROUP_PATH "/all") };
    if ((!target && target_load_members(ctl, &all, error) < 0) ||
        listing_load(ctl, target ? target : &all, keys, listing, error) < 0)
        return -1;
    for (size_t i = 0; i < (*listing)->count; i++)
        order_keys((*listing)->items[i], keys);
    return 0;
}
