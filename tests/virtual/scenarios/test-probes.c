/* SPDX-License-Identifier: MIT */
/* Scans of lines of unknown framing: what the bytes mean to every other display, what is found, and how much
 * virtual time the waits add up to. */
#include <ctype.h>
#include <sys/param.h>

#include "dbusd/8-scan/scan.h"
#include "tests/virtual/history.h"
#include "tests/virtual/scenarios/harness.h"

enum {
    MAX_FRAMES = 4096
};

/* What a scan has sent to a cable on which nobody answers. */
static struct {
    struct buffer bytes;
    size_t ends[MAX_FRAMES], count;
} sent;

static struct {
    bool finished;
    struct buffer findings, notices;
    uint32_t done, total;
    usec_t took;
} result;

static void on_found(UNUSED void *context, const struct value *finding) {
    value_format(finding, &result.findings);
}

static void on_noticed(UNUSED void *context, const char *text) {
    buffer_printf(&result.notices, "%s\n", text);
}

static void on_progressed(UNUSED void *context, uint32_t done, uint32_t total) {
    result.done = done;
    result.total = total;
}

static void on_finished(UNUSED void *context, const struct error *error) {
    cr_assert_null(error, "%s", error ? error->text : "");
    result.finished = true;
}

/* The options may be NULL. Returns the findings as text. */
static const char *run_scan(const struct sim *sim, const char *ids, const char *names) {
    static const struct scan_events events = { on_found, on_noticed, on_progressed, on_finished };
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *options = value_record();
    if (ids)
        value_put(options, "Ids", value_text(ids));
    if (names)
        value_put(options, "Protocols", value_text(names));
    buffer_truncate(&result.findings, 0);
    buffer_truncate(&result.notices, 0);
    buffer_truncate(&sent.bytes, 0);
    sent.count = 0;
    result.finished = false;
    const usec_t start = loop_now();
    struct scan *scan = scan_start(&site, sim->address, options, &events, NULL, &error);
    cr_assert_not_null(scan, "%s", error.text);
    while (!result.finished)
        DEMAND(clock_step(start + MINUTES(61)), "the scan does not end");
    result.took = loop_now() - start;
    scan_free(scan);
    cr_assert_eq(result.done, result.total);
    return buffer_text(&result.findings);
}

static void record(UNUSED struct sim_link *link, struct span frame) {
    DEMAND(sent.count < MAX_FRAMES, "too many frames");
    buffer_append(&sent.bytes, frame.data, frame.size);
    sent.ends[sent.count++] = sent.bytes.size;
}

static struct sim *start_recorder(enum medium medium) {
    static struct link_hooks hooks;
    struct sim *sim = sim_start(MDC, medium, 1);
    hooks = *sim->cable->far_end.link.hooks;
    hooks.received = record;
    sim->cable->far_end.link.hooks = &hooks;
    daemon_start();
    return sim;
}

static uint8_t xor_of(const uint8_t *bytes, size_t size) {
    return size == 0 ? 0 : bytes[0] ^ xor_of(bytes + 1, size - 1);
}

/* The size of the command at the start, or 0. These come from the documents, not from the framer, and demand
 * only what a careless display would check. */
static size_t as_mdc(const uint8_t *at, size_t left) {
    if (left < 5 || at[0] != 0xAA || left < at[3] + 5U)
        return 0;
    uint8_t sum = 0;
    for (size_t i = 1; i < at[3] + 4U; i++)
        sum += at[i];
    return sum == at[at[3] + 4] ? at[3] + 5U : 0;
}

static size_t as_a6(const uint8_t *at, size_t left) {
    const bool fits = left >= 9 && at[0] == 0xA6 && at[5] >= 3 && left >= at[5] + 6U && at[6] == 1;
    return fits && xor_of(at, at[5] + 6U) == 0 ? at[5] + 6U : 0;
}

static size_t as_a8(const uint8_t *at, size_t left) {
    const bool fits = left >= 7 && at[0] == 0xA8 && at[1] >= 6 && left > at[1];
    return fits && (at[4] == 's' || at[4] == 'g') && at[at[1]] == '\r' ? at[1] + 1U : 0;
}

/* With any ID, in any group, or in the old form that has none. */
static size_t as_sicp(const uint8_t *at, size_t left) {
    return at[0] >= 4 && at[0] <= 41 && left >= at[0] && xor_of(at, at[0]) == 0 ? at[0] : 0;
}

/* Two letters in either case, then two words of anything, up to the end of the line. */
static size_t as_lg(const uint8_t *at, size_t left) {
    if (left < 4 || !isalpha(at[0]) || !isalpha(at[1]) || at[2] != ' ')
        return 0;
    const uint8_t *end = memchr(at, '\r', left);
    return end && memchr(at + 3, ' ', (size_t)(end - at) - 3) ? (size_t)(end - at) + 1 : 0;
}

static size_t as_nec(const uint8_t *at, size_t left) {
    const uint8_t *end =
        left > 8 && at[0] == 1 && at[1] == '0' && at[7] == 2 ? memchr(at + 8, 3, left - 8) : NULL;
    return end ? (size_t)(end - at) + 3 : 0;
}

