/* SPDX-License-Identifier: MIT */
/* What is sent again after a loss, what never is, and what is learned from a refusal. */
#include <termios.h>

#include "tests/integration/harness/harness.h"

static struct sim *start_with_faulty_sets(const char *protocol, unsigned id, enum medium medium) {
    struct sim *sim = start_lobby(protocol, medium, "Timeout=1s");
    await_background_reads("lobby");
    sim_fault(sim, id, "only-sets");
    return sim;
}

SCENARIO(resend, a_key_is_sent_once) {
    struct sim *sim = start_with_faulty_sets("samsung-mdc", 0, OVER_TCP);
    size_t presses = 0;
    for (const char *const *fault = ARGS("drop-reply 1", "corrupt 1", "disconnect 1"); *fault; fault++) {
        sim_fault(sim, 0, *fault);
        struct call *call = invoke("lobby", "SendKey", "s", "menu");
        expect_contains(expect_error(call, SIGNAGE_ERROR("Timeout")), "may have taken effect");
        expect_ok(get("lobby", "Volume"));
        cr_assert_eq(sim_count(sim, "SendKey Key=menu"), ++presses, "after %s", *fault);
    }
}

SCENARIO(resend, a_set_that_took_is_read_back_and_not_repeated) {
    struct sim *sim = start_with_faulty_sets("neovo-pn", 1, OVER_TCP);
    unsigned volume = 0;
    for (const char *const *fault = ARGS("drop-reply", "corrupt", "disconnect"); *fault; fault++) {
        sim_fault(sim, 1, rig_format("%s 1", *fault));
        expect_ok(set("lobby", "Volume", "u", ++volume));
        cr_assert_eq(sim_count(sim, *fault), 1);
        cr_assert_eq(sim_count(sim, "set 1 Volume="), volume, "after %s", *fault);
    }
}

SCENARIO(resend, a_set_that_was_lost_is_sent_again) {
    struct sim *sim = start_with_faulty_sets("neovo-pd", 1, OVER_PTY);
    sim_fault(sim, 1, "drop-request 1");
    expect_ok(set("lobby", "Volume", "u", 7));
    cr_assert_eq(sim_count(sim, "drop-request"), 1);
    expect_text(sim_get(sim, 1, "Volume"), "7");
}

SCENARIO(resend, a_raw_command_that_is_never_acknowledged_is_sent_once) {
    struct sim *sim = start_with_faulty_sets("samsung-mdc", 0, OVER_PTY);
    sim_fault(sim, 0, "no-ack Volume");
    expect_error(invoke("lobby", "SendRaw", "ay", 2, 0x12, 0x07), SIGNAGE_ERROR("Timeout"));
    expect_value(get("lobby", "Volume"), "7");
    cr_assert_eq(sim_count(sim, "set 0 Volume=7"), 1);
}

SCENARIO_PER_PROTOCOL(resend, clutter_on_the_wire_changes_no_value) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "Timeout=1s");
    await_background_reads("lobby");
    unsigned volume = 0;
    for (const char *const *fault = ARGS("double", "split", "noise", "foreign", "echo", "stray-request");
         *fault; fault++) {
        sim_fault(sim, id, *fault);
        expect_ok(set("lobby", "Volume", "u", ++volume));
        expect_value(get("lobby", "Volume"), rig_format("%u", volume));
        cr_assert_gt(sim_count(sim, rig_format("fault %u %s", id, *fault)), 0);
        sim_fault(sim, id, rig_format("%s off", *fault));
    }
}

/* A character for each of 64 requests: whether its reply was dropped. */
static const char *losses_with_seed(const char *seed) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--seed", seed, "--fault", "0:drop-reply=50%"));
    int host = cable_connect(sim->address);
    const char *losses = "";
    for (size_t sent = 1, lost = 0; sent <= 64; sent++) {
        cable_write(host, "AA 11 00 00 11");
        WAIT_UNTIL(sim_count(sim, " tx ") + sim_count(sim, " fault ") == sent, "a request has no outcome");
        losses = rig_format("%s%d", losses, sim_count(sim, " fault ") > lost);
        lost = sim_count(sim, " fault ");
    }
    return losses;
}

SCENARIO(resend, a_seed_decides_the_simulators_losses) {
    const char *losses = losses_with_seed("1");
    expect_text(losses_with_seed("1"), losses);
    cr_assert_str_neq(losses_with_seed("2"), losses);
}

