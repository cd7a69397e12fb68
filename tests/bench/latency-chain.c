/* SPDX-License-Identifier: MIT */
/* A chain of 32 MDC displays on one line at 9600 baud. */
#include <poll.h>
#include <sys/param.h>

#include "tests/bench/latency.h"

enum {
    DISPLAYS = 32,
    GROUP_ROUNDS = 11,
    SPREAD_ROUNDS = 3,
    POLLED_SETS = 200,
};

struct frames {
    uint8_t request[6];
    uint8_t reply[8];
};

static struct frames volume_frames(uint8_t id, uint8_t volume) {
    return (struct frames){
        { 0xAA, 0x12, id, 0x01, volume, (uint8_t)(0x12 + id + 0x01 + volume) },
        { 0xAA, 0xFF, id, 0x03, 0x41, 0x12, volume, (uint8_t)(0xFF + id + 0x03 + 0x41 + 0x12 + volume) },
    };
}

static const char *logged_request(uint8_t id, uint8_t volume) {
    const struct frames frames = volume_frames(id, volume);
    return rig_format(" rx %s\n", hex_text((struct span){ frames.request, sizeof frames.request }));
}

static const char *display_name(unsigned id) {
    return rig_format("d%u", id);
}

static struct sim *start_chain(void) {
    return sim_start("samsung-mdc", OVER_PTY, ARGS("--id", rig_format("1-%d", DISPLAYS), "--baud", "9600"));
}

static struct process *serve_chain(const struct sim *sim, const char *poll_interval) {
    for (unsigned id = 1; id <= DISPLAYS; id++)
        configure(display_name(id), sim->protocol, sim->address,
                  rig_format("Id=%u\nPollInterval=%s\nGap=\nTimeout=\nMaxAge=", id, poll_interval));
    struct process *daemon = daemon_start();
    for (unsigned id = 1; id <= DISPLAYS; id++)
        await_background_reads(display_name(id));
    return daemon;
}

static bool exchange_bare(int fd, const struct frames *frames) {
    uint8_t reply[sizeof frames->reply];
    if (write(fd, frames->request, sizeof frames->request) != sizeof frames->request)
        return false;
    for (size_t size = 0; size < sizeof reply;) {
        if (poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, PATIENCE / MSEC(1)) != 1)
            return false;
        ssize_t count = read(fd, reply + size, sizeof reply - size);
        if (count <= 0)
            return false;
        size += (size_t)count;
    }
    return memcmp(reply, frames->reply, sizeof reply) == 0;
}

static double time_bare_loop(int fd, uint8_t volume) {
    double start = bench_now();
    for (unsigned id = 1; id <= DISPLAYS; id++) {
        const struct frames frames = volume_frames((uint8_t)id, volume);
        if (!exchange_bare(fd, &frames))
            cr_assert_fail("ID %u does not acknowledge the bare loop", id);
    }
    return bench_now() - start;
}

static double time_group_set(sd_bus *bus, uint8_t volume) {
    double start = bench_now();
    CLEANUP(sd_bus_message_unrefp)
    sd_bus_message *reply = call_plainly(bus, SIGNAGE_GROUP_PATH "/all", SIGNAGE_GROUP_INTERFACE, "Apply",
                                         "a{sv}", 1, "Volume", "u", volume);
    double elapsed = bench_now() - start;
    cr_assert(sd_bus_message_read(reply, "a{ss}", 0) >= 0, "some displays failed");
    return elapsed;
}

static void expect_each_was_set(struct sim *sim, uint8_t volume) {
    for (unsigned id = 1; id <= DISPLAYS; id++)
        cr_assert(sim_count(sim, logged_request((uint8_t)id, volume)) == 1, "ID %u was not set to %u once",
                  id, volume);
}

/* A volume may end muting, so the daemon reads Mute again after it has answered. These calls join those
 * reads. */
static void await_follow_up_reads(void) {
    for (unsigned id = 1; id <= DISPLAYS; id++)
        expect_value(get(display_name(id), "Mute"), "off");
}

