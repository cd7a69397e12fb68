/* SPDX-License-Identifier: MIT */
/* Reload, SIGHUP, AddDisplay and RemoveDisplay. */
#include <signal.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "base/bus-value.h"
#include "tests/integration/manager.h"
#include "tests/integration/samples.h"

#define INVALID SD_BUS_ERROR_INVALID_ARGS
#define ABSENT_PORT "/absent/tty"

static const char *section(const char *name, const char *address, const char *keys) {
    return rig_format("[Display %s]\nProtocol=samsung-mdc\nAddress=%s\nFraming=user\nGap=0\n%s\n", name,
                      address, keys);
}

static const char *write_file(const char *text) {
    return rig_write("signaged.conf", text);
}

static struct process *start_with(const char *text) {
    bus_start();
    WAIT_UNTIL(!bus_has_daemon(), "the last daemon stays on the bus");
    struct process *daemon = process_start(ARGS(SIGNAGED_PATH, "--session", "--config", write_file(text)));
    WAIT_UNTIL(bus_has_daemon() || process_has_ended(daemon), "the daemon does not take its name");
    cr_assert(!daemon->ended, "the daemon ended with %d", daemon->status);
    return daemon;
}

static struct call *reload_with(const char *text) {
    write_file(text);
    return reload_daemon();
}

#define add_with(name, ...)                                                                                  \
    invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".AddDisplay", "sa{sv}", name, __VA_ARGS__)
#define MDC_AT(address) "Protocol", "s", "samsung-mdc", "Address", "s", address, "Framing", "s", "user"

static struct call *add(const char *name, const char *address, unsigned id) {
    return add_with(name, 4, MDC_AT(address), "Id", "u", id);
}

static struct buffer announced;

static int on_announcement(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    CLEANUP(value_freep) struct value *path = NULL;
    CLEANUP(value_freep) struct value *interfaces = NULL;
    cr_assert(bus_value_read(message, &path) > 0 && bus_value_read(message, &interfaces) > 0);
    expect_contains(text_of(interfaces), SIGNAGE_DISPLAY_INTERFACE);
    expect_contains(text_of(interfaces), "org.signage1.Mdc.Picture");
    buffer_printf(&announced, "%s%s ", interfaces->type == VALUE_RECORD ? "+" : "-",
                  strrchr(path->text, '/') + 1);
    return 0;
}

static void stop_listening(void *bus) {
    sd_bus_close_unref(bus);
    buffer_release(&announced);
}

static void listen_for_objects(void) {
    sd_bus *bus = NULL;
    bus_start();
    cr_assert(sd_bus_open_user(&bus) >= 0);
    rig_own(bus, stop_listening);
    cr_assert(sd_bus_attach_event(bus, rig_event(), 0) >= 0);
    cr_assert(sd_bus_match_signal(bus, NULL, NULL, SIGNAGE_PATH, "org.freedesktop.DBus.ObjectManager", NULL,
                                  on_announcement, NULL) >= 0);
}

static void await_announced(const char *expected) {
    WAIT_UNTIL(announced.size >= strlen(expected), "only \"%s\" was announced", buffer_text(&announced));
    expect_text(buffer_text(&announced), expected);
}

/* Returns a Set that has reached the peer, which holds the reply back. */
static struct call *leave_waiting(struct peer *peer, const struct sample *sample) {
    await_state("lobby", "online");
    peer_on(peer, sample->set, NO_REPLY);
    struct call *pending = set("lobby", "Volume", "u", 30);
    peer_await(peer, sample->set);
    return pending;
}

SCENARIO(reload, an_untouched_display_keeps_its_connection_and_its_waiting_call) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = configure_sample_peer(sample, OVER_TCP, "");
    const char *lobby = section("lobby", peer_address(peer), "Timeout=15s");
    listen_for_objects();
    start_with(rig_format("%s%s", lobby, section("old", ABSENT_PORT, "")));
    struct call *pending = leave_waiting(peer, sample);

    expect_ok(reload_with(rig_format("%s%s", section("new", ABSENT_PORT, ""), lobby)));
    await_announced("-old +new ");
    cr_assert(has_display("new") && !has_display("old") && !pending->answered);
    peer_send(peer, "AA FF 00 03 41 12 1E 73");
    expect_ok(pending);
    cr_assert_eq(peer_connections(peer), 1);
}

