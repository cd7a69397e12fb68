/* SPDX-License-Identifier: MIT */
/* What list, status and monitor show. */
#include "tests/integration/shell/shell.h"

static const char *names_in(const char *arguments) {
    return tail_text(
        run_bash(rig_format("ctl list %s | sed '1d; s/  .*//' | paste -sd,", arguments))->output);
}

SCENARIO(listing, numbers_sort_by_value_and_states_select) {
    configure("gone", MDC, ABSENT, "");
    start_chain(ARGS("Store 10", "Store 2", "store 3", "Zoo"), "on", "");
    await_state("gone", "offline");
    CTL(0, "set", "Zoo", "power=off");
    expect_text(names_in(""), "gone,Store 2,store 3,Store 10,Zoo\n");
    expect_text(names_in("all --state online"), "Store 2,store 3,Store 10\n");
    expect_text(names_in("--state offline"), "gone\n");
    expect_text(names_in("--state=Standby,offline"), "gone,Zoo\n");
    expect_text(names_in("--state standby --state offline"), "gone,Zoo\n");
    expect_text(CTL(0, "list", "Store*", "--state", "offline", "--json"), "[]\n");
    cr_assert(strncmp(CTL(0, "list", "--json"), "[{\"Name\":\"Store 10\"", 19) == 0);
    expect_contains(CTL_ERRORS(2, "list", "--state", "ofline"), "is not one of connecting, online");
}

SCENARIO(listing, every_fault_shows) {
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=1s");
    WAIT_UNTIL(strstr(CTL(0, "list", "--json"), "\"fan\":false"), "the faults are never read");
    cr_assert(!strstr(CTL(0, "list"), "FAULTS"));
    sim_command(sim, "alert 0 fan");
    sim_command(sim, "alert 0 overheat");
    WAIT_UNTIL(count_alerts("lobby", "fan") > 0 && count_alerts("lobby", "overheat") > 0, "no alerts come");
    for (const char *const *kind = ARGS("fan", "overheat"); *kind; kind++) {
        expect_contains(CTL(0, "list"), *kind);
        expect_contains(CTL(0, "status", "lobby"), *kind);
        expect_contains(CTL(0, "metrics"), rig_format("kind=\"%s\"} 1\n", *kind));
    }
}

/* With runs of spaces as one. */
static const char *status_of(const char *name) {
    return tail_text(run_bash(rig_format("ctl status %s | tr -s ' '", name))->output);
}

/* A zone in which it is between 12:00 and 13:00 now, so that the day does not end during a test. */
static const char *zone_at_noon(time_t *local) {
    const time_t now = time(NULL);
    const int ahead = 12 - (int)(now / 3600 % 24);
    *local = now + ahead * 3600;
    return rig_format("Etc/GMT%+d", -ahead);
}

SCENARIO(listing, status_tells_hours_in_plain_words) {
    time_t local = 0;
    const char *zone = zone_at_noon(&local);
    configure("shut", MDC, sim_start(MDC, OVER_TCP, NULL)->address,
              rig_format("Hours=Mon-Sun 07:30-09:00\nTimeZone=%s", zone));
    configure("plain", MDC, sim_start(MDC, OVER_TCP, NULL)->address, "");
    start_lobby(MDC, OVER_TCP,
                rig_format("Hours=Mon-Sun 07:30-22:00\nTimeZone=%s\nKeep.Input=hdmi1\n"
                           "[Period always]\nMembers=lobby\nHours=24/7\nKeep.Backlight=40",
                           zone));
    await_state("shut", "standby");
    await_background_reads("lobby");
    const char *status = status_of("lobby");
    expect_contains(status,
                    " Hours Mon-Sun 07:30-22:00\n Open yes\n Next off at 22:00\n Periods always\n Held ");
    expect_contains(status, "Input=hdmi1");
    cr_assert(!strstr(status, "Overridden") && !strchr(status, '{'), "%s", status);
    CTL(0, "set", "lobby", "power=off");
    expect_contains(status_of("lobby"), " Overridden Power=off until the next switch\n");
    expect_text(CTL(0, "get", "lobby", "open", "overridden"), "Open        on\nOverridden  {Power=off}\n");

    char tomorrow[32] = "";
    strftime(tomorrow, sizeof tomorrow, "%a %-d %b", gmtime(&(time_t){ local + 24 * 3600 }));
    expect_contains(status_of("shut"), rig_format(" Open no\n Next on %s 07:30\n", tomorrow));
    for (const char *const *word = ARGS(" Hours", " Open", " Next", " Held", " Periods"); *word; word++)
        cr_assert(!strstr(status_of("plain"), *word), "%s", *word);
}

