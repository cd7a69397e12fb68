/* SPDX-License-Identifier: MIT */
#include "tests/bench/latency.h"

static void disconnect(void *bus) {
    sd_bus_flush_close_unref(bus);
}

sd_bus *connect_plainly(void) {
    sd_bus *bus = NULL;
    cr_assert(sd_bus_open_user(&bus) >= 0, "cannot connect to the private bus");
    return rig_own(bus, disconnect);
}

sd_bus_message *call_plainly(sd_bus *bus, const char *path, const char *interface, const char *member,
                             const char *signature, ...) {
    sd_bus_error error = SD_BUS_ERROR_NULL;
    sd_bus_message *reply = NULL;
    va_list arguments;
    va_start(arguments, signature);
    int r = sd_bus_call_methodv(bus, SIGNAGE_BUS_NAME, path, interface, member, &error, &reply, signature,
                                arguments);
    va_end(arguments);
    /* A passing cr_assert() may report to the runner, which would be timed too. */
    if (r < 0)
        cr_assert_fail("%s on %s: %s", member, path, error.message);
    return reply;
}