SCENARIO(reload, timing_keys_apply_in_place) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    start_with(section("lobby", sim->address, "Timeout=5s\nPollInterval=0\nMaxAge=60min"));
    await_state("lobby", "online");
    await_background_reads("lobby");
    expect_ok(set("lobby", "Volume", "u", 30));
    sim_set(sim, 0, "Volume", "31");

    expect_ok(reload_with(section("lobby", sim->address, "Timeout=6s\nPollInterval=0\nMaxAge=50min")));
    expect_value(get("lobby", "Volume"), "30");
    expect_ok(reload_with(section("lobby", sim->address, "Timeout=6s\nPollInterval=0\nMaxAge=0")));
    expect_value(get("lobby", "Volume"), "31");
    sim_set(sim, 0, "Volume", "32");
    expect_ok(reload_with(section("lobby", sim->address, "Timeout=6s\nPollInterval=100ms")));
    await_change("lobby", "Volume", "32");
    cr_assert_eq(sim_count(sim, " connected"), 1, "%s", sim_log(sim));
}

SCENARIO(reload, a_new_baud_rate_rebuilds_the_line) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    listen_for_objects();
    struct process *daemon = start_with(section("lobby", sim->address, "Timeout=5s\nBaud=19200"));
    await_state("lobby", "online");
    const size_t descriptors = process_descriptors(daemon);
    expect_ok(reload_with(section("lobby", sim->address, "Timeout=5s")));
    await_announced("-lobby +lobby ");
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", 30));
    cr_assert_eq(process_descriptors(daemon), descriptors);
}

SCENARIO(reload, a_new_address_moves_the_display) {
    struct sim *first = sim_start("samsung-mdc", OVER_TCP, NULL);
    struct sim *second = sim_start("samsung-mdc", OVER_TCP, NULL);
    start_with(section("lobby", first->address, "Timeout=5s"));
    await_state("lobby", "online");
    expect_ok(reload_with(section("lobby", second->address, "Timeout=5s")));
    expect_ok(set("lobby", "Volume", "u", 37));
    expect_text(sim_get(second, 0, "Volume"), "37");
    cr_assert_str_neq(sim_get(first, 0, "Volume"), "37");
}

SCENARIO(reload, a_link_that_has_appeared_since_is_no_change) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    const char *link = rig_path("adapter");
    const char *lobby = section("lobby", link, "Timeout=5s");
    listen_for_objects();
    start_with(lobby);
    cr_assert_eq(symlink(sim->address, link), 0);
    await_state("lobby", "online");
    expect_contains(expect_error(add("twin", link, 0), INVALID), "already belongs to display \"lobby\"");
    expect_ok(reload_with(rig_format("%s%s", lobby, section("new", ABSENT_PORT, ""))));
    await_announced("+new ");
}

SCENARIO(reload, calls_on_a_removed_display_are_answered) {
    const struct sample *sample = sample_of("samsung-mdc");
    struct peer *peer = configure_sample_peer(sample, OVER_PTY, "");
    start_with(section("lobby", peer_address(peer), "Timeout=15s"));
    struct call *sent = leave_waiting(peer, sample);
    struct call *queued = invoke("lobby", "Apply", "a{sv}", 2, "Mute", "b", true, "Contrast", "u", 5);
    expect_ok(reload_with(""));
    expect_contains(expect_error(sent, SIGNAGE_ERROR("Offline")), "was removed");
    expect_contains(expect_error(queued, SIGNAGE_ERROR("Offline")), "was removed");
    expect_error(get("lobby", "Name"), SD_BUS_ERROR_UNKNOWN_OBJECT);
}

SCENARIO(reload, a_broken_file_changes_nothing) {
    start_with(section("lobby", ABSENT_PORT, ""));
    const char *errors =
        expect_error(reload_with(section("new", ABSENT_PORT, "Bawd=1\n[Group g]\nMembers=x")), INVALID);
    expect_contains(errors, "signaged.conf:6: unknown key \"Bawd\"");
    expect_contains(errors, "signaged.conf:8: unknown member \"x\"");
    cr_assert(has_display("lobby") && !has_display("new"));
}

static const char *next_notification(int fd) {
    char text[200] = "";
    WAIT_UNTIL(recv(fd, text, sizeof text - 1, MSG_DONTWAIT) > 0, "no notification comes");
    return rig_format("%s", text);
}

