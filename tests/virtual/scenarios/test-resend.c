/* SPDX-License-Identifier: MIT */
/* What is sent again after a loss, and what never is. */
#include "protocols/example.h"
#include "tests/virtual/scenarios/harness.h"

static struct sim *start_with_faulty_sets(const char *protocol, unsigned id, enum medium medium,
                                          const char *keys) {
    struct sim *sim = start_lobby(protocol, medium, keys);
    sim_fault(sim, id, "only-sets");
    return sim;
}

static void check_key_is_sent_once(const char *protocol, unsigned id) {
    struct sim *sim = start_with_faulty_sets(protocol, id, OVER_TCP, "Timeout=1s");
    size_t presses = 0;
    for (const char *const *fault = ARGS("drop-reply 1", "corrupt 1", "disconnect 1"); *fault; fault++) {
        sim_fault(sim, id, *fault);
        expect_contains(expect_error(press("lobby", "menu"), ERROR_TIMEOUT), "may have taken effect");
        expect_ok(get("lobby", "Volume"));
        cr_assert_eq(sim_count(sim, "SendKey Key=menu"), ++presses, "after %s", *fault);
    }
}

/* The QM has no keys. */
RUN_SCENARIO(resend, a_key_is_sent_once_mdc, check_key_is_sent_once(MDC, 0))
RUN_SCENARIO(resend, a_key_is_sent_once_pn, check_key_is_sent_once("neovo-pn", 1))
RUN_SCENARIO(resend, a_key_is_sent_once_ifp, check_key_is_sent_once("neovo-ifp", 1))
RUN_SCENARIO(resend, a_key_is_sent_once_pd, check_key_is_sent_once("neovo-pd", 1))

SCENARIO_PER_PROTOCOL(resend, a_set_that_took_is_read_back_and_not_repeated) {
    struct sim *sim = start_with_faulty_sets(protocol, id, OVER_TCP, "Timeout=1s");
    unsigned volume = 0;
    for (const char *const *fault = ARGS("drop-reply", "corrupt", "disconnect"); *fault; fault++) {
        sim_fault(sim, id, rig_format("%s 1", *fault));
        expect_ok(set("lobby", "Volume", rig_format("%u", ++volume)));
        cr_assert_eq(sim_count(sim, *fault), 1);
        cr_assert_eq(sim_count(sim, rig_format("set %u Volume=", id)), volume, "after %s", *fault);
    }
}

SCENARIO_PER_PROTOCOL(resend, a_set_that_was_lost_is_sent_again) {
    struct sim *sim = start_with_faulty_sets(protocol, id, OVER_SERIAL, "Timeout=1s");
    sim_fault(sim, id, "drop-request 1");
    expect_ok(set("lobby", "Volume", "7"));
    cr_assert_eq(sim_count(sim, "drop-request"), 1);
    expect_text(sim_get(sim, id, "Volume"), "7");
}

SCENARIO_PER_PROTOCOL(resend, a_set_that_never_arrives_fails) {
    struct sim *sim = start_with_faulty_sets(protocol, id, OVER_SERIAL, "Timeout=1s");
    sim_fault(sim, id, "drop-request");
    expect_error(set("lobby", "Volume", "7"), ERROR_TIMEOUT);
    cr_assert_eq(sim_count(sim, "drop-request"), 3);
    cr_assert_eq(count_changes("lobby", "Volume", "7"), 0);
    /* Each try waits one Timeout longer. */
    expect_about(sim_pause(sim, "drop-request", 0), SECONDS(1));
    expect_about(sim_pause(sim, "drop-request", 1), SECONDS(2));
    expect_about(loop_now() - sim_time(sim, "drop-request", 2), SECONDS(3));
}

SCENARIO(resend, a6_replies_over_tcp_may_take_seconds) {
    struct sim *sim = start_lobby("neovo-qm", OVER_TCP, "Timeout=");
    sim_set(sim, 1, "Volume", "7");
    sim_fault(sim, 1, "delay-time 3s");
    sim_fault(sim, 1, "delay 1");
    struct call *call = get("lobby", "Volume");
    expect_value(call, "7");
    expect_about(call->took, SECONDS(3));
    cr_assert_eq(sim_count(sim, "fault 1 delay"), 1);
    cr_assert_eq(display_named("lobby")->statistics.timeouts, 0);
}

/* `sub_command` is negative for any. */
static const struct member *setter_of(uint8_t opcode, int sub_command) {
    const struct catalog *catalog = display_named("lobby")->catalog;
    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct member *member = &catalog->members[i];
        const uint8_t *code = member->command->set.bytes;
        if (member->writable && code[0] == opcode && (sub_command < 0 || code[1] == sub_command))
            return member;
    }
    abort();
}

static void check_sent_once(uint8_t opcode, int sub_command, const char *event) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "Timeout=1s");
    const struct member *member = setter_of(opcode, sub_command);
    CLEANUP(value_freep) struct value *values = command_example_values(member->command, EXAMPLE_MIDDLE);
    sim_fault(sim, 0, rig_format("no-ack %s", member->name));
    expect_contains(expect_error(invoke_with("lobby", member, values), ERROR_TIMEOUT), "sent once");
    await_state("lobby", STATE_ONLINE);
    expect_ok(get("lobby", "Volume"));
    cr_assert_eq(sim_count(sim, event), 1);
}

SCENARIO(resend, an_unacknowledged_reset_is_not_resent) {
    check_sent_once(0x9F, -1, " rx AA 9F ");
}

SCENARIO(resend, an_unacknowledged_network_change_is_not_resent) {
    check_sent_once(0x1B, 0x82, " rx AA 1B 00 11 82 ");
}
