/* SPDX-License-Identifier: MIT */
/* Signals are queued and handled from the main loop, because handling one may take a call. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/param.h>
#include <sys/queue.h>

#include "base/bus-value.h"
#include "tools/client/output.h"
#include "tools/ctl/event.h"
#include "tools/ctl/members.h"
#include "tools/ctl/target-list.h"

#define BROKER "org.freedesktop.DBus"
#define OBJECT_MANAGER "org.freedesktop.DBus.ObjectManager"

struct pending {
    sd_bus_message *message;
    STAILQ_ENTRY(pending) link;
};

struct monitor {
    struct ctl *ctl;
    struct target target;  /* without a name: everything */
    char *daemon;          /* its unique name, since anybody can send us a signal */
    struct value *listing; /* while a list is traced: ListDisplays, for the displays' lines */
    bool unread;           /* nothing reads the output any more */
    sd_bus_slot *signals, *owners;
    STAILQ_HEAD(, pending) queue;
};

static sd_bus_message *take_signal(struct monitor *monitor) {
    CLEANUP(freep) struct pending *first = STAILQ_FIRST(&monitor->queue);
    STAILQ_REMOVE_HEAD(&monitor->queue, link);
    return first->message;
}

static void monitor_release(struct monitor *monitor) {
    while (!STAILQ_EMPTY(&monitor->queue))
        sd_bus_message_unref(take_signal(monitor));
    sd_bus_slot_unref(monitor->signals);
    sd_bus_slot_unref(monitor->owners);
    target_release(&monitor->target);
    value_free(monitor->listing);
    free(monitor->daemon);
}

static int on_signal(sd_bus_message *message, void *context, UNUSED sd_bus_error *error) {
    struct monitor *monitor = context;
    struct pending *pending = must_alloc(sizeof *pending);
    pending->message = sd_bus_message_ref(message);
    STAILQ_INSERT_TAIL(&monitor->queue, pending, link);
    return 1;
}

static void say(const struct monitor *monitor, const char *kind, const char *display, const char *meaning) {
    CLEANUP(value_freep) struct value *event = event_new(kind, display, meaning);
    event_print(event, monitor->ctl->json);
}

/* The name of the display at this path, if it is followed; else NULL. */
static char *followed_name(const struct monitor *monitor, const char *path) {
    bool followed = !monitor->target.name;
    char *name = NULL;
    for (size_t i = 0; !followed && i < monitor->target.count; i++)
        followed = strcmp(monitor->target.displays[i].path, path) == 0;
    return followed && sd_bus_path_decode(path, SIGNAGE_DISPLAY_PATH, &name) > 0 ? name : NULL;
}

static int load_lines(struct monitor *monitor, struct error *error) {
    struct value *listing = NULL;
    if (!monitor->target.is_list || !ctl_option(monitor->ctl, "wire"))
        return 0;
    if (ctl_call(monitor->ctl, &(struct call){ .member = "ListDisplays" }, &listing, error) < 0)
        return -1;
    value_free(monitor->listing);
    monitor->listing = listing;
    return 0;
}

/* A group that is gone keeps its last members, since it may come back. */
static void refresh_members(struct monitor *monitor) {
    CLEANUP(error_release) struct error ignored = { 0 };
    if (monitor->target.is_list)
        target_list_refresh(monitor->ctl, &monitor->target, &ignored);
    else if (monitor->target.is_group)
        target_load_members(monitor->ctl, &monitor->target, &ignored);
    load_lines(monitor, &ignored);
}

static bool follows_group(const struct target *target, const char *path) {
    for (size_t i = 0; i < target->part_count; i++)
        if (target->parts[i].is_group && strcmp(target->parts[i].path, path) == 0)
            return true;
    return false;
}

/* The daemon traces one name or everything, so for a list the choice is made here. */
static bool follows_trace(const struct monitor *monitor, const struct value *event) {
    const struct target *target = &monitor->target;
    const char *display = record_text(event, "Display", NULL);
    const char *address = record_text(event, "Address", NULL);
    if (!target->is_list || !address)
        return true;
    for (size_t i = 0; i < target->count; i++) {
        const char *name = target->displays[i].name;
        if (display ? strcmp(display, name) == 0
                    : strcmp(address, record_text(listing_find(monitor->listing, name), "Address", "")) == 0)
            return true;
    }
    return false;
}