SCENARIO(reload, sighup_reloads_and_tells_the_service_manager) {
    struct sockaddr_un address = { .sun_family = AF_UNIX };
    snprintf(address.sun_path, sizeof address.sun_path, "%s", rig_path("notify"));
    CLEANUP(closep) const int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    cr_assert_eq(bind(fd, (struct sockaddr *)&address, sizeof address), 0);
    bus_start();
    setenv("NOTIFY_SOCKET", address.sun_path, 1);
    struct process *daemon = start_with("");
    expect_text(next_notification(fd), "READY=1");

    for (const char *const *text = ARGS(section("lobby", ABSENT_PORT, ""), "broken"); *text; text++) {
        write_file(*text);
        kill(daemon->pid, SIGHUP);
        expect_contains(next_notification(fd), "RELOADING=1\nMONOTONIC_USEC=");
        expect_text(next_notification(fd), "READY=1");
        cr_assert(has_display("lobby"));
    }
    expect_contains(tail_text(daemon->errors), "signaged.conf:1: expected Key=Value");
}

SCENARIO(reload, ten_thousand_displays_change_by_their_difference) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (unsigned i = 0; i < 10000; i++)
        buffer_printf(&text, "[Display d%u]\nProtocol=samsung-mdc\nAddress=/absent/%u\nId=%u\n", i, i / 100,
                      i % 100);
    listen_for_objects();
    start_with(rig_format("%s%s", buffer_text(&text), section("old", ABSENT_PORT, "")));
    expect_ok(reload_with(rig_format("%s%s", buffer_text(&text), section("new", ABSENT_PORT, ""))));
    await_announced("-old +new ");
    cr_assert(has_display("d0") && has_display("d9999"));
}

SCENARIO(reload, an_added_display_works_and_lasts_until_it_is_removed) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    listen_for_objects();
    struct process *daemon = start_with("");
    expect_value(add_with("lobby", 6, MDC_AT(sim->address), "timeout", "i", 5, "Id", "s", "0x00", "Mac", "ay",
                          6, 0, 0, 0x5E, 0, 0x53, 1),
                 object_path("lobby"));
    expect_ok(set("lobby", "Volume", "u", 30));
    expect_ok(reload_with(""));
    process_stop(daemon);

    struct process *check =
        process_run(ARGS(SIGNAGED_PATH, "--check", "--config", write_file("[Group g]\nMembers=lobby")));
    expect_contains(tail_text(check->output), "valid: 1 display.");
    daemon = start_with("");
    expect_value(get("lobby", "Volume"), "30");
    expect_ok(remove_display("lobby"));
    await_announced("+lobby -lobby ");
    process_stop(daemon);
    start_with("");
    cr_assert(!has_display("lobby"));
}

SCENARIO(reload, an_added_display_is_checked_against_the_running_ones) {
    struct process *daemon = start_with(section("lobby", ABSENT_PORT, ""));
    expect_ok(add("menu", ABSENT_PORT, 1));
    expect_contains(expect_error(add("Lobby", "/absent/other", 0), INVALID), "signaged.conf:1");
    expect_contains(expect_error(add("menu", "/absent/other", 0), INVALID), "already display \"menu\"");
    expect_contains(expect_error(add("x", ABSENT_PORT, 1), INVALID), "belongs to display \"menu\"");
    expect_contains(
        expect_error(add_with("x", 5, MDC_AT(ABSENT_PORT), "Id", "y", 2, "Baud", "u", 19200), INVALID),
        "Baud is 19200");
    expect_contains(expect_error(add_with("x", 4, MDC_AT("/absent/other"), "Id", "b", true), INVALID),
                    "Id does not take");
    expect_contains(expect_error(add_with("x", 4, MDC_AT("/absent/other"), "Id", "i", -1), INVALID),
                    "Id \"-1\"");
    expect_contains(expect_error(add_with("x", 0), INVALID), "required key Address");
    process_stop(daemon);
    start_with("");
    cr_assert(has_display("menu") && !has_display("x") && !has_display("Lobby"));
    expect_value(get("menu", "Address"), ABSENT_PORT);
}

