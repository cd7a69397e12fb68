/* SPDX-License-Identifier: MIT */
#include "tests/bench/latency.h"

#include <criterion/options.h>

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

int main(int argc, char **argv) {
    struct criterion_test_set *scenarios = criterion_initialize();
    bool passed = true;
    if (criterion_handle_args(argc, argv, true)) {
        criterion_options.jobs = 1;
        passed = criterion_run_all_tests(scenarios);
    }
    criterion_finalize(scenarios);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
