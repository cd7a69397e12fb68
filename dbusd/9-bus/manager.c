/* SPDX-License-Identifier: MIT */
/* org.signage1.Manager */
#include <signage/bus-names.h>

#include "dbusd/2-config/mistakes.h"
#include "dbusd/7-site/manage.h"
#include "dbusd/7-site/reload.h"
#include "dbusd/9-bus/hours.h"
#include "dbusd/9-bus/lines.h"
#include "dbusd/9-bus/lookup.h"
#include "dbusd/9-bus/scan.h"
#include "dbusd/9-bus/service.h"
#include "dbusd/9-bus/trace.h"

static struct value *get_version(UNUSED const struct object *object) {
    return value_text(SIGNAGED_VERSION);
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

static void on_added(void *context, const struct error *error) {
    struct call *call = context;
    const char *name = "";
    if (error) {
        call_fail(call, error);
        return;
    }
    /* The name was read from it before, so neither can fail. */
    sd_bus_message_rewind(call->message, true);
    sd_bus_message_read_basic(call->message, 's', &name);
    reply_with_path(call, name);
}

static int add_display(struct call *call, const struct object *object, struct value *const *arguments,
                       UNUSED struct error *error) {
    manage_add(object->site, arguments[0]->text, arguments[1],
               (struct change_caller){ on_added, call, call->request.deadline });
    return 0;
}

static int remove_display(struct call *call, const struct object *object, struct value *const *arguments,
                          UNUSED struct error *error) {
    manage_remove(object->site, arguments[0]->text,
                  (struct change_caller){ on_changed, call, call->request.deadline });
    return 0;
}

static int reload(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
                  UNUSED struct error *error) {
    reload_start(object->site, (struct change_caller){ on_changed, call, call->request.deadline });
    return 0;
}

static const struct bus_property properties[] = {
    { "Version", "s", get_version, .constant = true },
    { 0 },
};

static const struct bus_method methods[] = {
    { "GetDisplay", get_display, .in = { { "name", "s" } }, .out = { "display", "o" } },
    { "GetGroup", lookup_group, .in = { { "name", "s" } }, .out = { "group", "o" } },
    { "Resolve", lookup_resolve, .in = { { "name", "s" } }, .out = { "object", "o" } },
    { "ListDisplays", lookup_displays, .out = { "displays", "aa{sv}" } },
    { "GetStatistics", lookup_statistics, .out = { "counters", "a{sa{st}}" } },
    { "GetLines", get_lines, .out = { "lines", "a{ss}" } },
    { "GetHours", lookup_hours, .in = { { "name", "s" }, { "first_day", "s" }, { "days", "u" } },
      .out = { "hours", "a{sv}" } },
    { "AddDisplay", add_display, .in = { { "name", "s" }, { "keys", "a{sv}" } }, .out = { "display", "o" },
      .privilege = PRIVILEGE_MANAGE },
    { "RemoveDisplay", remove_display, .in = { { "name", "s" } }, .privilege = PRIVILEGE_MANAGE },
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
