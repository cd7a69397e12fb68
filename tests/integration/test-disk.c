/* SPDX-License-Identifier: MIT */
/* A disk that hangs or fails, and a log that nobody reads. */
#include <fcntl.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "tests/integration/namespaces.h"
#include "tests/integration/slow-disk.h"

#define TIMEOUT SIGNAGE_ERROR("Timeout")
#define OFFLINE SIGNAGE_ERROR("Offline")
#define PIN "049173"

SCENARIO(disk, changes_wait_for_the_disk_in_their_order) {
    start_on_slow_disk();
    order("hang-fsync", "");
    struct call *added = add_absent("menu");
    struct call *reloaded = reload_daemon();
    struct call *again = add_absent("menu");
    struct call *removed = remove_display("menu");
    await_hang();
    cr_assert(!added->answered && !reloaded->answered && !again->answered && !removed->answered);
    cr_assert(!has_display("menu"));
    lift("hang-fsync");
    expect_value(added, object_path("menu"));
    expect_ok(reloaded);
    expect_error(again, SD_BUS_ERROR_INVALID_ARGS);
    expect_ok(removed);
    cr_assert(!has_display("menu") && !has_file("display.menu"));
}

SCENARIO(disk, a_timeout_says_whether_the_change_may_still_come) {
    start_on_slow_disk();
    expect_ok(add_absent("old"));
    order("hang-fsync", "");
    struct call *first = add_absent("first");
    struct call *others[] = { add_absent("second"), remove_display("old"), reload_daemon() };
    await_hang();
    expect_contains(expect_error(first, TIMEOUT), "may still take effect");
    for (size_t i = 0; i < ARRAY_SIZE(others); i++)
        expect_contains(expect_error(others[i], TIMEOUT), "nothing was changed");
    lift("hang-fsync");
    expect_ok(add_absent("last"));
    cr_assert(has_display("first") && has_display("old") && !has_display("second"));
    cr_assert(has_file("display.first") && has_file("display.old") && !has_file("display.second"));
}

SCENARIO(disk, an_addition_that_times_out_before_its_write_never_comes) {
    start_on_slow_disk();
    order("hang-readlink", "/absent/menu");
    struct call *added = add_absent("menu");
    struct call *scan = invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE ".Scan", "sa{sv}", "/absent/menu", 0);
    await_hang();
    expect_contains(expect_error(scan, TIMEOUT), "the disk does not answer");
    expect_contains(expect_error(added, TIMEOUT), "nothing was changed");
    lift("hang-readlink");
    expect_ok(reload_daemon());
    cr_assert(!has_display("menu") && !has_file("display.menu"));
}

SCENARIO(disk, only_so_many_changes_wait) {
    bus_limit("max_replies_per_connection", 2000);
    start_on_slow_disk();
    order("hang-fsync", "");
    struct call *first = add_absent("first");
    await_hang();
    struct call *last = NULL;
    for (unsigned client = 1; client <= 2; client++) {
        use_client(client);
        for (unsigned i = 0; i < 512; i++)
            last = remove_display("nobody");
        expect_bystander_works();
    }
    expect_contains(expect_error(add_absent("surplus"), SIGNAGE_ERROR("Busy")), "nothing was changed");
    lift("hang-fsync");
    expect_ok(first);
    expect_error(last, SD_BUS_ERROR_INVALID_ARGS);
}

SCENARIO(disk, a_change_whose_sync_fails_is_undone) {
    const char *directory = rig_own(realpath(rig_path(""), NULL), free);
    start_on_slow_disk();
    for (const char *const *end = ARGS(".draft", directory); *end; end++) {
        order("fail-fsync", *end);
        expect_contains(expect_error(add_absent("menu"), SD_BUS_ERROR_FAILED), "Input/output error");
        cr_assert(!has_display("menu") && !has_file("display.menu"));
    }
    lift("fail-fsync");
    expect_ok(add_absent("menu"));
    order("fail-fsync", directory);
    expect_error(remove_display("menu"), SD_BUS_ERROR_FAILED);
    expect_ok(reload_daemon());
    cr_assert(has_display("menu"));
}

