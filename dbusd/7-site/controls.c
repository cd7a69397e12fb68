/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/controls.h"

#include "dbusd/6-control/follower.h"
#include "dbusd/6-control/held-values.h"
#include "dbusd/6-control/override.h"

static void drop_stale_override(void *site, const char *name, UNUSED const char *text) {
    const struct display *display = site_find_display(site, name);
    const struct routine *routine = display ? followed_routine(display) : NULL;
    if (!routine || !routine->hours)
        state_save_later(&override_kind, name, NULL);
}

static void drop_stale_earlier(void *site, const char *name, UNUSED const char *text) {
    if (!site_find_display(site, name))
        state_save_later(&earlier_kind, name, NULL);
}

void controls_update(struct site *site) {
    CLEANUP(freep)
    struct display_config **displays =
        must_resize(NULL, site->display_count + 1, sizeof(struct display_config *));
    for (size_t i = 0; i < site->display_count; i++)
        displays[i] = site->displays[i]->config;
    const struct site_parts parts = {
        displays,           site->display_count,          site->groups, site->group_count, site->periods,
        site->period_count, .all = site_group_at(site, 0)
    };
    CLEANUP(freep) struct routine **routines = routines_resolve(&parts, &(struct routine_findings){ 0 });
    for (size_t i = 0; i < site->display_count; i++)
        follow_routine(site->displays[i], routines[i]);
    state_each(&override_kind, drop_stale_override, site);
    state_each(&earlier_kind, drop_stale_earlier, site);
}

void controls_rename(const char *old_name, const char *new_name) {
    static const struct state_kind *const kinds[] = { &override_kind, &earlier_kind };
    for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
        state_save_later(kinds[i], new_name, state_load(kinds[i], old_name));
}
