/* SPDX-License-Identifier: MIT */
/* The manager's calls that change the site. */
#pragma once

#include "tests/integration/harness/harness.h"

/* A display on the serial port /absent/NAME. */
static inline struct call *add_absent(const char *name) {
    return invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".AddDisplay", "sa{sv}", name, 2, "Protocol", "s",
                  "samsung-mdc", "Address", "s", rig_format("/absent/%s", name));
}

static inline struct call *remove_display(const char *name) {
    return invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".RemoveDisplay", "s", name);
}

static inline struct call *reload_daemon(void) {
    return invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".Reload", "");
}

static inline bool has_display(const char *name) {
    return !await_answer(invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".GetDisplay", "s", name))->error;
}

static inline bool has_file(const char *name) {
    return access(rig_path(name), F_OK) == 0;
}
