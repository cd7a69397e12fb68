/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/lines.h"

#include <string.h>

#include "dbusd/4-line/line.h"
#include "dbusd/9-bus/size.h"

static char *name_line(const struct port *port) {
    const struct address *address = port_address(port);
    if (!port_is_tcp(port))
        return must_strdup(address->text);
    if (strchr(address->target, ':'))
        return must_format("[%s]:%u", address->target, address->port);
    return must_format("%s:%u", address->target, address->port);
}

int get_lines(struct call *call, const struct object *object, UNUSED struct value *const *arguments,
              UNUSED struct error *error) {
    CLEANUP(value_freep) struct value *lines = value_record();
    for (size_t i = 0; i < object->site->display_count; i++) {
        const struct display *display = object->site->displays[i];
        CLEANUP(freep) char *name = name_line(display->line->port);
        value_put(lines, display->config->name, value_text(name));
    }
    size_checked_reply(call, "a{ss}", lines, "read the Address of each display");
    return 0;
}
