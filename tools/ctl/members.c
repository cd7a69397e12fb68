/* SPDX-License-Identifier: MIT */
#include "tools/ctl/members.h"

#include <string.h>

#include "base/text.h"
#include "tools/client/output.h"
#include "tools/ctl/target-list.h"

void members_release(struct members *members) {
    target_release(&members->target);
    value_free(members->described);
    value_free(members->listing);
    value_free(members->refusers);
    *members = (struct members){ 0 };
}

static const char *protocol_of(const struct members *members, size_t display) {
    return record_text(listing_at(members->listing, &members->target, display), "Protocol", "");
}

static int describe(struct ctl *ctl, struct members *members, size_t display, const struct value *wanted,
                    struct error *error) {
    const struct call call = { members->target.displays[display].path,
                               .member = wanted ? "DescribeMembers" : "Describe", .arguments = { wanted } };
    struct value *entries = NULL;
    if (ctl_call(ctl, &call, &entries, error) < 0)
        return -1;
    value_put(members->described, protocol_of(members, display), entries);
    return 0;
}

/* One protocol of a group may lack what another has. Its whole list then serves for "did you mean". */
static int describe_protocol(struct ctl *ctl, struct members *members, size_t display,
                             const struct value *wanted, struct error *error) {
    if (describe(ctl, members, display, wanted, error) == 0)
        return 0;
    if (!wanted || error->kind != ERROR_INVALID)
        return -1;
    error_release(error);
    return describe(ctl, members, display, NULL, error);
}

static int describe_group(struct ctl *ctl, struct members *members, const struct value *wanted,
                          struct error *error) {
    const struct target *target = &members->target;
    if (!members->described)
        members->described = value_record();
    if (target->count == 0)
        return FAIL(error, ERROR_FAILED, "the group %s has no displays", target->name);
    if (listing_load(ctl, target, LISTING_KEYS("Protocol", "Address", "State", "StateReason"),
                     &members->listing, error) < 0)
        return -1;
    for (size_t i = 0; i < target->count; i++)
        if (!value_get(members->described, protocol_of(members, i)) &&
            describe_protocol(ctl, members, i, wanted, error) < 0)
            return -1;
    return 0;
}

int members_describe_group(struct ctl *ctl, struct members *members, struct error *error) {
    return describe_group(ctl, members, NULL, error);
}

int members_try_display(struct ctl *ctl, const char *name, const struct value *wanted,
                        struct members *members, struct error *error) {
    members->described = value_record();
    if (target_means_all(name) || target_may_be_list(name))
        return 0;
    if (target_assume_display(ctl, name, &members->target, error) == 0 &&
        describe(ctl, members, 0, wanted, error) == 0) {
        target_warn_of_namesake(&members->target);
        return 1;
    }
    if (exit_code_of(error->kind) == EXIT_UNREACHABLE)
        return -1;
    error_release(error);
    return 0;
}

int members_describe(struct ctl *ctl, const struct value *wanted, struct members *members,
                     struct error *error) {
    if (members->target.is_unlisted && target_list_now(ctl, &members->target, error) < 0)
        return -1;
    return members->target.is_group ? describe_group(ctl, members, wanted, error)
                                    : describe(ctl, members, 0, wanted, error);
}

int members_load(struct ctl *ctl, const char *name, const struct value *wanted, struct members *members,
                 struct error *error) {
    const int r = members_try_display(ctl, name, wanted, members, error);
    if (r != 0)
        return r < 0 ? -1 : 0;
    return target_resolve(ctl, name, &members->target, error) < 0
               ? -1
               : members_describe(ctl, wanted, members, error);
}

enum member_rank member_rank(const struct value *entry) {
    const char *support = record_text(entry, "Support", "yes");
    if (strcmp(support, "yes") == 0)
        return RANK_WORKS;
    return strcmp(support, "no") == 0 ? RANK_REFUSED : RANK_UNKNOWN;
}

/* The record's item, which `make` supplies if it is absent. */
static struct value *ensure_item(struct value *record, const char *key, struct value *(*make)(void)) {
    for (size_t i = 0; i < record->count; i++)
        if (strcmp(record->items[i]->key, key) == 0)
            return record->items[i];
    struct value *item = make();
    value_put(record, key, item);
    return item;
}

static void set_support(struct value *entry, const char *support) {
    for (size_t i = 0; i < entry->count; i++) {
        if (strcmp(entry->items[i]->key, "Support") != 0)
            continue;
        struct value *item = value_text(support);
        item->key = TAKE(entry->items[i]->key);
        value_free(entry->items[i]);
        entry->items[i] = item;
    }
}

