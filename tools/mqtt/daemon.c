/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/daemon.h"

#include <errno.h>
#include <string.h>

#include "base/bus-value.h"
#include "tools/client/output.h"
#include "tools/mqtt/loop.h"

#define BUS "org.freedesktop.DBus"

static struct {
    const struct daemon_events *events;
    sd_bus *bus;
    char *owner; /* the daemon's unique name, since anybody can send us a signal; NULL while it is away */
} link_to;

bool daemon_is_there(void) {
    return link_to.owner != NULL;
}

static void set_owner(const char *owner) {
    if (link_to.owner && strcmp(link_to.owner, owner) == 0)
        return;
    if (link_to.owner) {
        free(TAKE(link_to.owner));
        link_to.events->went();
    }
    if (*owner) {
        link_to.owner = must_strdup(owner);
        link_to.events->came();
    }
}

static bool is_from(sd_bus_message *message, const char *name) {
    const char *sender = sd_bus_message_get_sender(message);
    return name && sender && strcmp(sender, name) == 0;
}

static int on_owner_changed(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    const char *owner = NULL;
    if (is_from(message, BUS) && sd_bus_message_read(message, "sss", NULL, NULL, &owner) > 0)
        set_owner(owner);
    return 0;
}

static int on_owner(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    const char *owner = NULL;
    if (!sd_bus_message_is_method_error(message, NULL) && sd_bus_message_read(message, "s", &owner) > 0)
        set_owner(owner);
    else if (!link_to.owner)
        link_to.events->went();
    return 1;
}

static int on_signal(sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    const char *path = sd_bus_message_get_path(message);
    const char *kind = NULL;
    CLEANUP(freep) char *name = NULL;
    if (!is_from(message, link_to.owner))
        return 0;
    if (sd_bus_message_is_signal(message, "org.freedesktop.DBus.ObjectManager", NULL) &&
        sd_bus_message_read(message, "o", &path) <= 0)
        return 0;
    if (sd_bus_path_decode(path, SIGNAGE_DISPLAY_PATH, &name) <= 0)
        return 0;
    if (sd_bus_message_is_signal(message, SIGNAGE_DISPLAY_INTERFACE, "Alert") &&
        sd_bus_message_read(message, "s", &kind) > 0)
        link_to.events->alerted(name, kind);
    link_to.events->display_changed(name);
    return 0;
}

static int on_disconnected(UNUSED sd_bus_message *message, UNUSED void *context, UNUSED sd_bus_error *error) {
    if (sd_bus_is_open(link_to.bus) <= 0) {
        print_problem("the connection to the bus is lost");
        loop_stop(EXIT_UNREACHABLE);
    }
    return 0;
}

int daemon_start(bool session, const struct daemon_events *events, struct error *error) {
    link_to.events = events;
    int r = session ? sd_bus_open_user(&link_to.bus) : sd_bus_open_system(&link_to.bus);
    if (r >= 0)
        r = sd_bus_add_match(link_to.bus, NULL,
                             "type='signal',sender='" BUS
                             "',member='NameOwnerChanged',arg0='" SIGNAGE_BUS_NAME "'",
                             on_owner_changed, NULL);
    if (r >= 0)
        r = sd_bus_add_match(link_to.bus, NULL,
                             "type='signal',sender='" SIGNAGE_BUS_NAME "',path_namespace='" SIGNAGE_PATH "'",
                             on_signal, NULL);
    if (r >= 0)
        r = sd_bus_match_signal(link_to.bus, NULL, BUS ".Local", NULL, BUS ".Local", "Disconnected",
                                on_disconnected, NULL);
    if (r >= 0)
        r = sd_bus_call_method_async(link_to.bus, NULL, BUS, "/org/freedesktop/DBus", BUS, "GetNameOwner",
                                     on_owner, NULL, "s", SIGNAGE_BUS_NAME);
    if (r >= 0)
        r = sd_bus_attach_event(link_to.bus, loop_get(), SD_EVENT_PRIORITY_NORMAL);
    if (r >= 0)
        return 0;
    return FAIL(error, ERROR_OFFLINE, "cannot reach the %s bus: %s", session ? "session" : "system",
                r == -ENOMEDIUM ? "DBUS_SESSION_BUS_ADDRESS is not set" : strerror(-r));
}

void daemon_stop(void) {
    link_to.bus = sd_bus_close_unref(link_to.bus);
    free(TAKE(link_to.owner));
}

void question_cancel(struct question *question) {
    question->slot = sd_bus_slot_unref(question->slot);
}

static int on_answer(sd_bus_message *message, void *context, UNUSED sd_bus_error *unused) {
    struct question *question = context;
    const sd_bus_error *error = sd_bus_message_get_error(message);
    CLEANUP(freep) char *failure = NULL;
    struct value *reply = NULL;
    if (error)
        failure = must_format("%s: %s", error->name, error->message ? error->message : error->name);
    else if (bus_value_read(message, &reply) < 0)
        failure = must_strdup(SD_BUS_ERROR_FAILED ": cannot read the daemon's answer");
    question_cancel(question);
    question->answered(question, reply, failure);
    return 1;
}

int daemon_ask(struct question *question, const struct daemon_call *call, struct error *error) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    CLEANUP(freep) char *path = NULL;
    const char *interface = call->of_group ? SIGNAGE_GROUP_INTERFACE : SIGNAGE_DISPLAY_INTERFACE;
    if (!link_to.owner)
        return FAIL(error, ERROR_OFFLINE, "signaged is not running at this site");
    int r = call->name ? sd_bus_path_encode(call->of_group ? SIGNAGE_GROUP_PATH : SIGNAGE_DISPLAY_PATH,
                                            call->name, &path)
                       : 0;
    if (r >= 0)
        r = sd_bus_message_new_method_call(link_to.bus, &message, link_to.owner, path ? path : SIGNAGE_PATH,
                                           path ? interface : SIGNAGE_MANAGER_INTERFACE, call->member);
    for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(call->arguments) && call->arguments[i]; i++)
        r = bus_value_append(message, call->arguments[i]);
    if (r >= 0)
        r = sd_bus_call_async(link_to.bus, &question->slot, message, on_answer, question, call->timeout);
    if (r == -EINVAL)
        return FAIL(error, ERROR_INVALID, "a name or a value is not valid UTF-8 text");
    return r < 0 ? FAIL(error, ERROR_OFFLINE, "cannot call signaged: %s", strerror(-r)) : 0;
}