static int start_trace(struct monitor *monitor, struct error *error) {
    const struct target *target = &monitor->target;
    const char *prefix = target->is_group ? SIGNAGE_GROUP_PREFIX : SIGNAGE_DISPLAY_PREFIX;
    CLEANUP(freep)
    char *name = must_format("%s%s", target->has_namesake ? prefix : "",
                             target->path ? monitor->ctl->arguments[0] : "");
    const struct call call = { .member = "StartTrace", .arguments = { TEXT_ARGUMENT(name) } };
    return ctl_option(monitor->ctl, "wire") ? ctl_call(monitor->ctl, &call, NULL, error) : 0;
}

static void show_member(const struct monitor *monitor, const char *display, const char *member,
                        const struct value *value) {
    CLEANUP(value_freep) struct value *event = event_new(value ? "changed" : "unknown", display, NULL);
    value_put(event, "Member", value_text(member));
    if (value)
        value_put(event, "Value", value_copy(value));
    event_print(event, monitor->ctl->json);
}

static void show_changes(struct monitor *monitor, sd_bus_message *message) {
    const char *path = sd_bus_message_get_path(message);
    CLEANUP(freep) char *display = followed_name(monitor, path);
    CLEANUP(value_freep) struct value *changed = NULL;
    CLEANUP(value_freep) struct value *unknown = NULL;
    if (follows_group(&monitor->target, path))
        refresh_members(monitor);
    if (!display || sd_bus_message_skip(message, "s") < 0 || bus_value_read(message, &changed) <= 0 ||
        bus_value_read(message, &unknown) <= 0)
        return;
    for (size_t i = 0; i < changed->count; i++)
        show_member(monitor, display, changed->items[i]->key, changed->items[i]);
    for (size_t i = 0; i < unknown->count; i++)
        show_member(monitor, display, unknown->items[i]->text, NULL);
}

static void show_alert(const struct monitor *monitor, sd_bus_message *message) {
    CLEANUP(freep) char *display = followed_name(monitor, sd_bus_message_get_path(message));
    const char *kind = NULL;
    if (display && sd_bus_message_read(message, "s", &kind) > 0)
        say(monitor, "alert", display, kind);
}

static void show_coming(struct monitor *monitor, sd_bus_message *message, bool added) {
    const char *path = NULL;
    if (sd_bus_message_read(message, "o", &path) <= 0)
        return;
    if (added)
        refresh_members(monitor);
    CLEANUP(freep) char *display = followed_name(monitor, path);
    if (display)
        say(monitor, added ? "added" : "removed", display, NULL);
}

static void show_trace(const struct monitor *monitor, sd_bus_message *message) {
    CLEANUP(value_freep) struct value *event = NULL;
    if (bus_value_read(message, &event) <= 0)
        return;
    if (follows_trace(monitor, event))
        event_print(event, monitor->ctl->json);
    int64_t receipt = record_number(event, "Receipt", 0);
    if (receipt > 0)
        sd_bus_call_method_async(monitor->ctl->bus, NULL, monitor->daemon, SIGNAGE_PATH,
                                 SIGNAGE_MANAGER_INTERFACE, "ConfirmTrace", NULL, NULL, "x", receipt);
}

static int follow_daemon(struct monitor *monitor, sd_bus_message *message, struct error *error) {
    const char *name = NULL;
    const char *before = NULL;
    const char *after = NULL;
    if (sd_bus_message_read(message, "sss", &name, &before, &after) <= 0 ||
        strcmp(after, monitor->daemon) == 0)
        return 0;
    free(monitor->daemon);
    monitor->daemon = must_strdup(after);
    if (!after[0]) {
        say(monitor, "stopped", NULL, NULL);
        return 0;
    }
    refresh_members(monitor);
    /* A daemon that is gone again will be followed by another. */
    if (start_trace(monitor, error) < 0 && exit_code_of(error->kind) != EXIT_UNREACHABLE)
        return -1;
    say(monitor, "started", NULL, NULL);
    return 0;
}

static int handle(struct monitor *monitor, sd_bus_message *message, struct error *error) {
    const char *sender = sd_bus_message_get_sender(message);
    if (!sender || sd_bus_message_rewind(message, true) < 0)
        return 0;
    if (strcmp(sender, BROKER) == 0 && sd_bus_message_is_signal(message, BROKER, "NameOwnerChanged"))
        return follow_daemon(monitor, message, error);
    if (strcmp(sender, monitor->daemon) != 0)
        return 0;
    if (sd_bus_message_is_signal(message, PROPERTIES_INTERFACE, "PropertiesChanged"))
        show_changes(monitor, message);
    else if (sd_bus_message_is_signal(message, SIGNAGE_DISPLAY_INTERFACE, "Alert"))
        show_alert(monitor, message);
    else if (sd_bus_message_is_signal(message, OBJECT_MANAGER, "InterfacesAdded"))
        show_coming(monitor, message, true);
    else if (sd_bus_message_is_signal(message, OBJECT_MANAGER, "InterfacesRemoved"))
        show_coming(monitor, message, false);
    else if (sd_bus_message_is_signal(message, SIGNAGE_MANAGER_INTERFACE, "Trace"))
        show_trace(monitor, message);
    return 0;
}

