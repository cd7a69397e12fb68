/* SPDX-License-Identifier: MIT */
/* Manager.Scan and signagectl scan. */
#include <signal.h>

#include "tests/integration/harness/ctl.h"
#include "tests/integration/namespaces.h"

#define MANAGER(member) SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." member
/* Every silent ID costs this much. */
#define TIMEOUT "--timeout=700ms"

/* The only frames that a scan may send; ?? is the ID or the checksum. */
static const char *const harmless[] = {
    "AA 11 ?? 00 ??",
    "AA 8A ?? 00 ??",
    "A6 ?? 00 00 00 03 01 19 ??",
    "A6 ?? 00 00 00 04 01 A1 00 ??",
    "A6 ?? 00 00 00 04 01 A2 01 ??",
    "A8 06 ?? 00 67 5F 0D",
    "A8 06 ?? 00 67 A1 0D",
    "05 ?? 00 19 ??",
    "06 ?? 00 A1 00 ??",
    "6B 61 20 ?? ?? 20 66 66 0D",
    "66 76 20 ?? ?? 20 66 66 0D",
    "01 30 ?? 30 41 30 36 02 30 31 44 36 03 ?? 0D",
    "01 30 ?? 30 41 30 36 02 43 32 31 37 03 ?? 0D",
};

static bool fits(const char *frame, const char *pattern) {
    for (; *frame && *pattern; frame++, pattern++)
        if (*pattern != '?' && *pattern != *frame)
            return false;
    return *frame == *pattern;
}

static void expect_only_reads(struct sim *sim) {
    size_t frames = 0;
    for (char *rest = rig_format("%s", sim_log(sim)); rest;) {
        const char *frame = strstr(strsep(&rest, "\n"), " rx ");
        bool known = false;
        for (size_t i = 0; frame && i < ARRAY_SIZE(harmless); i++)
            known |= fits(frame + 4, harmless[i]);
        cr_assert(!frame || known, "the scan sent%s", frame);
        frames += known;
    }
    cr_assert_gt(frames, 0);
    cr_assert_eq(sim_count(sim, " set ") + sim_count(sim, " action "), 0);
}

static void expect_valid(const char *configuration, unsigned displays) {
    const char *path = rig_write("pasted.conf", configuration);
    struct process *check = process_run(ARGS(SIGNAGED_PATH, "--check", "--config", path));
    cr_assert_eq(check->status, 0, "%s\n%s", configuration, tail_text(check->errors));
    expect_contains(tail_text(check->output), rig_format("valid: %u display", displays));
}

static struct call *scan(const char *target, const char *ids, const char *timeout) {
    return invoke(MANAGER("Scan"), "sa{sv}", target, 3, "Ids", "s", ids, "Timeout", "s", timeout, "Protocols",
                  "as", 1, "samsung-mdc");
}

/* Returns once it is under way. It has found ID 0, and would take many minutes. */
static struct call *long_scan(struct sim *sim) {
    struct call *call = scan(sim->address, "0-253", "2s");
    WAIT_UNTIL(sim_count(sim, "rx AA 11 01 00 12") > 0, "ID 1 is never asked");
    return call;
}

static void find_on(enum medium medium, const char *protocol) {
    struct sim *sim = sim_start(protocol, medium, ARGS("--id", "2"));
    daemon_start();
    const char *printed = CTL(0, "scan", sim->address, "--ids=1-2", TIMEOUT);
    expect_contains(printed, rig_format("\nProtocol=%s\nAddress=%s\nId=2\n", protocol, sim->address));
    expect_contains(printed, rig_format("# Model: %s\n", sim_get(sim, 2, "Model")));
    expect_valid(printed, 1);
    expect_only_reads(sim);
}

SCENARIO_PER_PROTOCOL(scan, finds_on_a_serial_port) {
    find_on(OVER_PTY, protocol);
}

SCENARIO_PER_PROTOCOL(scan, finds_on_a_host) {
    find_on(OVER_TCP, protocol);
}

SCENARIO_PER_PROTOCOL(scan, finds_in_standby) {
    struct sim *sim = sim_start(protocol, OVER_PTY, ARGS("--id", "1", "--set", "Power=off"));
    daemon_start();
    const char *json = CTL(0, "scan", sim->address, "--ids=1", "--protocol", protocol, "--json");
    expect_contains(json, rig_format("\"%s\"", protocol));
    expect_text(sim_get(sim, 1, "Power"), "off");
    expect_only_reads(sim);
}

