/* SPDX-License-Identifier: MIT */
/* Wake-on-LAN, for a display that has left the network. */
#include "dbusd/3-transport/wol.h"
#include "dbusd/4-line/line.h"
#include "dbusd/5-display/display.h"

static const struct ether_addr *mac_of(const struct display *display) {
    const struct neighbour *neighbour = &display->line->port.neighbour;
    if (display->config->has_mac)
        return &display->config->mac;
    return neighbour->has_mac ? &neighbour->mac : NULL;
}

bool display_wake(struct display *display) {
    const struct port *port = &display->line->port;
    const struct ether_addr *mac = mac_of(display);
    return port_is_tcp(port) && mac && wol_send(&port->neighbour.host, mac);
}

const char *display_wake_advice(const struct display *display) {
    if (!port_is_tcp(&display->line->port) || mac_of(display))
        return NULL;
    return "its MAC address is not known, so to use Wake-on-LAN set Mac=";
}
