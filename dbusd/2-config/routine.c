/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/routine.h"

#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/chain-index.h"
#include "dbusd/2-config/held.h"

#define DISPLAY_PREFIX "display:"
#define GROUP_PREFIX "group:"

/* Which group has given a display what it has. */
struct origins {
    const struct group_config *hours, *zone, *stagger, *broadcast;
    const struct group_config **held;  /* by the place in the routine's record; NULL for the display's own */
    const struct group_config *period; /* the latest to reach it */
};

/* A group's held values, as one protocol takes them. */
struct fitting {
    const struct protocol *protocol;
    struct value *held;
};

struct resolver {
    const struct site_parts *parts;
    const struct routine_findings *findings;
    struct routine **routines;
    struct origins *origins;
    struct display_config ***by_folded_name; /* made for the first period */
    struct chain_index chains;               /* made for the first group that broadcasts */

    /* Of the group or period at hand. */
    const struct group_config *group;
    struct fitting *fittings;
    size_t fitting_count;
    bool has_stored_member;
    bool has_disagreed; /* one line says enough */
};

static void append_line(struct buffer *lines, struct place place, const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct mistakes one = { 0 };
    mistakes_add(&one, place, "%s", text);
    if (mistakes_finish(&one, &error) < 0 && lines)
        buffer_printf(lines, "%s\n", error.text);
}

/* The line is 0 for a key that came from no file. */
static struct place place_in(const struct group_config *group, unsigned line) {
    return (struct place){ line > 0 ? group->file : NULL, line };
}

/* Takes the text over. */
static void report(const struct resolver *resolver, unsigned line, bool stored, char *text) {
    const struct routine_findings *findings = resolver->findings;
    const struct place place = place_in(resolver->group, line);
    if (findings->mistakes && place.file && !stored)
        mistakes_add(findings->mistakes, place, "%s", text);
    else
        append_line(findings->clashes, place, text);
    free(text);
}

static void disagree(struct resolver *resolver, size_t index, const char *key, unsigned line,
                     const struct group_config *other) {
    const struct display_config *display = resolver->parts->displays[index];
    if (resolver->has_disagreed || resolver->group == resolver->parts->all)
        return;
    resolver->has_disagreed = true;
    report(
        resolver, line, !display->file || !other->file,
        must_format("the groups \"%s\" and \"%s\" give the display \"%s\" different %s; make them agree, or "
                    "give the display its own",
                    other->name, resolver->group->name, display->name, key));
}

static struct routine *routine_at(const struct resolver *resolver, size_t index) {
    if (!resolver->routines[index])
        resolver->routines[index] = must_alloc(sizeof(struct routine));
    return resolver->routines[index];
}

static void take_own(const struct resolver *resolver, size_t index) {
    const struct display_config *display = resolver->parts->displays[index];
    if (display->rules.hours || display->rules.zone || display->held)
        *routine_at(resolver, index) =
            (struct routine){ .hours = hours_ref(display->rules.hours),
                              .zone = zone_ref(display->rules.zone),
                              .held = display->held ? value_copy(display->held) : NULL };
    if (display->held)
        resolver->origins[index].held =
            must_alloc((display->held->count + 1) * sizeof(struct group_config *));
}

static const struct value *fit(struct resolver *resolver, const struct display_config *display) {
    const struct held_keys *keys = &resolver->group->held;
    resolver->has_stored_member |= !display->file;
    for (size_t i = 0; i < resolver->fitting_count; i++)
        if (resolver->fittings[i].protocol == display->protocol)
            return resolver->fittings[i].held;
    struct value *held = value_record();
    for (size_t i = 0; i < keys->count; i++) {
        CLEANUP(error_release) struct error told_at_the_end = { 0 };
        held_take(display->protocol, &keys->items[i], held, &told_at_the_end);
    }
    resolver->fittings = must_grow(resolver->fittings, resolver->fitting_count, sizeof *resolver->fittings);
    resolver->fittings[resolver->fitting_count++] = (struct fitting){ display->protocol, held };
    return held;
}

