/* SPDX-License-Identifier: MIT */
/* Late, doubled and foreign replies and echoes, in literal frames. In each test the stray says something
 * other than the true reply that follows it, so believing it shows in the call's answer. */
#include "tests/integration/samples.h"

#define REJECTED SIGNAGE_ERROR("Rejected")

struct strays {
    const char *protocol;
    const char *foreign; /* the sample's acknowledgement, from ID 2 */
    unsigned other;
    const char *set_other;
};

static const struct strays *strays_of(const char *protocol) {
    static const struct strays all[] = {
        { "samsung-mdc", "AA FF 02 03 41 12 1E 75", 7, "AA 12 00 01 07 1A" },
        { "neovo-pn", "21 02 00 00 04 01 00 00 26", 7, "A6 01 00 00 00 0A 01 32 37 00 07 37 37 00 09 A7" },
        { "neovo-qm", "21 02 00 00 04 01 00 00 26", 7, "A6 01 00 00 00 05 01 44 07 1F FF" },
        { "neovo-ifp", "21 02 00 00 04 01 44 00 62", 7, "A6 01 00 00 00 04 01 44 07 E1" },
        { "neovo-pd", "25 06 02 00 2B 50 0D", 7, "A8 07 01 00 73 50 07 0D" },
        { "iiyama", "21 02 00 00 04 01 00 00 26", 7, "A6 01 00 00 00 05 01 44 07 00 E0" },
        { "philips-sicp", "06 02 01 00 06 03", 7, "07 01 00 44 07 32 77" },
        { "lg", "66 20 30 32 20 4F 4B 32 38 78", 7, "6B 66 20 30 31 20 30 37 0D" },
        { "nec", "01 30 30 42 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 36 34 03 07 0D", 7,
          "01 30 41 30 45 30 41 02 30 30 31 30 30 30 30 37 03 72 0D" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(all); i++)
        if (strcmp(all[i].protocol, protocol) == 0)
            return &all[i];
    abort();
}

static void expect_refusal_after(const struct sample *sample, const char *stray) {
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    peer_on(peer, sample->set, rig_format("%s %s", stray, sample->refusal));
    expect_error(set("lobby", sample->member, "u", sample->after), REJECTED);
    cr_assert_eq(peer_count(peer, sample->set), 1);
    cr_assert_eq(count_changes("lobby", sample->member, rig_format("%u", sample->after)), 0);
    expect_value(get("lobby", sample->member), rig_format("%u", sample->before));
}

SCENARIO_PER_PROTOCOL(strays, a_foreign_reply_answers_nothing) {
    expect_refusal_after(sample_of(protocol), strays_of(protocol)->foreign);
}

SCENARIO_PER_PROTOCOL(strays, an_echo_answers_nothing) {
    expect_refusal_after(sample_of(protocol), sample_of(protocol)->set);
}

SCENARIO_PER_PROTOCOL(strays, a_reply_to_another_command_answers_nothing) {
    expect_refusal_after(sample_of(protocol), sample_of(protocol)->awake);
}

/* The second set is queued behind the first, whose acknowledgement comes just before the next reply. */
static void check_trailing_acknowledgement(const char *protocol, bool doubled) {
    const struct sample *sample = sample_of(protocol);
    const struct strays *strays = strays_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, doubled ? "" : "Timeout=1s");
    peer_on(peer, sample->set, NO_REPLY);
    peer_on(peer, strays->set_other, sample->refusal);
    struct call *first = set("lobby", sample->member, "u", sample->after);
    struct call *second = set("lobby", sample->member, "u", strays->other);
    peer_await(peer, sample->set);

    peer_on(peer, sample->get, sample->report_after);
    peer_before_next_reply(peer, sample->acknowledgement);
    if (doubled)
        peer_send(peer, sample->acknowledgement);
    expect_ok(first);
    expect_error(second, REJECTED);
    cr_assert_eq(peer_count(peer, sample->set), 1);
    /* A refusal just after a change is tried again. */
    const size_t sends = peer_count(peer, strays->set_other);
    cr_assert(sends >= 1 && sends <= 3, "%zu sends", sends);
    expect_value(get("lobby", sample->member), rig_format("%u", sample->after));
}

SCENARIO_PER_PROTOCOL(strays, a_doubled_acknowledgement_answers_no_other_set) {
    check_trailing_acknowledgement(protocol, true);
}

SCENARIO_PER_PROTOCOL(strays, a_late_acknowledgement_answers_no_other_set) {
    check_trailing_acknowledgement(protocol, false);
}

/* No read precedes a set of the lock, and an A6 status would fit it. The peer refuses it, having no rule. */
static void check_acknowledgement_before_lock(const char *protocol, bool doubled) {
    const struct sample *sample = sample_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, doubled ? "" : "Timeout=1s");
    peer_on(peer, sample->set, NO_REPLY);
    struct call *first = set("lobby", sample->member, "u", sample->after);
    struct call *second = set("lobby", "RemoteLock", "s", "locked");
    peer_await(peer, sample->set);

    peer_on(peer, sample->get, sample->report_after);
    peer_before_next_reply(peer, sample->acknowledgement);
    if (doubled)
        peer_send(peer, sample->acknowledgement);
    expect_ok(first);
    expect_error(second, REJECTED);
}

SCENARIO_PER_PROTOCOL(strays, a_doubled_acknowledgement_answers_no_other_command) {
    check_acknowledgement_before_lock(protocol, true);
}

SCENARIO_PER_PROTOCOL(strays, a_late_acknowledgement_answers_no_other_command) {
    check_acknowledgement_before_lock(protocol, false);
}

SCENARIO_PER_PROTOCOL(strays, a_late_report_answers_no_later_get) {
    const struct sample *sample = sample_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "Timeout=1s");
    expect_ok(invoke("lobby", "Refresh", "as", 0));
    size_t asked = peer_count(peer, sample->get);
    peer_on(peer, sample->get, NO_REPLY);
    struct call *call = get("lobby", sample->member);
    WAIT_UNTIL(peer_count(peer, sample->get) > asked, "the get is not sent");
    peer_on(peer, sample->get, sample->report_after);
    peer_before_next_reply(peer, sample->report_before);
    expect_value(call, rig_format("%u", sample->after));
}

SCENARIO(strays, a_foreign_reply_answers_no_raw_command) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    peer_on(peer, sample->set, rig_format("%s %s", strays_of("samsung-mdc")->foreign, sample->refusal));
    expect_error(invoke("lobby", "SendRaw", "ay", 2, 0x12, 0x1E), REJECTED);
}

SCENARIO_PER_PROTOCOL(strays, a_doubled_refusal_fails_no_other_call) {
    const struct sample *sample = sample_of(protocol);
    const struct strays *strays = strays_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    peer_on(peer, strays->set_other, NO_REPLY);
    peer_on(peer, sample->set, sample->acknowledgement);
    struct call *first = set("lobby", sample->member, "u", strays->other);
    struct call *second = set("lobby", sample->member, "u", sample->after);
    peer_await(peer, strays->set_other);
    peer_before_next_reply(peer, sample->refusal);
    peer_send(peer, sample->refusal);
    expect_error(first, REJECTED);
    expect_ok(second);
}
