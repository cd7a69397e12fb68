/* SPDX-License-Identifier: MIT */
#include <stdio.h>
#include <sys/resource.h>

#include "tools/sim/control.h"
#include "tools/sim/log.h"
#include "tools/sim/secure.h"
#include "tools/sim/wake.h"

#define EXIT_USAGE 2
#define OWN_DESCRIPTORS 16

/* `spare` is how many lines can have a listener beside their connection. */
static int reserve_descriptors(unsigned line_count, rlim_t *spare, struct error *error) {
    rlim_t needed = (rlim_t)line_count + OWN_DESCRIPTORS;
    struct rlimit limit = { 0 };
    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = limit.rlim_max;
    if (limit.rlim_max < needed)
        return FAIL(error, ERROR_FAILED,
                    "--count %u needs %llu open files, and the limit (ulimit -Hn) is %llu", line_count,
                    (unsigned long long)needed, (unsigned long long)limit.rlim_max);
    setrlimit(RLIMIT_NOFILE, &limit);
    *spare = limit.rlim_max - needed;
    return 0;
}

static int open_links(struct sim_site *site, const struct options *options, struct error *error) {
    if (options->fixed_baud > 0 && !options->pty)
        return FAIL(error, ERROR_INVALID, "--fixed-baud needs --pty");
    if (options->fixed_baud > 0 && link_fix_baud(&site->lines[0].link, options->fixed_baud, error) < 0)
        return -1;
    if (options->pty)
        return link_open_pty(&site->lines[0].link, options->pty, error);
    rlim_t spare = 0;
    if (reserve_descriptors(options->count, &spare, error) < 0)
        return -1;
    for (unsigned i = 0; i < site->count; i++) {
        struct sockaddr_storage address = options_listen_address(options, i);
        site->lines[i].link.frugal = i >= spare;
        if (link_listen(&site->lines[i].link, &address, error) < 0)
            return -1;
    }
    return 0;
}

static int serve(struct sim_site *site, const struct options *options, struct error *error) {
    for (size_t i = 0; i < options->preset_count; i++)
        if (control_preset(site, options->presets[i], error) < 0)
            return -1;
    for (size_t i = 0; i < options->fault_count; i++)
        if (control_preset_fault(site, options->faults[i], error) < 0)
            return -1;
    if (secure_open(options, error) < 0 || sim_loop_open(error) < 0 || open_links(site, options, error) < 0)
        return -1;
    if (options->wake.ss_family != AF_UNSPEC && wake_start(site, options, error) < 0)
        return -1;
    if (options->log && log_open(options->log, error) < 0)
        return -1;

    for (size_t i = 0; i < site->count; i++)
        puts(site->lines[i].link.address);
    fflush(stdout);
    if (options->control)
        control_start(site);
    return sim_loop_run(error);
}

static int simulate(const struct options *options, struct error *error) {
    struct sim_site site = { must_resize(NULL, options->count, sizeof(struct sim_line)), options->count };
    for (unsigned i = 0; i < site.count; i++)
        sim_line_init(&site.lines[i], i + 1, options);

    int result = serve(&site, options, error);

    control_stop();
    wake_stop();
    for (size_t i = 0; i < site.count; i++)
        sim_line_release(&site.lines[i]);
    free(site.lines);
    secure_close();
    log_close();
    sim_loop_close();
    return result;
}

static int report(const struct error *error) {
    fprintf(stderr, "signage-sim: %s\n", error->text);
    if (error->kind != ERROR_INVALID)
        return EXIT_FAILURE;
    fputs("Try signage-sim --help.\n", stderr);
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(options_release) struct options options = { 0 };
    if (options_parse(argc, argv, &options, &error) < 0)
        return report(&error);
    if (options.help)
        options_print_help();
    else if (options.version)
        puts("signage-sim " SIGNAGED_VERSION);
    else if (simulate(&options, &error) < 0)
        return report(&error);
    return EXIT_SUCCESS;
}
