/* SPDX-License-Identifier: MIT */
/* The daemon against literal frames. */
#include "tests/integration/samples.h"

static void check_sample(const struct sample *sample, enum medium medium) {
    struct peer *peer = start_sample_peer(sample, medium, "");
    expect_value(get("lobby", sample->member), rig_format("%u", sample->before));

    peer_on(peer, sample->set, NO_REPLY);
    struct call *call = set("lobby", sample->member, "u", sample->after);
    peer_await(peer, sample->set);
    peer_on(peer, sample->get, sample->report_after);
    peer_send(peer, sample->acknowledgement);
    expect_ok(call);
    cr_assert_eq(peer_count(peer, sample->set), 1);
    expect_value(get("lobby", sample->member), rig_format("%u", sample->after));
}

SCENARIO_PER_PROTOCOL(wire, a_get_and_a_set_on_a_pty) {
    check_sample(sample_of(protocol), OVER_PTY);
}

SCENARIO_PER_PROTOCOL(wire, a_get_and_a_set_on_tcp) {
    check_sample(sample_of(protocol), OVER_TCP);
}

SCENARIO_PER_PROTOCOL(wire, a_refused_set_changes_nothing) {
    const struct sample *sample = sample_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "MaxAge=10min");
    peer_on(peer, sample->set, sample->refusal);
    expect_error(set("lobby", sample->member, "u", sample->after), SIGNAGE_ERROR("Rejected"));
    expect_value(get("lobby", sample->member), rig_format("%u", sample->before));
    cr_assert_eq(count_changes("lobby", sample->member, rig_format("%u", sample->after)), 0);
}

SCENARIO(wire, a_rejection_carries_the_displays_code) {
    const struct sample *sample = sample_of("samsung-mdc");
    peer_on(start_sample_peer(sample, OVER_TCP, ""), sample->set, "AA FF 00 03 4E 12 42 A4");
    expect_contains(expect_error(set("lobby", "Volume", "u", 30), SIGNAGE_ERROR("Rejected")), "42");
}

SCENARIO(wire, a_code_without_a_name_is_hex_both_ways) {
    struct peer *peer = start_sample_peer(sample_of("neovo-pd"), OVER_TCP, "");
    peer_on(peer, "A8 06 01 00 67 5F 0D", "25 07 01 00 72 5F 3D 0D");
    peer_on(peer, "A8 07 01 00 73 5F 3D 0D", "25 06 01 00 2B 5F 0D");
    expect_value(get("lobby", "Input"), "0x3d");
    expect_ok(set("lobby", "Input", "s", "0x3d"));
    cr_assert_eq(peer_count(peer, "A8 07 01 00 73 5F 3D 0D"), 1);
}

SCENARIO(wire, a_key_is_sent_as_documented) {
    struct peer *peer = start_sample_peer(sample_of("samsung-mdc"), OVER_PTY, "");
    peer_on(peer, "AA B0 00 01 1A CB", "AA FF 00 03 41 B0 1A 0D");
    expect_ok(invoke("lobby", "SendKey", "s", "menu"));
    cr_assert_eq(peer_count(peer, "AA B0 00 01 1A CB"), 1);
}

SCENARIO(wire, raw_bytes_are_framed_on_mdc) {
    struct peer *peer = start_sample_peer(sample_of("samsung-mdc"), OVER_PTY, "");
    peer_on(peer, "AA 12 00 01 1E 31", "AA FF 00 03 41 12 1E 73");
    const char *reply = text_of(expect_ok(invoke("lobby", "SendRaw", "ay", 2, 0x12, 0x1E)));
    expect_text(reply, "41 12 1E");
    cr_assert_eq(peer_count(peer, "AA 12 00 01 1E 31"), 1);
}

SCENARIO(wire, raw_bytes_are_framed_on_a6) {
    start_sample_peer(sample_of("neovo-ifp"), OVER_PTY, "");
    expect_value(invoke("lobby", "SendRaw", "ay", 1, 0x45), "45 14");
}

SCENARIO(wire, raw_bytes_are_framed_on_a8) {
    start_sample_peer(sample_of("neovo-pd"), OVER_PTY, "");
    expect_value(invoke("lobby", "SendRaw", "ay", 2, 0x67, 0x50), "72 50 0D");
}

SCENARIO(wire, an_alert_may_interrupt_an_exchange) {
    const struct sample *sample = sample_of("neovo-pd");
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    peer_on(peer, sample->set, "25 07 01 00 66 37 01 0D 25 06 01 00 2B 50 0D");
    expect_ok(set("lobby", "Volume", "u", sample->after));
    WAIT_UNTIL(count_alerts("lobby", "signal-loss") == 1, "no Alert");
}

SCENARIO(wire, noise_is_skipped_and_counted) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    const struct value *before = expect_ok(invoke("lobby", "GetStatistics", ""));
    expect_text(text_at(before, "BadChecksums"), "0");
    expect_text(text_at(before, "SkippedBytes"), "0");

    /* Two stray bytes, eight of a frame with a wrong sum, then the reply. */
    peer_on(peer, sample->set, "00 55 AA FF 00 03 4E 12 01 00 AA FF 00 03 41 12 1E 73");
    expect_ok(set("lobby", "Volume", "u", sample->after));
    const struct value *after = expect_ok(invoke("lobby", "GetStatistics", ""));
    expect_text(text_at(after, "BadChecksums"), "1");
    expect_text(text_at(after, "SkippedBytes"), "10");
    for (const char *const *key = ARGS("FramesSent", "FramesReceived"); *key; key++)
        cr_assert_gt(value_at(after, *key)->number, value_at(before, *key)->number, "%s stood still", *key);
}