SCENARIO(scan, says_its_default_ids_and_adds_a_chain) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "0-6"));
    configure("SIM1-id0", "samsung-mdc", rig_path("absent"), "");
    daemon_start();
    expect_contains(CTL_ERRORS(0, "scan", sim->address, "--add"), "only IDs 0-5");
    await_state("sim1-id0-2", "online");
    await_state("sim1-id5", "online");
    cr_assert_eq(sim_count(sim, "rx AA 11 06"), 0);
    const char *again = CTL_ERRORS(0, "scan", sim->address, "--add", "--ids=5-6");
    expect_contains(again, "sim1-id5 is not added: configured already");
    await_state("sim1-id6", "online");
}

SCENARIO(scan, does_not_guess_a_series) {
    struct sim *sim = sim_start("neovo-pn", OVER_PTY, ARGS("--set", "Model=X100"));
    daemon_start();
    const char *printed = CTL(0, "scan", sim->address, "--ids=1", "--protocol=neovo-pn");
    expect_contains(printed, "# Model: X100\n");
    expect_contains(printed, "one of [neovo-pn, neovo-qm, neovo-ifp, iiyama]");
    expect_valid(printed, 0);
    expect_contains(CTL_ERRORS(1, "scan", sim->address, "--ids=1", "--protocol=neovo-pn", "--add"),
                    "is not added: the series cannot be told");
    cr_assert_eq(expect_ok(invoke(MANAGER("ListDisplays"), ""))->count, 0);
    expect_only_reads(sim);
}

SCENARIO(scan, keeps_a_model_inside_its_comment) {
    struct peer *peer = peer_start(OVER_PTY);
    peer_on(peer, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55");
    /* "A", a line end, "[x]", an escape and a backslash */
    peer_on(peer, "AA 8A 00 00 8A", "AA FF 00 09 41 8A 41 0A 5B 78 5D 1B 5C C5");
    daemon_start();
    const char *printed = CTL(0, "scan", peer_address(peer), "--ids=0");
    expect_contains(printed, "[x]");
    cr_assert(!strstr(printed, "\n[x]") && !strchr(printed, '\033'), "%s", printed);
    expect_valid(printed, 1);
}

SCENARIO(scan, quotes_an_odd_path) {
    const char *link = rig_path("port \"A\" #2");
    cr_assert_eq(symlink(sim_start("samsung-mdc", OVER_PTY, NULL)->address, link), 0);
    daemon_start();
    rig_write("signaged.conf", CTL(0, "scan", link, "--ids=0"));
    expect_ok(invoke(MANAGER("Reload"), ""));
    await_state("port-A-2-id0", "online");
}

SCENARIO(scan, shortens_a_long_model) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--set", rig_format("Model=%0250d", 7)));
    daemon_start();
    expect_valid(CTL(0, "scan", sim->address, "--ids=0"), 1);
}

#if HAVE_TLS
SCENARIO(scan, sends_no_pin) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--pin", "0123"));
    daemon_start();
    const char *printed = CTL(0, "scan", sim->address);
    expect_contains(printed, "needs a PIN");
    expect_valid(printed, 0);
    cr_assert_eq(sim_count(sim, " pin "), 0);
    cr_assert_eq(sim_count(sim, "connected"), 1);
}
#endif

SCENARIO(scan, covers_a_range_and_nothing_beyond) {
    private_network();
    struct sim *mdc = sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", "127.0.0.9:1515", "--id", "1"));
    struct sim *qm = sim_start("neovo-qm", OVER_TCP, ARGS("--listen", "127.0.0.200:5000"));
    struct sim *beyond = sim_start("neovo-qm", OVER_TCP, ARGS("--listen", "127.0.1.1:5000"));
    daemon_start();
    const char *printed = CTL(0, "scan", "127.0.0.0/24", "--ids=1");
    expect_contains(printed, "[Display 127-0-0-9-id1]\nProtocol=samsung-mdc\nAddress=127.0.0.9\n");
    expect_contains(printed, "Protocol=neovo-qm\nAddress=127.0.0.200\n");
    expect_valid(printed, 2);
    expect_valid(CTL(0, "scan", "127.0.0.9-199", "--ids=1"), 1);
    expect_contains(CTL_ERRORS(3, "scan", "127.0.0.1-8"), "no display answered");
    expect_contains(CTL_ERRORS(3, "scan", "127.0.0.8"), "cannot connect to 127.0.0.8 port 1515");
    cr_assert_eq(sim_count(beyond, "connected"), 0);
    cr_assert_eq(sim_count(qm, "connected"), 1);
    expect_only_reads(mdc);
    expect_only_reads(qm);
}

