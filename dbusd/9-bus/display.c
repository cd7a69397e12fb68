/* SPDX-License-Identifier: MIT */
/* The members of org.signage1.Display that no command table describes. */
#include <signage/bus-names.h>

#include "dbusd/6-control/batch.h"
#include "dbusd/6-control/follower.h"
#include "dbusd/6-control/percentages.h"
#include "dbusd/9-bus/access.h"
#include "dbusd/9-bus/backup.h"
#include "dbusd/9-bus/describe.h"
#include "dbusd/9-bus/lookup.h"
#include "dbusd/9-bus/report.h"
#include "dbusd/9-bus/service.h"

#define NO_HOURS "the display has no Hours, or the host's clock is not set"

static struct value *get_name(const struct object *object) {
    return value_text(object->display->config->name);
}

static struct value *get_protocol(const struct object *object) {
    return value_text(object->display->config->protocol->name);
}

static struct value *get_address(const struct object *object) {
    return value_text(object->display->config->address.text);
}

static struct value *get_id(const struct object *object) {
    return value_unsigned(object->display->config->id);
}

static struct value *get_framing(const struct object *object) {
    const char *name = display_framing_name(object->display);
    return name ? value_text(name) : NULL;
}

static struct value *get_state(const struct object *object) {
    return value_text(state_name(object->display->state));
}

static struct value *get_state_reason(const struct object *object) {
    return value_text(object->display->reason);
}

static struct value *get_followed(const struct object *object, const char *name) {
    const struct value *value = value_get(followed_values(object->display), name);
    return value ? value_copy(value) : NULL;
}

static struct value *get_hours(const struct object *object) {
    return get_followed(object, "Hours");
}

static struct value *get_open(const struct object *object) {
    return get_followed(object, "Open");
}

static struct value *get_next_switch(const struct object *object) {
    return get_followed(object, "NextSwitch");
}

static struct value *get_periods(const struct object *object) {
    return get_followed(object, "Periods");
}

static struct value *get_held(const struct object *object) {
    return get_followed(object, "Held");
}

static struct value *get_overridden(const struct object *object) {
    return get_followed(object, "Overridden");
}

static void on_batch_done(void *call, UNUSED const struct value *values, const struct error *error) {
    if (error)
        call_fail(call, error);
    else
        call_reply(call, NULL, NULL);
}

static struct batch_caller caller_of(struct call *call) {
    return (struct batch_caller){ .client = call->client,
                                  .deadline = call->received_at + BATCH_BOUND,
                                  .done = on_batch_done,
                                  .context = call };
}

static int apply(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error) {
    enum privilege privilege = PRIVILEGE_NONE;
    struct batch_caller caller = caller_of(call);
    CLEANUP(value_freep)
    struct value *settings =
        percentages_scale(object->display->catalog, object->display, arguments[0], error);
    int r = settings ? batch_check_settings(object->display, settings, &privilege, error) : -1;
    if (r == 0)
        r = access_require(call, privilege, error);
    if (r == 0)
        batch_apply(object->display, settings, &caller);
    return r;
}

static int refresh(struct call *call, const struct object *object, struct value *const *arguments,
                   struct error *error) {
    enum privilege privilege = PRIVILEGE_NONE;
    struct batch_caller caller = caller_of(call);
    int r = batch_check_names(object->display, arguments[0], &privilege, error);
    if (r == 0)
        r = access_require(call, privilege, error);
    if (r == 0)
        batch_read(object->display, arguments[0], 0, &caller);
    return r;
}

static int describe(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                    UNUSED struct error *error) {
    CLEANUP(value_freep)
    struct value *members = describe_members(object->display, object->interface);
    call_reply(call, "aa{sv}", members);
    return 0;
}

static int describe_some(struct call *call, const struct object *object, struct value *const *arguments,
                         struct error *error) {
    CLEANUP(value_freep)
    struct value *members = describe_named(object->display, object->interface, arguments[0], error);
    if (!members)
        return -1;
    call_reply(call, "aa{sv}", members);
    return 0;
}

