/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/ctl.h"

struct process *ctl_start(const char *const *arguments) {
    size_t count = 0;
    while (arguments[count])
        count++;
    const char **argv = rig_own(must_alloc((count + 3) * sizeof *argv), free);
    argv[0] = SIGNAGECTL_PATH;
    argv[1] = "--session";
    memcpy(argv + 2, arguments, count * sizeof *argv);
    return process_start(argv);
}

struct process *ctl_run_at(const char *where, int status, const char *const *arguments) {
    struct process *process = ctl_start(arguments);
    WAIT_UNTIL(process_has_ended(process), "%s: signagectl does not end", where);
    cr_assert(process->status == status, "%s: signagectl ended with %d, not %d:\n%s%s", where,
              process->status, status, tail_text(process->output), tail_text(process->errors));
    return process;
}
