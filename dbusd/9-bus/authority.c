/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/authority.h"

#include <grp.h>
#include <inttypes.h>
#include <signage/bus-names.h>
#include <stdio.h>
#include <string.h>
#include <sys/queue.h>

#define BUS_DRIVER "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus"
#define POLKIT                                                                                               \
    "org.freedesktop.PolicyKit1", "/org/freedesktop/PolicyKit1/Authority",                                   \
        "org.freedesktop.PolicyKit1.Authority"

enum {
    /* The system bus lets a connection wait for 128 replies, those of its own driver aside. */
    MAX_CHECKS = 120,
    MAX_CHECKS_PER_USER = 24,
    POLKIT_ALLOW_INTERACTION = 1,
};

struct question {
    sd_bus_slot *slot;
    credentials_answer *on_credentials;
    polkit_answer *on_ruling;
    void *context;
    bool cancelled;
    uid_t user;
    char id[24];
    LIST_ENTRY(question) link; /* only those to polkit */
};

static struct {
    sd_event *event;
    sd_bus *bus;
    void (*arrived)(const char *name);
    bool has_group;
    gid_t group;
    LIST_HEAD(, question) checks;
    uint64_t checks_made;
} authority;

const char *polkit_action(enum privilege privilege) {
    return privilege == PRIVILEGE_MANAGE ? SIGNAGE_BUS_NAME ".manage" : SIGNAGE_BUS_NAME ".control";
}

static int on_owner_changed(sd_bus_message *message, UNUSED void *userdata, UNUSED sd_bus_error *error) {
    const char *sender = sd_bus_message_get_sender(message);
    const char *name = NULL;
    /* sd-bus also lets through a signal that a client has addressed to this connection. */
    if (sender && strcmp(sender, "org.freedesktop.DBus") == 0 &&
        sd_bus_message_read_basic(message, 's', &name) > 0 && name[0] == ':')
        authority.arrived(name);
    return 0;
}

static int connect_bus(void) {
    if (authority.bus && sd_bus_is_open(authority.bus) > 0)
        return 0;
    authority.bus = sd_bus_close_unref(authority.bus);
    int r = sd_bus_open_system(&authority.bus);
    if (r >= 0)
        r = sd_bus_attach_event(authority.bus, authority.event, SD_EVENT_PRIORITY_NORMAL);
    if (r >= 0)
        r = sd_bus_add_match_async(authority.bus, NULL,
                                   "type='signal',sender='org.freedesktop.DBus',"
                                   "interface='org.freedesktop.DBus',member='NameOwnerChanged',arg1=''",
                                   on_owner_changed, NULL, NULL);
    if (r < 0)
        authority.bus = sd_bus_close_unref(authority.bus);
    return r;
}

void authority_start(sd_event *event, void (*arrived)(const char *name)) {
    /* Only here, since a name service may block. */
    const struct group *group = getgrnam(CONTROL_GROUP);
    authority.has_group = group != NULL;
    authority.group = group ? group->gr_gid : 0;
    authority.event = event;
    authority.arrived = arrived;
    /* After a failure the first question tries again, and reports it. */
    connect_bus();
}

static void question_free(struct question *question) {
    if (question->on_ruling)
        LIST_REMOVE(question, link);
    sd_bus_slot_unref(question->slot);
    free(question);
}

void authority_stop(void) {
    for (struct question *check = LIST_FIRST(&authority.checks), *next = NULL; check; check = next) {
        next = LIST_NEXT(check, link);
        question_free(check);
    }
    authority.bus = sd_bus_flush_close_unref(authority.bus);
}

static int read_membership(sd_bus_message *reply, bool *member) {
    const void *data = NULL;
    size_t size = 0;
    int r = sd_bus_message_enter_container(reply, 'v', "au");
    if (r >= 0)
        r = sd_bus_message_read_array(reply, 'u', &data, &size);
    const uint32_t *groups = data;
    for (size_t i = 0; r >= 0 && authority.has_group && i < size / sizeof *groups; i++)
        *member |= groups[i] == authority.group;
    return r < 0 ? r : sd_bus_message_exit_container(reply);
}

static bool read_credentials(sd_bus_message *reply, struct credentials *credentials) {
    uint32_t user = UINT32_MAX;
    bool member = false;
    int r = sd_bus_message_enter_container(reply, 'a', "{sv}");
    while (r >= 0 && (r = sd_bus_message_enter_container(reply, 'e', "sv")) > 0) {
        const char *key = "";
        sd_bus_message_read_basic(reply, 's', &key);
        if (strcmp(key, "UnixUserID") == 0)
            r = sd_bus_message_read(reply, "v", "u", &user);
        else if (strcmp(key, "UnixGroupIDs") == 0)
            r = read_membership(reply, &member);
        else
            r = sd_bus_message_skip(reply, "v");
        if (r >= 0)
            r = sd_bus_message_exit_container(reply);
    }
    *credentials = (struct credentials){ user, member ? PRIVILEGE_CONTROL : PRIVILEGE_NONE };
    if (user == 0)
        credentials->privilege = PRIVILEGE_MANAGE;
    return r >= 0 && user != UINT32_MAX;
}

