/* SPDX-License-Identifier: MIT */
/* Who may do what on the system bus. */
#include <errno.h>

#include "tests/integration/access/routes.h"

static sd_bus_message *property_message(sd_bus *bus, const char *verb, const char *name) {
    sd_bus_message *message = NULL;
    cr_assert(sd_bus_message_new_method_call(bus, &message, SIGNAGE_BUS_NAME, LOBBY, PROPERTIES, verb) >= 0);
    cr_assert(sd_bus_message_append(message, "ss", "", name) >= 0);
    return message;
}

static sd_bus_message *volume_message(sd_bus *bus, unsigned volume) {
    sd_bus_message *message = property_message(bus, "Set", "Volume");
    cr_assert(sd_bus_message_append(message, "v", "u", volume) >= 0);
    return message;
}

static struct call *set_volume(sd_bus *bus, unsigned volume) {
    return send_message(volume_message(bus, volume));
}

static struct call *get_from(sd_bus *bus, const char *name) {
    return send_message(property_message(bus, "Get", name));
}

static struct process *take_route(const struct account *account, const struct route *route) {
    const char *argv[96] = { "busctl", "--allow-interactive-authorization=yes", "call", SIGNAGE_BUS_NAME };
    size_t count = 4;
    for (char *rest = rig_format("%s", route->call); rest;) {
        cr_assert(count + 1 < ARRAY_SIZE(argv), "too many arguments");
        argv[count++] = strsep(&rest, " ");
    }
    return run_as(account, argv);
}

static void expect_privilege(struct sim *sim, const struct account *account, enum privilege has) {
    sd_bus *witness = connect_as(&root);
    for (const struct route *route = routes; route < routes + route_count; route++) {
        size_t before = route->frame ? sim_count(sim, route->frame) : 0;
        const struct process *busctl = take_route(account, route);
        const char *errors = tail_text(busctl->errors);
        bool allowed = has >= route->needs;
        cr_assert(allowed ? busctl->status == 0
                          : strstr(errors, "Access denied") || strstr(errors, "this needs"),
                  "user %u, %s: status %d, %s", account->user, route->call, busctl->status, errors);
        /* Whatever the call queued is on the wire before this read returns. */
        expect_ok(get_from(witness, "Volume"));
        if (route->frame)
            cr_assert_eq(sim_count(sim, route->frame) - before, allowed, "user %u, %s: wrong frames",
                         account->user, route->call);
    }
}

static void expect_defaults(struct sim *sim) {
    expect_privilege(sim, &root, PRIVILEGE_MANAGE);
    expect_privilege(sim, &member, PRIVILEGE_CONTROL);
    expect_privilege(sim, &primary_member, PRIVILEGE_CONTROL);
    expect_privilege(sim, &ordinary, PRIVILEGE_NONE);
}

SYSTEM_SCENARIO(access, every_route_without_polkit) {
    expect_defaults(system_start());
}

SYSTEM_SCENARIO(access, every_route_with_polkit) {
    struct sim *sim = system_start();
    polkit_start("");
    expect_defaults(sim);
}

SYSTEM_SCENARIO(access, a_scan_needs_manage) {
    struct sim *sim = system_start();
    const struct route scan = { .call = rig_format(MANAGER "Scan sa{sv} %s 1 Ids s 3", sim->address) };
    expect_contains(tail_text(take_route(&member, &scan)->errors), "Access denied");
    cr_assert_eq(sim_count(sim, "rx AA 11 03 00 14"), 0);
    cr_assert_eq(take_route(&root, &scan)->status, 0);
    cr_assert_eq(sim_count(sim, "rx AA 11 03 00 14"), 1);
}

SYSTEM_SCENARIO(access, a_rule_grants_control_alone) {
    struct sim *sim = system_start();
    polkit_start(ALLOW_CONTROL);
    expect_privilege(sim, &ordinary, PRIVILEGE_CONTROL);
}