SCENARIO(scan, asks_the_ports_of_a_host_side_by_side) {
    private_network();
    struct sim *silent =
        sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", "127.0.0.9:1515", "--id", "200"));
    struct sim *lg = sim_start("lg", OVER_TCP, ARGS("--listen", "127.0.0.9:9761"));
    daemon_start();
    /* Port 1515 alone takes many minutes. */
    struct process *ctl = ctl_start(ARGS("scan", "127.0.0.9", "--ids=1-100", "--timeout=10s"));
    WAIT_UNTIL(strstr(tail_text(ctl->output), "Protocol=lg\nAddress=127.0.0.9\nId=1\n"),
               "the LG is not found");
    WAIT_UNTIL(sim_count(silent, "rx AA 11 01") > 0, "port 1515 is not asked");
    kill(ctl->pid, SIGINT);
    WAIT_UNTIL(process_has_ended(ctl), "signagectl does not end");
    cr_assert_eq(sim_count(silent, "skipped") + sim_count(lg, "skipped"), 0, "another framing was used");
}

SCENARIO(scan, finds_a_display_on_each_port_of_a_host) {
    private_network();
    sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", "127.0.0.9:1515", "--id", "1"));
    sim_start("philips-sicp", OVER_TCP, ARGS("--listen", "127.0.0.9:5000"));
    sim_start("lg", OVER_TCP, ARGS("--listen", "127.0.0.9:9761"));
    daemon_start();
    const char *printed = CTL(0, "scan", "127.0.0.9", "--ids=1", TIMEOUT);
    expect_contains(printed, "Protocol=philips-sicp\n");
    expect_valid(printed, 3);
}

SCENARIO(scan, refuses_bad_input) {
    static const char *const cases[][3] = {
        { "", "--ids=1", "name what to scan" },
        { "127.0.0.0/8", "--ids=1", "more than 1024 addresses" },
        { "127.0.0.0/33", "--ids=1", "is not a block" },
        { "127.0.0.9-3", "--ids=1", "is not a range" },
        { "127.0.0.1", "--ids=3-1001", "is not a list of IDs" },
        { "127.0.0.1", "--protocol=neovo-qn", "unknown protocol" },
        { "127.0.0.1", "--baud=9600", "only for a serial port" },
        { "127.0.0.1:1", "--port=2", "named already" },
        { "127.0.0.1", "--timeout=1min", "1ms to 10s" },
    };
    private_network();
    daemon_start();
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
        expect_contains(CTL_ERRORS(2, "scan", cases[i][0], cases[i][1]), cases[i][2]);
    expect_contains(CTL_ERRORS(2, "scan", rig_path("absent"), "--baud=9601"), "unsupported Baud");
    expect_contains(CTL_ERRORS(3, "scan", rig_path("absent")), "does not exist");
}

static void share(enum medium medium) {
    struct sim *sim = sim_start("neovo-qm", medium, ARGS("--id", "1,4"));
    configure("lobby", "neovo-qm", sim->address, "");
    daemon_start();
    await_state("lobby", "online");
    await_background_reads("lobby");
    forget_signals();
    struct process *ctl = ctl_start(ARGS("scan", sim->address, "--ids=1-4", TIMEOUT));
    WAIT_UNTIL(sim_count(sim, "rx A6 02") > 0, "ID 2 is never asked");
    expect_ok(set("lobby", "Contrast", "u", 33));
    WAIT_UNTIL(process_has_ended(ctl), "the scan does not end");
    cr_assert_eq(ctl->status, 0);

    const char *printed = tail_text(ctl->output);
    expect_contains(printed, "configured already.\n#[Display lobby]");
    expect_valid(rig_format("%s%s", tail_text(tail_open(rig_path("signaged.conf"))), printed), 2);
    expect_value(get("lobby", "Contrast"), "33");
    cr_assert_eq(count_changes("lobby", "State", "offline") + count_changes("lobby", "State", "online"), 0);
    cr_assert_eq(sim_count(sim, "skipped"), 0, "another framing was used");
    cr_assert_eq(sim_count(sim, "connected"), medium == OVER_TCP ? 1 : 0);
}

SCENARIO(scan, shares_a_serial_port) {
    share(OVER_PTY);
}

SCENARIO(scan, shares_a_connection) {
    share(OVER_TCP);
}

