/* SPDX-License-Identifier: MIT */
/* What the suites of signagectl share. */
#pragma once

#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define MDC "samsung-mdc"
#define ABSENT "/absent/tty"

/* One chain of MDC displays with the IDs 1, 2 and so on. The keys follow the last one's section. */
static inline struct sim *configure_chain(const char *const *names, const char *power, const char *keys) {
    size_t count = 0;
    while (names[count])
        count++;
    struct sim *sim = sim_start(
        MDC, OVER_TCP, ARGS("--id", rig_format("1-%zu", count), "--set", rig_format("Power=%s", power)));
    for (size_t i = 0; i < count; i++)
        configure(rig_format("\"%s\"", names[i]), MDC, sim->address,
                  rig_format("Id=%zu\nPollInterval=0\nMaxAge=0\nGap=0\nTimeout=5s\n%s", i + 1,
                             i + 1 == count ? keys : ""));
    return sim;
}

/* The same, with the daemon started and every display known to be on or off. */
static inline struct sim *start_chain(const char *const *names, const char *power, const char *keys) {
    struct sim *sim = configure_chain(names, power, keys);
    daemon_start();
    for (; *names; names++)
        await_state(*names, strcmp(power, "on") == 0 ? "online" : "standby");
    return sim;
}

/* One member of the first displays of a chain, with spaces between the values. */
static inline const char *chain_values(struct sim *sim, unsigned count, const char *member) {
    const char *text = "";
    for (unsigned id = 1; id <= count; id++)
        text = rig_format("%s%s%s", text, id > 1 ? " " : "", sim_get(sim, id, member));
    return text;
}

/* A bash command in which `ctl` is signagectl on the test's bus. */
static inline struct process *run_bash(const char *command) {
    return process_run(
        ARGS("bash", "-c", rig_format("ctl() { \"$0\" --session \"$@\"; }; %s", command), SIGNAGECTL_PATH));
}

/* What bash would offer, with a space after each. */
static inline const char *completions(const char *line) {
    static const char script[] =
        ". \"$1\"; COMP_LINE=$2 COMP_POINT=${#2}; _signagectl; printf '%s ' \"${COMPREPLY[@]}\"";
    struct process *bash = process_run(ARGS("bash", "-c", script, "bash", COMPLETION_PATH,
                                            rig_format("%s --session %s", SIGNAGECTL_PATH, line)));
    expect_text(tail_text(bash->errors), "");
    return tail_text(bash->output);
}