SYSTEM_SCENARIO(access, a_rule_grants_everything) {
    struct sim *sim = system_start();
    polkit_start(ALLOW_ALL);
    expect_privilege(sim, &ordinary, PRIVILEGE_MANAGE);
}

SYSTEM_SCENARIO(access, a_remembered_grant_covers_only_its_action) {
    system_start();
    polkit_start(ALLOW_CONTROL "return polkit.Result.NO;");
    sd_bus *bus = connect_as(&ordinary);
    expect_ok(set_volume(bus, 1));
    expect_contains(expect_error(get_from(bus, "Pin"), SD_BUS_ERROR_ACCESS_DENIED),
                    "org.signage1.manage: run as root, or have a polkit rule allow it");
}

SYSTEM_SCENARIO(access, denials_say_how_to_get_access) {
    system_start();
    sd_bus *bus = connect_as(&ordinary);
    expect_contains(expect_error(set_volume(bus, 1), SD_BUS_ERROR_ACCESS_DENIED),
                    "join the group signage and log in again, or install polkit");
    polkit_start("");
    expect_contains(expect_error(set_volume(bus, 1), SD_BUS_ERROR_INTERACTIVE_AUTHORIZATION_REQUIRED),
                    "allow interactive authorization");
    sd_bus_message *message = volume_message(bus, 1);
    cr_assert(sd_bus_message_set_allow_interactive_authorization(message, true) >= 0);
    expect_contains(expect_error(send_message(message), SD_BUS_ERROR_ACCESS_DENIED), "polkit agent");
}

SYSTEM_SCENARIO(access, only_the_daemon_and_root_may_own_the_name) {
    system_start();
    process_stop(system_daemon());
    cr_assert_eq(sd_bus_request_name(connect_as(&member), SIGNAGE_BUS_NAME, 0), -EACCES);
    cr_assert(sd_bus_request_name(connect_as(&root), SIGNAGE_BUS_NAME, 0) >= 0);
}

static void expect_order(struct sim *sim, const struct account *account) {
    struct call *reads[4];
    process_freeze(system_daemon());
    sd_bus *bus = connect_as(account);
    struct call *write = set_volume(bus, account->user % 100 + 40);
    for (size_t i = 0; i < ARRAY_SIZE(reads); i++)
        reads[i] = get_from(bus, "Volume");
    process_thaw(system_daemon());
    expect_ok(write);
    for (size_t i = 0; i < ARRAY_SIZE(reads); i++)
        expect_value(reads[i], rig_format("%u", account->user % 100 + 40));
    expect_text(sim_get(sim, 0, "Volume"), rig_format("%u", account->user % 100 + 40));
}

SYSTEM_SCENARIO(access, reads_wait_behind_a_write_that_is_being_checked) {
    struct sim *sim = system_start();
    polkit_start(ALLOW_CONTROL);
    expect_order(sim, &member);
    expect_order(sim, &ordinary);
}

SYSTEM_SCENARIO(access, a_hung_polkit_delays_nobody_else) {
    struct sim *sim = system_start();
    struct process *polkit = polkit_start(ALLOW_ALL);
    process_freeze(polkit);
    sd_bus *flooder = connect_as(&ordinary);
    struct call *calls[100];
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = set_volume(flooder, 7);
    struct call *other = get_from(connect_as(&ordinary), "Pin");

    expect_ok(set_volume(connect_as(&root), 1));
    expect_ok(set_volume(connect_as(&member), 2));
    expect_value(get_from(connect_as(&ordinary), "Volume"), "2");
    cr_assert(!calls[0]->answered && !other->answered);

    process_thaw(polkit);
    expect_ok(other);
    expect_ok(calls[ARRAY_SIZE(calls) - 1]);
    expect_text(sim_get(sim, 0, "Volume"), "7");
}

static size_t count_answers(struct call *const *calls, size_t count, const char *error) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += calls[i]->error && strcmp(calls[i]->error, error) == 0;
    return found;
}

