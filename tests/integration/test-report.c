/* SPDX-License-Identifier: MIT */
/* signagectl report and signage-sim --replay. */
#include <glob.h>
#include <signal.h>

#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"
#include "tools/sim/report-file.h"

#define MDC "samsung-mdc"
#define KEYS "Gap=1ms\nTimeout=2s\n"

static struct sim *add(const char *name, const char *protocol, const char *const *options) {
    struct sim *sim = sim_start(protocol, OVER_PTY, options);
    configure(name, protocol, sim->address, KEYS);
    return sim;
}

static void free_report(void *report) {
    report_release(report);
    free(report);
}

static const struct display_report *load(const char *path) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display_report *report = rig_own(must_alloc(sizeof *report), free_report);
    cr_assert(report_load(path, report, &error) == 0, "%s: %s", path, error.text);
    return report;
}

static const struct display_report *parse(const char *text) {
    return load(rig_write("parsed.txt", text));
}

/* A long report outlasts the harness's patience, so this waits for as long as it takes. */
static const char *report_of(const char *name) {
    struct process *ctl = ctl_start(ARGS("report", name));
    while (!process_has_ended(ctl))
        rig_turn();
    cr_assert(*tail_text(ctl->output), "%s", tail_text(ctl->errors));
    return tail_text(ctl->output);
}

static void expect_same(const struct display_report *recorded, const struct display_report *replayed) {
    cr_assert(recorded->count > 0);
    for (const struct reading *old = recorded->readings; old < recorded->readings + recorded->count; old++) {
        const struct reading *new = report_find(replayed, buffer_span(&old->request));
        cr_assert(new, "%s was not read", old->name);
        cr_assert(new->outcome == old->outcome, "%s was %s, and is %s", old->name,
                  reading_outcome_names[old->outcome], reading_outcome_names[new->outcome]);
        cr_assert(span_equal(buffer_span(&old->reply), buffer_span(&new->reply)), "%s has other bytes",
                  old->name);
        /* Mail may have changed the blanks. */
        const char *was = buffer_text(&old->note);
        const char *is = buffer_text(&new->note);
        do {
            was += strspn(was, " ");
            is += strspn(is, " ");
            cr_assert(*was == *is, "%s was (%s), and is (%s)", old->name, buffer_text(&old->note),
                      buffer_text(&new->note));
        } while (*was++ && *is++);
    }
}

static void add_replay(const char *name, const char *path) {
    const char *protocol = load(path)->protocol->name;
    add(name, protocol, ARGS("--replay", path));
}

SCENARIO(report, every_file_in_displays_replays) {
    glob_t files = { 0 };
    cr_assert(glob(SOURCE_DIRECTORY "/tests/displays/*", 0, NULL, &files) == 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        cr_assert(load(files.gl_pathv[i])->source != SOURCE_UNSTATED,
                  "%s has to say \"source hardware;\" or \"source simulator;\"", files.gl_pathv[i]);
        add_replay(rig_format("d%zu", i), files.gl_pathv[i]);
    }
    daemon_start();
    for (size_t i = 0; i < files.gl_pathc; i++)
        expect_same(load(files.gl_pathv[i]), parse(report_of(rig_format("d%zu", i))));
    globfree(&files);
}

SCENARIO(report, a_faulty_display_replays_to_the_same_values_and_errors) {
    add("lobby", MDC,
        ARGS("--set", "Volume=37", "--fault", "unsupported=Contrast", "--fault", "short-report=Sharpness",
             "--fault", "long-report=Brightness", "--fault", "only=Tint", "--fault", "drop-reply=100%"));
    struct process *daemon = daemon_start();
    const char *file = report_of("lobby");
    expect_contains(file, "read Volume decoded sent 12 got FF 41 12 25 in ");
    expect_contains(file, "read Contrast refused sent 24 got FF 4E 24 01 in ");
    expect_contains(file, "read Sharpness not-understood sent 26 got FF 41 26 in ");
    expect_contains(file, "read Tint unanswered sent 28;");
    const char *const members[] = { "Volume", "Contrast", "Sharpness", "Brightness", "Tint", "Model" };
    struct process *before[ARRAY_SIZE(members)];
    for (size_t i = 0; i < ARRAY_SIZE(members); i++) {
        before[i] = ctl_start(ARGS("get", "lobby", members[i]));
        WAIT_UNTIL(process_has_ended(before[i]), "get does not end");
    }
    process_stop(daemon);

    add_replay("copy", rig_write("lobby.txt", file));
    daemon_start();
    expect_same(parse(file), parse(report_of("copy")));
    for (size_t i = 0; i < ARRAY_SIZE(members); i++)
        expect_text(CTL(before[i]->status, "get", "copy", members[i]), tail_text(before[i]->output));
    CTL(0, "set", "copy", "Volume=12");
    expect_contains(CTL_ERRORS(1, "set", "copy", "Contrast=12"), "Contrast");
    expect_contains(report_of("copy"), "read Volume decoded sent 12 got FF 41 12 0C in ");
}