SCENARIO(disk, a_passing_read_error_does_not_mark_a_file_as_damaged) {
    start_on_slow_disk();
    expect_ok(add_absent("menu"));
    order("fail-open", "display.menu");
    expect_contains(expect_error(remove_display("menu"), SD_BUS_ERROR_FAILED), "Input/output error");
    lift("fail-open");
    expect_ok(remove_display("menu"));
    cr_assert(!has_file("display.menu"));
}

SCENARIO(disk, a_loop_of_links_fits_the_stack_of_a_thread) {
    cr_assert_eq(symlink("loop", rig_path("loop")), 0);
    configure("lobby", "samsung-mdc", rig_path("loop"), "");
    daemon_start();
    expect_ok(reload_daemon());
}

SCENARIO(disk, a_reload_reads_away_from_the_loop) {
    static const char *const hangs[][2] = {
        { "hang-open", "signaged.conf" },
        { "hang-open", "display.menu" },
        { "hang-readlink", "/absent/menu" },
    };
    start_on_slow_disk();
    expect_ok(add_absent("menu"));
    for (size_t i = 0; i < ARRAY_SIZE(hangs); i++) {
        order(hangs[i][0], hangs[i][1]);
        struct call *reloaded = reload_daemon();
        await_hang();
        cr_assert(!reloaded->answered);
        lift(hangs[i][0]);
        expect_ok(reloaded);
    }
}

SCENARIO(disk, sigterm_answers_at_once_and_lets_the_write_end) {
    struct process *daemon = start_on_slow_disk();
    order("hang-fsync", "");
    struct call *first = add_absent("first");
    struct call *second = add_absent("second");
    await_hang();
    kill(daemon->pid, SIGTERM);
    expect_contains(expect_error(first, OFFLINE), "may still take effect");
    expect_contains(expect_error(second, OFFLINE), "nothing was changed");
    lift("hang-fsync");
    WAIT_UNTIL(process_has_ended(daemon), "the daemon does not end");
    cr_assert_eq(daemon->status, 0);
    cr_assert(has_file("display.first") && !has_file("display.second"));
}

SCENARIO(disk, sigterm_does_not_wait_for_ever) {
    struct process *daemon = start_on_slow_disk();
    order("hang-fsync", "");
    add_absent("menu");
    await_hang();
    process_stop(daemon);
    expect_contains(tail_text(daemon->errors), "state files not written: 1");
}

SCENARIO(disk, a_mac_is_stored_away_from_the_loop) {
    private_network();
    move_to(AT_PANEL);
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", "192.0.2.7:1515"));
    move_to(AT_PLAYER);
    configure("lobby", sim->protocol, sim->address, "");
    order("hang-fsync", "");
    struct process *daemon = start_on_slow_disk();
    await_hang();
    expect_ok(set("lobby", "Volume", "u", 3));

    /* Its write waits behind the other, so it can be taken back. */
    expect_contains(expect_error(add_absent("menu"), TIMEOUT), "nothing was changed");
    lift("hang-fsync");
    process_stop(daemon);
    expect_contains(tail_text(tail_open(rig_path("neighbour.192.0.2.7:1515"))), PANEL_MAC);
    cr_assert(!has_file("display.menu"));
}

static void pass_time(usec_t time) {
    for (const usec_t end = rig_now() + time; rig_now() < end;)
        rig_turn();
}

static void point_link(const char *link, const char *target) {
    const char *draft = rig_format("%s.new", link);
    cr_assert(symlink(target, draft) == 0 && rename(draft, link) == 0);
}

SCENARIO(disk, a_port_behind_a_late_link_is_closed_before_it_is_opened_again) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", sim->protocol, rig_path("late"), "Baud=9600");
    start_on_slow_disk();
    await_state("lobby", "offline");
    point_link(rig_path("late"), sim->address);
    await_state("lobby", "online");
    cr_assert_eq(process_run(ARGS("sed", "-i", "s/Baud=9600/Baud=19200/", rig_path("signaged.conf")))->status,
                 0);
    order("hang-release", "");
    expect_ok(reload_daemon());
    struct call *call = set("lobby", "Volume", "u", 5);
    await_hang();
    pass_time(MSEC(500));
    lift("hang-release");
    expect_ok(call);
}