SYSTEM_SCENARIO(access, one_user_cannot_take_every_check_and_checks_time_out) {
    struct sim *sim = system_start();
    struct process *polkit = polkit_start(ALLOW_ALL);
    process_freeze(polkit);
    struct call *calls[30];
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        calls[i] = set_volume(connect_as(&ordinary), 77);
    struct call *other = get_from(connect_as(&member), "Pin");
    for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
        await_answer(calls[i]);
    cr_assert_eq(count_answers(calls, ARRAY_SIZE(calls), SIGNAGE_ERROR("Timeout")), 24);
    cr_assert_eq(count_answers(calls, ARRAY_SIZE(calls), SIGNAGE_ERROR("Busy")), 6);
    expect_contains(expect_error(other, SIGNAGE_ERROR("Timeout")), "nothing was sent");

    /* The late permissions move nothing, and make room again. */
    process_thaw(polkit);
    sd_bus *bus = connect_as(&ordinary);
    const struct call *last = NULL;
    WAIT_UNTIL(!(last = await_answer(set_volume(bus, 5)))->error, "the checks stay taken: %s", last->message);
    cr_assert_eq(sim_count(sim, "Volume=77"), 0);
}

SYSTEM_SCENARIO(access, stopping_answers_a_call_that_is_being_checked) {
    system_start();
    struct process *polkit = polkit_start(ALLOW_ALL);
    process_freeze(polkit);
    sd_bus *bus = connect_as(&ordinary);
    struct call *call = set_volume(bus, 1);
    /* sd-bus answers this itself, once the daemon has read what came before. */
    cr_assert(sd_bus_call_method(bus, SIGNAGE_BUS_NAME, "/", "org.freedesktop.DBus.Peer", "Ping", NULL, NULL,
                                 "") >= 0);
    process_stop(system_daemon());
    expect_error(call, SIGNAGE_ERROR("Offline"));
    process_thaw(polkit);
}

static void send_and_leave(sd_bus *bus, unsigned volume) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = volume_message(bus, volume);
    const char *name = NULL;
    cr_assert(sd_bus_get_unique_name(bus, &name) >= 0);
    name = rig_format("%s", name);
    cr_assert(sd_bus_send(bus, message, NULL) >= 0 && sd_bus_flush(bus) >= 0);
    sd_bus_close(bus);
    sd_bus *witness = connect_as(&root);
    WAIT_UNTIL(sd_bus_get_name_creds(witness, name, 0, NULL) < 0, "%s stays on the bus", name);
}

SYSTEM_SCENARIO(access, a_known_sender_need_not_wait_for_its_reply) {
    struct sim *sim = system_start();
    sd_bus *bus = connect_as(&member);
    /* The bus answers in order, so the daemon knows the earlier client by the time it knows this one. */
    expect_ok(set_volume(connect_as(&root), 1));
    process_freeze(system_daemon());
    send_and_leave(bus, 55);
    process_thaw(system_daemon());
    WAIT_UNTIL(sim_count(sim, "Volume=55") == 1, "the call was dropped");
}

SYSTEM_SCENARIO(access, a_sender_that_left_unidentified_is_dropped_and_logged) {
    struct sim *sim = system_start();
    process_freeze(system_daemon());
    send_and_leave(connect_as(&ordinary), 55);
    process_thaw(system_daemon());
    WAIT_UNTIL(strstr(tail_text(system_daemon()->errors), "--print-reply"), "the drop is not logged");
    expect_ok(get_from(connect_as(&root), "Volume"));
    cr_assert_eq(sim_count(sim, "Volume=55"), 0);
}

SCENARIO(access, the_sandbox_scores_at_most_2_5) {
    const struct process *analyze =
        process_run(ARGS("systemd-analyze", "security", "--offline=true", "--threshold=25", UNIT_PATH));
    expect_contains(tail_text(analyze->output), "Overall exposure level for signaged.service");
    cr_assert_eq(analyze->status, 0, "%s", tail_text(analyze->output));
}