SCENARIO_PER_PROTOCOL(report, sets_nothing_and_names_nobody) {
    struct sim *sim = add("lobby", protocol, NULL);
    daemon_start();
    const char *file = report_of("lobby");
    const struct display_report *report = parse(file);
    expect_text(buffer_text(&report->incomplete), "");
    expect_text(buffer_text(&report->model), sim_get(sim, id, "Model"));
    for (size_t i = 0; i < report->count; i++)
        cr_assert(report->readings[i].outcome == READING_DECODED, "%s", report->readings[i].name);
    cr_assert(!strstr(file, "lobby") && !strstr(file, sim->address));
    if (catalog_find(catalog_get(report->protocol), "SerialNumber"))
        cr_assert_null(strstr(file, sim_get(sim, id, "SerialNumber")));
    cr_assert(sim_count(sim, " set ") + sim_count(sim, " action ") == 0, "%s", sim_log(sim));
    CTL(0, "set", "lobby", "Volume=7");
    cr_assert(sim_count(sim, " set ") > 0, "the log would not have shown a set");
}

SCENARIO_PER_PROTOCOL(report, works_in_standby) {
    add("lobby", protocol, ARGS("--set", "Power=off"));
    daemon_start();
    /* A PD cannot tell that it is off. */
    const char *state = strcmp(protocol, "neovo-pd") == 0 ? "online" : "standby";
    await_state("lobby", state);
    cr_assert(parse(report_of("lobby"))->count > 1);
    expect_value(get("lobby", "State"), state);
}

static void expect_only_one_odd(const char *file, const char *odd) {
    const struct display_report *report = parse(file);
    expect_text(buffer_text(&report->incomplete), "");
    for (size_t i = 0; i < report->count; i++)
        cr_assert((report->readings[i].outcome == READING_DECODED) ==
                      (strcmp(report->readings[i].name, odd) != 0),
                  "%s in %s", report->readings[i].name, file);
}

SCENARIO(report, a_doubled_refusal_stays_with_its_member) {
    add("lobby", "neovo-qm", ARGS("--fault", "unsupported=KeyLock", "--fault", "double=100%"));
    daemon_start();
    expect_only_one_odd(report_of("lobby"), "KeyLock");
}

SCENARIO(report, a_late_refusal_stays_with_its_member) {
    add("lobby", "neovo-qm",
        ARGS("--fault", "unsupported=KeyLock", "--fault", "only=KeyLock", "--fault", "delay=100%", "--fault",
             "delay-time=3s"));
    daemon_start();
    expect_only_one_odd(report_of("lobby"), "KeyLock");
}

SCENARIO(report, stops_at_another_series) {
    struct sim *sim = sim_start("neovo-qm", OVER_PTY, NULL);
    configure("lobby", "neovo-pn", sim->address, KEYS);
    daemon_start();
    const char *file = CTL(1, "report", "lobby");
    expect_contains(file, "Protocol=neovo-qm");
    cr_assert(parse(file)->count == 2, "%s", file);
}

SCENARIO(report, gives_up_on_a_silent_display) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--fault", "drop-request=100%"));
    configure("lobby", MDC, sim->address, "Timeout=100ms\n");
    daemon_start();
    expect_contains(CTL_ERRORS(3, "report", "lobby"), "answered none of 5 reads");
}

/* Returns when a slow report is under way. */
static struct process *start_slow_report(struct process **daemon) {
    struct sim *sim = add("lobby", MDC, NULL);
    *daemon = daemon_start();
    await_background_reads("lobby");
    sim_fault(sim, 0, "delay-time 500ms");
    sim_fault(sim, 0, "delay 100%");
    const size_t before = sim_count(sim, "AA FF");
    struct process *ctl = ctl_start(ARGS("report", "lobby"));
    WAIT_UNTIL(sim_count(sim, "AA FF") >= before + 3, "nothing is read");
    sim_fault(sim, 0, "delay-time 1500ms");
    return ctl;
}

