/* SPDX-License-Identifier: MIT */
#include "dbusd/8-group/fanout.h"
#include "dbusd/8-group/methods.h"
#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/size.h"

#define ADVICE "name fewer properties, or use smaller groups"

/* The names that this protocol can read, each once. */
static void make_plan(struct plan *plan, const struct display *display, const struct value *names,
                      enum privilege *privilege) {
    CLEANUP(error_release) struct error ignored = { 0 };
    plan->request = value_list();
    for (size_t i = 0; i < names->count; i++) {
        bool listed = false;
        for (size_t earlier = 0; earlier < plan->request->count; earlier++)
            listed |= value_equal(plan->request->items[earlier], names->items[i]);
        if (!listed && batch_find_readable(display, names->items[i]->text, privilege, &ignored))
            value_append(plan->request, value_copy(names->items[i]));
    }
}

static int check_name(const struct fanout *fanout, const char *name, struct error *error) {
    const struct plan *plan = NULL;
    SLIST_FOREACH(plan, &fanout->plans, link) {
        const struct member *member = catalog_find(plan->catalog, name);
        if (member && member->field)
            return 0;
    }
    if (SLIST_EMPTY(&fanout->plans))
        return 0;
    return FAIL(error, ERROR_INVALID, "no display of the group has a property named \"%.80s\"", name);
}

/* If every display answers, and with the shortest values. What cannot be sent is not worth collecting. */
static bool may_fit(struct fanout *fanout) {
    static const struct value shortest = { .type = VALUE_BOOL };
    size_t size = 0;
    for (size_t i = 0; size <= MAX_BODY_SIZE && i < fanout->count; i++) {
        const struct display *display = fanout->shares[i].display;
        const struct value *names = display ? fanout_plan(fanout, display)->request : NULL;
        for (size_t name = 0; names && name < names->count; name++)
            size += size_of_entry(names->items[name]->text, "v", &shortest);
    }
    return size <= MAX_BODY_SIZE;
}

static void reply_with_values(struct fanout *fanout) {
    CLEANUP(value_freep) struct value *result = value_record();
    for (struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++)
        value_put(result, share->name, share->values ? TAKE(share->values) : value_record());
    size_checked_reply(fanout->call, "a{sa{sv}}", result, ADVICE);
    fanout_free(fanout);
}

static void start(struct share *share, bool everything) {
    const struct plan *plan = fanout_plan(share->fanout, share->display);
    const size_t count = everything ? plan->catalog->interfaces[0].count : plan->request->count;
    if (count == 0)
        return;
    const struct batch_caller caller = fanout_caller(share, count);
    batch_read(share->display, plan->request, READ_CACHED | READ_LENIENT, &caller);
}

int group_read(struct call *call, const struct object *object, struct value *const *arguments,
               struct error *error) {
    const struct value *names = arguments[0];
    enum privilege privilege = PRIVILEGE_NONE;
    CLEANUP(fanout_freep) struct fanout *fanout = fanout_new(call, object->site, object->group, error);
    if (!fanout)
        return -1;
    for (size_t i = 0; i < fanout->count; i++) {
        const struct display *display = fanout->shares[i].display;
        struct plan *plan = display ? fanout_plan(fanout, display) : NULL;
        if (plan && !plan->request)
            make_plan(plan, display, names, &privilege);
    }
    for (size_t i = 0; i < names->count; i++)
        if (check_name(fanout, names->items[i]->text, error) < 0)
            return -1;
    if (!may_fit(fanout)) {
        size_refuse(call, ADVICE);
        return 0;
    }
    int r = access_require(call, privilege, error);
    if (r != 0)
        return r;
    for (size_t i = 0; i < fanout->count; i++)
        if (fanout->shares[i].display)
            start(&fanout->shares[i], names->count == 0);
    fanout_await(TAKE(fanout), reply_with_values);
    return 0;
}
