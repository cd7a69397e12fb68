/* SPDX-License-Identifier: MIT */
/* In a list, a group gets one call of its own, which keeps its Stagger, unless that would reach a display
 * twice. The displays that are left get a call each. */
#include "tools/ctl/apply.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "base/parse.h"
#include "base/value-text.h"
#include "tools/client/index.h"
#include "tools/client/output.h"

struct group {
    const struct target_part *part;
    usec_t stagger; /* 0 unless it counts for this call */
};

/* One call. */
struct task {
    const struct target_part *group; /* NULL for one display */
    size_t display;
    bool staggered;
};

struct plan {
    struct group *groups;
    size_t group_count;
    struct task *tasks;
    size_t count;
    const struct task **task_of; /* by display */
    usec_t pause; /* if staggered groups overlap, their tasks take turns with this between them */
};

static void plan_release(struct plan *plan) {
    free(plan->groups);
    free(plan->tasks);
    free(plan->task_of);
}

static bool groups_overlap(const struct plan *plan, size_t displays) {
    CLEANUP(freep) bool *seen = must_alloc(displays + 1);
    for (const struct group *group = plan->groups; group < plan->groups + plan->group_count; group++)
        for (size_t i = 0; i < group->part->count; i++) {
            if (seen[group->part->indexes[i]])
                return true;
            seen[group->part->indexes[i]] = true;
        }
    return false;
}

static int load_staggers(struct ctl *ctl, struct plan *plan, struct error *error) {
    CLEANUP(value_freep) struct value *listing = NULL;
    if (ctl_call(ctl, &(struct call){ .member = "ListGroups" }, &listing, error) < 0)
        return -1;
    for (struct group *group = plan->groups; group < plan->groups + plan->group_count; group++) {
        const char *text = record_text(listing_find(listing, group->part->name), "Stagger", "0");
        if (!parse_duration(text, &group->stagger))
            return FAIL(error, ERROR_FAILED, "cannot read the Stagger of %s: %s", group->part->name, text);
    }
    return 0;
}

/* The longest Stagger first, since it satisfies the others too; then the largest group. */
static int compare_groups(const void *a, const void *b) {
    const struct group *first = a;
    const struct group *second = b;
    if (first->stagger != second->stagger)
        return first->stagger > second->stagger ? -1 : 1;
    return (first->part->count < second->part->count) - (first->part->count > second->part->count);
}

static void add_display(struct plan *plan, size_t display, bool staggered) {
    if (plan->task_of[display])
        return;
    plan->tasks[plan->count] = (struct task){ .display = display, .staggered = staggered };
    plan->task_of[display] = &plan->tasks[plan->count++];
}

static void add_group(struct plan *plan, const struct group *group) {
    const struct target_part *part = group->part;
    const struct task *first = plan->task_of[part->indexes[0]];
    bool alike = true;
    for (size_t i = 1; i < part->count; i++)
        alike &= plan->task_of[part->indexes[i]] == first;

    if (alike && !first) {
        plan->tasks[plan->count] = (struct task){ part, .staggered = group->stagger > 0 };
        for (size_t i = 0; i < part->count; i++)
            plan->task_of[part->indexes[i]] = &plan->tasks[plan->count];
        plan->count++;
    } else if (!alike && group->stagger > 0) {
        plan->pause = MAX(plan->pause, group->stagger);
        for (size_t i = 0; i < part->count; i++)
            add_display(plan, part->indexes[i], true);
    }
}

static int make_plan(const struct each *each, const struct value *settings, struct plan *plan,
                     struct error *error) {
    const struct target *target = &each->members->target;
    plan->groups = must_alloc((target->part_count + 1) * sizeof *plan->groups);
    plan->tasks = must_alloc((target->count + 1) * sizeof *plan->tasks);
    plan->task_of = must_alloc((target->count + 1) * sizeof(const struct task *));
    for (size_t i = 0; i < target->part_count; i++)
        if (target->parts[i].is_group && target->parts[i].count > 0)
            plan->groups[plan->group_count++].part = &target->parts[i];
    if (record_number(settings, "Power", 0) && groups_overlap(plan, target->count) &&
        load_staggers(each->ctl, plan, error) < 0)
        return -1;
    qsort(plan->groups, plan->group_count, sizeof *plan->groups, compare_groups);
    for (size_t i = 0; i < plan->group_count; i++)
        add_group(plan, &plan->groups[i]);
    for (size_t i = 0; i < target->count; i++)
        add_display(plan, i, false);
    return 0;
}

/* What the daemon does for a member of a group. */
static struct value *fit_settings(struct each *each, size_t index, const struct value *settings) {
    struct value *own = value_record();
    for (size_t i = 0; i < settings->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const struct value *given = settings->items[i];
        const struct value *entry = each_require(each, index, given->key);
        struct value *value = NULL;
        if (given->type != VALUE_TEXT || !value_get(entry, "Maximum"))
            value = value_copy(given);
        else if (value_parse(entry, given->text, &value, &error) < 0)
            each_fail(each, index, ERROR_INVALID, "%s: %s", given->key, error.text);
        if (value)
            value_put(own, given->key, value);
    }
    return own;
}

