/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <systemd/sd-daemon.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"
#include "dbusd/3-transport/attempts.h"
#include "dbusd/3-transport/certificate.h"
#include "dbusd/3-transport/neighbour.h"
#include "dbusd/3-transport/resolver.h"
#include "dbusd/3-transport/secure.h"
#include "dbusd/6-control/held-values.h"
#include "dbusd/6-control/override.h"
#include "dbusd/7-site/manage.h"
#include "dbusd/7-site/reload.h"
#include "dbusd/8-group/methods.h"
#include "dbusd/9-bus/service.h"

/* How long the exit waits for the disk, and then for the reader of the log. */
#define DISK_TIMEOUT SECONDS(10)
#define LOG_TIMEOUT SECONDS(2)

enum {
    EXIT_USAGE = 2
};

struct options {
    const char *config;
    bool session;
    bool check;
};

/* One that hangs may still use whatever an orderly exit would free. */
static bool threads_remain;

static const char usage[] = "Usage: signaged [--config FILE] [--session] [--check]\n"
                            "\n"
                            "Shows commercial displays as D-Bus objects.\n"
                            "\n"
                            "  --config FILE  read this file instead of signaged.conf and conf.d\n"
                            "  --session      use the session bus instead of the system bus\n"
                            "  --check        validate the configuration and exit\n"
                            "  --version      print the version\n"
                            "  --help         print this text\n";

/* Returns the exit code, or -1 to go on. */
static int parse_options(int argc, char **argv, struct options *options) {
    static const struct option known[] = {
        { "config", required_argument, NULL, 'c' }, { "session", no_argument, NULL, 's' },
        { "check", no_argument, NULL, 'k' },        { "version", no_argument, NULL, 'V' },
        { "help", no_argument, NULL, 'h' },         { 0 },
    };
    for (int option; (option = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        switch (option) {
        case 'c':
            options->config = optarg;
            break;
        case 's':
            options->session = true;
            break;
        case 'k':
            options->check = true;
            break;
        case 'V':
            puts("signaged " SIGNAGED_VERSION);
            return EXIT_SUCCESS;
        case 'h':
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        default:
            fputs("Try signaged --help.\n", stderr);
            return EXIT_USAGE;
        }
    }
    if (optind == argc)
        return -1;
    fprintf(stderr, "signaged: unexpected argument '%s'; a configuration is named with --config\n",
            argv[optind]);
    return EXIT_USAGE;
}

static int report(const struct error *error) {
    log_lines(LOG_ERR, error->text);
    return EXIT_FAILURE;
}

/* Every TCP line takes a descriptor, and nothing here uses select(). */
static void raise_descriptor_limit(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) < 0)
        return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

/* SIGHUP would end a daemon that is still reading a large configuration. Blocked, it waits for the loop. */
static void defer_hang_up(void) {
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGHUP);
    sigprocmask(SIG_BLOCK, &mask, NULL);
}

static int start_event_loop(sd_event **event) {
    static const int fatal[] = { SIGTERM, SIGINT };
    sigset_t mask;
    sigemptyset(&mask);
    for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
        sigaddset(&mask, fatal[i]);
    sigprocmask(SIG_BLOCK, &mask, NULL);
    signal(SIGPIPE, SIG_IGN);

    int r = sd_event_default(event);
    for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(fatal); i++)
        r = sd_event_add_signal(*event, NULL, fatal[i], NULL, NULL);
    if (r >= 0)
        r = sd_event_set_watchdog(*event, true);
    if (r >= 0)
        r = loop_init(*event);
    if (r >= 0)
        r = work_init();
    return r < 0 ? r : log_start_thread();
}

static int on_exit_event(UNUSED sd_event_source *source, void *site) {
    changes_stop();
    group_prefetches_stop();
    site_stop(site);
    sd_notify(false, "STOPPING=1");
    return 0;
}

static int on_hang_up(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *info,
                      void *site) {
    reload_start(site, (struct change_caller){ 0 });
    return 0;
}

static int serve(const struct options *options, struct config *config, struct error *error) {
    CLEANUP(sd_event_unrefp) sd_event *event = NULL;
    CLEANUP(sd_event_source_unrefp) sd_event_source *exit_source = NULL;
    struct site site = { .config_path = options->config, .group_observer = &group_signals };

    raise_descriptor_limit();
    int r = start_event_loop(&event);
    if (r >= 0)
        r = sd_event_add_signal(event, NULL, SIGHUP, on_hang_up, &site);
    /* Waiting calls are answered before sd-bus closes the connection, which it also does on exit. */
    if (r >= 0)
        r = sd_event_add_exit(event, &exit_source, on_exit_event, &site);
    if (r >= 0)
        r = sd_event_source_set_priority(exit_source, SD_EVENT_PRIORITY_IMPORTANT);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, "cannot start the event loop: %s", strerror(-r));

    local_time_init();
    site_start(&site, config, &display_signals);
    r = service_start(event, &site, options->session, error);
    if (r == 0) {
        state_recover();
        sd_notify(false, "READY=1");
        r = sd_event_loop(event);
        if (r != 0)
            r = FAIL(error, ERROR_FAILED, "stopping: %s", r < 0 ? strerror(-r) : "the bus is gone");
    }
    changes_stop();
    group_prefetches_stop();
    site_stop(&site);
    service_stop();
    threads_remain = !work_finish(DISK_TIMEOUT);
    if (state_count_unwritten() > 0)
        log_message(LOG_WARNING, NULL,
                    "stopping without waiting longer for the disk; state files not written: %zu",
                    state_count_unwritten());
    resolver_done();
    if (!threads_remain)
        tls_unload();
    loop_done();
    return r;
}

/* Warnings leave the exit code alone, because the daemon starts in spite of them. */
static void print_verdict(const struct config *config) {
    size_t warnings = 0;
    for (const char *at = buffer_text(&config->warnings); *at; at++)
        warnings += *at == '\n';
    printf("The configuration is valid: %zu display%s.\n", config->display_count,
           config->display_count == 1 ? "" : "s");
    if (warnings > 0)
        printf("But see the %zu warning%s on standard error.\n", warnings, warnings == 1 ? "" : "s");
}

static int run(const struct options *options) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(config_freep) struct config *config = NULL;
    if (reload_read_first(options->config, &config, &error) < 0)
        return report(&error);
    if (options->check) {
        print_verdict(config);
        return EXIT_SUCCESS;
    }
    return serve(options, config, &error) < 0 ? report(&error) : EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    static const struct state_kind *const kinds[] = {
        &added_display_kind, &added_group_kind, &display_hours_kind, &group_hours_kind, &attempts_kind,
        &certificate_kind,   &override_kind,    &earlier_kind,       &neighbour_kind,   NULL
    };
    struct options options = { 0 };
    int code = parse_options(argc, argv, &options);
    if (code >= 0)
        return code;

    if (!options.check)
        defer_hang_up();
    log_init();
    state_init(options.session, kinds);
    code = run(&options);
    if (!log_finish(LOG_TIMEOUT) || threads_remain)
        _exit(code);
    state_done();
    return code;
}
