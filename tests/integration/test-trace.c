/* SPDX-License-Identifier: MIT */
/* signagectl monitor, and the trace behind --wire. */
#include "base/bus-value.h"
#include "tests/integration/harness/ctl.h"
#include "tests/integration/samples.h"

#define MANAGER(member) SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." member
#define MANAGER_OBJECT SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE
#define INVALID SD_BUS_ERROR_INVALID_ARGS
#define NETWORK "org.signage1.Mdc.InternalNetwork."
#define STRAY "AA FF 00 03 41 12 1E 73"

static void await_text(struct process *monitor, const char *text) {
    WAIT_UNTIL(strstr(tail_text(monitor->output), text), "no \"%s\" in:\n%s", text,
               tail_text(monitor->output));
}

static struct process *watch(const char *const *arguments) {
    struct process *monitor = ctl_start(arguments);
    await_text(monitor, "watching");
    return monitor;
}

static void expect_absent(struct process *monitor, const char *text) {
    cr_assert_null(strstr(tail_text(monitor->output), text), "\"%s\" in:\n%s", text,
                   tail_text(monitor->output));
}

static void expect_no_pin(struct process *monitor) {
    expect_absent(monitor, "4711");
    expect_absent(monitor, "34 37");
    expect_absent(monitor, "31 31");
}

/* Returns when the line is quiet: the hours are the last of the background reads. */
static struct peer *start_peer(const char *keys) {
    struct peer *peer = start_sample_peer(sample_of("samsung-mdc"), OVER_PTY, keys);
    peer_await(peer, "AA 83 00 00 83");
    await_answer(get("lobby", "OperatingHours"));
    expect_ok(get("lobby", "Volume"));
    return peer;
}

SCENARIO_PER_PROTOCOL(trace, shows_whole_frames_and_what_they_mean) {
    const struct sample *sample = sample_of(protocol);
    struct peer *peer = start_sample_peer(sample, OVER_PTY, "");
    struct process *monitor = watch(ARGS("monitor", "--wire", "LOBBY"));
    expect_ok(get("lobby", sample->member));
    await_text(monitor, "lobby sent     get ");
    await_text(monitor, rig_format(" %s=%u", sample->member, sample->before));
    peer_on(peer, sample->set, sample->refusal);
    expect_error(set("lobby", sample->member, "u", sample->after), SIGNAGE_ERROR("Rejected"));
    await_text(monitor, rig_format("lobby received refused 0x%02X", sample->refusal_code));
    await_text(monitor, rig_format(" %s=%u", sample->member, sample->after));
    await_text(monitor, rig_format("  [%s]\n", sample->set));
    await_text(monitor, rig_format("  [%s]\n", sample->refusal));
}

SCENARIO(trace, json_is_an_object_a_line) {
    start_lobby("samsung-mdc", OVER_TCP, "");
    struct process *monitor = watch(ARGS("monitor", "--wire", "--json"));
    expect_ok(set("lobby", "Volume", "u", 30));
    await_text(monitor, "\"Kind\":\"sent\",\"Meaning\":\"set Volume=30\"");
    await_text(monitor, "\"Display\":\"lobby\",\"Frame\":\"AA 12 00 01 1E 31\"}\n");
    await_text(monitor, "\"Kind\":\"received\",\"Meaning\":\"ack\"");
    await_text(monitor, "\"Kind\":\"changed\",\"Display\":\"lobby\",\"Member\":\"Volume\",\"Value\":30}\n");
}

SCENARIO(trace, shows_drops_strays_and_timeouts) {
    struct peer *peer = start_peer("Timeout=1s");
    struct process *monitor = watch(ARGS("monitor", "--wire"));
    peer_send(peer, "01 02 03 " STRAY);
    await_text(monitor, "lobby drop     skipped bytes: 3\n");
    await_text(monitor, "lobby received stray  [" STRAY "]\n");
    peer_send(peer, "AA FF 00 03 41 12 1E 74");
    await_text(monitor, "bad checksums: 1");
    peer_send(peer, "AA FF 00 03 41");
    await_text(monitor, "stalled frames: 1");
    peer_on(peer, "AA 12 00 00 12", NO_REPLY);
    get("lobby", "Volume");
    await_text(monitor, "lobby timeout  no reply from ID 0");
}