SCENARIO(chain, group_set) {
    double measured[GROUP_ROUNDS];
    double bare[GROUP_ROUNDS];
    struct sim *sim = start_chain();
    /* Before the daemon, which opens the pty for itself alone. */
    CLEANUP(closep) int fd = cable_connect(sim->address);
    struct process *daemon = serve_chain(sim, "0");
    sd_bus *bus = connect_plainly();

    uint8_t volume = 60;
    for (size_t round = 0; round < GROUP_ROUNDS; round++) {
        measured[round] = time_group_set(bus, ++volume);
        expect_each_was_set(sim, volume);
        await_follow_up_reads();
        /* Or it would take the bare loop's replies. */
        process_freeze(daemon);
        bare[round] = time_bare_loop(fd, ++volume);
        process_thaw(daemon);
        expect_each_was_set(sim, volume);
    }

    double time = median(measured, GROUP_ROUNDS);
    double baseline = median(bare, GROUP_ROUNDS);
    print_row("Group set, 32 MDC displays on a chain at 9600 baud", rig_format("%.1f ms", time * 1e3),
              rig_format("%.1f ms, bare loop", baseline * 1e3),
              rig_format("%.2f%% of its rate", baseline / time * 100), "at least 99%",
              baseline / time >= 0.99);
}

/* The requests before the last set of a volume that are no such set. */
static size_t others_among_sets(const char *log) {
    size_t others = 0;
    size_t since_set = 0;
    for (const char *at = log; (at = strstr(at, " rx ")); at++) {
        const bool is_set = strncmp(at, " rx AA 12 ", strlen(" rx AA 12 ")) == 0;
        others += is_set ? since_set : 0;
        since_set = is_set ? 0 : since_set + 1;
    }
    return others;
}

SCENARIO(chain, group_sets_back_to_back) {
    double hurried[GROUP_ROUNDS];
    double rested[GROUP_ROUNDS];
    struct sim *sim = start_chain();
    serve_chain(sim, "0");
    sd_bus *bus = connect_plainly();
    uint8_t volume = 60;
    size_t others = 0;
    for (size_t round = 0; round < GROUP_ROUNDS; round++) {
        const size_t mark = strlen(sim_log(sim));
        rested[round] = time_group_set(bus, ++volume);
        hurried[round] = time_group_set(bus, ++volume);
        /* The median would hide a read that comes between only now and then. */
        others += others_among_sets(sim_log(sim) + mark);
        await_follow_up_reads();
    }
    const double time = median(hurried, GROUP_ROUNDS);
    expect_each_was_set(sim, volume);

    const double baseline = median(rested, GROUP_ROUNDS);
    print_row("Group sets of `Volume` back to back on that chain",
              rig_format("%.1f ms, and %zu other exchanges in %d sets", time * 1e3, others, GROUP_ROUNDS),
              rig_format("%.1f ms with pauses", baseline * 1e3), rig_format("%.3f", time / baseline),
              "at most 1.01", time <= baseline * 1.01 && others * 100 <= (size_t)GROUP_ROUNDS * DISPLAYS);
}

/* From the first display's change to the last one's, by the simulator's log from `mark` on. */
static double spread_of(struct sim *sim, size_t mark, const char *change) {
    double first = 0;
    double last = 0;
    unsigned count = 0;
    for (const char *line = sim_log(sim) + mark, *end = NULL; (end = strchr(line, '\n')); line = end + 1) {
        if (!memmem(line, (size_t)(end + 1 - line), change, strlen(change)))
            continue;
        last = strtod(line, NULL);
        first = count++ == 0 ? last : first;
    }
    cr_assert_eq(count, DISPLAYS, "%u displays took%s", count, change);
    return last - first;
}

static double time_spread(struct sim *sim, sd_bus *bus, const char *group, const char *member,
                          const char *text) {
    const size_t mark = strlen(sim_log(sim));
    const char *path = rig_format(SIGNAGE_GROUP_PATH "/%s", group);
    CLEANUP(sd_bus_message_unrefp)
    sd_bus_message *reply =
        strcmp(member, "Power") == 0
            ? call_plainly(bus, path, SIGNAGE_GROUP_INTERFACE, "Apply", "a{sv}", 1, member, "b",
                           strcmp(text, "on") == 0)
            : call_plainly(bus, path, SIGNAGE_GROUP_INTERFACE, "Apply", "a{sv}", 1, member, "s", text);
    cr_assert(sd_bus_message_read(reply, "a{ss}", 0) >= 0, "some displays failed");
    return spread_of(sim, mark, rig_format(" %s=%s\n", member, text));
}

