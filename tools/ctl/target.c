/* SPDX-License-Identifier: MIT */
#include "tools/ctl/target.h"

#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "tools/client/index.h"
#include "tools/client/table.h"
#include "tools/ctl/target-list.h"

static void drop_displays(struct target *target) {
    for (size_t i = 0; i < target->count; i++) {
        free(target->displays[i].name);
        free(target->displays[i].path);
    }
    free(TAKE(target->displays));
    target->count = 0;
}

void target_release(struct target *target) {
    drop_displays(target);
    for (size_t i = 0; i < target->part_count; i++) {
        free(target->parts[i].name);
        free(target->parts[i].path);
        free(target->parts[i].indexes);
    }
    free(target->parts);
    free(target->name);
    free(target->path);
    sd_bus_slot_unref(target->namesake_question);
    sd_bus_slot_unref(target->members_question);
    *target = (struct target){ 0 };
}

static char *name_of(const char *path, const char *prefix) {
    char *name = NULL;
    return sd_bus_path_decode(path, prefix, &name) > 0 ? name : must_strdup(path);
}

static void append_display(struct target *target, struct target_display display) {
    target->displays = must_grow(target->displays, target->count, sizeof *target->displays);
    target->displays[target->count++] = display;
}

static void add_display(struct target *target, const char *path) {
    append_display(target, (struct target_display){ name_of(path, SIGNAGE_DISPLAY_PATH), must_strdup(path) });
}

static void take_path(struct target *target, const char *path) {
    target_release(target);
    target->path = must_strdup(path);
    target->is_group = text_starts_with(path, SIGNAGE_GROUP_PATH "/");
    target->name = name_of(path, target->is_group ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH);
    target->parts = must_alloc(sizeof *target->parts);
    target->parts[target->part_count++] =
        (struct target_part){ must_strdup(target->name), must_strdup(path), .is_group = target->is_group };
    target->is_unlisted = target->is_group;
    if (!target->is_group)
        add_display(target, path);
}

bool target_is_one_display(const struct target *target) {
    return target->part_count == 1 && !target->parts[0].is_group;
}

bool target_means_all(const char *name) {
    return strcasecmp(name, "all") == 0;
}

static int on_namesake(sd_bus_message *answer, void *context, UNUSED sd_bus_error *error) {
    struct target *target = context;
    const char *path = NULL;
    target->has_namesake = !sd_bus_message_is_method_error(answer, NULL) &&
                           sd_bus_message_read(answer, "o", &path) > 0 && strcmp(path, target->path) != 0;
    return 0;
}

/* On the side, so that it costs no round trip. The answer comes before that of the next call. */
static void ask_for_namesake(struct ctl *ctl, struct target *target, const char *prefix) {
    CLEANUP(freep) char *other = must_format("%s%s", prefix, target->name);
    sd_bus_call_method_async(ctl->bus, &target->namesake_question, SIGNAGE_BUS_NAME, SIGNAGE_PATH,
                             SIGNAGE_MANAGER_INTERFACE, "Resolve", on_namesake, target, "s", other);
}

int target_assume_display(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    CLEANUP(freep) char *path = NULL;
    if (sd_bus_path_encode(SIGNAGE_DISPLAY_PATH, name, &path) < 0)
        abort(); /* out of memory */
    if (ctl_connect(ctl, error) < 0)
        return -1;
    take_path(target, path);
    ask_for_namesake(ctl, target, SIGNAGE_GROUP_PREFIX);
    return 0;
}

void target_warn_of_namesake(const struct target *target) {
    if (target->has_namesake)
        print_problem("warning: %s is both a display and a group, and means the %s here; choose "
                      "with " SIGNAGE_DISPLAY_PREFIX "%s or " SIGNAGE_GROUP_PREFIX "%s",
                      target->name, target->is_group ? "group" : "display", target->name, target->name);
}