static void give_way(enum medium medium) {
    struct sim *sim = sim_start("samsung-mdc", medium, NULL);
    daemon_start();
    struct call *running = long_scan(sim);
    expect_ok(invoke(MANAGER("AddDisplay"), "sa{sv}", "lobby", 2, "Protocol", "s", "samsung-mdc", "Address",
                     "s", sim->address));
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", 7));
    WAIT_UNTIL(sim_count(sim, "rx AA 11 02") > 0, "the scan does not go on");
    expect_ok(invoke(MANAGER("RemoveDisplay"), "s", "lobby"));
    WAIT_UNTIL(sim_count(sim, "rx AA 11 03") > 0, "the scan does not outlive the display");
    expect_ok(invoke(MANAGER("CancelScan"), ""));
    cr_assert_eq(expect_ok(running)->count, 1);
}

SCENARIO(scan, gives_a_serial_port_to_a_new_display) {
    give_way(OVER_PTY);
}

SCENARIO(scan, gives_a_host_to_a_new_display) {
    give_way(OVER_TCP);
}

SCENARIO(scan, gives_way_to_a_reload) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    daemon_start();
    long_scan(sim);
    rig_write("signaged.conf",
              rig_format("[Display lobby]\nProtocol=samsung-mdc\nAddress=%s\n", sim->address));
    expect_ok(invoke(MANAGER("Reload"), ""));
    await_state("lobby", "online");
    expect_ok(invoke(MANAGER("CancelScan"), ""));
}

SCENARIO(scan, ends_at_ctrl_c) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    daemon_start();
    struct process *ctl = ctl_start(ARGS("scan", sim->address, "--ids=0-253"));
    WAIT_UNTIL(strstr(tail_text(ctl->output), "Id=0"), "the finding is held back");
    kill(ctl->pid, SIGINT);
    WAIT_UNTIL(process_has_ended(ctl), "signagectl does not end");
    /* It would wait for the port if the first scan went on. */
    cr_assert_eq(expect_ok(scan(sim->address, "0", "5s"))->count, 1);
}

SCENARIO(scan, is_bounded_and_answered_at_shutdown) {
    struct call *running[4];
    struct process *daemon = daemon_start();
    for (unsigned i = 0; i < ARRAY_SIZE(running); i++) {
        use_client(i);
        running[i] = long_scan(sim_start("samsung-mdc", OVER_TCP, NULL));
    }
    expect_contains(expect_error(scan(rig_path("absent"), "0", "1s"), SIGNAGE_ERROR("Busy")),
                    "this connection");
    use_client(ARRAY_SIZE(running));
    expect_ok(invoke(MANAGER("CancelScan"), ""));
    expect_contains(expect_error(scan(rig_path("absent"), "0", "1s"), SIGNAGE_ERROR("Busy")), "4 scans");
    process_stop(daemon);
    for (size_t i = 0; i < ARRAY_SIZE(running); i++)
        expect_contains(expect_error(running[i], SIGNAGE_ERROR("Offline")), "shutting down");
}

SCENARIO(scan, tells_only_its_caller) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    daemon_start();
    struct process *monitor =
        process_start(ARGS("busctl", "--user", "--json=short", "monitor", SIGNAGE_BUS_NAME));
    WAIT_UNTIL(expect_ok(get(MANAGER("Version"))) && strstr(tail_text(monitor->output), "Version"),
               "busctl sees nothing");
    expect_ok(scan(sim->address, "0", "5s"));
    WAIT_UNTIL(strstr(tail_text(monitor->output), "\"data\":[1,1]"), "the progress never reaches its end");
    expect_contains(tail_text(monitor->output), "ScanFound");
    for (char *rest = rig_format("%s", tail_text(monitor->output)); rest;) {
        const char *line = strsep(&rest, "\n");
        if (rest && strstr(line, "\"member\":\"Scan"))
            expect_contains(line, "\"destination\"");
    }
    kill(monitor->pid, SIGTERM);
    WAIT_UNTIL(process_has_ended(monitor), "busctl does not end");
}

SCENARIO(scan, explains_bad_bytes_and_late_replies) {
    struct sim *garbled = sim_start("samsung-mdc", OVER_PTY, ARGS("--fault", "corrupt"));
    struct peer *late = peer_start(OVER_PTY);
    peer_on(late, "AA 11 00 00 11", NO_REPLY);
    peer_on(late, "AA 11 01 00 12", "AA FF 00 03 41 11 01 55");
    daemon_start();
    const char *errors = CTL_ERRORS(3, "scan", garbled->address, "--ids=0", "--baud=9600");
    expect_contains(errors, "only bad bytes came");
    expect_contains(errors, "other rates (--baud)");
    expect_contains(CTL_ERRORS(3, "scan", peer_address(late), "--ids=0-1", "--protocol=samsung-mdc"),
                    rig_format("ID 0 on %s answered out of turn", peer_address(late)));
}