static int on_credentials(sd_bus_message *reply, void *userdata, UNUSED sd_bus_error *error) {
    const struct question question = *(struct question *)userdata;
    struct credentials credentials;
    question_free(userdata);
    bool known = !sd_bus_message_get_error(reply) && read_credentials(reply, &credentials);
    question.on_credentials(question.context, known ? &credentials : NULL);
    return 1;
}

struct question *ask_credentials(const char *name, credentials_answer *answer, void *context,
                                 struct error *error) {
    struct question *question = must_alloc(sizeof *question);
    *question = (struct question){ .on_credentials = answer, .context = context };
    int r = connect_bus();
    if (r >= 0)
        r = sd_bus_call_method_async(authority.bus, &question->slot, BUS_DRIVER, "GetConnectionCredentials",
                                     on_credentials, question, "s", name);
    if (r >= 0)
        return question;
    error_format(error, ERROR_FAILED, "cannot ask the bus who is calling: %s", strerror(-r));
    question_free(question);
    return NULL;
}

static enum ruling read_ruling(sd_bus_message *reply) {
    const sd_bus_error *error = sd_bus_message_get_error(reply);
    int authorized = 0;
    int challenge = 0;
    if (sd_bus_error_has_names(error, SD_BUS_ERROR_SERVICE_UNKNOWN, SD_BUS_ERROR_NAME_HAS_NO_OWNER))
        return RULING_NO_POLKIT;
    if (error || sd_bus_message_enter_container(reply, 'r', "bba{ss}") <= 0 ||
        sd_bus_message_read(reply, "bb", &authorized, &challenge) <= 0)
        return RULING_FAILED;
    if (authorized)
        return RULING_YES;
    return challenge ? RULING_NEEDS_PASSWORD : RULING_NO;
}

static int on_ruling(sd_bus_message *reply, void *userdata, UNUSED sd_bus_error *unused) {
    const struct question question = *(struct question *)userdata;
    const sd_bus_error *error = sd_bus_message_get_error(reply);
    question_free(userdata);
    if (!question.cancelled)
        question.on_ruling(question.context, read_ruling(reply),
                           error && error->message ? error->message : "its answer makes no sense");
    return 1;
}

static bool has_room(uid_t user) {
    size_t all = 0;
    size_t own = 0;
    for (const struct question *check = LIST_FIRST(&authority.checks); check;
         check = LIST_NEXT(check, link)) {
        all++;
        own += check->user == user;
    }
    return all < MAX_CHECKS && own < MAX_CHECKS_PER_USER;
}

static int send_check(struct question *question, sd_bus_message *call, enum privilege privilege) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    uint32_t flags =
        sd_bus_message_get_allow_interactive_authorization(call) > 0 ? POLKIT_ALLOW_INTERACTION : 0;
    int r = connect_bus();
    if (r >= 0)
        r = sd_bus_message_new_method_call(authority.bus, &message, POLKIT, "CheckAuthorization");
    if (r >= 0)
        r = sd_bus_message_append(message, "(sa{sv})sa{ss}us", "system-bus-name", 1, "name", "s",
                                  sd_bus_message_get_sender(call), polkit_action(privilege), 0, flags,
                                  question->id);
    return r < 0
               ? r
               : sd_bus_call_async(authority.bus, &question->slot, message, on_ruling, question, UINT64_MAX);
}

struct question *ask_polkit(sd_bus_message *call, uid_t user, enum privilege privilege, polkit_answer *answer,
                            void *context, struct error *error) {
    if (!has_room(user)) {
        error_format(error, ERROR_BUSY,
                     "too many calls are waiting for polkit (at most %d a user and %d in all); check that "
                     "polkitd answers",
                     MAX_CHECKS_PER_USER, MAX_CHECKS);
        return NULL;
    }
    struct question *question = must_alloc(sizeof *question);
    *question = (struct question){ .on_ruling = answer, .context = context, .user = user };
    (void)snprintf(question->id, sizeof question->id, "%" PRIu64, ++authority.checks_made);
    LIST_INSERT_HEAD(&authority.checks, question, link);
    int r = send_check(question, call, privilege);
    if (r >= 0)
        return question;
    error_format(error, ERROR_FAILED, "cannot ask polkit: %s", strerror(-r));
    question_free(question);
    return NULL;
}

void question_cancel(struct question *question) {
    if (!question)
        return;
    if (!question->on_ruling) {
        question_free(question);
        return;
    }
    /* The bus counts the check until polkit answers it, so it keeps its place here too. */
    question->cancelled = true;
    sd_bus_call_method_async(authority.bus, NULL, POLKIT, "CancelCheckAuthorization", NULL, NULL, "s",
                             question->id);
}
