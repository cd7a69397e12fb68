/* SPDX-License-Identifier: MIT */
#include "tools/ctl/each.h"

#include "tools/client/index.h"
#include "tools/client/output.h"

struct each each_new(struct ctl *ctl, const struct members *members) {
    const size_t count = members->target.count;
    const struct each each = { ctl, members, must_alloc((count + 1) * sizeof *each.displays), count, NULL };
    for (size_t i = 0; i < count; i++)
        each.displays[i] = (struct each_display){ value_record(), value_record(), NULL };
    return each;
}

void each_release(struct each *each) {
    for (size_t i = 0; i < each->count; i++) {
        value_free(each->displays[i].settings);
        value_free(each->displays[i].values);
        free(each->displays[i].failure);
    }
    free(each->displays);
    value_free(each->group_results);
}

static const struct value *listed(const struct each *each, size_t index) {
    return listing_at(each->members->listing, &each->members->target, index);
}

void each_fail(struct each *each, size_t index, enum error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(error_release) struct error error = { kind, must_vformat(format, arguments) };
    va_end(arguments);
    if (!each->displays[index].failure)
        each->displays[index].failure = error_as_result(&error);
}

const struct value *each_require(struct each *each, size_t index, const char *name) {
    const struct value *entry = members_find_for(each->members, index, name);
    if (member_is(entry, "property"))
        return entry;
    each_fail(each, index, ERROR_NOT_SUPPORTED, "%s has no setting named \"%s\"",
              record_text(listed(each, index), "Protocol", "it"), name);
    return NULL;
}

struct batch_item each_item(const struct each *each, size_t index, struct call call) {
    if (each->displays[index].failure)
        return (struct batch_item){ 0 };
    call.path = each->members->target.displays[index].path;
    call.timeout = TIMEOUT_APPLY;
    return (struct batch_item){ call, .line = record_text(listed(each, index), "Address", NULL) };
}

static struct batch_item *items_new(const struct each *each) {
    return must_alloc((each->count + 1) * sizeof(struct batch_item));
}

/* Frees the items. With a `name`, keeps the replies under it. */
static int run(struct each *each, struct batch_item *items, const char *name, struct error *error) {
    const int r = batch_run(each->ctl, items, each->count, error);
    for (size_t i = 0; i < each->count; i++) {
        if (items[i].failure)
            each->displays[i].failure = TAKE(items[i].failure);
        else if (name && items[i].reply)
            value_put(each->displays[i].values, name, TAKE(items[i].reply));
    }
    batch_free(items, each->count);
    return r;
}

int each_refresh(struct each *each, const struct value *names, struct error *error) {
    struct batch_item *items = items_new(each);
    for (size_t i = 0; i < each->count; i++) {
        for (size_t j = 0; j < names->count; j++)
            each_require(each, i, names->items[j]->text);
        items[i] = each_item(each, i, (struct call){ .member = "Refresh", .arguments = { names } });
    }
    return run(each, items, NULL, error);
}

int each_get(struct each *each, const char *name, struct error *error) {
    struct batch_item *items = items_new(each);
    for (size_t i = 0; i < each->count; i++) {
        const struct value *entry = each_require(each, i, name);
        const struct call call = { .interface = PROPERTIES_INTERFACE,
                                   .member = "Get",
                                   .arguments = { value_get(entry, "Interface"),
                                                  value_get(entry, "Member") } };
        items[i] = each_item(each, i, call);
    }
    return run(each, items, name, error);
}

int each_apply(struct each *each, struct error *error) {
    struct batch_item *items = items_new(each);
    for (size_t i = 0; i < each->count; i++)
        items[i] = each_item(each, i,
                             (struct call){ .member = "Apply", .arguments = { each->displays[i].settings } });
    return run(each, items, NULL, error);
}

struct value *each_failures(const struct each *each) {
    struct value *failures = value_record();
    for (size_t i = 0; i < each->count; i++)
        if (each->displays[i].failure)
            value_put(failures, each->members->target.displays[i].name,
                      value_text(each->displays[i].failure));
    CLEANUP(index_release) struct index known = index_of(failures);
    for (size_t i = 0; each->group_results && i < each->group_results->count; i++) {
        const struct value *result = each->group_results->items[i];
        if (!index_get(&known, result->key))
            value_put(failures, result->key, value_copy(result));
    }
    return failures;
}