static void note_failure(struct each *each, size_t index, const char *failure) {
    if (failure && !each->displays[index].failure)
        each->displays[index].failure = must_strdup(failure);
}

static void note_outcome(struct each *each, const struct task *task, const struct batch_item *item) {
    if (!task->group) {
        note_failure(each, task->display, item->failure);
        return;
    }
    CLEANUP(index_release) struct index results = index_of(item->reply);
    for (size_t i = 0; i < task->group->count; i++) {
        const size_t index = task->group->indexes[i];
        const char *name = each->members->target.displays[index].name;
        note_failure(each, index, index_text(&results, name, item->failure));
    }
}

static int run_tasks(struct each *each, const struct task *tasks, size_t count, const struct value *settings,
                     struct error *error) {
    CLEANUP(value_freep) struct value *fitted = value_list();
    struct batch_item *items = must_alloc((count + 1) * sizeof *items);
    for (size_t i = 0; i < count; i++) {
        const struct target_part *group = tasks[i].group;
        if (group) {
            const struct call call = { group->path, .member = "Apply", .arguments = { settings },
                                       .timeout = TIMEOUT_LONG };
            items[i] = (struct batch_item){ call, .line = group->path };
            continue;
        }
        struct value *own = fit_settings(each, tasks[i].display, settings);
        value_append(fitted, own);
        items[i] =
            each_item(each, tasks[i].display, (struct call){ .member = "Apply", .arguments = { own } });
    }
    const int r = batch_run(each->ctl, items, count, error);
    for (size_t i = 0; i < count; i++)
        note_outcome(each, &tasks[i], &items[i]);
    batch_free(items, count);
    return r;
}

static void pause_for(usec_t duration) {
    struct timespec rest = { (time_t)(duration / SECONDS(1)), (long)(duration % SECONDS(1) * 1000) };
    while (nanosleep(&rest, &rest) < 0 && errno == EINTR)
        continue;
}

static int apply_to_list(struct each *each, const struct value *settings, struct error *error) {
    CLEANUP(plan_release) struct plan plan = { 0 };
    if (make_plan(each, settings, &plan, error) < 0)
        return -1;
    /* The staggered tasks come first. All that take no turn go with the last of them. */
    size_t next = 0;
    for (; plan.pause > 0 && next + 1 < plan.count && plan.tasks[next + 1].staggered; next++) {
        if (run_tasks(each, &plan.tasks[next], 1, settings, error) < 0)
            return -1;
        pause_for(plan.pause);
    }
    return run_tasks(each, &plan.tasks[next], plan.count - next, settings, error);
}

int apply_to_target(struct each *each, const struct value *settings, struct error *error) {
    const struct target *target = &each->members->target;
    if (target->is_list)
        return apply_to_list(each, settings, error);

    CLEANUP(freep) char *progress = must_format("Setting %s", target->name);
    const struct call call = { target->path, .member = "Apply", .arguments = { settings },
                               .timeout = target->is_group ? TIMEOUT_LONG : TIMEOUT_APPLY,
                               .progress = progress };
    if (ctl_call(each->ctl, &call, target->is_group ? &each->group_results : NULL, error) < 0)
        return -1;
    CLEANUP(index_release) struct index results = index_of(each->group_results);
    for (size_t i = 0; i < target->count; i++)
        note_failure(each, i, index_text(&results, target->displays[i].name, NULL));
    return 0;
}

int apply_texts(struct ctl *ctl, struct target *group, const struct value *texts, struct error *error) {
    CLEANUP(value_freep) struct value *results = NULL;
    CLEANUP(freep) char *progress = must_format("Setting %s", group->name);
    const struct call call = {
        group->path, .member = "ApplyText", "a{ss}", { texts }, TIMEOUT_LONG, progress
    };
    int r = ctl_connect(ctl, error);
    if (r >= 0) {
        target_name_meanwhile(ctl, group);
        r = ctl_call(ctl, &call, &results, error);
    }
    target_await_names(ctl, group);
    if (r < 0 && (error->kind == ERROR_INVALID || error->kind == ERROR_NOT_SUPPORTED))
        return -1;
    group->is_unlisted = false;
    target_warn_of_namesake(group);
    if (r < 0)
        return -1;
    if (!group->has_names)
        print_problem("warning: the displays of %s cannot be listed, so only failures are shown",
                      group->name);
    else if (group->count == 0 && results->count == 0)
        return FAIL(error, ERROR_FAILED, "the group %s has no displays", group->name);
    return target_print_results(ctl, group, results);
}

int apply_report(const struct each *each, struct error *error) {
    const struct target *target = &each->members->target;
    if (!target->is_group && each->displays[0].failure)
        return error_from_result(each->displays[0].failure, error);
    CLEANUP(value_freep) struct value *failures = each_failures(each);
    return target->is_group || each->ctl->json ? target_print_results(each->ctl, target, failures)
                                               : EXIT_DONE;
}