int target_load_members(struct ctl *ctl, struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *members = NULL;
    if (ctl_get(ctl, target->path, SIGNAGE_GROUP_INTERFACE, "Members", &members, error) < 0)
        return -1;
    drop_displays(target);
    for (size_t i = 0; i < members->count; i++)
        add_display(target, members->items[i]->text);
    target->is_unlisted = false;
    return 0;
}

static int compare_displays(const void *a, const void *b) {
    return text_compare_natural(((const struct target_display *)a)->name,
                                ((const struct target_display *)b)->name);
}

static bool is_sorted(const struct target *target) {
    for (size_t i = 1; i < target->count; i++)
        if (compare_displays(&target->displays[i - 1], &target->displays[i]) > 0)
            return false;
    return true;
}

static void arrange_all(struct target *target) {
    for (size_t i = 0; target->is_plain_all && i < target->count; i++)
        target->has_namesake |= target_means_all(target->displays[i].name);
    if (target->is_plain_all && !target->keeps_order && !is_sorted(target))
        qsort(target->displays, target->count, sizeof *target->displays, compare_displays);
}

int target_list_now(struct ctl *ctl, struct target *target, struct error *error) {
    if (target->is_unlisted && target_load_members(ctl, target, error) < 0)
        return -1;
    arrange_all(target);
    target_warn_of_namesake(target);
    return 0;
}

static int on_members(sd_bus_message *answer, void *context, UNUSED sd_bus_error *error) {
    struct target *target = context;
    const char *name = NULL;
    target->members_question = sd_bus_slot_unref(target->members_question);
    if (sd_bus_message_is_method_error(answer, NULL) || sd_bus_message_enter_container(answer, 'a', "s") <= 0)
        return ANSWER_TAKEN;
    while (sd_bus_message_read_basic(answer, 's', &name) > 0)
        append_display(target, (struct target_display){ must_strdup(name), NULL });
    target->has_names = true;
    arrange_all(target);
    return ANSWER_TAKEN;
}

void target_name_meanwhile(struct ctl *ctl, struct target *target) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    if (call_build(ctl->bus, &(struct call){ target->path, .member = "GetDisplayNames" }, &message) >= 0)
        sd_bus_call_async(ctl->bus, &target->members_question, message, on_members, target, TIMEOUT_LONG);
}

void target_await_names(struct ctl *ctl, struct target *target) {
    while (target->members_question && ctl_turn(ctl) >= 0)
        continue;
}

static int find_name(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    if (target_means_all(name)) {
        take_path(target, SIGNAGE_GROUP_PATH "/all");
        target->is_plain_all = true;
        target->keeps_order = ctl->json;
        return 0;
    }
    CLEANUP(value_freep) struct value *path = NULL;
    if (ctl_call(ctl, &(struct call){ .member = "Resolve", .arguments = { TEXT_ARGUMENT(name) } }, &path,
                 error) < 0)
        return -1;
    CLEANUP(freep) char *text = value_string(path);
    take_path(target, text);
    /* With a prefix, the user has chosen. */
    if (strcasecmp(name, target->name) == 0)
        ask_for_namesake(ctl, target, target->is_group ? SIGNAGE_DISPLAY_PREFIX : SIGNAGE_GROUP_PREFIX);
    if (target->is_group)
        return 0;
    /* Any call will do to await the answer. */
    return ctl_get(ctl, NULL, SIGNAGE_MANAGER_INTERFACE, "Version", NULL, error);
}

int target_resolve_name(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    return find_name(ctl, name, target, error) < 0 ? -1 : target_list_now(ctl, target, error);
}

int target_resolve(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    if (target_resolve_briefly(ctl, name, target, error) < 0)
        return -1;
    return target->is_unlisted ? target_list_now(ctl, target, error) : 0;
}

int target_resolve_briefly(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    if (find_name(ctl, name, target, error) == 0)
        return target->is_unlisted ? 0 : target_list_now(ctl, target, error);
    if (error->kind != ERROR_INVALID || !target_may_be_list(name))
        return -1;
    error_release(error);
    return target_list_resolve(ctl, name, target, error);
}