static size_t (*const readers[])(const uint8_t *, size_t) = { as_mdc, as_a6, as_a8, as_sicp, as_lg, as_nec };

/* Runs of bytes that some display would take for a command, other than each frame in its own framing. */
static size_t count_unmeant_commands(struct buffer *shown) {
    size_t count = 0;
    for (size_t frame = 0, at = 0; frame < sent.count; frame++) {
        size_t whole = 0;
        for (const size_t first = at; at < sent.ends[frame]; at++) {
            for (size_t i = 0; i < ARRAY_SIZE(readers); i++) {
                const size_t size = readers[i](sent.bytes.data + at, sent.bytes.size - at);
                if (size == 0 || (at == first && at + size == sent.ends[frame] && whole++ == 0))
                    continue;
                if (count++ == 0)
                    buffer_append_hex(shown, (struct span){ sent.bytes.data + at, size });
            }
        }
        DEMAND(whole > 0, "frame %zu is of no framing", frame);
    }
    return count;
}

static void ignore(UNUSED void *context, UNUSED const uint8_t *packet, UNUSED size_t size) {
}

/* Between them, the displays' ends of all framings take each frame once at most. */
static void feed_every_framing(bool pauses) {
    uint64_t taken = 0;
    for (enum signage_framing framing = SIGNAGE_FRAMING_MDC; signage_framing_is_known(framing); framing++) {
        static uint8_t room[SIGNAGE_FRAME_MAX];
        struct signage_framer framer;
        signage_framer_init(&framer, framing, SIGNAGE_ROLE_DISPLAY, room, sizeof room, ignore, NULL);
        for (size_t frame = 0, at = 0; frame < sent.count; at = sent.ends[frame++]) {
            signage_framer_feed(&framer, sent.bytes.data + at, sent.ends[frame] - at);
            if (pauses || frame + 1 == sent.count)
                signage_framer_stall(&framer);
        }
        taken += framer.counters.frames_received;
    }
    DEMAND(taken == sent.count, "%zu frames were taken for %ju", sent.count, (uintmax_t)taken);
}

static void expect_harmless(const struct sim *sim, const char *ids, const char *names) {
    CLEANUP(buffer_release) struct buffer shown = { 0 };
    run_scan(sim, ids, names);
    DEMAND(sent.count > 0, "nothing was sent for IDs %s", ids);
    DEMAND(count_unmeant_commands(&shown) == 0, "with IDs %s and %s, %s is a command",
           ids ? ids : "by default", names ? names : "all protocols", buffer_text(&shown));
    feed_every_framing(false);
    feed_every_framing(true);
}

SCENARIO(probes, the_readers_see_commands_in_careless_probes) {
    static const uint8_t a8_to_51[] = { 0xA8, 0x06, 0x33, 0x00, 0x67, 0x5F, 0x0D };
    static const uint8_t sicp_to_40[] = { 0x05, 0x28, 0x00, 0x19, 0x34 };
    CLEANUP(buffer_release) struct buffer shown = { 0 };
    record(NULL, (struct span){ a8_to_51, sizeof a8_to_51 });
    cr_assert_eq(count_unmeant_commands(&shown), 1);
    expect_text(buffer_text(&shown), "06 33 00 67 5F 0D");
    for (int i = 0; i < 9; i++)
        record(NULL, (struct span){ sicp_to_40, sizeof sicp_to_40 });
    cr_assert_gt(count_unmeant_commands(&shown), 1);
}

SCENARIO(probes, of_a_default_scan_are_harmless_and_leave_nothing_out) {
    const struct sim *sim = start_recorder(OVER_SERIAL);
    expect_harmless(sim, NULL, NULL);
    cr_assert_null(strstr(buffer_text(&result.notices), "could be a command"));
    for (const struct protocol *const *first = protocols; *first; first++) {
        for (const struct protocol *const *second = protocols; *second; second++) {
            expect_harmless(sim, NULL, rig_format("%s,%s", (*first)->name, (*second)->name));
            cr_assert_null(strstr(buffer_text(&result.notices), "could be a command"));
        }
    }
}

static void expect_all_asked(const struct sim *sim, const char *ids, const char *names) {
    expect_harmless(sim, ids, names);
    DEMAND(!strstr(buffer_text(&result.notices), "left out"), "%s", buffer_text(&result.notices));
}

SCENARIO(probes, of_every_id_are_harmless) {
    const struct sim *sim = start_recorder(OVER_SERIAL);
    expect_all_asked(sim, "0-1000", NULL);
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        expect_all_asked(sim, "0-1000", (*protocol)->name);
}

SCENARIO(probes, of_each_id_by_itself_are_harmless) {
    const struct sim *sim = start_recorder(OVER_SERIAL);
    for (unsigned id = 0; id <= 1000; id++)
        expect_all_asked(sim, rig_format("%u", id), NULL);
}

/* Either A6 question to ID 9 would form an SICP command with the start of the next one. */
SCENARIO(probes, an_id_that_cannot_be_asked_is_named) {
    expect_harmless(start_recorder(OVER_SERIAL), "9,166", NULL);
    expect_contains(buffer_text(&result.notices),
                    "ID 9 on /virtual/tty1 is left out in the framing of neovo-pn");
}