SCENARIO(trace, masks_secrets_on_every_route) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "");
    struct process *monitor = watch(ARGS("monitor", "--wire"));
    struct process *json = watch(ARGS("monitor", "--wire", "--json"));
    expect_ok(set("lobby", NETWORK "Pin", "s", "4711"));
    expect_value(get("lobby", NETWORK "Pin"), "4711");
    expect_ok(invoke("lobby", "SendRaw", "ay", 6, 0x1B, 0x87, '4', '7', '1', '1'));
    expect_ok(invoke("lobby", "SendRaw", "ay", 2, 0x1B, 0x87));
    expect_ok(invoke("lobby", "org.signage1.Mdc.InternalExtension.SendToExtendedId", "ayuuay", 0, 2, 3, 6,
                     0x1B, 0x87, '4', '7', '1', '1'));
    await_answer(invoke("lobby", "SendRaw", "ay", 12, 0xEE, 0, 1, 6, 0x1B, 0x87, '4', '7', '1', '1', 2, 3));
    expect_ok(invoke("lobby", "org.signage1.Mdc.Network.AddWifiNetwork", "ss", "shop", "4711-4711"));
    expect_ok(get("lobby", "org.signage1.Mdc.Network.IpMode"));
    await_text(monitor, "report IpMode=");
    await_text(json, "report IpMode=");

    const char *text = tail_text(monitor->output);
    cr_assert_eq(sim_count(sim, "rx AA 1B 00 05 87 34 37 31 31 74"), 3);
    cr_assert_eq(count_occurrences(text, "set Pin=***  [AA 1B 00 05 87 ** ** ** ** **]"), 3, "%s", text);
    expect_contains(text, "report Pin=***  [AA FF 00 07 41 1B 87 ** ** ** ** **]");
    expect_contains(text, "call AddWifiNetwork ***");
    expect_no_pin(monitor);
    expect_absent(json, "=4711");
    expect_absent(json, "34 37");
}

SCENARIO(trace, masks_secrets_that_nobody_asked_for) {
    static const char *const frames[][2] = {
        { "AA FF 00 07 41 1B 87 34 37 31 31 B6", "[AA FF 00 07 41 1B ** ** ** ** ** **]" },
        { "AA FF 05 07 41 1B 87 34 37 31 31 BB", "from ID 5  [AA FF 05 07 41 1B ** ** ** ** ** **]" },
        { "AA FF 00 06 41 1B 34 37 31 31 2E", "[AA FF 00 06 41 1B ** ** ** ** **]" },
        { "AA FF 00 07 4E 1B 87 34 37 31 31 C3", "[AA FF 00 07 4E 1B ** ** ** ** ** **]" },
    };
    struct peer *peer = start_peer("");
    struct process *monitor = watch(ARGS("monitor", "--wire"));
    for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
        peer_send(peer, frames[i][0]);
        await_text(monitor, frames[i][1]);
    }
    expect_no_pin(monitor);
}

SCENARIO(trace, follows_a_group_and_nothing_else) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "1,2"));
    configure("left", "samsung-mdc", sim->address, "Id=1");
    configure("right", "samsung-mdc", sim->address, "Id=2\n[Group front]\nMembers=right");
    daemon_start();
    struct process *monitor = watch(ARGS("monitor", "--wire", "front"));
    struct process *plain = watch(ARGS("monitor"));
    expect_ok(set("left", "Volume", "u", 31));
    expect_ok(set("right", "Volume", "u", 32));
    await_text(monitor, "right sent     set Volume=32");
    await_text(monitor, "right changed  Volume=32");
    await_text(plain, "right changed  Volume=32");
    expect_absent(monitor, "left");
    expect_absent(plain, "sent");
    expect_contains(CTL_ERRORS(2, "monitor", "frnt"), "did you mean front");
    expect_contains(expect_error(invoke(MANAGER("StartTrace"), "s", "frnt"), INVALID), "did you mean front");
}

SCENARIO(trace, follows_alerts_comings_and_restarts) {
    struct sim *sim = sim_start("neovo-pd", OVER_TCP, NULL);
    configure("lobby", "neovo-pd", sim->address, "");
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    await_background_reads("lobby");
    struct process *monitor = watch(ARGS("monitor", "--wire"));
    sim_command(sim, "alert 1 overheat");
    await_text(monitor, "lobby alert    overheat\n");
    await_text(monitor, "lobby received alert overheat  [");
    expect_ok(set("lobby", "Power", "b", false));
    await_text(monitor, "lobby unknown  ");
    expect_ok(invoke(MANAGER("AddDisplay"), "sa{sv}", "hall", 2, "Protocol", "s", "samsung-mdc", "Address",
                     "s", rig_path("absent")));
    await_text(monitor, "hall added\n");
    expect_ok(invoke(MANAGER("RemoveDisplay"), "s", "hall"));
    await_text(monitor, "hall removed\n");

    process_stop(daemon);
    await_text(monitor, "signaged stopped\n");
    daemon_start();
    await_text(monitor, "signaged started\n");
    expect_ok(set("lobby", "Power", "b", true));
    await_text(monitor, "set Power=on");
    process_stop(monitor);
}