static void expect_incomplete(struct process *ctl, const char *why) {
    WAIT_UNTIL(process_has_ended(ctl), "signagectl does not end");
    cr_assert(ctl->status == 1, "%s", tail_text(ctl->errors));
    const struct display_report *report = parse(tail_text(ctl->output));
    expect_contains(buffer_text(&report->incomplete), why);
    cr_assert(report->count > 0);
}

SCENARIO(report, an_interrupt_prints_what_was_read) {
    struct process *daemon = NULL;
    struct process *ctl = start_slow_report(&daemon);
    expect_ok(invoke("lobby", "CancelReport", "")); /* of another client, so it goes on */
    expect_error(invoke("lobby", "Report", ""), SIGNAGE_ERROR("Busy"));
    kill(ctl->pid, SIGINT);
    expect_incomplete(ctl, "interrupted");
}

SCENARIO(report, a_daemon_that_stops_hands_over_what_was_read) {
    struct process *daemon = NULL;
    struct process *ctl = start_slow_report(&daemon);
    process_stop(daemon);
    expect_incomplete(ctl, "the daemon stopped");
}

static bool can_start(void) {
    struct call *report = invoke("lobby", "Report", "");
    expect_ok(invoke("lobby", "CancelReport", ""));
    return !await_answer(report)->error;
}

SCENARIO(report, ends_when_its_caller_leaves) {
    struct process *daemon = NULL;
    struct process *ctl = start_slow_report(&daemon);
    kill(ctl->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(ctl) && can_start(), "the report goes on");
}

SCENARIO(report, a_display_that_is_removed_leaves_what_was_read) {
    struct process *daemon = NULL;
    struct process *ctl = start_slow_report(&daemon);
    rig_write("signaged.conf", "");
    expect_ok(invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".Reload", ""));
    expect_incomplete(ctl, "removed");
}

SCENARIO(report, without_a_model_sends_no_set_of_another_series) {
    /* The PN's read of its brightness, C1, sets the language of a QM. */
    add("lobby", "neovo-pn", ARGS("--fault", "unsupported=Model"));
    daemon_start();
    const struct display_report *report = parse(report_of("lobby"));
    expect_contains(buffer_text(&report->incomplete), "the model could not be read");
    cr_assert_null(report_find(report, (struct span){ (const uint8_t[]){ 0xC1 }, 1 }));
    cr_assert_not_null(report_find(report, (struct span){ (const uint8_t[]){ 0x45 }, 1 }));
}

/* A PN answers the IFP's read of the model with a label, and takes its read C0 for a set of brightness. */
SCENARIO(report, an_unanswered_read_of_the_model_rules_out_no_series) {
    struct sim *sim =
        sim_start("neovo-pn", OVER_PTY, ARGS("--fault", "only=Model", "--fault", "drop-request=100%"));
    configure("lobby", "neovo-ifp", sim->address, "Gap=1ms\nTimeout=1s\n");
    daemon_start();
    expect_contains(buffer_text(&parse(report_of("lobby"))->incomplete), "the model could not be read");
    cr_assert_eq(sim_count(sim, "rx A6 01 00 00 00 03 01 C0 65"), 0);
}

SCENARIO(report, stops_at_a_series_that_the_daemon_has_found_out) {
    struct sim *sim = sim_start("neovo-qm", OVER_PTY, NULL);
    configure("lobby", "neovo-pn", sim->address, KEYS);
    daemon_start();
    await_state("lobby", "offline");
    sim_fault(sim, 1, "unsupported Model");
    expect_contains(CTL(1, "report", "lobby"), "another series");
    cr_assert_eq(sim_count(sim, "rx A6 01 00 00 00 03 01 45 E0"), 0);
}

SCENARIO(report, the_padding_of_a_model_is_not_published) {
    const struct protocol *protocol = protocol_find(MDC);
    static const uint8_t reply[] = { 0xFF, 0x41, 0x8A, 'Q', 'M', '5', 0, 'S', 'N', '7' };
    static const uint8_t hidden[] = { 0xFF, 0x41, 0x8A, 'Q', 'M', '5', 0, 0, 0, 0 };
    CLEANUP(report_release) struct display_report report = { .protocol = protocol };
    report_record(&report, catalog_find(catalog_get(protocol), "Model")->command,
                  (struct span){ reply, sizeof reply }, 0);
    cr_assert(span_equal(buffer_span(&report.readings[0].reply), (struct span){ hidden, sizeof hidden }));
}
