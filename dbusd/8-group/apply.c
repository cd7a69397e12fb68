/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "base/value-text.h"
#include "dbusd/6-control/percentages.h"
#include "dbusd/6-control/stagger.h"
#include "dbusd/8-group/chains.h"
#include "dbusd/8-group/group-call.h"
#include "dbusd/8-group/methods.h"
#include "protocols/shape.h"

static const struct member *find_as_typed(const struct catalog *catalog, const char *word) {
    for (size_t i = 0; i < catalog->member_count; i++)
        if (text_spells(word, catalog->members[i].name))
            return &catalog->members[i];
    return NULL;
}

/* What is no setting stays text, to be refused with the rest. */
static struct value *parse_text(const struct member *member, const char *text, struct error *error) {
    if (!member->field || !member->writable)
        return value_text(text);
    CLEANUP(value_freep) struct value *shape = field_describe(member->field);
    CLEANUP(value_freep) struct value *value = NULL;
    value_put(shape, "Member", value_text(member->name));
    if (value_parse(shape, text, &value, error) == 0)
        return value_is_number(value) && strchr(text, '%') ? value_text(text) : TAKE(value);
    error_format(error, ERROR_INVALID, "%s: %s", member->name, error->text);
    return NULL;
}

static struct value *take_settings(const struct catalog *catalog, const struct value *settings,
                                   enum settings_form form, struct error *error) {
    CLEANUP(value_freep) struct value *given = value_record();
    for (size_t i = 0; i < settings->count; i++) {
        const struct value *item = settings->items[i];
        const struct member *member =
            (form == SETTINGS_AS_TEXT ? find_as_typed : catalog_find)(catalog, item->key);
        if (!member) {
            error_format(error, ERROR_NOT_SUPPORTED, "%s has no setting named \"%.80s\"",
                         catalog->protocol->name, item->key);
            return NULL;
        }
        struct value *value =
            form == SETTINGS_AS_TEXT ? parse_text(member, item->text, error) : value_copy(item);
        if (!value)
            return NULL;
        value_put(given, member->name, value);
    }
    return TAKE(given);
}

/* Leaves the plan with a request or an error. */
static void make_plan(struct plan *plan, const struct display *display, const struct value *settings,
                      enum settings_form form, enum privilege *privilege) {
    enum privilege needed = PRIVILEGE_NONE;
    plan->given = take_settings(plan->catalog, settings, form, &plan->error);
    if (plan->given)
        plan->request = percentages_scale(plan->catalog, NULL, plan->given, &plan->error);
    if (plan->request && batch_check_settings(display, plan->request, &needed, &plan->error) == 0)
        *privilege = MAX(*privilege, needed);
}

/* A display may have reported narrower ranges than its protocol has. */
static void scale_for_member(struct member_result *result, const struct plan *plan) {
    if (value_equal(plan->given, plan->request))
        return;
    result->settings = percentages_scale(plan->catalog, result->display, plan->given, &result->error);
    if (value_equal(result->settings, plan->request))
        value_free(TAKE(result->settings));
}

/* Settings that suit no member at all are the caller's mistake. */
static int make_plans(struct group_call *call, const struct value *settings, enum settings_form form,
                      enum privilege *privilege, struct error *error) {
    const struct error *objection = NULL;
    bool suits_some = false;
    for (struct member_result *result = call->results; result < call->results + call->count; result++) {
        if (!result->display)
            continue;
        struct plan *plan = group_call_plan(call, result->display);
        if (!plan->request && plan->error.kind == ERROR_NONE)
            make_plan(plan, result->display, settings, form, privilege);
        if (plan->error.kind == ERROR_NONE) {
            suits_some = true;
            scale_for_member(result, plan);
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
                               enum settings_form form, enum privilege *privilege, struct error *error) {
    CLEANUP(group_call_freep) struct group_call *call = group_call_new(caller, start, error);
    return call && make_plans(call, settings, form, privilege, error) == 0 ? TAKE(call) : NULL;
}
