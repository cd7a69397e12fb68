/* SPDX-License-Identifier: MIT */
#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"

/* The names that this protocol can read, each once. */
static void make_plan(struct plan *plan, const struct display *display, const struct value *names,
                      enum privilege *privilege) {
    CLEANUP(error_release) struct error ignored = { 0 };
    plan->request = value_list();
    for (size_t i = 0; i < names->count; i++) {
        bool listed = false;
        for (size_t earlier = 0; earlier < plan->request->count; earlier++)
            listed |= value_equal(plan->request->items[earlier], names->items[i]);
        if (!listed && member_find_readable(display, names->items[i]->text, privilege, &ignored))
            value_append(plan->request, value_copy(names->items[i]));
    }
}

static int check_name(const struct group_call *call, const char *name, struct error *error) {
    const struct plan *plan = NULL;
    SLIST_FOREACH(plan, &call->plans, link) {
        const struct member *member = catalog_find(plan->catalog, name);
        if (member && member->field)
            return 0;
    }
    if (SLIST_EMPTY(&call->plans))
        return 0;
    return FAIL(error, ERROR_INVALID, "no display of the group has a property named \"%.80s\"", name);
}

static void start_member(struct member_result *result, bool everything) {
    const struct plan *plan = group_call_plan(result->call, result->display);
    const size_t count = everything ? plan->catalog->interfaces[0].count : plan->request->count;
    if (count == 0)
        return;
    const struct batch_caller caller = group_call_add_batch(result, count);
    batch_read(result->display, plan->request, READ_CACHED | READ_LENIENT, &caller);
}

static void start(struct group_call *call, bool everything) {
    for (size_t i = 0; i < call->count; i++)
        if (call->results[i].display)
            start_member(&call->results[i], everything);
    group_call_await(call, group_call_finish);
}

static void read_named(struct group_call *call) {
    start(call, false);
}

static void read_everything(struct group_call *call) {
    start(call, true);
}

struct group_call *group_read(const struct group_caller *caller, const struct value *names,
                              enum privilege *privilege, struct error *error) {
    CLEANUP(group_call_freep)
    struct group_call *call = group_call_new(caller, names->count > 0 ? read_named : read_everything, error);
    if (!call)
        return NULL;
    for (size_t i = 0; i < call->count; i++) {
        const struct display *display = call->results[i].display;
        struct plan *plan = display ? group_call_plan(call, display) : NULL;
        if (plan && !plan->request)
            make_plan(plan, display, names, privilege);
    }
    for (size_t i = 0; i < names->count; i++)
        if (check_name(call, names->items[i]->text, error) < 0)
            return NULL;
    return TAKE(call);
}