/* As in a call on a group, only what suits no member is wrong. */
static void check_fit(const struct resolver *resolver, const struct held_key *key) {
    CLEANUP(buffer_release) struct buffer notes = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    size_t misfits = 0;
    for (size_t i = 0; i < resolver->fitting_count; i++) {
        CLEANUP(value_freep) struct value *held = value_record();
        const struct protocol *protocol = resolver->fittings[i].protocol;
        if (held_take(protocol, key, held, &error) == 0)
            continue;
        CLEANUP(freep)
        char *text = must_format("the %s displays of \"%s\" go without " HELD_PREFIX "%s: %s", protocol->name,
                                 resolver->group->name, key->member, error.text);
        append_line(&notes, place_in(resolver->group, key->line), text);
        misfits++;
    }
    if (misfits > 0 && misfits == resolver->fitting_count)
        report(resolver, key->line, resolver->has_stored_member,
               must_format("no member of \"%s\" can hold this: %s", resolver->group->name, error.text));
    else if (resolver->findings->notes)
        buffer_append_text(resolver->findings->notes, buffer_text(&notes));
}

static void end_group(struct resolver *resolver) {
    for (size_t i = 0; i < resolver->group->held.count; i++)
        check_fit(resolver, &resolver->group->held.items[i]);
    while (resolver->fitting_count > 0)
        value_free(resolver->fittings[--resolver->fitting_count].held);
    free(TAKE(resolver->fittings));
    resolver->has_disagreed = resolver->has_stored_member = false;
}

static void give_held(struct resolver *resolver, size_t index, const struct value *value) {
    struct routine *routine = routine_at(resolver, index);
    struct origins *origins = &resolver->origins[index];
    if (!routine->held)
        routine->held = value_record();
    size_t at = 0;
    while (at < routine->held->count && strcmp(routine->held->items[at]->key, value->key) != 0)
        at++;
    if (at == routine->held->count) {
        origins->held = must_resize(origins->held, at + 1, sizeof(struct group_config *));
        origins->held[at] = resolver->group;
        value_put(routine->held, value->key, value_copy(value));
    } else if (origins->held[at] && !value_equal(routine->held->items[at], value)) {
        CLEANUP(freep) char *key = must_format(HELD_PREFIX "%s", value->key);
        disagree(resolver, index, key, held_find(&resolver->group->held, value->key)->line,
                 origins->held[at]);
    }
}

/* What a file says is given out first, so that it wins over what is stored. */
enum pass {
    PASS_FILES,
    PASS_STORED,
};

static bool is_due(enum pass pass, const struct group_config *group, unsigned line) {
    return (pass == PASS_FILES) == (group->file && line > 0);
}

static void give(struct resolver *resolver, size_t index, enum pass pass) {
    const struct group_config *group = resolver->group;
    const struct rules *rules = &group->rules;
    struct origins *origins = &resolver->origins[index];
    if (!origins->stagger || group->stagger > origins->stagger->stagger)
        origins->stagger = group;
    if (group->broadcast)
        origins->broadcast = group;
    if (rules->hours && is_due(pass, group, rules->hours_line)) {
        struct routine *routine = routine_at(resolver, index);
        if (origins->hours && !hours_equal(routine->hours, rules->hours))
            disagree(resolver, index, HOURS_KEY, rules->hours_line, origins->hours);
        if (!routine->hours) {
            routine->hours = hours_ref(rules->hours);
            routine->hours_group = must_strdup(group->name);
            origins->hours = group;
        }
    }
    if (rules->zone && is_due(pass, group, rules->zone_line)) {
        struct routine *routine = routine_at(resolver, index);
        if (origins->zone && strcmp(zone_name(routine->zone), zone_name(rules->zone)) != 0)
            disagree(resolver, index, TIME_ZONE_KEY, rules->zone_line, origins->zone);
        if (!routine->zone) {
            routine->zone = zone_ref(rules->zone);
            origins->zone = group;
        }
    }
    const struct value *held = group->held.count > 0 && is_due(pass, group, 1)
                                   ? fit(resolver, resolver->parts->displays[index])
                                   : NULL;
    for (size_t i = 0; held && i < held->count; i++)
        give_held(resolver, index, held->items[i]);
}

/* False for a member that is left out. */
static bool find_member(const struct site_parts *parts, const char *name, size_t *index) {
    struct display_config *const *found = display_configs_find(parts->displays, parts->display_count, name);
    *index = found ? (size_t)(found - parts->displays) : 0;
    return found != NULL;
}

