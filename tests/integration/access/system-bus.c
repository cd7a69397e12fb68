/* SPDX-License-Identifier: MIT */
#include "tests/integration/access/system-bus.h"

#include <errno.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include "base/bus-value.h"

#define MUST(call) cr_assert((call) >= 0, "%s: %s", #call, strerror(errno))

const struct account root = { 0, 0, 0 };
const struct account member = { 61001, 61000, 61010 };
const struct account primary_member = { 61002, 61010, 61000 };
const struct account ordinary = { 61003, 61000, 61000 };
static const struct account daemon_account = { 61020, 61020, 61020 };

static const char users[] = "root:x:0:0::/:/bin/false\n"
                            "member:x:61001:61000::/:/bin/false\n"
                            "primary:x:61002:61010::/:/bin/false\n"
                            "ordinary:x:61003:61000::/:/bin/false\n"
                            "signaged:x:61020:61020::/:/bin/false\n"
                            "polkitd:x:61021:61021::/:/bin/false\n";
static const char groups[] =
    "root:x:0:\nusers:x:61000:\nsignage:x:61010:member\nsignaged:x:61020:\npolkitd:x:61021:\n";

static const char bus_config[] =
    "<policy context='default'><allow user='*'/><deny own='*'/><deny send_type='method_call'/>"
    "<allow send_type='signal'/><allow send_requested_reply='true' send_type='method_return'/>"
    "<allow send_requested_reply='true' send_type='error'/><allow receive_type='method_call'/>"
    "<allow receive_type='method_return'/><allow receive_type='error'/><allow receive_type='signal'/>"
    "<allow send_destination='org.freedesktop.DBus'/></policy>"
    /* A client that reads nothing congests the bus after this much, not after 127 MiB. */
    "<limit name='max_incoming_bytes'>500000</limit>"
    "<include>/usr/share/dbus-1/system.d/org.freedesktop.PolicyKit1.conf</include>"
    "<include>" POLICY_DIRECTORY "/org.signage1.conf</include>";

static sd_bus *observer;
static struct process *daemon_process;
static struct process *polkit;

struct process *start_as(const struct account *account, const char *const *argv) {
    const char *all[112] = { "setpriv", rig_format("--reuid=%u", account->user),
                             rig_format("--regid=%u", account->group),
                             rig_format("--groups=%u", account->other_group), "--pdeathsig=KILL" };
    for (size_t count = 5; *argv; argv++) {
        cr_assert(count + 1 < ARRAY_SIZE(all), "too many arguments");
        all[count++] = *argv;
    }
    return process_start(all);
}

struct process *run_as(const struct account *account, const char *const *argv) {
    struct process *process = start_as(account, argv);
    WAIT_UNTIL(process_has_ended(process), "%s does not end", argv[0]);
    return process;
}

static void close_bus(void *bus) {
    sd_bus_close_unref(bus);
}

/* The bus goes by who connected. The raw calls change this thread alone. */
static void assume(const struct account *account) {
#ifdef SYS_setresuid32
    const long set_groups = SYS_setgroups32, set_group = SYS_setresgid32, set_user = SYS_setresuid32;
#else
    const long set_groups = SYS_setgroups, set_group = SYS_setresgid, set_user = SYS_setresuid;
#endif
    MUST(syscall(set_user, -1, 0, -1));
    MUST(syscall(set_groups, 1, &account->other_group));
    MUST(syscall(set_group, -1, account->group, -1));
    MUST(syscall(set_user, -1, account->user, -1));
}

sd_bus *connect_as(const struct account *account) {
    sd_bus *bus = NULL;
    const char *name = NULL;
    assume(account);
    int r = sd_bus_open_system(&bus);
    if (r >= 0)
        r = sd_bus_get_unique_name(bus, &name);
    assume(&root);
    if (r >= 0)
        r = sd_bus_attach_event(bus, rig_event(), 0);
    cr_assert(r >= 0, "cannot connect as %u: %s", account->user, strerror(-r));
    return rig_own(bus, close_bus);
}

static void release_value(void *value) {
    value_free(value);
}

static int on_reply(sd_bus_message *reply, void *context, sd_bus_error *unused UNUSED) {
    struct call *call = context;
    const sd_bus_error *error = sd_bus_message_get_error(reply);
    struct value *value = NULL;
    call->answered = true;
    if (error) {
        call->error = rig_format("%s", error->name);
        call->message = rig_format("%s", error->message ? error->message : "");
    } else {
        call->value = rig_own(bus_value_read(reply, &value) > 0 ? value : value_list(), release_value);
    }
    return 1;
}

