/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/manage.h"

#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"
#include "dbusd/2-config/added.h"
#include "dbusd/2-config/mistakes.h"
#include "dbusd/2-config/shared-names.h"

const struct state_kind added_display_kind = { .name = "display", .loss = "its display is left out" };

struct edit {
    struct change change;
    struct site *site;
    char *name;
    struct value *keys; /* NULL for a removal */
    bool given_up;
    struct state_waiter stored;
    struct error error;
    struct timer removal; /* so that a row of refusals does not nest */

    struct work work;
    char *text_before;
    struct links links;
    struct display_config *display;
    char *text;
};

/* Applies the running set with one display more, or one less. */
static void apply_one(struct site *site, struct display_config *more, const struct display *less) {
    CLEANUP(freep)
    struct display_config **wanted =
        must_resize(NULL, site->display_count + 1, sizeof(struct display_config *));
    size_t count = 0;
    for (size_t i = 0; i < site->display_count; i++) {
        if (more && strcmp(more->name, site->displays[i]->config->name) < 0)
            wanted[count++] = TAKE(more);
        if (site->displays[i] != less)
            wanted[count++] = site->displays[i]->config;
    }
    if (more)
        wanted[count++] = more;
    site_apply(site, wanted, count);
}

static const struct group_config *find_group_with(const struct site *site, const char *name) {
    for (size_t i = 0; i < site->group_count; i++)
        for (size_t member = 0; member < site->groups[i]->member_count; member++)
            if (strcmp(site->groups[i]->members[member], name) == 0)
                return site->groups[i];
    return NULL;
}

static void end(struct edit *edit, const struct error *error) {
    change_answer(&edit->change, error);
    change_end(&edit->change);
}

static void apply(struct edit *edit) {
    struct site *site = edit->site;
    CLEANUP(buffer_release) struct buffer warning = { 0 };
    if (!edit->keys) {
        apply_one(site, NULL, site_find_display(site, edit->name));
        return;
    }
    shared_names_warn(&edit->display, 1, site->groups, site->group_count, &warning);
    log_lines(LOG_WARNING, buffer_text(&warning));
    apply_one(site, TAKE(edit->display), NULL);
}

static void on_stored(struct state_waiter *waiter, const struct error *error) {
    struct edit *edit = CONTAINER_OF(waiter, struct edit, stored);
    if (!error)
        log_message(LOG_INFO, edit->name, edit->keys ? "added" : "removed");
    if (!error && !changes_have_stopped())
        apply(edit);
    end(edit, error);
}

static void store(struct edit *edit) {
    const int r = state_save(&added_display_kind, edit->name, edit->text, &edit->stored, &edit->error);
    if (r <= 0)
        on_stored(&edit->stored, r < 0 ? &edit->error : NULL);
}

/* In a thread, because the path of a serial port is followed. */
static void build(struct work *work) {
    struct edit *edit = CONTAINER_OF(work, struct edit, work);
    CLEANUP(display_config_freep) struct display_config *before = NULL;
    if (added_build(edit->name, edit->keys, &edit->display, &edit->text, &edit->error) < 0)
        return;
    if (edit->text_before &&
        added_restore(&(struct added_display){ edit->name, edit->text_before }, &before, &edit->error) < 0)
        error_format(&edit->error, ERROR_INVALID,
                     "a display named \"%s\" is stored and cannot be read; remove it first: %s", edit->name,
                     edit->error.text);
    else if (edit->display->address.kind == ADDRESS_SERIAL)
        links_resolve(&edit->links);
}

static int check_addition(struct edit *edit, struct error *error) {
    struct site *site = edit->site;
    if (site->display_count >= CONFIG_MAX_DISPLAYS)
        return FAIL(error, ERROR_INVALID, "more than the limit of %d displays", CONFIG_MAX_DISPLAYS);
    if (edit->display->address.kind == ADDRESS_SERIAL)
        site_follow_links(site, &edit->links);
    for (size_t i = 0; i < site->display_count; i++)
        if (display_config_check_beside(edit->display, site->displays[i]->config, error) < 0)
            return -1;
    return 0;
}

static void on_built(struct work *work) {
    struct edit *edit = CONTAINER_OF(work, struct edit, work);
    if (edit->given_up || edit->error.text || check_addition(edit, &edit->error) < 0)
        end(edit, &edit->error);
    else
        store(edit);
}

static int check_removal(const struct site *site, const char *name, struct error *error) {
    const struct display *display = site_find_display(site, name);
    if (display && display->config->file)
        return FAIL(error, ERROR_INVALID, "display \"%s\" is defined in %s:%u; take it out there and reload",
                    name, display->config->file, display->config->line);
    if (state_check(&added_display_kind, name, error) < 0)
        return -1;
    /* One that is left out for a clash is only on the disk. */
    if (!display && !state_load(&added_display_kind, name))
        return FAIL(error, ERROR_INVALID, "there is no display named \"%s\"", excerpt(name).text);
    const struct group_config *group = find_group_with(site, name);
    if (group)
        return FAIL(error, ERROR_INVALID,
                    "display \"%s\" is a member of group \"%s\" in %s; take it out there and reload first",
                    name, group->name, group->file);
    return 0;
}

static void on_removal(struct timer *timer) {
    struct edit *edit = CONTAINER_OF(timer, struct edit, removal);
    if (check_removal(edit->site, edit->name, &edit->error) < 0)
        end(edit, &edit->error);
    else
        store(edit);
}

static void begin(struct change *change) {
    struct edit *edit = CONTAINER_OF(change, struct edit, change);
    if (!edit->keys) {
        timer_start(&edit->removal, 0);
        return;
    }
    const char *stored = state_load(&added_display_kind, edit->name);
    edit->text_before = stored ? must_strdup(stored) : NULL;
    site_list_links(edit->site, &edit->links);
    work_start(&edit->work);
}

static bool give_up(struct change *change) {
    struct edit *edit = CONTAINER_OF(change, struct edit, change);
    const bool storing = edit->stored.entry != NULL;
    if (storing && !state_withdraw(&edit->stored))
        return false;
    edit->given_up = true;
    if (storing || !edit->keys)
        change_end(change);
    return true;
}

static void edit_free(struct change *change) {
    struct edit *edit = CONTAINER_OF(change, struct edit, change);
    timer_stop(&edit->removal);
    free(edit->name);
    value_free(edit->keys);
    error_release(&edit->error);
    free(edit->text_before);
    links_release(&edit->links);
    display_config_free(edit->display);
    free(edit->text);
    free(edit);
}

static void submit(struct site *site, const char *name, struct value *keys, struct change_caller caller) {
    static const struct change_type type = { begin, give_up, edit_free };
    struct edit *edit = must_alloc(sizeof *edit);
    *edit = (struct edit){
        .change = { .type = &type, .caller = caller },
        .site = site,
        .name = must_strdup(name),
        .keys = keys,
        .stored.done = on_stored,
        .removal.expired = on_removal,
        .work = { .run = build, .done = on_built },
    };
    change_submit(&edit->change);
}

void manage_add(struct site *site, const char *name, const struct value *keys, struct change_caller caller) {
    submit(site, name, value_copy(keys), caller);
}

void manage_remove(struct site *site, const char *name, struct change_caller caller) {
    submit(site, name, NULL, caller);
}
