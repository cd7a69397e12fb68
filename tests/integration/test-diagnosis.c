/* SPDX-License-Identifier: MIT */
/* A wrong setting leads from the first error, through a scan, to the fix. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/namespaces.h"

#define MANAGER(member) SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." member
#define MDC "samsung-mdc"
/* Every silent ID costs this much. */
#define TIMEOUT "--timeout=700ms"
#define IMPATIENT "Timeout=300ms"

static void start_offline(const char *protocol, const char *address, const char *keys) {
    configure("lobby", protocol, address, rig_format(IMPATIENT "\n%s", keys));
    daemon_start();
    await_state("lobby", "offline");
}

static const char *last_line(const char *text) {
    return (const char *)memrchr(rig_format("\n%s", text), '\n', strlen(text)) + 1;
}

/* The scan has to end with these changes to the section on the first line, and they have to help. */
static void follow(const char *errors, const char *changes) {
    const char *path = rig_path("signaged.conf");
    expect_contains(last_line(errors), rig_format("set %s in its section at %s:1,", changes, path));
    for (char *rest = rig_format("%s", changes); rest;) {
        const char *pair = strsep(&rest, " ");
        if (strchr(pair, '='))
            process_run(ARGS("sed", "-i", "-e", rig_format("1a %s", pair), "-e",
                             rig_format("/^%.*s=/d", (int)strcspn(pair, "="), pair), path));
    }
    process_run(ARGS("sed", "-i", "/^Timeout=/d", path));
    CTL(0, "reload");
    await_state("lobby", "online");
}

SCENARIO(diagnosis, a_wrong_id) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "2"));
    start_offline(MDC, sim->address, "");
    expect_contains(CTL_ERRORS(3, "get", "lobby", "volume"), "Id=");
    follow(CTL_ERRORS(0, "scan", sim->address, TIMEOUT), "Id=2");
}

static void find_protocol(enum medium medium) {
    struct sim *sim = sim_start("neovo-qm", medium, NULL);
    start_offline(MDC, sim->address, "");
    expect_contains(CTL_ERRORS(3, "get", "lobby", "volume"), "Protocol=");
    follow(CTL_ERRORS(0, "scan", sim->address, "--ids=1", TIMEOUT), "Protocol=neovo-qm and Id=1");
}

SCENARIO(diagnosis, a_wrong_framing_on_a_serial_port) {
    find_protocol(OVER_PTY);
}

SCENARIO(diagnosis, a_wrong_framing_on_a_host) {
    find_protocol(OVER_TCP);
}

SCENARIO(diagnosis, a_wrong_series) {
    struct sim *sim = sim_start("neovo-qm", OVER_PTY, NULL);
    configure("lobby", "neovo-pn", sim->address, "");
    daemon_start();
    WAIT_UNTIL(sim_count(sim, "rx A6 01") > 1, "the display is not asked");
    const char *errors = CTL_ERRORS(0, "scan", sim->address, "--ids=1", "--baud=19200");
    expect_contains(errors, "--baud is not used");
    follow(errors, "Protocol=neovo-qm");
}

SCENARIO(diagnosis, a_wrong_rate_that_brings_silence) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--fixed-baud", "9600"));
    start_offline(MDC, sim->address, "Baud=19200");
    expect_contains(CTL_ERRORS(3, "get", "lobby", "volume"), "Baud=");
    const char *errors = CTL_ERRORS(0, "scan", sim->address, "--ids=0", TIMEOUT);
    expect_contains(errors, "nothing answered at 19200 baud; trying 9600, 115200, 38400,");
    follow(errors, "Baud=9600");
}

SCENARIO(diagnosis, a_wrong_rate_at_an_id_beyond_the_default_ones) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "40", "--fixed-baud", "115200"));
    start_offline(MDC, sim->address, "Id=40");
    expect_contains(CTL_ERRORS(3, "get", "lobby", "volume"), "only bad bytes");
    follow(CTL_ERRORS(0, "scan", sim->address, "--baud=115200", TIMEOUT), "Baud=115200");
}

SCENARIO(diagnosis, a_wrong_port_number) {
    private_network();
    sim_start(MDC, OVER_TCP, ARGS("--listen", "127.0.0.9:1515"));
    start_offline(MDC, "127.0.0.9:1551", "");
    follow(CTL_ERRORS(0, "scan", "127.0.0.9", "--ids=0"), "Address=127.0.0.9:1515");
}