/* The group of all has the same members, and does not broadcast. */
SCENARIO(chain, broadcast) {
    static const char *const groups[] = { "wall", "all" };
    static const char *const works[] = { "changing input", "going off", "coming on" };
    const double frame = 10.0 * sizeof(struct frames){ 0 }.request / 9600;
    double spreads[ARRAY_SIZE(works)][ARRAY_SIZE(groups)][SPREAD_ROUNDS];
    struct sim *sim = start_chain();
    const char *members = "";
    for (unsigned id = 1; id <= DISPLAYS; id++)
        members = rig_format("%s %s", members, display_name(id));
    configure_group("wall", rig_format("Members=%s\nBroadcast=yes", members));
    serve_chain(sim, "0");
    sd_bus *bus = connect_plainly();

    for (size_t round = 0; round < SPREAD_ROUNDS; round++) {
        for (size_t group = 0; group < ARRAY_SIZE(groups); group++) {
            spreads[0][group][round] =
                time_spread(sim, bus, groups[group], "Input", group ? "hdmi1" : "hdmi2");
            spreads[1][group][round] = time_spread(sim, bus, groups[group], "Power", "off");
            spreads[2][group][round] = time_spread(sim, bus, groups[group], "Power", "on");
            for (unsigned id = 1; id <= DISPLAYS; id++)
                await_background_reads(display_name(id));
        }
    }
    for (size_t work = 0; work < ARRAY_SIZE(works); work++) {
        const double time = median(spreads[work][0], SPREAD_ROUNDS);
        const double baseline = median(spreads[work][1], SPREAD_ROUNDS);
        print_row(rig_format("First to last display of that chain %s, with `Broadcast=yes`", works[work]),
                  rig_format("%.1f ms", time * 1e3), rig_format("%.0f ms without", baseline * 1e3),
                  rig_format("%.4f", time / baseline), rig_format("one frame, %.2f ms", frame * 1e3),
                  time <= frame);
    }
}

/* Returns a request's place in the log as soon as it has arrived, with its reply still to cross the wire. */
static size_t await_next_request(struct sim *sim) {
    size_t mark = strlen(sim_log(sim));
    for (usec_t deadline = rig_now() + PATIENCE; rig_now() < deadline; usleep(100)) {
        const char *log = sim_log(sim);
        const char *request = strstr(log + mark, " rx ");
        if (request)
            return (size_t)(request - log);
    }
    cr_assert_fail("the chain is not polled");
    return 0;
}

/* Counts the exchange that is under way at the call, and all that come between it and the set. */
static size_t exchanges_before_set(struct sim *sim, sd_bus *bus, uint8_t id, uint8_t volume) {
    const char *path = object_path(display_name(id));
    size_t mark = await_next_request(sim);
    sd_bus_message_unref(call_plainly(bus, path, PROPERTIES_INTERFACE, "Set", "ssv",
                                      SIGNAGE_DISPLAY_INTERFACE, "Volume", "u", volume));
    const char *since = sim_log(sim) + mark;
    const char *own = strstr(since, logged_request(id, volume));
    cr_assert(own, "ID %u was not set to %u", id, volume);
    return count_occurrences(since, " rx ") - count_occurrences(own, " rx ");
}

SCENARIO(chain, set_while_polled) {
    struct sim *sim = start_chain();
    /* A round of polls takes longer than this, so some always wait. */
    serve_chain(sim, "1s");
    sd_bus *bus = connect_plainly();

    size_t most = 0;
    for (unsigned i = 0; i < POLLED_SETS; i++) {
        for (unsigned skipped = 0; skipped < i % 3; skipped++)
            await_next_request(sim);
        size_t others =
            exchanges_before_set(sim, bus, (uint8_t)(1 + i % DISPLAYS), (uint8_t)(60 + i / DISPLAYS));
        most = MAX(most, others);
    }
    print_row("A set while that chain is polled without a pause",
              rig_format("waits for %zu, at worst in %d sets", most, POLLED_SETS), "", "",
              "at most 1 other exchange", most <= 1);
}