SCENARIO(resend, the_simulator_names_what_is_wrong_with_a_fault) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    expect_contains(sim_command(sim, "fault 0 gremlins"), "no fault \"gremlins\"");
    expect_contains(sim_command(sim, "fault 0 noise 101%%"), "0% to 100%");
    expect_contains(sim_command(sim, "fault 0 warm-up"), "takes a time");
    expect_contains(sim_command(sim, "fault 0 only Loudness"), "no member \"Loudness\"");
    expect_contains(sim_command(sim, "fault 0 refuse Input"), "a property and a value");
}

SCENARIO_PER_PROTOCOL(resend, nothing_is_learned_from_a_refused_value) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "PollInterval=100ms");
    sim_fault(sim, id, "refuse Volume=7");
    for (int i = 0; i < 5; i++)
        expect_error(set("lobby", "Volume", "u", 7), SIGNAGE_ERROR("Rejected"));
    expect_ok(set("lobby", "Volume", "u", 8));
    sim_set(sim, id, "Volume", "9");
    await_change("lobby", "Volume", "9");
}

SCENARIO(resend, a_missing_command_leaves_the_poll_but_can_still_be_asked) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--fault", "unsupported=Temperature"));
    configure("lobby", "samsung-mdc", sim->address, "PollInterval=50ms");
    daemon_start();
    WAIT_UNTIL(sim_count(sim, "rx AA 00 00 00 00") >= 10, "it is not polled");
    cr_assert_eq(sim_count(sim, "fault 0 unsupported"), 3);
    sim_fault(sim, 0, "unsupported off");
    expect_value(get("lobby", "Temperature"), "38");
}

SCENARIO(resend, a_request_that_arrived_costs_no_reset) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--fault", "unclean-close=10min"));
    configure("lobby", sim->protocol, sim->address, "Timeout=1s");
    struct process *daemon = daemon_start();
    await_background_reads("lobby");
    sim_fault(sim, 0, "drop-request 2");
    expect_ok(get("lobby", "Volume"));
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    daemon_start();
    await_state("lobby", "online");
}

SCENARIO(resend, a_key_that_failed_on_a_stopped_tty_is_never_pressed) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    CLEANUP(closep) const int tty = cable_connect(sim->address);
    configure("lobby", sim->protocol, sim->address, "Timeout=1s");
    daemon_start();
    await_background_reads("lobby");
    expect_ok(get("lobby", "Volume"));
    cr_assert_eq(tcflow(tty, TCOOFF), 0);
    expect_contains(expect_error(press_keys(1), SIGNAGE_ERROR("Timeout")), "it was sent once");
    cr_assert_eq(tcflow(tty, TCOON), 0);
    expect_ok(get("lobby", "Volume"));
    cr_assert_eq(sim_count(sim, "SendKey"), 0);
}

SCENARIO(resend, a_set_on_a_stopped_tty_leaves_with_its_display) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "0,1"));
    CLEANUP(closep) const int tty = cable_connect(sim->address);
    configure("lobby", sim->protocol, sim->address, "Timeout=15s");
    configure("menu", sim->protocol, sim->address, "Id=1");
    daemon_start();
    await_background_reads("lobby");
    await_background_reads("menu");
    expect_ok(get("lobby", "Volume"));
    const char *requests = text_at(expect_ok(invoke("lobby", "GetStatistics", "")), "Requests");
    cr_assert_eq(tcflow(tty, TCOOFF), 0);
    struct call *call = set("lobby", "Volume", "u", 80);
    WAIT_UNTIL(strcmp(text_at(expect_ok(invoke("lobby", "GetStatistics", "")), "Requests"), requests) != 0,
               "the set is not sent");

    rig_write("signaged.conf",
              rig_format("[Display menu]\nProtocol=samsung-mdc\nAddress=%s\nId=1\nTimeout=5s\n"
                         "PollInterval=0\nMaxAge=0\nGap=0\nFraming=user\n",
                         sim->address));
    expect_ok(invoke("/org/signage1", "org.signage1.Manager.Reload", ""));
    expect_contains(expect_error(call, SIGNAGE_ERROR("Offline")), "may have taken effect");
    cr_assert_eq(tcflow(tty, TCOON), 0);
    expect_ok(get("menu", "Volume"));
    cr_assert_eq(sim_count(sim, "set 0 Volume=80"), 0);
}
