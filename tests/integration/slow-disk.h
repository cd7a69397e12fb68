/* SPDX-License-Identifier: MIT */
/* A daemon with slow-disk.c preloaded. The display "bystander" has to go on working. */
#pragma once

#include <stdio.h>

#include "tests/integration/manager.h"

static inline void order(const char *what, const char *path_end) {
    unlink(rig_path("hanging"));
    cr_assert_eq(rename(rig_write("order", path_end), rig_path(what)), 0);
}

static inline void lift(const char *what) {
    cr_assert_eq(unlink(rig_path(what)), 0);
}

static inline void expect_bystander_works(void) {
    expect_ok(set("bystander", "Volume", "u", 17));
    expect_value(get("bystander", "Volume"), "17");
}

static inline void await_hang(void) {
    WAIT_UNTIL(has_file("hanging"), "nothing waits for the disk");
    expect_bystander_works();
}

static inline void configure_bystander(void) {
    configure("bystander", "samsung-mdc", sim_start("samsung-mdc", OVER_PTY, NULL)->address, "");
}

static inline struct process *start_on_slow_disk(void) {
    const char *options = getenv("ASAN_OPTIONS");
    configure_bystander();
    bus_start();
    /* gcc's AddressSanitizer wants to be the first library. */
    setenv("ASAN_OPTIONS", rig_format("%s:verify_asan_link_order=0", options ? options : ""), 1);
    setenv("SLOW_DISK", rig_path(""), 1);
    setenv("LD_PRELOAD", SLOW_DISK_PATH, 1);
    struct process *daemon = daemon_start();
    unsetenv("LD_PRELOAD");
    return daemon;
}
