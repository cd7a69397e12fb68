/* SPDX-License-Identifier: MIT */
#include "tests/bench/large-site.h"

#include <sys/resource.h>

#include "tests/bench/figures.h"
#include "tests/integration/harness/process.h"

int must(int result, const char *what) {
    if (result < 0)
        cr_assert_fail("%s: %s", what, strerror(-result));
    return result;
}

void raise_descriptor_limit(void) {
    struct rlimit limit;
    cr_assert(getrlimit(RLIMIT_NOFILE, &limit) == 0);
    limit.rlim_cur = limit.rlim_max;
    cr_assert(setrlimit(RLIMIT_NOFILE, &limit) == 0);
}

static void disconnect(void *bus) {
    sd_bus_close_unref(bus);
}

sd_bus *connect_to_own_bus(void) {
    sd_bus *bus = NULL;
    const char *config = rig_format("<busconfig><listen>unix:path=%s</listen><policy context='default'>"
                                    "<allow own='*'/><allow send_destination='*'/><allow receive_sender='*'/>"
                                    "</policy></busconfig>",
                                    rig_path("bus"));
    process_next_line(process_start(
        ARGS("dbus-daemon", "--nofork", "--print-address", "--config-file", rig_write("bus.conf", config))));
    must(sd_bus_open_user(&bus), "connect");
    rig_own(bus, disconnect);
    return bus;
}

size_t count_items(sd_bus_message *reply, const char *type) {
    size_t count = 0;
    must(sd_bus_message_enter_container(reply, 'a', type), type);
    for (; !must(sd_bus_message_at_end(reply, false), type); count++)
        must(sd_bus_message_skip(reply, type), type);
    return count;
}

void print_ratio(const char *work, const char *unit, double measured, double baseline, const char *of_what,
                 double target) {
    print_row(work, rig_format("%.1f %s", measured, unit), rig_format("%.1f %s %s", baseline, unit, of_what),
              rig_format("%.2f", measured / baseline), rig_format("at most %g", target),
              measured <= baseline * target);
}

void print_memory(const char *work, double mebibytes, double target) {
    print_row(work, rig_format("%.1f MiB", mebibytes), "", "", rig_format("at most %g MiB", target),
              mebibytes <= target);
}