SCENARIO(probes, of_random_ids_in_any_order_of_framings_are_harmless) {
    const struct sim *sim = start_recorder(OVER_TCP);
    unsigned seed = 15;
    unsigned protocol_count = 0;
    while (protocols[protocol_count + 1])
        protocol_count++;
    for (int round = 0; round < 150; round++) {
        const char *ids = rig_format("%d", 1 + rand_r(&seed) % 100);
        const char *names = MDC;
        for (int more = rand_r(&seed) % 12; more > 0; more--)
            ids = rig_format("%s,%d", ids, rand_r(&seed) % 256);
        for (int more = 8; more > 0; more--)
            names =
                rig_format("%s,%s", protocol_name_at((unsigned)rand_r(&seed) % (protocol_count + 1)), names);
        expect_harmless(sim, ids, names);
    }
}

/* The A8 question to ID 51 is a whole SICP command, whatever goes before it. */
SCENARIO(probes, an_id_whose_question_is_a_command_is_asked_for_its_model) {
    struct options options = { .protocol = protocol_find("neovo-pd"), .ids = { 51 }, .id_count = 1 };
    const struct sim pd = { .address = cable_add_with(&options, false)->address };
    const struct sim *silent = start_recorder(OVER_SERIAL);
    expect_contains(run_scan(&pd, "51", NULL), "Protocol=neovo-pd, Id=51");
    expect_harmless(silent, "51", NULL);
    expect_contains(buffer_text(&result.notices), "only asked for its model in the framing of neovo-pd");
}

SCENARIO_EVERYWHERE(probes, tell_the_protocol) {
    struct sim *sim = sim_start(protocol, medium, 2);
    daemon_start();
    const char *findings = run_scan(sim, NULL, NULL);
    expect_contains(findings,
                    rig_format("Protocol=%s, Id=%u, Model=%s", protocol, id, sim_get(sim, id, "Model")));
    expect_contains(findings, rig_format("Protocol=%s, Id=%u,", protocol, id + 1));
    cr_assert_eq(sim_count(sim, " set ") + sim_count(sim, " action "), 0);
}

SCENARIO_EVERYWHERE(probes, find_a_display_that_answers_after_the_next_id_was_asked) {
    struct sim *sim = sim_start(protocol, medium, 1);
    sim_fault(sim, id, "delay");
    const usec_t delay =
        medium == OVER_TCP ? MSEC(2500) : MIN(protocol_find(protocol)->serial_timeout, MSEC(1500)) - MSEC(60);
    sim_fault(sim, id, rig_format("delay-time %ums", (unsigned)(delay / MSEC(1))));
    daemon_start();
    expect_contains(run_scan(sim, NULL, NULL), rig_format("Protocol=%s, Id=%u,", protocol, id));
    cr_assert_null(strstr(buffer_text(&result.notices), "out of turn"), "%s", buffer_text(&result.notices));
}

SCENARIO(probes, find_a_slow_display_before_a_quick_one) {
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 2);
    sim_fault(sim, 0, "delay");
    sim_fault(sim, 0, "delay-time 1400ms");
    daemon_start();
    const char *findings = run_scan(sim, "0-1", NULL);
    expect_contains(findings, "Id=0,");
    expect_contains(findings, "Id=1,");
}

SCENARIO(probes, find_a_display_that_loses_the_first_question_after_foreign_bytes) {
    struct sim *sim = sim_start("lg", OVER_SERIAL, 1);
    sim_fault(sim, 1, "drop-request 1");
    daemon_start();
    expect_contains(run_scan(sim, NULL, NULL), "Protocol=lg, Id=1,");
}

static void echo(struct sim_link *link, struct span frame) {
    link_write(link, frame);
}

SCENARIO(probes, take_no_echo_for_a_display) {
    static const struct link_hooks hooks = { .received = echo };
    struct sim *sim = sim_start(MDC, OVER_SERIAL, 1);
    sim->cable->far_end.link.hooks = &hooks;
    daemon_start();
    expect_text(run_scan(sim, "1", NULL), "");
}

/* The figures of docs/scanning.md, for a serial port and for the TCP port with the most framings. */
SCENARIO(probes, of_a_default_scan_wait_no_longer_than_promised) {
    run_scan(start_recorder(OVER_SERIAL), NULL, NULL);
    expect_between(result.took, 0, SECONDS(20));
    run_scan(start_recorder(OVER_TCP), NULL, "neovo-pn,neovo-pd,philips-sicp,iiyama");
    expect_between(result.took, 0, SECONDS(20));
}

SCENARIO(probes, wait_for_the_pause_of_a_configured_display) {
    struct sim *sim = start_lobby("nec", OVER_SERIAL, DEFAULT_TIMING);
    sim_fault(sim, 1, "busy-refusing 10s");
    expect_ok(set("lobby", "Input", "hdmi2"));
    expect_contains(run_scan(sim, "1", NULL), "Model=P403");
    cr_assert_eq(sim_count(sim, "fault 1 busy-refusing"), 0);
}