SCENARIO(diagnosis, a_silent_id_on_a_line_that_answers) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-3"));
    configure("lobby", MDC, sim->address, "Id=9\n" IMPATIENT);
    configure("menu", MDC, sim->address, "Id=1");
    daemon_start();
    await_state("menu", "online");
    await_state("lobby", "offline");
    expect_contains(CTL_ERRORS(0, "scan", sim->address, "--ids=1-3"), "ID is one of 2, 3");
    const char *errors = CTL_ERRORS(0, "scan", sim->address, "--ids=1-2");
    cr_assert(!strstr(errors, "borrows") && !strstr(errors, "menu"), "%s", errors);
    follow(errors, "Id=2");
}

SCENARIO(diagnosis, an_added_display_gets_a_command_that_keeps_its_keys_and_groups) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "2", "--set", "Volume=5"));
    daemon_start();
    CTL(0, "add", "Joe's $bar", MDC, sim->address, "id=7", "Keep.Volume=31");
    CTL(0, "group", "add", "door", "Joe's $bar");
    const char *advice = last_line(CTL_ERRORS(0, "scan", sim->address, "--ids=2"));
    expect_contains(advice, "run: signagectl edit 'Joe'\\''s $bar' Id=2\n");
    const char *script = rig_format("signagectl() { '%s' --session \"$@\"; }; %s", SIGNAGECTL_PATH,
                                    strstr(advice, "signagectl edit"));
    cr_assert_eq(process_run(ARGS("sh", "-c", script))->status, 0, "%s", script);
    WAIT_UNTIL(strcmp(sim_get(sim, 2, "Volume"), "31") == 0, "the held value is lost");
    expect_contains(CTL(0, "list", "door"), "Joe's $bar");
}

SCENARIO(diagnosis, the_command_for_a_display_called_all_does_not_name_the_group) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "2"));
    daemon_start();
    CTL(0, "add", "All", MDC, sim->address, "id=7");
    expect_contains(CTL_ERRORS(0, "scan", sim->address, "--ids=2"), "signagectl edit display:All Id=2\n");
    CTL(0, "edit", "display:All", "Id=2");
}

SCENARIO(diagnosis, added_displays_that_have_to_agree_are_changed_by_one_import) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "1-2", "--fixed-baud", "9600"));
    daemon_start();
    CTL(0, "add", "lobby", MDC, sim->address, "Id=1", "Baud=19200", IMPATIENT);
    CTL(0, "add", "menu", MDC, sim->address, "Id=2", "Baud=19200", IMPATIENT);
    await_state("lobby", "offline");
    await_state("menu", "offline");
    const char *errors = CTL_ERRORS(0, "scan", sim->address, "--ids=1-2", "--baud=9600", TIMEOUT);
    cr_assert_eq(count_occurrences(errors, "set Baud=9600 in its row of signagectl export\n"), 2, "%s",
                 errors);
    expect_contains(last_line(errors), "change all of them before you reload or import");
    expect_contains(CTL_ERRORS(2, "edit", "lobby", "Baud=9600"), "give every display");
    rig_write("site.csv", "Name,Baud,Timeout\nlobby,9600,\nmenu,9600,\n");
    CTL(0, "import", rig_path("site.csv"));
    await_state("lobby", "online");
    await_state("menu", "online");
}

SCENARIO(diagnosis, advises_nothing_that_was_tried) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "9"));
    start_offline(MDC, sim->address, "");
    const char *errors = CTL_ERRORS(3, "scan", sim->address, "--ids=1", "--timeout=10ms");
    expect_contains(errors, "not tried: other IDs (--ids)\n");
    expect_contains(last_line(errors), "check the cable");
    cr_assert_null(strstr(errors, "--baud"), "%s", errors);
    expect_contains(errors, "at 9600 baud; trying 115200, 19200, 38400, 57600, 4800, 2400 and 1200\n");
}

SCENARIO(diagnosis, an_unconfigured_port_gets_other_rates_only_after_bad_bytes) {
    struct sim *fast = sim_start(MDC, OVER_PTY, ARGS("--fixed-baud", "115200"));
    struct sim *slow = sim_start(MDC, OVER_PTY, ARGS("--fixed-baud", "4800"));
    daemon_start();
    expect_contains(CTL(0, "scan", fast->address, "--ids=0"), "\nBaud=115200\n");
    expect_contains(CTL_ERRORS(3, "scan", slow->address, "--ids=0"), "other rates (--baud)");
}

SCENARIO(diagnosis, a_box_in_telnet_mode) {
    struct sim *sim = sim_start(MDC, OVER_TCP, ARGS("--fault", "telnet"));
    daemon_start();
    const char *errors = CTL_ERRORS(3, "scan", sim->address, "--ids=0");
    expect_contains(errors, "speaks Telnet");
    expect_contains(last_line(errors), "to raw TCP");
}

