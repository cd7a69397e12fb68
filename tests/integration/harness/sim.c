/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/sim.h"

#include <stdio.h>

struct sim *sim_start(const char *protocol, enum medium medium, const char *const *options) {
    static unsigned started;
    const char *name = rig_path(rig_format("sim%u", ++started));
    const char *log = rig_format("%s.log", name);
    const char *argv[64] = { SIGNAGE_SIM_PATH, "--control", "--protocol", protocol, "--log", log };
    size_t count = 6;
    argv[count++] = medium == OVER_PTY ? "--pty" : "--listen";
    argv[count++] = medium == OVER_PTY ? name : "0";
    for (; options && *options; options++) {
        cr_assert(count + 1 < ARRAY_SIZE(argv), "too many options");
        argv[count++] = *options;
    }

    struct sim *sim = rig_own(must_alloc(sizeof *sim), free);
    sim->protocol = protocol;
    sim->process = process_start(argv);
    sim->process->log = tail_open(log);
    sim->address = process_next_line(sim->process);
    return sim;
}

const char *sim_command(struct sim *sim, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = rig_own(must_vformat(format, arguments), free);
    va_end(arguments);
    cr_assert(dprintf(sim->process->input, "%s\n", command) > 0, "the simulator takes no commands");
    return process_next_line(sim->process);
}

void sim_set(struct sim *sim, unsigned id, const char *member, const char *value) {
    const char *answer = sim_command(sim, "set %u %s %s", id, member, value);
    cr_assert(strcmp(answer, "ok") == 0, "set %u %s %s: %s", id, member, value, answer);
}

void sim_fault(struct sim *sim, unsigned id, const char *fault) {
    const char *answer = sim_command(sim, "fault %u %s", id, fault);
    cr_assert(strcmp(answer, "ok") == 0, "fault %u %s: %s", id, fault, answer);
}

const char *sim_get(struct sim *sim, unsigned id, const char *member) {
    const char *answer = sim_command(sim, "get %u %s", id, member);
    cr_assert(strncmp(answer, "ok ", 3) == 0, "get %u %s: %s", id, member, answer);
    return answer + 3;
}

const char *sim_log(struct sim *sim) {
    return tail_text(sim->process->log);
}

size_t sim_count(struct sim *sim, const char *text) {
    return count_occurrences(sim_log(sim), text);
}
