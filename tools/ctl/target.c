/* SPDX-License-Identifier: MIT */
#include "tools/ctl/target.h"

#include <string.h>

#include "tools/ctl/table.h"

void target_release(struct target *target) {
    for (size_t i = 0; i < target->count; i++) {
        free(target->displays[i].name);
        free(target->displays[i].path);
    }
    free(target->displays);
    free(target->name);
    free(target->path);
    *target = (struct target){ 0 };
}

static char *name_of(const char *path, const char *prefix) {
    char *name = NULL;
    return sd_bus_path_decode(path, prefix, &name) > 0 ? name : must_strdup(path);
}

static void add_display(struct target *target, const char *path) {
    target->displays = must_grow(target->displays, target->count, sizeof *target->displays);
    target->displays[target->count++] =
        (struct target_display){ name_of(path, SIGNAGE_DISPLAY_PATH), must_strdup(path) };
}

void target_assume_display(const char *name, struct target *target) {
    target_release(target);
    if (sd_bus_path_encode(SIGNAGE_DISPLAY_PATH, name, &target->path) < 0)
        abort(); /* out of memory */
    target->name = must_strdup(name);
    add_display(target, target->path);
}

int target_resolve(struct ctl *ctl, const char *name, struct target *target, struct error *error) {
    CLEANUP(value_freep) struct value *path = NULL;
    CLEANUP(value_freep) struct value *members = NULL;
    if (ctl_call(ctl, &(struct call){ .member = "Resolve", .arguments = { TEXT_ARGUMENT(name) } }, &path,
                 error) < 0)
        return -1;
    target_release(target);
    target->path = value_string(path);
    target->is_group = strncmp(target->path, SIGNAGE_GROUP_PATH "/", sizeof SIGNAGE_GROUP_PATH) == 0;
    target->name = name_of(target->path, target->is_group ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH);
    if (!target->is_group) {
        add_display(target, target->path);
        return 0;
    }
    if (ctl_get(ctl, target->path, SIGNAGE_GROUP_INTERFACE, "Members", &members, error) < 0)
        return -1;
    for (size_t i = 0; i < members->count; i++)
        add_display(target, members->items[i]->text);
    return 0;
}

int exit_code_add(int code, const struct error *error) {
    return code != EXIT_DONE ? code : (int)exit_code_of(error->kind);
}

struct report {
    struct table table;
    struct value *json;
    const struct value *replies;
    int code;
};

static void add_result(struct report *report, const char *name, const char *result) {
    CLEANUP(error_release) struct error error = { 0 };
    struct value *entry = value_record();
    value_put(entry, "Ok", value_bool(!result));
    if (result) {
        error_from_result(result, &error);
        CLEANUP(freep) char *error_name = must_copy(result, strcspn(result, ":"));
        value_put(entry, "Error", value_text(error_name));
        value_put(entry, "Message", value_text(error.text));
        report->code = exit_code_add(report->code, &error);
    }
    const struct value *reply = result ? NULL : value_get(report->replies, name);
    CLEANUP(freep) char *detail = reply ? value_string(reply) : must_strdup(result ? error.text : "");
    if (reply)
        value_put(entry, "Value", value_copy(reply));
    value_put(report->json, name, entry);
    table_cell(&report->table, STYLE_PLAIN, "%s", name);
    table_cell(&report->table, result ? STYLE_BAD : STYLE_GOOD, "%s", result ? "failed" : "ok");
    table_cell(&report->table, STYLE_PLAIN, "%s", detail);
}

int target_print_results(const struct ctl *ctl, const struct target *target, const struct value *results) {
    return target_print_replies(ctl, target, results, NULL);
}

int target_print_replies(const struct ctl *ctl, const struct target *target, const struct value *results,
                         const struct value *replies) {
    struct report report = { .table.columns = 3, .json = value_record(), .replies = replies };
    for (size_t i = 0; i < target->count; i++)
        add_result(&report, target->displays[i].name, record_text(results, target->displays[i].name, NULL));
    /* The group may have gained a member since it was looked up. */
    for (size_t i = 0; results && i < results->count; i++)
        if (!value_get(report.json, results->items[i]->key))
            add_result(&report, results->items[i]->key, results->items[i]->text);
    if (ctl->json)
        print_json(report.json);
    else
        table_print(&report.table);
    table_release(&report.table);
    value_free(report.json);
    return report.code;
}