static void await_no_wake_ups(const struct process *daemon, usec_t time) {
    const usec_t deadline = rig_now() + time + PATIENCE;
    for (long before = -1, now = 0; (now = process_memory(daemon, "voluntary_ctxt_switches")) != before;
         before = now) {
        cr_assert_lt(rig_now(), deadline, "the daemon keeps waking up");
        pass_time(time);
    }
}

/* A TZif file with one kind of time. */
static void write_zone(const char *path, uint8_t hours_ahead) {
    const unsigned offset = hours_ahead * 3600U;
    const uint8_t zone[54] = {
        'T',        'Z', 'i', 'f', [39] = 1, [43] = 4, [46] = (uint8_t)(offset >> 8U), (uint8_t)offset,
        [50] = 'O', 'W', 'N'
    };
    CLEANUP(closep) const int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
    cr_assert_eq(write(fd, zone, sizeof zone), (ssize_t)sizeof zone);
    /* The C library goes by the second in which the file was changed. */
    cr_assert_eq(futimens(fd, (const struct timespec[]){ { hours_ahead, 0 }, { hours_ahead, 0 } }), 0);
}

static void await_hours_ahead(struct sim *sim, time_t hours) {
    const time_t earliest = time(NULL) + hours * 3600 - 120;
    struct tm shown = { 0 };
    WAIT_UNTIL(strptime(sim_get(sim, 0, "Clock"), "%Y-%m-%dT%H:%M", &shown) && timegm(&shown) >= earliest &&
                   timegm(&shown) < earliest + 600,
               "the display shows %s", sim_get(sim, 0, "Clock"));
}

SCENARIO(disk, a_kept_clock_does_not_wake_the_daemon) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", sim->protocol, sim->address, "SyncClock=yes");
    const struct process *daemon = daemon_start();
    await_background_reads("lobby");
    pass_time(SECONDS(2));
    await_no_wake_ups(daemon, SECONDS(11));
}

SCENARIO(disk, the_time_zone_is_followed_however_it_is_replaced) {
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", sim->protocol, sim->address, "SyncClock=yes");
    bus_start();
    private_mounts();
    unsetenv("TZ");
    cr_assert_eq(mkdir(rig_path("etc"), 0755), 0);
    process_run(ARGS("cp", "/etc/passwd", "/etc/group", "/etc/ld.so.cache", rig_path("etc")));
    cr_assert_eq(mount(rig_path("etc"), "/etc", "none", MS_BIND, NULL), 0);
    const char *link = rig_path("etc/localtime");
    write_zone(rig_path("etc/first"), 1);
    point_link(link, "../etc/first");
    daemon_start();
    await_hours_ahead(sim, 1);

    write_zone(rig_path("second"), 2);
    point_link(link, rig_path("second"));
    await_hours_ahead(sim, 2);
    write_zone(rig_path("third"), 3);
    cr_assert_eq(rename(rig_path("third"), rig_path("second")), 0);
    await_hours_ahead(sim, 3);
    cr_assert_eq(unlink(link), 0);
    await_hours_ahead(sim, 0);
    write_zone(link, 4);
    await_hours_ahead(sim, 4);
}

SCENARIO(disk, a_new_time_zone_is_read_away_from_the_loop) {
    if (access("/etc/localtime", F_OK) < 0)
        cr_skip_test("this machine has no /etc/localtime");
    private_mounts();
    unsetenv("TZ");
    replace_file("/etc/localtime", "");
    struct sim *sim = sim_start("samsung-mdc", OVER_PTY, NULL);
    configure("lobby", sim->protocol, sim->address, "SyncClock=yes");
    order("hang-open", "/etc/localtime");
    start_on_slow_disk();
    await_hang();

    struct stat status;
    cr_assert(stat("/etc/localtime", &status) == 0 && status.st_size == 0, "this is the machine's own file");
    write_zone("/etc/localtime", 5);
    lift("hang-open");
    await_hours_ahead(sim, 5);
}

static bool drain_until(int fd, struct buffer *log, const char *text) {
    char chunk[65536];
    const size_t seen = log->size;
    for (ssize_t size; (size = read(fd, chunk, sizeof chunk)) > 0;)
        buffer_append(log, chunk, (size_t)size);
    return log->size > seen && strstr(buffer_text(log), text);
}

