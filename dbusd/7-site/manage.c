/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/manage.h"

#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"
#include "dbusd/2-config/routine.h"
#include "dbusd/7-site/names.h"

const struct state_kind added_display_kind = { .name = "display", .loss = "its display is left out" };
const struct state_kind added_group_kind = { .name = "group", .loss = "its group is left out" };
const struct state_kind display_hours_kind = { .name = "display-hours",
                                               .loss = "its display goes without these hours" };
const struct state_kind group_hours_kind = { .name = "group-hours",
                                             .loss = "its group goes without these hours" };

static const struct state_kind *const kinds[STORED_KINDS] = {
    [STORED_DISPLAY] = &added_display_kind,
    [STORED_GROUP] = &added_group_kind,
    [STORED_DISPLAY_HOURS] = &display_hours_kind,
    [STORED_GROUP_HOURS] = &group_hours_kind,
};

struct task {
    struct change change;
    struct site *site;
    struct manage_order order;
    struct edit edit;
    struct links links;
    struct work work;
    struct state_batch batch;
    bool given_up, storing;
    struct error error;
};

struct listing {
    const struct state_kind *kind;
    struct stored_list *list;
};

static void on_entry(void *context, const char *name, const char *text) {
    const struct listing *listing = context;
    struct error error = { 0 };
    stored_append(listing->list, name, text);
    if (!text && state_check(listing->kind, name, &error) < 0)
        listing->list->items[listing->list->count - 1].fault = error.text;
}

void manage_list_stored(struct stored_site *stored) {
    for (size_t i = 0; i < STORED_KINDS; i++)
        state_each(kinds[i], on_entry, &(struct listing){ kinds[i], &stored->of[i] });
}

/* It outlives the task if that is cut short. */
struct caller {
    manage_answer answer;
    void *context;
    const struct edit *edit;
};

static void on_answer(void *context, const struct error *error) {
    CLEANUP(freep) struct caller *caller = context;
    caller->answer(caller->context, error ? NULL : caller->edit, error);
}

static void end(struct task *task, const struct error *error) {
    change_answer(&task->change, error);
    change_end(&task->change);
}

static void log_deed(const struct task *task) {
    const struct edit *edit = &task->edit;
    const struct value *result = edit->result;
    if (result)
        log_message(LOG_INFO, NULL, "%s: displays added %zu, changed %zu", task->order.deed,
                    value_get(result, "Added")->count, value_get(result, "Changed")->count);
    else if (edit->request.of_group)
        log_message(LOG_INFO, NULL, "group %s: %s%s%s", edit->request.name, task->order.deed,
                    edit->request.new_name ? " to " : "", edit->request.new_name ? edit->subject : "");
    else
        log_message(LOG_INFO, edit->subject, "%s%s%s", task->order.deed, edit->old_name ? " from " : "",
                    edit->old_name ? edit->old_name : "");
}

static void apply(struct task *task) {
    struct edit *edit = &task->edit;
    CLEANUP(buffer_release) struct buffer fresh = { 0 };
    mistakes_append_new_lines(buffer_text(&task->site->warnings), buffer_text(&edit->config->warnings),
                              &fresh);
    log_lines(LOG_WARNING, buffer_text(&fresh));
    if (edit->old_name)
        site_rename(task->site, edit->config, edit->old_name, edit->subject);
    else
        site_configure(task->site, edit->config);
}

static void on_stored(struct state_batch *batch, const struct error *error) {
    struct task *task = CONTAINER_OF(batch, struct task, batch);
    if (!error && batch->count > 0)
        log_deed(task);
    if (!error && batch->count > 0 && !changes_have_stopped())
        apply(task);
    end(task, error);
}