struct call *send_message(sd_bus_message *message) {
    struct call *call = rig_own(must_alloc(sizeof *call), free);
    sd_bus *bus = sd_bus_message_get_bus(message);
    call->what = rig_format("%s", sd_bus_message_get_member(message));
    cr_assert(sd_bus_call_async(bus, NULL, message, on_reply, call, UINT64_MAX) >= 0);
    cr_assert(sd_bus_flush(bus) >= 0);
    sd_bus_message_unref(message);
    return call;
}

static void await_name(const char *name, struct process *owner) {
    WAIT_UNTIL(sd_bus_get_name_creds(observer, name, 0, NULL) >= 0 || process_has_ended(owner),
               "nobody takes %s", name);
    cr_assert(!owner->ended, "the owner of %s ended with %d", name, owner->status);
}

/* Other users may not be able to reach the checkout or the build directory. */
static void copy(const char *from, const char *to) {
    cr_assert_eq(process_run(ARGS("install", "-m", "755", from, to))->status, 0, "cannot copy %s", from);
}

static void cover(const char *directory) {
    MUST(mount("none", directory, "tmpfs", 0, "mode=755"));
}

static bool is_online(void) {
    CLEANUP(freep) char *state = NULL;
    return sd_bus_get_property_string(observer, SIGNAGE_BUS_NAME, object_path("lobby"),
                                      SIGNAGE_DISPLAY_INTERFACE, "State", NULL, &state) >= 0 &&
           strcmp(state, "online") == 0;
}

struct sim *system_start(void) {
    umask(022);
    private_mounts();
    cr_assert(chown(rig_path("."), daemon_account.user, 0) == 0,
              "these tests need root, to be several users");
    MUST(chmod(rig_path("."), 0755));
    replace_file("/etc/passwd", users);
    replace_file("/etc/group", groups);
    /* Hides the machine's sessions and name service caches. */
    cover("/run");

    const char *config = rig_format("<busconfig><type>system</type><auth>EXTERNAL</auth>"
                                    "<listen>unix:path=%s</listen>%s</busconfig>",
                                    rig_path("system-bus"), bus_config);
    process_next_line(process_start(
        ARGS("dbus-daemon", "--nofork", "--print-address", "--config-file", rig_write("bus.conf", config))));
    observer = connect_as(&root);

    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    const char *displays = rig_format("[Display lobby]\nProtocol=samsung-mdc\nAddress=%s\n"
                                      "PollInterval=0\nMaxAge=0\nGap=0\nTimeout=5s\n",
                                      sim->address);
    copy(SIGNAGED_PATH, rig_path("signaged"));
    daemon_process = start_as(&daemon_account,
                              ARGS(rig_path("signaged"), "--config", rig_write("signaged.conf", displays)));
    await_name(SIGNAGE_BUS_NAME, daemon_process);
    WAIT_UNTIL(is_online(), "the display stays offline");
    return sim;
}

struct process *system_daemon(void) {
    return daemon_process;
}

struct process *polkit_start(const char *rule) {
    cover("/etc/polkit-1");
    cover("/usr/share/polkit-1");
    MUST(mkdir("/usr/share/polkit-1/actions", 0755));
    MUST(mkdir("/usr/share/polkit-1/rules.d", 0755));
    copy(POLICY_DIRECTORY "/org.signage1.policy", "/usr/share/polkit-1/actions");
    copy(rig_write("test.rules", rig_format("polkit.addRule(function(action, subject) { %s });\n", rule)),
         "/usr/share/polkit-1/rules.d");
    const char *program = "/usr/lib/polkit-1/polkitd";
    polkit = process_start(ARGS(access(program, X_OK) == 0 ? program : "/usr/libexec/polkitd"));
    await_name("org.freedesktop.PolicyKit1", polkit);
    /* Frozen before it has read that the name is its own, it would time out on that and quit. */
    CLEANUP(freep) char *backend = NULL;
    cr_assert(sd_bus_get_property_string(
                  observer, "org.freedesktop.PolicyKit1", "/org/freedesktop/PolicyKit1/Authority",
                  "org.freedesktop.PolicyKit1.Authority", "BackendName", NULL, &backend) >= 0);
    return polkit;
}

void polkit_stop(void) {
    if (!polkit)
        return;
    cr_assert(!process_has_ended(polkit), "polkitd ended by itself with %d", polkit->status);
    MUST(kill(polkit->pid, SIGINT));
    WAIT_UNTIL(process_has_ended(polkit), "polkitd ignores SIGINT");
}