static int fail_lost(int r, struct error *error) {
    return FAIL(error, ERROR_OFFLINE, "the connection to the bus is lost: %s", strerror(-r));
}

/* The first call also starts a daemon that the bus can start. */
static int subscribe(struct monitor *monitor, struct error *error) {
    struct ctl *ctl = monitor->ctl;
    CLEANUP(sd_bus_error_free) sd_bus_error failure = SD_BUS_ERROR_NULL;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
    const char *owner = NULL;
    if (ctl->argument_count > 0 ? target_resolve(ctl, ctl->arguments[0], &monitor->target, error) < 0
                                : ctl_get(ctl, NULL, SIGNAGE_MANAGER_INTERFACE, "Version", NULL, error) < 0)
        return -1;

    int r = sd_bus_add_match(ctl->bus, &monitor->owners,
                             "type='signal',sender='" BROKER "',member='NameOwnerChanged',"
                             "arg0='" SIGNAGE_BUS_NAME "'",
                             on_signal, monitor);
    if (r >= 0)
        r = sd_bus_add_match(ctl->bus, &monitor->signals,
                             "type='signal',sender='" SIGNAGE_BUS_NAME "',path_namespace='" SIGNAGE_PATH "'",
                             on_signal, monitor);
    if (r < 0)
        return fail_lost(r, error);
    if (sd_bus_call_method(ctl->bus, BROKER, "/org/freedesktop/DBus", BROKER, "GetNameOwner", &failure,
                           &reply, "s", SIGNAGE_BUS_NAME) < 0)
        return error_from_bus(&failure, error);
    monitor->daemon = must_strdup(sd_bus_message_read(reply, "s", &owner) > 0 ? owner : "");
    return load_lines(monitor, error) < 0 ? -1 : start_trace(monitor, error);
}

/* sd_bus_wait(), which also notices when the reader of a pipe has gone. Returns a negative errno. */
static int wait_for_news(struct monitor *monitor) {
    sd_bus *bus = monitor->ctl->bus;
    const int events = sd_bus_get_events(bus);
    uint64_t until = UINT64_MAX;
    const int r = events < 0 ? events : sd_bus_get_timeout(bus, &until);
    if (r < 0)
        return r;
    const usec_t left = until - MIN(until, usec_now(CLOCK_MONOTONIC));
    struct pollfd watched[] = { { .fd = sd_bus_get_fd(bus), .events = (short)events },
                                { .fd = STDOUT_FILENO } };
    if (poll(watched, ARRAY_SIZE(watched),
             until == UINT64_MAX ? -1 : (int)(MIN(left, MINUTES(1)) / MSEC(1)) + 1) < 0)
        return -errno;
    monitor->unread = watched[1].revents != 0;
    return 0;
}

static int turn(struct monitor *monitor, struct error *error) {
    if (!STAILQ_EMPTY(&monitor->queue)) {
        CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = take_signal(monitor);
        return handle(monitor, message, error);
    }
    int r = sd_bus_process(monitor->ctl->bus, NULL);
    if (r == 0)
        r = wait_for_news(monitor);
    return r < 0 && r != -EINTR ? fail_lost(r, error) : 0;
}

/* Every finished line has been written, and the daemon ends a trace when its client is gone. */
static void on_stop(UNUSED int number) {
    _exit(EXIT_DONE);
}

static int run_monitor(struct ctl *ctl, struct error *error) {
    CLEANUP(monitor_release) struct monitor monitor = { .ctl = ctl };
    const struct sigaction stop = { .sa_handler = on_stop };
    STAILQ_INIT(&monitor.queue);
    if (subscribe(&monitor, error) < 0)
        return -1;
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    say(&monitor, "watching", NULL, monitor.target.name ? monitor.target.name : "all");
    while (!monitor.unread)
        if (output_flush(error) < 0 || turn(&monitor, error) < 0)
            return -1;
    return EXIT_DONE;
}

static const struct verb_option options[] = {
    { "wire", NULL, "Also show frames, timeouts and drops", 0 },
    { 0 },
};

const struct verb verb_monitor = {
    "monitor", "[NAME]", "Follow changes and alerts", 0, 1, options, .run = run_monitor,
};
