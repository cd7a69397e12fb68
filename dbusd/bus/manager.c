/* SPDX-License-Identifier: MIT */
/* org.signage1.Manager */
#include <signage/bus-names.h>

#include "dbusd/bus/service.h"

static struct value *get_version(UNUSED const struct object *object) {
    return value_text(SIGNAGED_VERSION);
}

static int get_display(struct call *call, const struct object *object, struct value *const *arguments,
                       struct error *error) {
    const char *name = arguments[0]->text;
    if (!site_find_display(object->site, name))
        return FAIL(error, ERROR_INVALID, "there is no display named \"%.200s\"", name);
    CLEANUP(freep) char *path = service_path(SIGNAGE_DISPLAY_PATH, name);
    call_reply(call, "o", &(struct value){ .type = VALUE_TEXT, .text = path });
    return 0;
}

static const struct bus_property properties[] = {
    { "Version", "s", get_version, .constant = true },
    { 0 },
};

static const struct bus_method methods[] = {
    { "GetDisplay", get_display, .in = { { "name", "s" } }, .out = { "display", "o" } },
    { 0 },
};

const struct bus_interface manager_interface = { SIGNAGE_MANAGER_INTERFACE, .properties = properties,
                                                 .methods = methods };