SCENARIO(reload, names_and_values_stay_text_or_are_refused) {
    const char *const *names = ARGS("../../up", "a]b", "\"it's\"", " Caf\u00E9 #2 ", "%41", "..", "a=b");
    struct process *daemon = start_with("");
    for (size_t i = 0; names[i]; i++)
        expect_ok(add(names[i], rig_format("/absent/x%zu%s", i, names[i]), 0));
    expect_error(add("a\n[Display b]", ABSENT_PORT, 0), INVALID);
    expect_error(add("a", ABSENT_PORT "\nBaud=19200", 0), INVALID);
    expect_error(add_with("a", 4, MDC_AT(ABSENT_PORT), "Id=1\nBaud", "s", "9600"), INVALID);
    expect_error(add("", ABSENT_PORT, 0), INVALID);
    expect_error(remove_display("../signaged.conf"), INVALID);
    process_stop(daemon);

    start_with("");
    for (size_t i = 0; names[i]; i++) {
        expect_value(get(names[i], "Name"), names[i]);
        expect_value(get(names[i], "Address"), rig_format("/absent/x%zu%s", i, names[i]));
        expect_ok(remove_display(names[i]));
    }
    cr_assert(!has_display("a"));
}

SCENARIO(reload, what_the_file_relies_on_cannot_be_removed) {
    const char *lobby = section("lobby", ABSENT_PORT, "");
    start_with(lobby);
    expect_ok(add("menu", ABSENT_PORT, 1));
    expect_ok(reload_with(rig_format("%s[Group hall]\nMembers=lobby MENU", lobby)));
    expect_contains(expect_error(remove_display("lobby"), INVALID), rig_path("signaged.conf"));
    expect_contains(expect_error(remove_display("menu"), INVALID), "group \"hall\"");
    expect_contains(expect_error(remove_display("nobody"), INVALID), "no display named");
    expect_ok(reload_with(lobby));
    expect_ok(remove_display("menu"));
}

SCENARIO(reload, the_file_wins_over_a_stored_display) {
    struct process *daemon = start_with("");
    expect_ok(add("lobby", "/absent/stored", 0));
    expect_ok(add("menu", ABSENT_PORT, 0));
    process_stop(daemon);

    const char *lobby = section("lobby", ABSENT_PORT, "");
    daemon = start_with(rig_format("%s[Group hall]\nMembers=menu", lobby));
    expect_value(get("lobby", "Address"), ABSENT_PORT);
    cr_assert(!has_display("menu"));
    expect_contains(tail_text(daemon->errors), "\"lobby\" is left out: the name");
    expect_contains(tail_text(daemon->errors), "\"menu\" is left out: Id 0");
    expect_ok(reload_with(lobby));
    expect_ok(remove_display("menu"));
    expect_ok(reload_with(""));
    expect_value(get("lobby", "Address"), "/absent/stored");
    cr_assert(!has_display("menu"));
}

SCENARIO(reload, what_cannot_be_stored_is_not_added) {
    setenv("STATE_DIRECTORY", rig_write("not-a-directory", ""), 1);
    start_with("");
    expect_contains(expect_error(add("lobby", ABSENT_PORT, 0), SD_BUS_ERROR_FAILED), "state directory");
    cr_assert(!has_display("lobby"));
}

SCENARIO(reload, sigkill_loses_nothing_that_was_acknowledged) {
    enum {
        ROUNDS = 4,
        STREAM = 60
    };
    struct call *calls[ROUNDS * STREAM];
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct process *daemon = start_with("");
        const unsigned first = round * STREAM;
        process_freeze(daemon);
        for (unsigned i = first; i < first + STREAM; i++)
            calls[i] = add(rig_format("d%u", i), ABSENT_PORT, i);
        process_thaw(daemon);
        expect_ok(calls[first + round * 3]);
        kill(daemon->pid, SIGKILL);
        WAIT_UNTIL(process_has_ended(daemon), "the daemon survives SIGKILL");
        for (unsigned i = first; i < first + STREAM; i++)
            await_answer(calls[i]);
    }
    struct process *daemon = start_with("");
    for (unsigned i = 0; i < ARRAY_SIZE(calls); i++)
        if (!calls[i]->error || has_display(rig_format("d%u", i)))
            expect_value(get(rig_format("d%u", i), "Id"), rig_format("%u", i));
    cr_assert(!strstr(tail_text(daemon->errors), "left out"));
}