SCENARIO(diagnosis, a_default_scan_finds_id_255) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "255"));
    daemon_start();
    expect_contains(CTL(0, "scan", sim->address, TIMEOUT), "\nId=255\n");
    CTL(0, "scan", sim->address, "--ids=253-255", TIMEOUT);
    cr_assert_eq(sim_count(sim, "rx AA 11 FE"), 0);
}

/* Returns once it has the port. It would take many minutes. */
static struct call *borrow(struct sim *sim) {
    const size_t before = sim_count(sim, "rx AA 11 14");
    struct call *call = invoke(MANAGER("Scan"), "sa{sv}", sim->address, 1, "Ids", "s", "20-253");
    WAIT_UNTIL(sim_count(sim, "rx AA 11 14") > before, "the scan asks nothing");
    expect_contains(CTL_ERRORS(3, "get", "lobby", "volume"), "a scan has borrowed");
    return call;
}

static void change_the_site_meanwhile(enum medium medium) {
    struct sim *sim = sim_start(MDC, medium, ARGS("--id", "2"));
    struct process *daemon = daemon_start();
    CTL(0, "add", "lobby", MDC, sim->address, IMPATIENT);
    struct call *running = borrow(sim);
    CTL(0, "reload");
    CTL(0, "add", "menu", MDC, sim->address, "id=2");
    await_state("menu", "online");
    CTL(0, "remove", "menu");
    expect_ok(invoke(MANAGER("CancelScan"), ""));
    expect_ok(running);

    running = borrow(sim);
    CTL(0, "remove", "lobby");
    const size_t asked = sim_count(sim, "rx AA 11");
    WAIT_UNTIL(sim_count(sim, "rx AA 11") > asked, "the scan does not outlive the display");
    CTL(0, "add", "lobby", MDC, sim->address, IMPATIENT);
    WAIT_UNTIL(strstr(CTL_ERRORS(3, "get", "lobby", "volume"), "borrowed"), "it is not borrowed again");
    process_stop(daemon);
    expect_contains(expect_error(running, SIGNAGE_ERROR("Offline")), "shutting down");
}

SCENARIO(diagnosis, the_site_changes_while_a_serial_port_is_borrowed) {
    change_the_site_meanwhile(OVER_PTY);
}

SCENARIO(diagnosis, the_site_changes_while_a_connection_is_borrowed) {
    change_the_site_meanwhile(OVER_TCP);
}

static void ask_status_again(const char *name) {
    private_network();
    configure("lobby", MDC, "127.0.0.9", "");
    daemon_start();
    await_state("lobby", "offline");
    expect_contains(CTL(3, "status", name), "cannot connect");
    sim_start(MDC, OVER_TCP, ARGS("--listen", "127.0.0.9:1515", "--set", "Volume=61"));
    expect_contains(CTL(0, "status", name), " 61\n");
}

SCENARIO(diagnosis, status_tries_an_offline_display_again) {
    ask_status_again("lobby");
}

SCENARIO(diagnosis, status_tries_an_offline_member_again) {
    ask_status_again("all");
}

SCENARIO(diagnosis, status_does_not_wait_out_a_silent_chain) {
    struct sim *sim = sim_start(MDC, OVER_PTY, ARGS("--id", "200"));
    configure("attic", MDC, rig_path("absent"), "");
    for (unsigned id = 1; id <= 30; id++)
        configure(rig_format("wall%u", id), MDC, sim->address, rig_format("Id=%u", id));
    daemon_start();
    await_state("attic", "offline");
    expect_contains(CTL_ERRORS(3, "status"), "not every display was read");
}

SCENARIO(diagnosis, an_error_names_the_member_once) {
    start_offline(MDC, sim_start(MDC, OVER_PTY, NULL)->address, "Id=7");
    const char *errors = CTL_ERRORS(3, "get", "lobby", "volume");
    expect_contains(errors, "lobby: Volume: ");
    cr_assert_null(strstr(errors, "Volume: Volume"), "%s", errors);
}

SCENARIO(diagnosis, signagectl_gives_up_on_a_daemon_that_stands_still) {
    configure("lobby", MDC, sim_start(MDC, OVER_PTY, NULL)->address, "");
    struct process *daemon = daemon_start();
    process_freeze(daemon);
    struct process *ctl = ctl_start(ARGS("list"));
    /* Its timeout is as long as our patience. */
    const usec_t almost = rig_now() + SECONDS(25);
    WAIT_UNTIL(rig_now() > almost, "time stands still");
    WAIT_UNTIL(process_has_ended(ctl), "signagectl waits on");
    cr_assert_eq(ctl->status, 3);
    expect_contains(tail_text(ctl->errors), "signaged did not answer");
    process_thaw(daemon);
}