SCENARIO(listing, monitor_ends_with_its_reader) {
    daemon_start();
    struct process *pipeline = run_bash("set -o pipefail; ctl monitor | head -1");
    cr_assert_eq(pipeline->status, 0);
    expect_contains(tail_text(pipeline->output), "watching");
    expect_text(tail_text(pipeline->errors), "");
}

static struct call *query(const char *const *names, const char *const *keys) {
    CLEANUP(value_freep) struct value *arguments = value_list();
    value_append(arguments, value_list());
    value_append(arguments, value_list());
    for (; *names; names++)
        value_append(arguments->items[0], value_text(*names));
    for (; keys && *keys; keys++)
        value_append(arguments->items[1], value_text(*keys));
    return invoke_with(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".QueryDisplays", arguments);
}

SCENARIO(listing, a_query_gives_the_named_keys_of_the_named_displays) {
    configure("gone", MDC, ABSENT, "");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=0");
    await_background_reads("lobby");
    await_quiet_line(sim);
    await_state("gone", "offline");
    expect_value(query(ARGS("lobby", "LOBBY", "gone"), ARGS("Power", "State", "Tint", "Nothing")),
                 "[{Name=lobby, State=online, Power=on}, {Name=gone, State=offline}]");

    const struct value *row = expect_ok(query(ARGS("lobby"), NULL))->items[0];
    const struct value *properties = expect_ok(get_all("lobby"));
    cr_assert_eq(row->count, properties->count + 1);
    for (size_t i = 0; i < properties->count; i++) {
        expect_text(row->items[i]->key, properties->items[i]->key);
        cr_assert(value_equal(row->items[i], properties->items[i]), "%s", row->items[i]->key);
    }
    expect_text(row->items[properties->count]->key, "Faults");

    const char *keys[66] = { 0 };
    for (size_t i = 0; i < 65; i++)
        keys[i] = "State";
    expect_contains(expect_error(query(ARGS("lobby"), keys), SD_BUS_ERROR_INVALID_ARGS), "at most 64 keys");
}

SCENARIO(listing, a_prefetch_asks_what_a_read_does_and_passes_refusals) {
    static const char all[] = SIGNAGE_GROUP_PATH "/all";
    configure("gone", "lg", ABSENT, "");
    configure("lost", "lg", ABSENT "2", "");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "PollInterval=0\nMaxAge=0");
    await_background_reads("lobby");
    await_quiet_line(sim);
    const size_t before = sim_count(sim, " rx ");
    expect_ok(invoke(all, SIGNAGE_GROUP_INTERFACE ".Read", "as", 0));
    const size_t reads = sim_count(sim, " rx ") - before;
    expect_ok(invoke(all, SIGNAGE_GROUP_INTERFACE ".Prefetch", ""));
    cr_assert_eq(sim_count(sim, " rx "), before + 2 * reads);

    sim_fault(sim, 0, "unsupported Volume");
    sim_set(sim, 0, "Sharpness", "9");
    expect_ok(invoke(all, SIGNAGE_GROUP_INTERFACE ".Prefetch", ""));
    expect_text(text_at(expect_ok(get_all("lobby")), "Sharpness"), "9");
}

/* More displays than a turn of the prefetch begins with, and more pages than are asked for at once. */
SCENARIO(listing, status_reads_and_shows_each_of_many_displays_in_order) {
    struct sim *sims[3];
    for (size_t i = 0; i < ARRAY_SIZE(sims); i++) {
        sims[i] = sim_start(MDC, OVER_TCP, ARGS("--id", "1-210", "--set", "Power=off"));
        for (size_t id = 1; id <= 210; id++)
            configure(rig_format("d%zu", i * 210 + id), MDC, sims[i]->address,
                      rig_format("Id=%zu\nPollInterval=0\nMaxAge=0", id));
    }
    daemon_start();
    WAIT_UNTIL(strcmp(CTL(0, "list", "--state", "connecting", "--json"), "[]\n") == 0,
               "they are not all asked");
    sim_set(sims[2], 210, "Power", "on");
    const char *rest = CTL(0, "status");
    for (size_t i = 1; i <= 630; i++) {
        rest = strstr(rest, rig_format("d%zu: %s\n", i, i < 630 ? "standby" : "online"));
        cr_assert(rest, "d%zu", i);
    }
}

