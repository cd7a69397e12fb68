/* SPDX-License-Identifier: MIT */
/* org.signage1.Manager */
#include <signage/bus-names.h>

#include "dbusd/2-config/mistakes.h"
#include "dbusd/7-site/reload.h"
#include "dbusd/9-bus/hours.h"
#include "dbusd/9-bus/inventory.h"
#include "dbusd/9-bus/lines.h"
#include "dbusd/9-bus/lookup.h"
#include "dbusd/9-bus/manage.h"
#include "dbusd/9-bus/scan.h"
#include "dbusd/9-bus/service.h"
#include "dbusd/9-bus/trace.h"

static struct value *get_version(UNUSED const struct object *object) {
    return value_text(SIGNAGED_VERSION);
}

static struct value *get_protocols(UNUSED const struct object *object) {
    struct value *names = value_list();
    for (size_t i = 0; protocols[i]; i++)
        value_append(names, value_text(protocols[i]->name));
    return names;
}

static void reply_with_path(struct call *call, const char *name) {
    CLEANUP(freep) char *path = object_path(SIGNAGE_DISPLAY_PATH, name);
    call_reply(call, "o", &(struct value){ .type = VALUE_TEXT, .text = path });
}

static int get_display(struct call *call, const struct object *object, struct value *const *arguments,
                       struct error *error) {
    const char *name = arguments[0]->text;
    if (!site_find_display(object->site, name))
        return FAIL(error, ERROR_INVALID, "there is no display named \"%s\"", excerpt(name).text);
    reply_with_path(call, name);
    return 0;
}

static void on_changed(void *call, const struct error *error) {
    if (error)
        call_fail(call, error);
    else
        call_reply(call, NULL, NULL);
}

static int reload(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                  UNUSED struct error *error) {
    reload_start(object->site, (struct change_caller){ on_changed, call, call->request.deadline });
    return 0;
}

static const struct bus_property properties[] = {
    { "Version", "s", get_version, .constant = true },
    { "Protocols", "as", get_protocols, .constant = true },
    { 0 },
};

static const struct bus_method methods[] = {
    { "GetDisplay", get_display, .in = { { "name", "s" } }, .out = { "display", "o" } },
    { "GetGroup", lookup_group, .in = { { "name", "s" } }, .out = { "group", "o" } },
    { "Resolve", lookup_resolve, .in = { { "name", "s" } }, .out = { "object", "o" } },
    { "ListDisplays", lookup_displays, .out = { "displays", "aa{sv}" } },
    { "QueryDisplays", lookup_named_displays, .in = { { "names", "as" }, { "keys", "as" } },
      .out = { "displays", "aa{sv}" } },
    { "GetStatistics", lookup_statistics, .out = { "counters", "a{sa{st}}" } },
    { "GetLines", get_lines, .out = { "lines", "a{ss}" } },
    { "GetHours", lookup_hours, .in = { { "name", "s" }, { "first_day", "s" }, { "days", "u" } },
      .out = { "hours", "a{sv}" } },
    { "AddDisplay", handle_add_display, .in = { { "name", "s" }, { "keys", "a{sv}" } },
      .out = { "display", "o" }, .privilege = PRIVILEGE_MANAGE },
    { "EditDisplay", handle_edit_display, .in = { { "name", "s" }, { "keys", "a{sv}" } },
      .out = { "display", "o" }, .privilege = PRIVILEGE_MANAGE },
    { "RenameDisplay", handle_rename_display, .in = { { "name", "s" }, { "new_name", "s" } },
      .out = { "display", "o" }, .privilege = PRIVILEGE_MANAGE },
    { "RemoveDisplay", handle_remove_display, .in = { { "name", "s" } }, .privilege = PRIVILEGE_MANAGE },
    { "ListGroups", inventory_of_groups, .out = { "groups", "aa{sv}" } },
    { "AddGroup", handle_add_group, .in = { { "name", "s" }, { "keys", "a{sv}" } }, .out = { "group", "o" },
      .privilege = PRIVILEGE_MANAGE, .most_values = MAX_GROUP_VALUES },
    { "EditGroup", handle_edit_group, .in = { { "name", "s" }, { "keys", "a{sv}" } },
      .privilege = PRIVILEGE_MANAGE, .most_values = MAX_GROUP_VALUES },
    { "RenameGroup", handle_rename_group, .in = { { "name", "s" }, { "new_name", "s" } },
      .out = { "group", "o" }, .privilege = PRIVILEGE_MANAGE },
    { "RemoveGroup", handle_remove_group, .in = { { "name", "s" } }, .privilege = PRIVILEGE_MANAGE },
    { "SetHours", handle_set_hours, .in = { { "name", "s" }, { "hours", "s" }, { "time_zone", "s" } },
      .privilege = PRIVILEGE_MANAGE },
    { "ImportDisplays", handle_import, .in = { { "rows", "aa{sv}" }, { "dry_run", "b" } },
      .out = { "result", "a{sv}" }, .privilege = PRIVILEGE_MANAGE, .most_values = MAX_IMPORT_VALUES },
    { "ExportDisplays", inventory_of_displays, .out = { "rows", "aa{sv}" }, .privilege = PRIVILEGE_MANAGE },
    { "Reload", reload, .privilege = PRIVILEGE_MANAGE },
    { "Scan", manager_scan, .in = { { "target", "s" }, { "options", "a{sv}" } },
      .out = { "findings", "aa{sv}" }, .privilege = PRIVILEGE_MANAGE },
    { "CancelScan", manager_cancel_scan, .privilege = PRIVILEGE_MANAGE },
    { "StartTrace", start_trace, .in = { { "name", "s" } }, .privilege = PRIVILEGE_MANAGE },
    { "ConfirmTrace", confirm_trace, .in = { { "receipt", "x" } } },
    { "StopTrace", stop_trace, .privilege = PRIVILEGE_MANAGE },
    { 0 },
};

static const struct bus_signal signals[] = {
    { "ScanFound", .arguments = { { "finding", "a{sv}" } } },
    { "ScanNotice", .arguments = { { "text", "s" } } },
    { "ScanProgress", .arguments = { { "done", "u" }, { "total", "u" } } },
    { "Trace", .arguments = { { "event", "a{sv}" } } },
    { 0 },
};

const struct bus_interface manager_interface = { SIGNAGE_MANAGER_INTERFACE, .properties = properties,
                                                 .methods = methods, .signals = signals };
