/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "tools/client/output.h"
#include "tools/ctl/agent.h"
#include "tools/ctl/options.h"

const char program_name[] = "signagectl";

static int run(struct ctl *ctl, struct error *error) {
    if (ctl_option(ctl, "help")) {
        options_print_help(ctl->verb);
        return EXIT_DONE;
    }
    if (ctl_option(ctl, "version")) {
        puts("signagectl " SIGNAGED_VERSION);
        return EXIT_DONE;
    }
    if (!ctl->verb)
        ctl->verb = &verb_list;
    return options_check_count(ctl, error) < 0 ? -1 : ctl->verb->run(ctl, error);
}

static int report(const struct error *error) {
    print_problem("%s", error->text);
    return (int)exit_code_of(error->kind);
}

int main(int argc, char **argv) {
    CLEANUP(error_release) struct error error = { 0 };
    struct ctl ctl = { 0 };
    /* The C library's 4 KiB would make many writes of a large group's results. */
    static char buffer[64 * 1024];
    if (!is_a_tty(stdout))
        setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    int code = options_parse(&ctl, (const char *const *)argv + 1, argc > 0 ? (size_t)argc - 1 : 0, &error);
    if (code == 0)
        code = run(&ctl, &error);
    if (code < 0 || output_flush(&error) < 0)
        code = report(&error);

    agent_stop();
    ctl_release(&ctl);
    return code;
}