static void on_raw_reply(struct request *request, const struct value *payload, const struct error *error) {
    struct call *call = CONTAINER_OF(request, struct call, request);
    if (error)
        call_fail(call, error);
    else
        call_reply(call, "ay", payload);
}

static int send_raw(struct call *call, const struct object *object, struct value *const *arguments,
                    struct error *error) {
    call->request.done = on_raw_reply;
    return request_raw(&call->request, object->display, value_span(arguments[0]), error);
}

static int get_statistics(struct call *call, const struct object *object,
                          UNUSED struct value *const *arguments, UNUSED struct error *error) {
    CLEANUP(value_freep) struct value *record = lookup_counters(object->display);
    call_reply(call, "a{st}", record);
    return 0;
}

static bool has_alerts(const struct object *object) {
    return object->display->catalog->alerts[0] != NULL;
}

static const struct bus_property properties[] = {
    { "Name", "s", get_name, .constant = true },
    { "Protocol", "s", get_protocol, .constant = true },
    { "Address", "s", get_address, .constant = true },
    { "Id", "u", get_id, .constant = true },
    { "Framing", "s", get_framing, .constant = false },
    { "State", "s", get_state, .constant = false },
    { "StateReason", "s", get_state_reason, .constant = false },
    { "Hours", "s", get_hours, .constant = false },
    { "Open", "b", get_open, .absence = NO_HOURS },
    { "NextSwitch", "s", get_next_switch, .absence = NO_HOURS },
    { "Periods", "as", get_periods, .absence = "the display is a member of no period" },
    { "Held", "a{sv}", get_held, .constant = false },
    { "Overridden", "a{sv}", get_overridden, .constant = false },
    { 0 },
};

static const struct bus_method methods[] = {
    { "Apply", apply, .in = { { "settings", "a{sv}" } }, .privilege = PRIVILEGE_CONTROL,
      .summary = "Sets several properties in a working order, waiting out a warm-up" },
    { "Refresh", refresh, .in = { { "members", "as" } }, .summary = "Reads properties from the display" },
    { "Describe", describe, .out = { "members", "aa{sv}" } },
    { "DescribeMembers", describe_some, .in = { { "names", "as" } }, .out = { "members", "aa{sv}" } },
    { "SendRaw", send_raw, .in = { { "request", "ay" } }, .out = { "reply", "ay" },
      .privilege = PRIVILEGE_MANAGE,
      .summary = "Sends a command and its data once, and returns the reply's payload" },
    { "GetStatistics", get_statistics, .out = { "counters", "a{st}" } },
    { "Backup", handle_backup, .out = { "file", "s" }, .summary = "Reads the ordinary settings into a file" },
    { "Diff", handle_diff, .in = { { "file", "ay" } }, .out = { "settings", "aa{sv}" },
      .summary = "Compares a backup with the display" },
    { "Restore", handle_restore, .in = { { "file", "ay" }, { "dry_run", "b" } },
      .out = { "settings", "aa{sv}" }, .privilege = PRIVILEGE_CONTROL,
      .summary = "Writes the settings of a backup that differ" },
    { "Report", handle_report, .out = { "report", "a{sv}" },
      .summary = "Records the answers to harmless reads in a file that can be published" },
    { "CancelReport", handle_cancel_report, .summary = "Ends the Report of this caller with what it has" },
    { 0 },
};

static const struct bus_signal signals[] = {
    { "Alert", { { "kind", "s" } }, has_alerts },
    { SIGNAGE_BACKUP_PROGRESS, { { "done", "u" }, { "total", "u" } }, NULL },
    { SIGNAGE_REPORT_PROGRESS, { { "done", "u" }, { "total", "u" } }, NULL },
    { 0 },
};

const struct bus_interface display_interface = { SIGNAGE_DISPLAY_INTERFACE, properties, methods, signals };