SCENARIO(disk, a_log_that_nobody_reads_holds_up_nothing) {
    const char *fifo = rig_path("log");
    cr_assert_eq(mkfifo(fifo, 0600), 0);
    const int reader = own_descriptor(open(fifo, O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    configure_bystander();
    process_stop(daemon_start());
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    const char *config = rig_path("signaged.conf");
    struct process *daemon = process_start(
        ARGS("sh", "-c", "exec \"$0\" --session --config \"$1\" 2>\"$2\"", SIGNAGED_PATH, config, fifo));
    WAIT_UNTIL(bus_has_daemon(), "the daemon does not take its name");

    /* Each reload logs some 150 KiB about these. */
    for (unsigned i = 0; i < 400; i++)
        rig_write(rig_format("display.%0240u", i), "");
    for (unsigned i = 0; i < 40; i++)
        expect_ok(reload_daemon());
    expect_bystander_works();
    CLEANUP(buffer_release) struct buffer log = { 0 };
    WAIT_UNTIL(drain_until(reader, &log, "messages were lost here"), "the loss is not logged");
    expect_ok(reload_daemon());
    process_stop(daemon);
}

#if HAVE_TLS
static struct sim *configure_secure(void) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--pin", PIN));
    configure("lobby", sim->protocol, sim->address, rig_format("PinFile=%s", rig_write("lobby.pin", PIN)));
    return sim;
}

/* Connects once, so that the certificate is stored, and leaves no record of the PIN. */
static void store_certificate(struct sim *sim) {
    struct process *daemon = daemon_start();
    await_state("lobby", "online");
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    cr_assert_eq(unlink(rig_path(rig_format("pin.%s", sim->address))), 0);
}

SCENARIO(disk, a_refused_pin_does_not_wake_the_daemon) {
    configure_secure();
    rig_write("lobby.pin", "860251");
    const struct process *daemon = daemon_start();
    await_state("lobby", "offline");
    await_no_wake_ups(daemon, SECONDS(2));
    cr_assert_eq(rename(rig_write("new.pin", PIN), rig_path("lobby.pin")), 0);
    await_state("lobby", "online");
}

SCENARIO(disk, the_pin_waits_for_the_certificate) {
    struct sim *sim = configure_secure();
    order("hang-fsync", "");
    start_on_slow_disk();
    await_hang();
    cr_assert_eq(sim_count(sim, " pin "), 0);
    lift("hang-fsync");
    await_state("lobby", "online");
}

SCENARIO(disk, an_attempt_whose_pin_never_left_does_not_count) {
    struct sim *sim = configure_secure();
    store_certificate(sim);
    order("hang-fsync", "");
    start_on_slow_disk();
    await_hang();
    expect_contains(expect_error(get("lobby", "Volume"), OFFLINE), "the PIN was not sent");
    cr_assert_eq(sim_count(sim, " pin "), 1);
    lift("hang-fsync");
    await_state("lobby", "online");
}

SCENARIO(disk, sigterm_takes_back_an_attempt_whose_pin_never_left) {
    struct sim *sim = configure_secure();
    store_certificate(sim);
    order("hang-fsync", "");
    struct process *daemon = start_on_slow_disk();
    await_hang();
    kill(daemon->pid, SIGTERM);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    lift("hang-fsync");
    WAIT_UNTIL(process_has_ended(daemon), "the daemon does not end");
    cr_assert_eq(sim_count(sim, " pin "), 1);
    daemon_start();
    await_state("lobby", "online");
}

SCENARIO(disk, a_pin_file_is_read_away_from_the_loop) {
    struct sim *sim = configure_secure();
    start_on_slow_disk();
    await_state("lobby", "online");
    await_background_reads("lobby");
    order("hang-open", "lobby.pin");
    sim_fault(sim, 0, "disconnect 1");
    get("lobby", "Volume");
    await_hang();
    lift("hang-open");
    WAIT_UNTIL(sim_count(sim, "pin pass") == 2, "the PIN is not sent again");
}
#endif