static int compare_names(const void *a, const void *b) {
    return text_compare_natural((*(struct value *const *)a)->text, (*(struct value *const *)b)->text);
}

int target_all_names(struct ctl *ctl, const char *prefix, struct value **names, struct error *error) {
    CLEANUP(value_freep) struct value *xml = NULL;
    static const char node[] = "<node name=\"";
    const struct call call = { prefix, "org.freedesktop.DBus.Introspectable", .member = "Introspect" };
    if (ctl_call(ctl, &call, &xml, error) < 0)
        return -1;
    *names = value_list();
    for (const char *at = xml->type == VALUE_TEXT ? strstr(xml->text, node) : NULL; at;
         at = strstr(at, node)) {
        at += strlen(node);
        CLEANUP(freep) char *path = must_format("%s/%.*s", prefix, (int)strcspn(at, "\""), at);
        CLEANUP(freep) char *name = name_of(path, prefix);
        value_append(*names, value_text(name));
    }
    if ((*names)->count > 0)
        qsort((*names)->items, (*names)->count, sizeof(struct value *), compare_names);
    return 0;
}

struct report {
    struct table table;
    struct value *json; /* NULL for the table */
    struct index replies;
    int code;
};

static void add_result(struct report *report, const char *name, const char *result) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct value *reply = result ? NULL : index_get(&report->replies, name);
    if (result) {
        error_from_result(result, &error);
        report->code = exit_code_add(report->code, &error);
    }
    if (report->json) {
        value_put(report->json, name, outcome_record(result, error.text, reply));
        return;
    }
    CLEANUP(freep) char *detail = reply ? value_string(reply) : NULL;
    table_cell(&report->table, STYLE_PLAIN, "%s", name);
    table_cell(&report->table, result ? STYLE_BAD : STYLE_GOOD, "%s", result ? "failed" : "ok");
    table_cell(&report->table, STYLE_PLAIN, "%s", result ? error.text : detail ? detail : "");
}

/* The same as the table, which takes longer to build than a large group takes to be set. */
static void print_all_ok(const struct target *target) {
    size_t widest = 0;
    for (size_t i = 0; i < target->count; i++)
        widest = MAX(widest, text_width(target->displays[i].name));
    for (size_t i = 0; i < target->count; i++) {
        table_print_padded(STYLE_PLAIN, target->displays[i].name, widest);
        print_clean(STYLE_GOOD, "ok");
        putchar_unlocked('\n');
    }
}

static bool has_clean_names(const struct target *target) {
    for (size_t i = 0; i < target->count; i++)
        if (!text_is_clean(target->displays[i].name))
            return false;
    return true;
}

int target_print_results(const struct ctl *ctl, const struct target *target, const struct value *results) {
    if (ctl->json || (results && results->count > 0) || !has_clean_names(target))
        return target_print_replies(ctl, target, results, NULL);
    print_all_ok(target);
    return EXIT_DONE;
}

int target_print_replies(const struct ctl *ctl, const struct target *target, const struct value *results,
                         const struct value *replies) {
    struct report report = { .table.columns = 3,
                             .json = ctl->json ? value_record() : NULL,
                             .replies = index_of(replies) };
    CLEANUP(index_release) struct index result_of = index_of(results);
    CLEANUP(value_freep) struct value *shown = value_record();
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        const char *result = index_text(&result_of, name, NULL);
        add_result(&report, name, result);
        if (result)
            value_put(shown, name, value_bool(true));
    }
    /* The group may have gained a member since it was looked up. */
    CLEANUP(index_release) struct index was_shown = index_of(shown);
    for (size_t i = 0; results && i < results->count; i++)
        if (!index_get(&was_shown, results->items[i]->key))
            add_result(&report, results->items[i]->key, results->items[i]->text);
    if (ctl->json)
        print_json(report.json);
    else
        table_print(&report.table);
    table_release(&report.table);
    index_release(&report.replies);
    value_free(report.json);
    return report.code;
}