/* Its members are marked by now. Each outsider gets a line, or one that is there would let the next in. */
static void check_outsiders(struct resolver *resolver) {
    const struct site_parts *parts = resolver->parts;
    const struct group_config *group = resolver->group;
    if (!resolver->chains.next)
        chain_index_init(&resolver->chains, parts->displays, parts->display_count);
    for (size_t i = 0, index = 0; i < group->member_count; i++) {
        if (!find_member(parts, group->members[i], &index))
            continue;
        /* Each member answers for the displays up to the next member on its line. */
        const struct display_config *member = parts->displays[index];
        for (size_t next = resolver->chains.next[index]; resolver->origins[next].broadcast != group;
             next = resolver->chains.next[next]) {
            const struct display_config *other = parts->displays[next];
            report(
                resolver, group->broadcast_line, !member->file || !other->file,
                must_format("the display \"%s\" shares %s with \"%s\", and would obey the broadcasts of the "
                            "group \"%s\"; make it a member, or set Broadcast=no",
                            other->name, other->address.text, member->name, group->name));
        }
    }
}

static void give_group(struct resolver *resolver, const struct group_config *group, enum pass pass) {
    const struct site_parts *parts = resolver->parts;
    if (!group->rules.hours && !group->rules.zone && group->held.count == 0 && group->stagger == 0 &&
        !group->broadcast)
        return;
    resolver->group = group;
    for (size_t i = 0; group == parts->all && i < parts->display_count; i++)
        give(resolver, i, pass);
    for (size_t i = 0, index = 0; i < group->member_count; i++)
        if (find_member(parts, group->members[i], &index))
            give(resolver, index, pass);
        else
            resolver->has_stored_member = true;
    if (group->broadcast && pass == PASS_FILES &&
        (resolver->findings->mistakes || resolver->findings->clashes))
        check_outsiders(resolver);
    end_group(resolver);
}

static void give_period(struct resolver *resolver, size_t index) {
    const struct group_config *period = resolver->group;
    const struct value *held = fit(resolver, resolver->parts->displays[index]);
    if (resolver->origins[index].period == period || held->count == 0 || !period->rules.hours)
        return;
    struct routine *routine = routine_at(resolver, index);
    resolver->origins[index].period = period;
    if (routine->period_count == CONFIG_MAX_PERIODS_OF_DISPLAY) {
        const struct display_config *display = resolver->parts->displays[index];
        if (!resolver->has_disagreed)
            report(resolver, period->line, !display->file || resolver->has_stored_member,
                   must_format("the display \"%s\" is in more than the limit of %d periods", display->name,
                               CONFIG_MAX_PERIODS_OF_DISPLAY));
        resolver->has_disagreed = true;
        return;
    }
    routine->periods = must_grow(routine->periods, routine->period_count, sizeof *routine->periods);
    routine->periods[routine->period_count++] =
        (struct routine_period){ must_strdup(period->name), hours_ref(period->rules.hours),
                                 zone_ref(period->rules.zone ? period->rules.zone : routine->zone),
                                 value_copy(held) };
}

static const char *without_prefix(const char *member, bool group) {
    const char *prefix = group ? GROUP_PREFIX : DISPLAY_PREFIX;
    return strncasecmp(member, prefix, strlen(prefix)) == 0 ? member + strlen(prefix) : member;
}

bool period_member_names(const char *member, const char *name, bool group) {
    return strcasecmp(without_prefix(member, group), name) == 0;
}

static int compare_folded(const void *a, const void *b) {
    return strcasecmp((**(struct display_config * *const *)a)->name,
                      (**(struct display_config * *const *)b)->name);
}

static bool find_folded(struct resolver *resolver, const char *name, size_t *index) {
    const struct site_parts *parts = resolver->parts;
    struct display_config **const first = (struct display_config **)parts->displays;
    if (!resolver->by_folded_name) {
        resolver->by_folded_name =
            must_resize(NULL, parts->display_count + 1, sizeof(struct display_config **));
        for (size_t i = 0; i < parts->display_count; i++)
            resolver->by_folded_name[i] = first + i;
        qsort(resolver->by_folded_name, parts->display_count, sizeof(struct display_config **),
              compare_folded);
    }
    struct display_config *wanted = &(struct display_config){ .name = (char *)name };
    struct display_config **key = &wanted;
    struct display_config ***found = bsearch(&key, resolver->by_folded_name, parts->display_count,
                                             sizeof(struct display_config **), compare_folded);
    *index = found ? (size_t)(*found - first) : 0;
    return found != NULL;
}

