/* SPDX-License-Identifier: MIT */
#include <sys/param.h>

#include "base/value-text.h"
#include "dbusd/6-control/stagger.h"
#include "dbusd/8-group/fanout.h"
#include "dbusd/8-group/methods.h"
#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/outbox.h"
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
static int make_plans(struct fanout *fanout, const struct value *settings, enum privilege *privilege,
                      struct error *error) {
    const struct error *objection = NULL;
    bool suits_some = false;
    for (struct share *share = fanout->shares; share < fanout->shares + fanout->count; share++) {
        if (!share->display)
            continue;
        struct plan *plan = fanout_plan(fanout, share->display);
        if (!plan->request)
            make_plan(plan, share->display, settings, privilege);
        if (plan->error.kind == ERROR_NONE) {
            suits_some = true;
            continue;
        }
        error_format(&share->error, plan->error.kind, "%s", plan->error.text);
        if (!objection || objection->kind == ERROR_NOT_SUPPORTED)
            objection = &plan->error;
    }
    return objection && !suits_some ? FAIL(error, ERROR_INVALID, "%s", objection->text) : 0;
}

static void start(struct share *share, const struct group_config *group) {
    const struct value *settings = fanout_plan(share->fanout, share->display)->request;
    const struct batch_caller caller = fanout_caller(share, settings->count);
    if (group->stagger > 0 && settings_switch(share->display, settings, true))
        stagger_apply(group, share->display, settings, &caller);
    else
        batch_apply(share->display, settings, &caller);
}

static void finish(struct fanout *fanout) {
    fanout_reply_with_errors(fanout);
    outbox_release();
}

int group_apply(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error) {
    enum privilege privilege = PRIVILEGE_NONE;
    CLEANUP(fanout_freep) struct fanout *fanout = fanout_new(call, object->site, object->group, error);
    if (!fanout || make_plans(fanout, arguments[0], &privilege, error) < 0)
        return -1;
    int r = access_require(call, privilege, error);
    if (r != 0)
        return r;
    outbox_hold(fanout->count);
    for (size_t i = 0; i < fanout->count; i++)
        if (fanout->shares[i].error.kind == ERROR_NONE)
            start(&fanout->shares[i], object->group);
    fanout_await(TAKE(fanout), finish);
    return 0;
}
