/* SPDX-License-Identifier: MIT */
/* Large sites: signals that wait, the descriptor limit and the bus's message limit. */
#include "tests/integration/fleet.h"
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define ALL SIGNAGE_GROUP_PATH "/all"
#define GET_MANAGED_OBJECTS "org.freedesktop.DBus.ObjectManager.GetManagedObjects"
#define QUIET "PollInterval=0\nTimeout=19s\n"

enum {
    /* Enough for a group's signals to be held, and for connections to take turns. */
    FLEET = 600,
    CHAIN = 250,
    MESSAGE_LIMIT = 32 * 1024 * 1024,
};

static struct process *await_name(struct process *daemon) {
    WAIT_UNTIL(bus_has_daemon(), "the daemon does not take its name");
    return daemon;
}

static struct process *start_with(const char *config) {
    bus_start();
    return await_name(process_start(ARGS(SIGNAGED_PATH, "--session", "--config", config)));
}

static void await_log(struct process *daemon, const char *text, size_t count) {
    WAIT_UNTIL(count_occurrences(tail_text(daemon->errors), text) >= count, "fewer than %zu times: %s", count,
               text);
}

static const char *name_at(size_t index) {
    return rig_format("d%05zu", index);
}

static void expect_one_signal_each(const char *property, const char *value) {
    for (size_t i = 0; i < FLEET; i++) {
        await_change(name_at(i), property, value);
        cr_assert_eq(count_changes(name_at(i), property, value), 1, "%s of %s", property, name_at(i));
    }
}

static struct call *apply_brightness(uint32_t brightness) {
    return invoke(ALL, SIGNAGE_GROUP_INTERFACE ".Apply", "a{sv}", 1, "Brightness", "u", brightness);
}

static struct fleet *start_fleet(struct process **daemon) {
    struct fleet *fleet = fleet_start(FLEET, 0);
    *daemon = start_with(fleet_configure(fleet, FLEET, QUIET));
    const struct value *values = expect_ok(invoke(ALL, SIGNAGE_GROUP_INTERFACE ".Read", "as", 0));
    cr_assert_eq(values->count, FLEET);
    for (size_t i = 0; i < FLEET; i++)
        expect_text(text_at(values->items[i], "Power"), "on");
    return fleet;
}

SCENARIO(scale, every_display_connects_by_itself_and_says_so_once) {
    struct process *daemon = start_with(fleet_configure(fleet_start(FLEET, 0), FLEET, QUIET));
    await_log(daemon, ": online", FLEET);
    expect_one_signal_each("State", "online");
    cr_assert_eq(count_occurrences(tail_text(daemon->errors), "\n"), FLEET, "more was logged");
}

SCENARIO(scale, sets_of_a_large_group_that_overlap_are_all_signalled) {
    struct process *daemon = NULL;
    start_fleet(&daemon);
    struct call *first = apply_brightness(11);
    struct call *second = apply_brightness(12);
    cr_assert_eq(expect_ok(first)->count + expect_ok(second)->count, 0);
    expect_one_signal_each("Brightness", "11");
    expect_one_signal_each("Brightness", "12");
}

SCENARIO(scale, a_call_on_a_display_does_not_overtake_its_signals) {
    struct process *daemon = NULL;
    start_fleet(&daemon);
    expect_ok(apply_brightness(11));
    expect_ok(get_all(name_at(FLEET - 1)));
    cr_assert_eq(count_changes(name_at(FLEET - 1), "Brightness", "11"), 1);
    expect_one_signal_each("Brightness", "11");
}

SCENARIO(scale, a_silent_member_does_not_hold_back_the_signals_of_the_others) {
    struct process *daemon = NULL;
    struct fleet *fleet = start_fleet(&daemon);
    expect_text(sim_command(&fleet->sim, "fault 1/0 drop-request"), "ok");
    struct call *call = apply_brightness(11);
    for (size_t i = 1; i < FLEET; i++)
        await_change(name_at(i), "Brightness", "11");
    cr_assert(!call->answered);
    process_stop(daemon);
    expect_contains(text_at(expect_ok(call), name_at(0)), "Offline");
}

SCENARIO(scale, signagectl_shows_every_display_of_a_group_that_takes_several_calls) {
    struct process *daemon = NULL;
    start_fleet(&daemon);
    cr_assert_eq(count_occurrences(CTL(0, "set", "all", "brightness=17"), " ok\n"), FLEET);
    cr_assert_eq(count_occurrences(CTL(0, "get", "all", "brightness"), " 17\n"), FLEET);
    const char *status = CTL(0, "status", "all", "--json");
    cr_assert_eq(count_occurrences(status, "\"Brightness\":17"), FLEET);
    expect_contains(status, name_at(FLEET - 1));
}

SCENARIO(scale, the_descriptor_limit_is_raised) {
    const char *config = fleet_configure(fleet_start(100, 0), 100, QUIET);
    bus_start();
    struct process *daemon =
        process_start(ARGS("prlimit", "--nofile=64:256", SIGNAGED_PATH, "--session", "--config", config));
    await_log(daemon, ": online", 100);
    cr_assert_eq(count_occurrences(tail_text(daemon->errors), "descriptors"), 0);
}

SCENARIO(scale, a_descriptor_limit_that_cannot_be_raised_is_named_once) {
    const char *config = fleet_configure(fleet_start(100, 0), 100, QUIET);
    bus_start();
    struct process *daemon = await_name(
        process_start(ARGS("prlimit", "--nofile=64:64", SIGNAGED_PATH, "--session", "--config", config)));
    await_log(daemon, "all 64 file descriptors are in use", 1);
    await_log(daemon, ": online", 32);
    cr_assert_eq(count_occurrences(tail_text(daemon->errors),
                                   "100 addresses need 132 file descriptors, but the limit is 64"),
                 1);
}

/* Chains of IDs that nobody has. They stay connecting, and cost little to run. */
static void start_absent(size_t count) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    const struct fleet *fleet = fleet_start(count / CHAIN + 1, 0);
    for (size_t i = 0; i < count; i++)
        buffer_printf(&text, "[Display d%05zu]\nProtocol=samsung-mdc\nAddress=%s\nId=%zu\n" QUIET, i,
                      fleet->addresses[i / CHAIN], 1 + i % CHAIN);
    start_with(rig_write("absent.conf", buffer_text(&text)));
}

SCENARIO(scale, too_many_objects_for_one_message_are_an_error_and_the_daemon_stays) {
    bus_limit("max_message_size", MESSAGE_LIMIT);
    start_absent(30000);
    const char *message =
        expect_error(invoke(SIGNAGE_PATH, GET_MANAGED_OBJECTS, ""), SD_BUS_ERROR_LIMITS_EXCEEDED);
    expect_contains(message, "32 MiB");
    expect_contains(message, "ListDisplays");
    expect_value(get(name_at(0), "Name"), name_at(0));
}

SCENARIO(scale, a_read_whose_reply_could_not_be_sent_is_refused) {
    start_absent(3000);
    const struct value *members = expect_ok(invoke(name_at(0), "Describe", ""));
    CLEANUP(value_freep) struct value *arguments = value_list();
    value_append(arguments, value_list());
    for (size_t i = 0; i < members->count; i++)
        if (strcmp(text_at(members->items[i], "Kind"), "property") == 0)
            value_append(arguments->items[0], value_copy(value_at(members->items[i], "Member")));
    expect_contains(expect_error(invoke_with(ALL, SIGNAGE_GROUP_INTERFACE ".Read", arguments),
                                 SD_BUS_ERROR_LIMITS_EXCEEDED),
                    "fewer properties");
}