static void merge_display(struct members *members, size_t display, const struct value *own) {
    const char *protocol = protocol_of(members, display);
    const struct value *merged = value_get(members->described, protocol);
    struct value *refusers = ensure_item(members->refusers, protocol, value_record);
    for (size_t i = 0; i < merged->count; i++) {
        const char *name = record_text(merged->items[i], "Member", "");
        /* The order is nearly always the same, which saves the search. */
        const bool in_place = i < own->count && strcmp(record_text(own->items[i], "Member", ""), name) == 0;
        const enum member_rank rank = member_rank(in_place ? own->items[i] : members_find(own, name));
        if (rank == RANK_REFUSED)
            value_append(ensure_item(refusers, name, value_list),
                         value_text(members->target.displays[display].name));
        if (rank < member_rank(merged->items[i]))
            set_support(merged->items[i], rank == RANK_WORKS ? "yes" : "unknown");
    }
}

static bool tells_support(const struct value *entries) {
    for (size_t i = 0; i < entries->count; i++)
        if (value_get(entries->items[i], "Support"))
            return true;
    return false;
}

int members_merge_support(struct ctl *ctl, struct members *members, size_t most, struct error *error) {
    const struct target *target = &members->target;
    if (!target->is_group || !tells_support(members->described->items[0]))
        return 0;
    members->refusers = value_record();
    for (size_t i = 0; i < target->count && i < most; i++) {
        CLEANUP(value_freep) struct value *own = NULL;
        if (ctl_call(ctl, &(struct call){ target->displays[i].path, .member = "Describe" }, &own, error) < 0)
            return -1;
        merge_display(members, i, own);
    }
    return 0;
}

const struct value *members_refusers(const struct members *members, const char *protocol,
                                     const char *member) {
    return value_get(value_get(members->refusers, protocol), member);
}

bool member_is(const struct value *entry, const char *kind) {
    return strcmp(record_text(entry, "Kind", ""), kind) == 0;
}

const struct value *members_find(const struct value *entries, const char *word) {
    for (size_t i = 0; entries && i < entries->count; i++)
        if (text_spells(word, record_text(entries->items[i], "Member", "")))
            return entries->items[i];
    return NULL;
}

const struct value *members_find_for(const struct members *members, size_t display, const char *word) {
    return members_find(value_get(members->described, protocol_of(members, display)), word);
}

const struct value *member_require_key(const struct value *entry, const char *word, struct error *error) {
    const char *member = record_text(entry, "Member", "");
    const struct value *fields = value_get(entry, "Fields");
    if (!fields || strcmp(record_text(entry, "Type", ""), "a{sv}") != 0) {
        error_format(error, ERROR_INVALID, "%s is no record, so it has no key \"%s\"", member, word);
        return NULL;
    }
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; i < fields->count; i++) {
        const char *name = record_text(fields->items[i], "Name", "");
        if (text_spells(word, name))
            return fields->items[i];
        suggestion_offer(&suggestion, name);
    }
    suggestion_format(&suggestion, &hint);
    for (size_t i = 0; !suggestion.best && i < fields->count; i++)
        buffer_printf(&hint, "%s%s", i > 0 ? ", " : "; it has ", record_text(fields->items[i], "Name", ""));
    error_format(error, ERROR_INVALID, "%s has no key \"%s\"%s", member, word, buffer_text(&hint));
    return NULL;
}

static void fail_unknown(const struct members *members, const char *word, struct error *error) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; i < members->described->count; i++)
        for (size_t j = 0; j < members->described->items[i]->count; j++)
            suggestion_offer(&suggestion, record_text(members->described->items[i]->items[j], "Member", ""));
    suggestion_format(&suggestion, &hint);
    error_format(error, ERROR_INVALID, "%s has no member named \"%s\"%s", members->target.name, word,
                 buffer_text(&hint));
}

const struct value *members_require(const struct members *members, const char *word, const char *kind,
                                    struct error *error) {
    const struct value *other = NULL;
    for (size_t i = 0; i < members->described->count; i++) {
        const struct value *entry = members_find(members->described->items[i], word);
        if (entry && (!kind || member_is(entry, kind)))
            return entry;
        if (entry)
            other = entry;
    }
    if (other)
        error_format(error, ERROR_INVALID, "%s is a %s; use %s", record_text(other, "Member", ""),
                     record_text(other, "Kind", ""),
                     member_is(other, "method")     ? "call"
                     : member_is(other, "property") ? "get or set"
                                                    : "monitor");
    else
        fail_unknown(members, word, error);
    return NULL;
}
