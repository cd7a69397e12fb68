/* SPDX-License-Identifier: MIT */
/* Who gets a shared line, and in which order. A frozen simulator lets calls pile up, and its log then shows
 * the order in which they were served. */
#include "tests/integration/harness/harness.h"

#define GET_VOLUME "rx AA 12 00 00 12"

static struct sim *start_frozen_lobby(const char *protocol) {
    struct sim *sim = start_lobby(protocol, OVER_PTY, "Timeout=15s");
    await_background_reads("lobby");
    process_freeze(sim->process);
    return sim;
}

/* How often `part` is in the log before `mark`, counting from the offset. */
static size_t count_before(struct sim *sim, size_t offset, const char *part, const char *mark) {
    const char *log = sim_log(sim) + offset;
    expect_contains(log, mark);
    return count_occurrences(rig_format("%.*s", (int)(strstr(log, mark) - log), log), part);
}

SCENARIO(fairness, calls_go_before_polls) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, ARGS("--id", "0-8"));
    configure("lobby", "samsung-mdc", sim->address, "Timeout=15s");
    for (unsigned id = 1; id <= 8; id++)
        configure(rig_format("polled%u", id), "samsung-mdc", sim->address,
                  rig_format("Id=%u\nTimeout=15s\nPollInterval=1ms", id));
    daemon_start();
    await_background_reads("lobby");
    process_freeze(sim->process);
    size_t start = strlen(sim_log(sim));

    struct call *call = set("lobby", "Volume", "u", 77);
    await_admission();
    process_thaw(sim->process);
    expect_ok(call);
    /* The poll in flight, one that was overdue, a fence and the set itself. */
    cr_assert_leq(count_before(sim, start, " rx ", "Volume=77"), 4);
    size_t requests = sim_count(sim, " rx ");
    WAIT_UNTIL(sim_count(sim, " rx ") > requests + 8, "the polls do not resume");
}

SCENARIO(fairness, equal_reads_merge) {
    struct sim *sim = start_lobby("samsung-mdc", OVER_PTY, "Timeout=15s");
    await_background_reads("lobby");
    sim_set(sim, 0, "Volume", "61");
    process_freeze(sim->process);
    size_t before = sim_count(sim, GET_VOLUME);
    struct call *calls[40];
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++) {
        use_client(i % 4);
        calls[i] = get("lobby", "Volume");
        await_admission();
    }
    process_thaw(sim->process);
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        expect_value(calls[i], "61");
    cr_assert_eq(sim_count(sim, GET_VOLUME) - before, 1);
}

SCENARIO(fairness, a_merged_read_never_passes_its_callers_set) {
    struct sim *sim = start_frozen_lobby("samsung-mdc");
    press_keys(5);
    set("lobby", "Volume", "u", 77);
    await_admission();
    use_client(1);
    struct call *other = get("lobby", "Volume");
    await_admission();
    use_client(0);
    struct call *own = get("lobby", "Volume");
    await_admission();
    process_thaw(sim->process);
    expect_value(own, "77");
    expect_ok(other);
}

static void check_burst(struct sim *sim, unsigned id, unsigned count, unsigned least_busy) {
    struct call **calls = rig_own(must_resize(NULL, count, sizeof(struct call *)), free);
    for (unsigned i = 0; i < count; i++)
        calls[i] = set("lobby", "Volume", "u", i + 1 < count ? i % 30 : 31);
    await_admission();
    process_thaw(sim->process);

    unsigned busy = 0;
    for (unsigned i = 0; i < count; i++) {
        if (await_answer(calls[i])->error) {
            expect_contains(expect_error(calls[i], SIGNAGE_ERROR("Busy")), "a newer value");
            busy++;
        }
    }
    expect_ok(calls[count - 1]);
    expect_text(sim_get(sim, id, "Volume"), "31");
    cr_assert_eq(sim_count(sim, " Volume="), count - busy, "successes and sets taken differ");
    cr_assert_geq(busy, least_busy);
}

SCENARIO_PER_PROTOCOL(fairness, a_burst_ends_on_its_last_value) {
    check_burst(start_frozen_lobby(protocol), id, 400, 400 - 256);
}

SCENARIO(fairness, a_flooding_client_starves_nobody) {
    struct sim *sim = start_frozen_lobby("samsung-mdc");
    size_t start = strlen(sim_log(sim));
    press_keys(250);
    struct call *last = get("lobby", "Volume");
    await_admission();
    use_client(1);
    struct call *read = get("lobby", "Volume");
    struct call *write = set("lobby", "Contrast", "u", 77);
    await_admission();
    process_thaw(sim->process);
    expect_ok(read);
    expect_ok(write);
    expect_ok(last);
    cr_assert_leq(count_before(sim, start, " action ", GET_VOLUME), 2);
    cr_assert_leq(count_before(sim, start, " action ", "Contrast=77"), 3);
}

SCENARIO(fairness, a_refused_set_replaces_nobodys_value) {
    struct sim *sim = start_frozen_lobby("samsung-mdc");
    press_keys(256);
    await_admission();
    use_client(1);
    struct call *call = set("lobby", "Volume", "u", 77);
    await_admission();
    use_client(0);
    expect_error(set("lobby", "Volume", "u", 11), SIGNAGE_ERROR("Busy"));
    process_thaw(sim->process);
    expect_ok(call);
    expect_text(sim_get(sim, 0, "Volume"), "77");
}

/* The requests to IDs other than 0 after the offset, and the seconds between the first and the last. */
static unsigned count_dead_requests(struct sim *sim, size_t offset, double *seconds) {
    unsigned count = 0;
    double first = 0;
    for (const char *line = sim_log(sim) + offset, *end; (end = strchr(line, '\n')); line = end + 1) {
        const char *frame = memmem(line, (size_t)(end - line), " rx AA ", 7);
        if (!frame || strncmp(frame + 10, "00", 2) == 0)
            continue;
        first = count++ == 0 ? strtod(line, NULL) : first;
        *seconds = strtod(line, NULL) - first;
    }
    return count;
}

SCENARIO(fairness, dead_ids_cost_under_a_tenth_of_the_line) {
    static const char *const dead[] = { "dead1", "dead2", "dead3", "dead4" };
    const double timeout = 0.02;
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", "samsung-mdc", sim->address, "");
    for (size_t i = 0; i < ARRAY_SIZE(dead); i++)
        configure(dead[i], "samsung-mdc", sim->address, rig_format("Id=%zu\nTimeout=20ms", i + 1));
    daemon_start();
    await_state("lobby", "online");
    for (size_t i = 0; i < ARRAY_SIZE(dead); i++)
        await_state(dead[i], "offline");

    /* A slow machine only stretches the log, which lowers the share. */
    size_t start = (size_t)(strrchr(sim_log(sim), '\n') + 1 - sim_log(sim));
    double seconds = 0;
    unsigned count = 0;
    for (size_t i = 0; (count = count_dead_requests(sim, start, &seconds)) < 20; i++) {
        cr_assert_lt(i, 20000, "the dead IDs are no longer asked");
        expect_error(get(dead[i % ARRAY_SIZE(dead)], "Volume"), SIGNAGE_ERROR("Offline"));
        expect_ok(get("lobby", "Volume"));
        rig_turn();
    }
    /* The last request lies outside the span, and calls may borrow two in advance. */
    cr_assert_lt((count - 3) * timeout, seconds / 10, "%u timeouts in %.2f s", count, seconds);
}