SCENARIO(listing, a_prefetch_fails_when_the_daemon_stops) {
    struct sim *sim = sim_start(MDC, OVER_TCP, NULL);
    configure("lobby", MDC, sim->address, "");
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    process_freeze(sim->process);
    struct call *prefetch = invoke(SIGNAGE_GROUP_PATH "/all", SIGNAGE_GROUP_INTERFACE ".Prefetch", "");
    await_admission();
    process_stop(daemon);
    expect_error(prefetch, SIGNAGE_ERROR("Offline"));
    process_thaw(sim->process);
}

SCENARIO(listing, a_group_takes_settings_as_people_type_them) {
    static const char all[] = SIGNAGE_GROUP_PATH "/all";
    static const char method[] = SIGNAGE_GROUP_INTERFACE ".ApplyText";
    configure("gone", "lg", ABSENT, "");
    struct sim *sim = start_lobby(MDC, OVER_TCP, "");
    expect_value(invoke(all, SIGNAGE_GROUP_INTERFACE ".GetDisplayNames", ""), "[gone, lobby]");
    const struct value *errors =
        expect_ok(invoke(all, method, "a{ss}", 3, "web-server", "yes", "VOLUME", "40%", "input", "HDMI 2"));
    cr_assert_eq(errors->count, 1);
    expect_contains(text_at(errors, "gone"), "NotSupported: lg has no setting named");
    expect_text(sim_get(sim, 0, "Volume"), "40");
    expect_text(sim_get(sim, 0, "Input"), "hdmi2");
    expect_text(sim_get(sim, 0, "WebServer"), "on");

    expect_contains(expect_error(invoke(all, method, "a{ss}", 2, "volume", "1", "Volume", "2"),
                                 SD_BUS_ERROR_INVALID_ARGS),
                    "Volume is given twice");
    expect_contains(
        expect_error(invoke(all, method, "a{ss}", 1, "volume", "loud"), SD_BUS_ERROR_INVALID_ARGS),
        "Volume: ");
    expect_error(invoke(all, method, "a{ss}", 1, "send-key", "menu"), SD_BUS_ERROR_INVALID_ARGS);
    expect_text(sim_get(sim, 0, "Volume"), "40");
}

SCENARIO(listing, a_group_describes_members_once_for_each_protocol) {
    static const char method[] = SIGNAGE_GROUP_INTERFACE ".DescribeMembers";
    configure("gone", "lg", ABSENT, "");
    configure("lost", "lg", ABSENT "2", "");
    start_lobby(MDC, OVER_TCP, "");
    expect_value(invoke(SIGNAGE_GROUP_PATH "/all", method, "as", 1, "nothing"), "{lg=[], " MDC "=[]}");
    const struct value *protocols =
        expect_ok(invoke(SIGNAGE_GROUP_PATH "/all", method, "as", 2, "web-server", "VOLUME"));
    cr_assert_eq(value_get(protocols, "lg")->count, 1);
    expect_text(text_at(value_get(protocols, "lg")->items[0], "Member"), "Volume");
    expect_text(text_at(value_get(protocols, MDC)->items[0], "Member"), "WebServer");

    CLEANUP(value_freep) struct value *arguments = value_list();
    value_append(arguments, value_list());
    for (size_t i = 0; i < 65; i++)
        value_append(arguments->items[0], value_text("Volume"));
    expect_contains(
        expect_error(invoke_with(SIGNAGE_GROUP_PATH "/all", method, arguments), SD_BUS_ERROR_INVALID_ARGS),
        "at most 64");
}

SCENARIO(listing, a_list_has_the_keys_of_list_displays_in_their_order) {
    configure("all", MDC, ABSENT, "");
    start_lobby(MDC, OVER_TCP, "PollInterval=0");
    await_background_reads("lobby");
    await_state("all", "offline");
    CTL(0, "status", "lobby");
    expect_text(CTL_ERRORS(0, "list"), "");
    const struct value *displays =
        expect_ok(invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".ListDisplays", ""));
    cr_assert_eq(displays->items[1]->count, 12);
    const char *rest = CTL(0, "list", "--json");
    for (size_t i = 0; i < displays->count; i++)
        for (size_t k = 0; k < displays->items[i]->count; k++) {
            rest = strstr(rest, rig_format("\"%s\":", displays->items[i]->items[k]->key));
            cr_assert(rest, "%s", displays->items[i]->items[k]->key);
        }
}
