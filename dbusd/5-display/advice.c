/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/advice.h"

static char *menu_hint(const char *name) {
    return name ? must_format(" (%s in its menu)", name) : must_strdup("");
}

/* How to have it listen while it is off. */
static char *standby_advice(const struct display *display) {
    const struct menu_names *menu = &display->config->protocol->menu;
    CLEANUP(freep) char *of_saving = menu_hint(menu->power_saving);
    CLEANUP(freep) char *of_network = menu_hint(menu->network_standby);
    if (port_is_tcp(display->line->port))
        return must_format("turn its network standby on%s and its power saving off%s", of_network, of_saving);
    return must_format("turn its power saving off%s", of_saving);
}

char *advice_on_unanswered_power_on(const struct display *display) {
    CLEANUP(freep) char *advice = display->last_heard_off ? standby_advice(display) : NULL;
    return must_format("power-on was sent but not acknowledged%s%s", advice ? "; if it stays off, " : "",
                       advice ? advice : "");
}

char *advice_on_endless_warm_up(const struct display *display) {
    CLEANUP(freep) char *advice = standby_advice(display);
    return must_format("it did not come up after being switched on; check its power, and %s", advice);
}

static void explain_no_bytes(const struct display *display, struct error *error) {
    const struct menu_names *menu = &display->config->protocol->menu;
    const char *address = display->line->address->text;
    const bool tcp = port_is_tcp(display->line->port);
    const unsigned id = display->config->id;
    CLEANUP(freep) char *of_id = menu_hint(menu->id);
    CLEANUP(freep) char *of_control = menu_hint(tcp ? menu->network_control : menu->serial_control);
    CLEANUP(freep) char *advice = standby_advice(display);

    if (display->last_heard_off)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s since it was switched off; switch it on by hand and %s, so "
                     "that it listens in standby",
                     id, address, advice);
    else if (tcp)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s (no bytes came); check Id=%s, Protocol= and that network "
                     "control is on%s",
                     id, address, of_id, of_control);
    else
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s (no bytes came); check Id=%s, Protocol=, Baud=, the cable "
                     "and that the display has power and takes serial control%s, or run signagectl scan %s",
                     id, address, of_id, of_control, address);
}

void advice_on_silence(const struct display *display, bool has_left, struct silence silence,
                       struct error *error) {
    const char *address = display->line->address->text;
    const bool tcp = port_is_tcp(display->line->port);
    const unsigned id = display->config->id;

    if (!has_left)
        error_format(error, ERROR_TIMEOUT, "%s did not take the request; check %s", address,
                     tcp ? "the network and that the display has power" : "the adapter, or plug it in again");
    else if (port_speaks_telnet(display->line->port))
        error_format(error, ERROR_TIMEOUT,
                     "%s speaks Telnet (or RFC 2217), which garbles the frames; switch the "
                     "serial-to-Ethernet box to raw TCP",
                     address);
    else if (silence.bad_bytes)
        error_format(error, ERROR_TIMEOUT, "only bad bytes came from %s, no valid reply; check %s", address,
                     tcp ? "Protocol= and the port" : "Baud=, Protocol= and the cable");
    else if (silence.foreign_id)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s, but another ID answered; check Id=", id, address);
    else if (display->guard.answers_late)
        error_format(error, ERROR_TIMEOUT, "replies from ID %u on %s come too late; raise Timeout=", id,
                     address);
    else
        explain_no_bytes(display, error);
}