SCENARIO(trace, ends_with_its_client) {
    daemon_start();
    struct process *first = watch(ARGS("monitor", "--wire"));
    for (int i = 1; i < 15; i++)
        watch(ARGS("monitor", "--wire"));
    expect_ok(invoke(MANAGER("StartTrace"), "s", ""));
    expect_ok(invoke(MANAGER("StartTrace"), "s", "all"));
    expect_contains(CTL_ERRORS(1, "monitor", "--wire"), "16 clients are tracing");
    expect_ok(invoke(MANAGER("StopTrace"), ""));
    expect_error(invoke(MANAGER("ConfirmTrace"), "x", (int64_t)0), INVALID);
    watch(ARGS("monitor", "--wire"));
    process_stop(first);
    WAIT_UNTIL(!await_answer(invoke(MANAGER("StartTrace"), "s", ""))->error, "the place is never freed");
}

struct tally {
    int64_t frames, omitted, receipt;
};

static int on_trace(sd_bus_message *message, void *context, UNUSED sd_bus_error *error) {
    struct tally *tally = context;
    CLEANUP(value_freep) struct value *event = NULL;
    cr_assert_gt(bus_value_read(message, &event), 0);
    tally->frames += value_get(event, "Frame") != NULL;
    if (value_get(event, "Count"))
        tally->omitted += value_get(event, "Count")->number;
    if (value_get(event, "Receipt"))
        tally->receipt = value_get(event, "Receipt")->number;
    return 0;
}

static int64_t count_strays(void) {
    return value_at(expect_ok(invoke("lobby", "GetStatistics", "")), "StrayReplies")->number;
}

static int64_t count_frames(void) {
    const struct value *counters = expect_ok(invoke("lobby", "GetStatistics", ""));
    return value_at(counters, "FramesSent")->number + value_at(counters, "FramesReceived")->number;
}

/* Returns how many frames came before the trace, or -1 if some crossed its start. */
static int64_t start_tally(sd_bus *bus, struct tally *tally) {
    cr_assert_geq(sd_bus_call_method(bus, SIGNAGE_BUS_NAME, MANAGER_OBJECT, "StopTrace", NULL, NULL, ""), 0);
    while (sd_bus_process(bus, NULL) > 0)
        continue;
    *tally = (struct tally){ 0 };
    int64_t before = count_frames();
    cr_assert_geq(
        sd_bus_call_method(bus, SIGNAGE_BUS_NAME, MANAGER_OBJECT, "StartTrace", NULL, NULL, "s", ""), 0);
    return count_frames() == before ? before : -1;
}

static void flood(struct peer *peer, int64_t *total) {
    for (int i = 0; i < 100; i++, ++*total)
        peer_send(peer, STRAY);
    WAIT_UNTIL(count_strays() == *total, "the strays do not arrive");
}

SCENARIO(trace, counts_what_a_flood_or_a_stuck_tracer_leaves_out) {
    struct peer *peer = start_peer("");
    struct tally tally = { 0 };
    int64_t total = 0;
    CLEANUP(sd_bus_close_unrefp) sd_bus *bus = NULL;
    cr_assert_geq(sd_bus_open_user(&bus), 0);
    cr_assert_geq(sd_bus_attach_event(bus, rig_event(), 0), 0);
    cr_assert_geq(sd_bus_match_signal(bus, NULL, NULL, SIGNAGE_PATH, NULL, "Trace", on_trace, &tally), 0);
    int64_t before = 0;
    WAIT_UNTIL((before = start_tally(bus, &tally)) >= 0, "the line is never quiet");
    struct process *monitor = watch(ARGS("monitor", "--wire"));

    /* 2 MiB are less than 4096 events. Only signagectl confirms them. */
    WAIT_UNTIL((flood(peer, &total), count_occurrences(tail_text(monitor->output), "stray") > 5000),
               "signagectl's trace dries up");
    cr_assert_leq(tally.frames, 4096);
    cr_assert_geq(sd_bus_call_method(bus, SIGNAGE_BUS_NAME, MANAGER_OBJECT, "ConfirmTrace", NULL, NULL, "x",
                                     tally.receipt),
                  0);
    WAIT_UNTIL(tally.omitted > 0 && tally.frames + tally.omitted == count_frames() - before,
               "the counts do not add up");
}

SCENARIO(trace, a_shared_name_traces_the_display_or_the_group) {
    configure("wall", "samsung-mdc", sim_start("samsung-mdc", OVER_TCP, NULL)->address, "");
    configure("tile", "samsung-mdc", sim_start("samsung-mdc", OVER_TCP, NULL)->address,
              "Timeout=5s\n[Group wall]\nMembers=tile");
    daemon_start();
    struct process *of_display = watch(ARGS("monitor", "--wire", "wall"));
    struct process *of_group = watch(ARGS("monitor", "--wire", "group:wall"));
    expect_ok(set("tile", "Volume", "u", 11));
    expect_ok(set("wall", "Volume", "u", 12));
    expect_ok(set("tile", "Volume", "u", 13));
    await_text(of_display, "set Volume=12");
    await_text(of_group, "set Volume=13");
    expect_absent(of_display, "Volume=11");
    expect_absent(of_group, "Volume=12");
}
