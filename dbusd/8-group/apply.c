/* SPDX-License-Identifier: MIT */
#include <sys/param.h>

#include "base/value-text.h"
#include "dbusd/6-control/stagger.h"
#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"
#include "protocols/shape.h"

static bool is_percentage(const struct member *member, const struct value *value) {
    return member && member->field && member->field->kind == FIELD_NUMBER && value->type == VALUE_TEXT &&
           value->count > 0 && value->text[value->count - 1] == '%';
}

static int add_setting(struct plan *plan, const struct value *given) {
    const struct member *member = catalog_find(plan->catalog, given->key);
    if (!member)
        return FAIL(&plan->error, ERROR_NOT_SUPPORTED, "%s has no setting named \"%.80s\"",
                    plan->catalog->protocol->name, given->key);
    if (!is_percentage(member, given)) {
        value_put(plan->request, given->key, value_copy(given));
        return 0;
    }
    CLEANUP(value_freep) struct value *shape = field_describe(member->field);
    struct value *scaled = NULL;
    if (value_parse(shape, given->text, &scaled, &plan->error) < 0)
        return FAIL(&plan->error, ERROR_INVALID, "%s: %s", member->name, plan->error.text);
    value_put(plan->request, given->key, scaled);
    return 0;
}

static void make_plan(struct plan *plan, const struct display *display, const struct value *settings,
                      enum privilege *privilege) {
    enum privilege needed = PRIVILEGE_NONE;
    plan->request = value_record();
    for (size_t i = 0; i < settings->count; i++)
        if (add_setting(plan, settings->items[i]) < 0)
            return;
    if (batch_check_settings(display, plan->request, &needed, &plan->error) == 0)
        *privilege = MAX(*privilege, needed);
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
        if (!plan->request)
            make_plan(plan, result->display, settings, privilege);
        if (plan->error.kind == ERROR_NONE) {
            suits_some = true;
            continue;
        }
        error_format(&result->error, plan->error.kind, "%s", plan->error.text);
        if (!objection || objection->kind == ERROR_NOT_SUPPORTED)
            objection = &plan->error;
    }
    return objection && !suits_some ? FAIL(error, ERROR_INVALID, "%s", objection->text) : 0;
}

static void start_member(struct member_result *result, const struct group_config *group) {
    const struct value *settings = group_call_plan(result->call, result->display)->request;
    const struct batch_caller caller = group_call_add_batch(result, settings->count);
    if (group->stagger > 0 && settings_switch(result->display, settings, true))
        stagger_apply(group, result->display, settings, &caller);
    else
        batch_apply(result->display, settings, &caller);
}

static void start(struct group_call *call) {
    for (size_t i = 0; i < call->count; i++)
        if (call->results[i].error.kind == ERROR_NONE)
            start_member(&call->results[i], call->caller.group);
    group_call_await(call, group_call_finish);
}

struct group_call *group_apply(const struct group_caller *caller, const struct value *settings,
                               enum privilege *privilege, struct error *error) {
    CLEANUP(group_call_freep) struct group_call *call = group_call_new(caller, start, error);
    return call && make_plans(call, settings, privilege, error) == 0 ? TAKE(call) : NULL;
}
