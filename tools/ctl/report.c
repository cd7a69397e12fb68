/* SPDX-License-Identifier: MIT */
/* signagectl report */
#include <errno.h>
#include <signage/report.h>
#include <signal.h>
#include <string.h>

#include "tools/client/output.h"
#include "tools/client/progress.h"
#include "tools/ctl/target.h"

#define LOOK_AGAIN MSEC(120)

static volatile sig_atomic_t interrupted;

struct waiting {
    sd_bus_slot *call, *match;
    sd_bus_message *answer;
    uint32_t done, total;
};

static void waiting_release(struct waiting *waiting) {
    sd_bus_slot_unref(waiting->call);
    sd_bus_slot_unref(waiting->match);
    sd_bus_message_unref(waiting->answer);
}

static void on_interrupt(UNUSED int number) {
    interrupted = true;
}

static int on_answer(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    ((struct waiting *)context)->answer = sd_bus_message_ref(message);
    return 0;
}

static int on_progress(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    struct waiting *waiting = context;
    if (sd_bus_message_read(message, "uu", &waiting->done, &waiting->total) < 0)
        waiting->total = 0;
    return 0;
}

/* Returns a negative errno. */
static int wait_for_report(sd_bus *bus, const char *path, struct waiting *waiting) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    /* A second signal ends the program. */
    const struct sigaction action = { .sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART };
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    int r = sd_bus_match_signal_async(bus, &waiting->match, SIGNAGE_BUS_NAME, path, SIGNAGE_DISPLAY_INTERFACE,
                                      SIGNAGE_REPORT_PROGRESS, on_progress, NULL, waiting);
    if (r >= 0)
        r = call_build(bus, &(struct call){ .path = path, .member = "Report" }, &message);
    if (r >= 0)
        r = sd_bus_call_async(bus, &waiting->call, message, on_answer, waiting,
                              SECONDS(SIGNAGE_REPORT_BOUND_SECONDS + 10));
    while ((r >= 0 || r == -EINTR) && !waiting->answer) {
        if (interrupted) {
            interrupted = false;
            r = sd_bus_call_method_async(bus, NULL, SIGNAGE_BUS_NAME, path, SIGNAGE_DISPLAY_INTERFACE,
                                         "CancelReport", NULL, NULL, "");
        } else if ((r = sd_bus_process(bus, NULL)) == 0) {
            if (waiting->total > 0)
                progress_show("Reading: %u of %u (Ctrl-C prints what has been read)", waiting->done,
                              waiting->total);
            r = sd_bus_wait(bus, LOOK_AGAIN);
        }
    }
    progress_clear();
    return waiting->answer ? 0 : r;
}

static int run_report(struct ctl *ctl, struct error *error) {
    CLEANUP(target_release) struct target target = { 0 };
    CLEANUP(waiting_release) struct waiting waiting = { 0 };
    CLEANUP(value_freep) struct value *report = NULL;
    if (target_resolve(ctl, ctl->arguments[0], &target, error) < 0)
        return -1;
    if (!target_is_one_display(&target))
        return FAIL(error, ERROR_INVALID, "%s is %s, and a report is of one display", target.name,
                    target.is_list ? "not one display" : "a group");
    const int r = wait_for_report(ctl->bus, target.displays[0].path, &waiting);
    if (r < 0)
        return FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r));
    if (sd_bus_message_is_method_error(waiting.answer, NULL)) {
        error_from_bus(sd_bus_message_get_error(waiting.answer), error);
        return FAIL(error, error->kind, "%s: %s", target.name, error->text);
    }
    if (call_read_results(waiting.answer, &report, error) < 0)
        return -1;

    CLEANUP(freep) char *file = must_strdup(record_text(report, "File", ""));
    if (ctl->json)
        print_json(report);
    for (char *rest = file; !ctl->json && rest && *rest;)
        print_line("%s", strsep(&rest, "\n"));
    const char *incomplete = record_text(report, "Incomplete", NULL);
    if (!incomplete)
        return EXIT_DONE;
    print_problem("%s: the report is incomplete: %s", target.name, incomplete);
    return EXIT_REFUSED;
}

const struct verb verb_report = {
    .name = "report",
    .usage = "DISPLAY",
    .summary = "Print how a display answers, as a file that can be published",
    .min_arguments = 1,
    .max_arguments = 1,
    .run = run_report,
};