static void store(struct task *task) {
    for (size_t kind = 0; kind < STORED_KINDS; kind++) {
        const struct stored_list *writes = &task->edit.writes.of[kind];
        for (size_t i = 0; i < writes->count; i++)
            state_batch_add(&task->batch, kinds[kind], writes->items[i].name, writes->items[i].text);
    }
    const int r = state_commit(&task->batch, &task->error);
    task->storing = r > 0;
    if (r <= 0)
        on_stored(&task->batch, r < 0 ? &task->error : NULL);
}

static bool makes_serial_display(const struct edit *edit) {
    for (size_t i = 0; i < edit->made_count; i++)
        if (edit->made[i].display->address.kind == ADDRESS_SERIAL)
            return true;
    return false;
}

/* In a thread, because time zones are read and the paths of serial ports are followed. */
static void make(struct work *work) {
    struct task *task = CONTAINER_OF(work, struct task, work);
    if (!task->error.text && edit_make(&task->edit, task->order.verb, &task->error) == 0 &&
        makes_serial_display(&task->edit))
        links_resolve(&task->links);
}

static int check(struct task *task) {
    CLEANUP(config_freep) struct config *before = site_share_config(task->site);
    if (makes_serial_display(&task->edit))
        site_follow_links(task->site, &task->links);
    return edit_check(&task->edit, before, &task->error);
}

static void on_made(struct work *work) {
    struct task *task = CONTAINER_OF(work, struct task, work);
    if (task->given_up || task->error.text || check(task) < 0)
        end(task, &task->error);
    else if (task->order.dry_run)
        end(task, NULL);
    else
        store(task);
}

/* Stored hours can be cleared even if their owner is gone. */
static bool find_lost_owner(const struct stored_site *stored, const char *text, struct named *named) {
    for (enum name_kind kind = NAME_OF_DISPLAY; kind <= NAME_OF_GROUP; kind++) {
        const struct stored_list *list =
            &stored->of[kind == NAME_OF_GROUP ? STORED_GROUP_HOURS : STORED_DISPLAY_HOURS];
        for (size_t i = 0; i < list->count; i++) {
            *named = (struct named){ .name = list->items[i].name, .found = kind };
            if (period_member_names(text, named->name, kind == NAME_OF_GROUP))
                return true;
        }
    }
    return false;
}

static void resolve(struct task *task) {
    struct edit_request *request = &task->edit.request;
    struct named named;
    if (name_resolve(task->site, request->name, &named, &task->error) < 0 &&
        !find_lost_owner(&task->edit.stored, request->name, &named))
        return;
    error_release(&task->error);
    char *name = must_strdup(named.name);
    free(request->name);
    request->name = name;
    request->of_group = named.found == NAME_OF_GROUP;
}

static void begin(struct change *change) {
    struct task *task = CONTAINER_OF(change, struct task, change);
    task->edit.config = site_share_config(task->site);
    manage_list_stored(&task->edit.stored);
    site_list_links(task->site, &task->links);
    if (task->order.resolves)
        resolve(task);
    work_start(&task->work);
}

static bool give_up(struct change *change) {
    struct task *task = CONTAINER_OF(change, struct task, change);
    if (task->storing && !state_batch_withdraw(&task->batch))
        return false;
    task->given_up = true;
    if (task->storing)
        change_end(change);
    return true;
}

static void task_free(struct change *change) {
    struct task *task = CONTAINER_OF(change, struct task, change);
    edit_release(&task->edit);
    links_release(&task->links);
    state_batch_release(&task->batch);
    error_release(&task->error);
    free(task);
}

void manage_submit(struct site *site, struct manage_order order, manage_answer answer, void *context,
                   usec_t deadline) {
    static const struct change_type type = { begin, give_up, task_free };
    struct task *task = must_alloc(sizeof *task);
    const struct caller caller = { answer, context, &task->edit };
    *task = (struct task){
        .change = { .type = &type, .caller = { on_answer, must_copy(&caller, sizeof caller), deadline } },
        .site = site,
        .order = order,
        .edit.request = order.request,
        .work = { .run = make, .done = on_made },
        .batch.done = on_stored,
    };
    change_submit(&task->change);
}