static void report_unknown(const struct resolver *resolver, const char *member) {
    const struct site_parts *parts = resolver->parts;
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = member };
    if (parts->is_stored && (parts->is_stored(parts->context, without_prefix(member, true)) ||
                             parts->is_stored(parts->context, without_prefix(member, false))))
        return;
    if (!resolver->findings->clashes &&
        (!resolver->findings->mistakes || mistakes_full(resolver->findings->mistakes)))
        return;
    for (size_t i = 0; i < parts->display_count; i++)
        suggestion_offer(&suggestion, parts->displays[i]->name);
    for (size_t i = 0; i < parts->group_count; i++)
        suggestion_offer(&suggestion, parts->groups[i]->name);
    suggestion_format(&suggestion, &hint);
    report(resolver, resolver->group->line, false,
           must_format("the period \"%s\" has the unknown member \"%s\"%s; name a display or a group",
                       resolver->group->name, excerpt(member).text, buffer_text(&hint)));
}

/* As in signagectl, "all" is the group, and any other name a display before it is a group. */
static void give_to_member(struct resolver *resolver, const char *member) {
    const struct site_parts *parts = resolver->parts;
    size_t index = 0;
    if (period_member_names(member, CONFIG_GROUP_OF_ALL, true)) {
        for (size_t i = 0; i < parts->display_count; i++)
            give_period(resolver, i);
        return;
    }
    if (find_folded(resolver, without_prefix(member, false), &index)) {
        give_period(resolver, index);
        return;
    }
    for (size_t at = 0; at < parts->group_count; at++) {
        const struct group_config *group = parts->groups[at];
        if (!period_member_names(member, group->name, true))
            continue;
        resolver->has_stored_member |= !group->file;
        for (size_t i = 0; i < group->member_count; i++)
            if (find_member(parts, group->members[i], &index))
                give_period(resolver, index);
            else
                resolver->has_stored_member = true;
        return;
    }
    resolver->has_stored_member = true;
    report_unknown(resolver, member);
}

static void settle_stagger(struct routine *routine, const struct origins *origins) {
    const struct group_config *group =
        origins->hours && origins->hours->stagger > 0 ? origins->hours : origins->stagger;
    if (!routine || !routine->hours || !group || group->stagger == 0)
        return;
    routine->stagger_group = must_strdup(group->name);
    routine->stagger = group->stagger;
}

struct routine **routines_resolve(const struct site_parts *parts, const struct routine_findings *findings) {
    struct resolver resolver = {
        .parts = parts,
        .findings = findings,
        .routines = must_alloc((parts->display_count + 1) * sizeof(struct routine *)),
        .origins = must_alloc((parts->display_count + 1) * sizeof(struct origins)),
    };
    for (size_t i = 0; i < parts->display_count; i++)
        take_own(&resolver, i);
    for (enum pass pass = PASS_FILES; pass <= PASS_STORED; pass++)
        for (size_t i = 0; i < parts->group_count; i++)
            give_group(&resolver, parts->groups[i], pass);
    if (parts->all)
        give_group(&resolver, parts->all, PASS_STORED);
    for (size_t i = 0; i < parts->period_count; i++) {
        resolver.group = parts->periods[i];
        for (size_t member = 0; member < resolver.group->member_count; member++)
            give_to_member(&resolver, resolver.group->members[member]);
        end_group(&resolver);
    }
    for (size_t i = 0; i < parts->display_count; i++) {
        settle_stagger(resolver.routines[i], &resolver.origins[i]);
        if (resolver.routines[i])
            resolver.routines[i]->may_broadcast = resolver.origins[i].broadcast != NULL;
        free(resolver.origins[i].held);
    }
    free(resolver.origins);
    free(resolver.by_folded_name);
    chain_index_release(&resolver.chains);
    return resolver.routines;
}

void routines_check(const struct site_parts *parts, const struct routine_findings *findings) {
    CLEANUP(freep) struct routine **routines = routines_resolve(parts, findings);
    for (size_t i = 0; i < parts->display_count; i++)
        routine_free(routines[i]);
}

void routine_free(struct routine *routine) {
    if (!routine)
        return;
    for (size_t i = 0; i < routine->period_count; i++) {
        free(routine->periods[i].name);
        hours_unref(routine->periods[i].hours);
        zone_unref(routine->periods[i].zone);
        value_free(routine->periods[i].held);
    }
    free(routine->periods);
    hours_unref(routine->hours);
    zone_unref(routine->zone);
    free(routine->hours_group);
    free(routine->stagger_group);
    value_free(routine->held);
    free(routine);
}
