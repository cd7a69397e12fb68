/* SPDX-License-Identifier: MIT */
#include "tests/integration/manage/calls.h"

struct process *start_again(void) {
    bus_start();
    WAIT_UNTIL(!bus_has_daemon(), "the last daemon stays on the bus");
    struct process *daemon =
        process_start(ARGS(SIGNAGED_PATH, "--session", "--config", rig_path("signaged.conf")));
    WAIT_UNTIL(bus_has_daemon() || process_has_ended(daemon), "the daemon does not take its name");
    cr_assert(!daemon->ended, "the daemon ended with %d", daemon->status);
    return daemon;
}

struct process *start_with(const char *configuration) {
    rig_write("signaged.conf", configuration);
    return start_again();
}

struct process *restart(struct process *daemon) {
    process_stop(daemon);
    return start_again();
}

struct call *reload_with(const char *configuration) {
    rig_write("signaged.conf", configuration);
    return reload_daemon();
}

const char *check_warnings(void) {
    struct process *run = process_run(ARGS(SIGNAGED_PATH, "--check", "--config", rig_path("signaged.conf")));
    cr_assert_eq(run->status, 0, "%s", tail_text(run->errors));
    return tail_text(run->errors);
}

static struct value *value_from(char *text) {
    if (*text != '[')
        return value_text(text);
    struct value *list = value_list();
    for (char *rest = NULL, *item = strtok_r(text, "[,]", &rest); item; item = strtok_r(NULL, "[,]", &rest))
        value_append(list, value_text(item));
    return list;
}

static struct value *record_from(const char *keys) {
    CLEANUP(freep) char *text = must_strdup(keys);
    struct value *record = value_record();
    for (char *rest = text; rest && *rest;) {
        char *value = strsep(&rest, "|");
        const char *key = strsep(&value, "=");
        cr_assert_not_null(value);
        value_put(record, key,
                  strcmp(key, "Row") == 0 ? value_unsigned(strtoul(value, NULL, 10)) : value_from(value));
    }
    return record;
}

/* Takes the two over. */
static struct call *call_with(const char *method, struct value *first, struct value *second) {
    CLEANUP(value_freep) struct value *arguments = value_list();
    value_append(arguments, first);
    value_append(arguments, second);
    return invoke_with(SIGNAGE_PATH, rig_format(SIGNAGE_MANAGER_INTERFACE ".%s", method), arguments);
}

struct call *with_keys(const char *method, const char *name, const char *keys) {
    return call_with(method, value_text(name), record_from(keys));
}

struct call *import_list(const struct value *rows, bool dry_run) {
    return call_with("ImportDisplays", value_copy(rows), value_bool(dry_run));
}

struct call *import_rows(const char *const *rows, bool dry_run) {
    CLEANUP(value_freep) struct value *list = value_list();
    for (; *rows; rows++)
        value_append(list, record_from(*rows));
    return import_list(list, dry_run);
}

static void release_value(void *value) {
    value_free(value);
}

const struct value *many_rows(unsigned count) {
    struct value *rows = rig_own(value_list(), release_value);
    for (unsigned i = 0; i < count; i++) {
        CLEANUP(freep)
        char *keys = must_format("Name=d%u|" MDC_AT "/absent/%u|Id=%u|Groups=[every,g%u]", i, i / 100,
                                 i % 100, i / 100);
        value_append(rows, record_from(keys));
    }
    return rows;
}

const char *groups_listed(void) {
    return text_of(expect_ok(MANAGE("ListGroups", "")));
}

const char *displays_exported(void) {
    return text_of(expect_ok(MANAGE("ExportDisplays", "")));
}

static struct buffer followed;

static int on_object(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    const char *path = NULL;
    cr_assert(sd_bus_message_read_basic(message, 'o', &path) > 0);
    buffer_printf(&followed, "%s%s ", sd_bus_message_is_signal(message, NULL, "InterfacesAdded") ? "+" : "-",
                  path + strlen(SIGNAGE_PATH "/"));
    return 0;
}

static void stop_following(void *bus) {
    sd_bus_close_unref(bus);
    buffer_release(&followed);
}

static sd_bus *follower;

void follow_objects(void) {
    cr_assert(sd_bus_open_user(&follower) >= 0);
    rig_own(follower, stop_following);
    cr_assert(sd_bus_match_signal(follower, NULL, NULL, SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager",
                                  NULL, on_object, NULL) >= 0);
}

/* The daemon's signals come before its answer. */
const char *objects_followed(void) {
    cr_assert(sd_bus_call_method(follower, SIGNAGE_BUS_NAME, SIGNAGE_PATH, "org.freedesktop.DBus.Peer",
                                 "Ping", NULL, NULL, "") >= 0);
    while (sd_bus_process(follower, NULL) > 0)
        continue;
    return buffer_text(&followed);
}
