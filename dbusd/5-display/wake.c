/* SPDX-License-Identifier: MIT */
/* Wake-on-LAN, for a display that has left the network. */
#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"

bool display_wake(struct display *display) {
    return port_wake(display->line->port, display->config->has_mac ? &display->config->mac : NULL);
}

const char *display_wake_advice(const struct display *display) {
    const struct port *port = display->line->port;
    if (!port_is_tcp(port) || display->config->has_mac || port_knows_mac(port))
        return NULL;
    return "its MAC address is not known, so to use Wake-on-LAN set Mac=";
}
