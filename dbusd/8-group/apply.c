/* SPDX-License-Identifier: MIT */
#include <sys/param.h>

#include "dbusd/6-control/percentages.h"
#include "dbusd/6-control/stagger.h"
#include "dbusd/8-group/chains.h"
#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"

static int check_names(const struct catalog *catalog, const struct value *settings, struct error *error) {
    for (size_t i = 0; i < settings->count; i++)
        if (!catalog_find(catalog, settings->items[i]->key))
            return FAIL(error, ERROR_NOT_SUPPORTED, "%s has no setting named \"%.80s\"",
                        catalog->protocol->name, settings->items[i]->key);
    return 0;
}

/* Leaves the plan with a request or an error. */
static void make_plan(struct plan *plan, const struct display *display, const struct value *settings,
                      enum privilege *privilege) {
    enum privilege needed = PRIVILEGE_NONE;
    if (check_names(plan->catalog, settings, &plan->error) == 0)
        plan->request = percentages_scale(plan->catalog, NULL, settings, &plan->error);
    if (plan->request && batch_check_settings(display, plan->request, &needed, &plan->error) == 0)
        *privilege = MAX(*privilege, needed);
}

/* A display may have reported narrower ranges than its protocol has. */
static void scale_for_member(struct member_result *result, const struct plan *plan,
                             const struct value *settings) {
    result->settings = percentages_scale(plan->catalog, result->display, settings, &result->error);
    if (value_equal(result->settings, plan->request))
        value_free(TAKE(result->settings));
}

/* Settings that suit no member at all are the caller's mistake. */
static int make_plans(struct group_call *call, const struct value *settings, enum privilege *privilege,
                      struct error *error) {
    const struct error *objection = NULL;
    bool suits_some = false;
    for (struct member_result *result = call->results; result < call->results + call->count; result++) {
        if (!result->display)
            continue;
        struct plan *plan = group_call_plan(call, result->display);
        if (!plan->request && plan->error.kind == ERROR_NONE)
            make_plan(plan, result->display, settings, privilege);
        if (plan->error.kind == ERROR_NONE) {
            suits_some = true;
            scale_for_member(result, plan, settings);
            continue;
        }
        error_format(&result->error, plan->error.kind, "%s", plan->error.text);
        if (!objection || objection->kind == ERROR_NOT_SUPPORTED)
            objection = &plan->error;
    }
    return objection && !suits_some ? FAIL(error, ERROR_INVALID, "%s", objection->text) : 0;
}

static const struct value *settings_of(const struct member_result *result) {
    return result->settings ? result->settings : group_call_plan(result->call, result->display)->request;
}

static bool is_staggered(const struct member_result *result, const struct group_config *group) {
    return group->stagger > 0 && settings_switch(result->display, settings_of(result), true);
}

static void start_member(struct member_result *result, const struct group_config *group,
                         const struct chains *chains) {
    const struct value *settings = settings_of(result);
    struct batch_caller caller = group_call_add_batch(result, settings->count);
    caller.broadcasts = chains_find(chains, result->display->line);
    if (is_staggered(result, group))
        stagger_apply(group, result->display, settings, &caller);
    else
        batch_apply(result->display, settings, &caller);
}

static void start(struct group_call *call) {
    const struct group_config *group = call->caller.group;
    CLEANUP(chains_release) struct chains chains = { 0 };
    for (size_t i = 0; group->broadcast && i < call->count; i++)
        if (call->results[i].error.kind == ERROR_NONE && !is_staggered(&call->results[i], group))
            chains_add(&chains, call->results[i].display, settings_of(&call->results[i]));
    for (size_t i = 0; i < call->count; i++)
        if (call->results[i].error.kind == ERROR_NONE)
            start_member(&call->results[i], group, &chains);
    group_call_await(call, group_call_finish);
}

struct group_call *group_apply(const struct group_caller *caller, const struct value *settings,
                               enum privilege *privilege, struct error *error) {
    CLEANUP(group_call_freep) struct group_call *call = group_call_new(caller, start, error);
    return call && make_plans(call, settings, privilege, error) == 0 ? TAKE(call) : NULL;
}
