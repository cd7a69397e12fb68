/* SPDX-License-Identifier: MIT */
#include "dbusd/bus/access.h"

#include <search.h>
#include <string.h>

#include "dbusd/bus/authority.h"
#include "dbusd/log.h"

/* Leaves a call that is allowed at the last moment time for the display. */
#define CHECK_BOUND (CALL_BOUND - SECONDS(2))
/* Short, because polkit changes its mind when a session stops being active. */
#define RULING_LIFE SECONDS(5)
#define WARNING_INTERVAL SECONDS(60)

enum {
    MAX_IDLE_CALLERS = 1024
};

/* The bus never gives a unique name out twice, so an entry cannot come to mean somebody else. */
struct caller {
    char *name;
    bool known;
    struct credentials credentials;
    usec_t allowed_until[PRIVILEGE_MANAGE + 1];

    STAILQ_HEAD(, call) calls;
    struct question *question; /* for the first of the calls, if there is one */
    enum privilege wanted;
    struct timer timer;
    sd_bus_message *put_back;
    TAILQ_ENTRY(caller) link;
};

static struct {
    bool open_to_all;
    void *by_name;               /* a tsearch() tree */
    TAILQ_HEAD(, caller) by_use; /* the latest last */
    size_t count;
    usec_t next_warning;
    sd_event_source *exit_source;
} callers;

static int compare_callers(const void *a, const void *b) {
    return strcmp(((const struct caller *)a)->name, ((const struct caller *)b)->name);
}

static struct caller *find_caller(const char *name) {
    struct caller **found =
        name ? tfind(&(struct caller){ .name = (char *)name }, &callers.by_name, compare_callers) : NULL;
    return found ? *found : NULL;
}

static struct call *take_first(struct caller *caller) {
    struct call *call = STAILQ_FIRST(&caller->calls);
    STAILQ_REMOVE_HEAD(&caller->calls, access_link);
    return call;
}

static void caller_free(struct caller *caller) {
    while (!STAILQ_EMPTY(&caller->calls))
        call_refuse(take_first(caller), error_bus_name(ERROR_OFFLINE), "the daemon is shutting down");
    question_cancel(caller->question);
    timer_stop(&caller->timer);
    sd_bus_message_unref(caller->put_back);
    tdelete(caller, &callers.by_name, compare_callers);
    TAILQ_REMOVE(&callers.by_use, caller, link);
    callers.count--;
    free(caller->name);
    free(caller);
}

static void forget_idle_callers(void) {
    struct caller *caller = TAILQ_FIRST(&callers.by_use);
    for (struct caller *next = NULL; caller && callers.count >= MAX_IDLE_CALLERS; caller = next) {
        next = TAILQ_NEXT(caller, link);
        if (STAILQ_EMPTY(&caller->calls) && !caller->put_back)
            caller_free(caller);
    }
}

/* One message at a time, since the next call may have to wait for this one's check. */
static void advance(struct caller *caller) {
    while (!caller->question && !caller->put_back && !STAILQ_EMPTY(&caller->calls)) {
        sd_bus_message *message = STAILQ_FIRST(&caller->calls)->message;
        int r = sd_bus_enqueue_for_read(sd_bus_message_get_bus(message), message);
        if (r >= 0)
            caller->put_back = sd_bus_message_ref(message);
        else
            call_refuse(take_first(caller), SD_BUS_ERROR_FAILED, "cannot resume the call: %s", strerror(-r));
    }
}

static void end_question(struct caller *caller) {
    caller->question = NULL;
    timer_stop(&caller->timer);
}

static int fail_late(struct error *error) {
    return FAIL(error, ERROR_TIMEOUT,
                "the call was not authorized in time, and nothing was sent; answer the password prompt "
                "sooner, or check that polkitd answers");
}

static void on_timeout(struct timer *timer) {
    struct caller *caller = CONTAINER_OF(timer, struct caller, timer);
    CLEANUP(error_release) struct error error = { 0 };
    question_cancel(caller->question);
    end_question(caller);
    (void)fail_late(&error);
    call_fail(take_first(caller), &error);
    advance(caller);
}

static struct caller *use_caller(const char *name) {
    struct caller *caller = find_caller(name);
    if (caller) {
        TAILQ_REMOVE(&callers.by_use, caller, link);
    } else {
        forget_idle_callers();
        caller = must_alloc(sizeof *caller);
        caller->name = must_strdup(name);
        caller->timer.expired = on_timeout;
        STAILQ_INIT(&caller->calls);
        if (!tsearch(caller, &callers.by_name, compare_callers))
            abort();
        callers.count++;
    }
    TAILQ_INSERT_TAIL(&callers.by_use, caller, link);
    return caller;
}

/* The sender is not there to read the error, so the log has to tell. */
static void refuse_stranger(struct call *call) {
    if (loop_now() >= callers.next_warning) {
        callers.next_warning = loop_now() + WARNING_INTERVAL;
        log_message(LOG_WARNING, NULL,
                    "a call was dropped because its sender left the bus before it could be identified; make "
                    "it wait for the reply (dbus-send --print-reply)");
    }
    call_refuse(call, error_bus_name(ERROR_DENIED), "the bus cannot tell which user is calling");
}

static void on_credentials(void *context, const struct credentials *credentials) {
    struct caller *caller = context;
    end_question(caller);
    caller->known = credentials != NULL;
    if (credentials)
        caller->credentials = *credentials;
    else if (!STAILQ_EMPTY(&caller->calls))
        refuse_stranger(take_first(caller));
    advance(caller);
}

/* The bus forgets a client as it leaves, so one that sends and exits has to be asked about early. */
static void on_arrival(const char *name) {
    CLEANUP(error_release) struct error ignored = { 0 };
    struct caller *caller = use_caller(name);
    if (!caller->known && !caller->question && STAILQ_EMPTY(&caller->calls))
        caller->question = ask_credentials(name, on_credentials, caller, &ignored);
}

static bool is_interactive(const struct call *call) {
    return sd_bus_message_get_allow_interactive_authorization(call->message) > 0;
}

static void deny(struct call *call, enum privilege wanted, enum ruling ruling, const char *cause) {
    const char *name = error_bus_name(ERROR_DENIED);
    const char *detail = "";
    if (ruling == RULING_NO_POLKIT) {
        detail = "install polkit and be allowed by it";
    } else if (ruling == RULING_FAILED) {
        detail = "mend polkit, which failed: ";
    } else if (ruling == RULING_NO) {
        detail = "have a polkit rule allow it";
    } else if (is_interactive(call)) {
        detail = "authenticate as an administrator, which takes a polkit agent";
    } else {
        name = SD_BUS_ERROR_INTERACTIVE_AUTHORIZATION_REQUIRED;
        detail = "allow interactive authorization and authenticate as an administrator";
    }
    call_refuse(call, name, "this needs %s: run as root, %sor %s%.300s", polkit_action(wanted),
                wanted == PRIVILEGE_CONTROL ? "join the group " CONTROL_GROUP " and log in again, " : "",
                detail, ruling == RULING_FAILED ? cause : "");
}

static void on_ruling(void *context, enum ruling ruling, const char *cause) {
    struct caller *caller = context;
    struct call *call = STAILQ_FIRST(&caller->calls);
    end_question(caller);
    if (ruling == RULING_YES) {
        call->granted = caller->wanted;
        /* A password may have been good for this one call only. */
        if (!is_interactive(call))
            caller->allowed_until[caller->wanted] = loop_now() + RULING_LIFE;
    } else {
        deny(take_first(caller), caller->wanted, ruling, cause);
    }
    advance(caller);
}

static int start_check(struct caller *caller, struct call *call, enum privilege privilege,
                       struct error *error) {
    usec_t deadline = call->received_at + CHECK_BOUND;
    if (loop_now() >= deadline)
        return fail_late(error);
    if (caller->known)
        caller->question =
            ask_polkit(call->message, caller->credentials.user, privilege, on_ruling, caller, error);
    else if (!caller->question)
        caller->question = ask_credentials(caller->name, on_credentials, caller, error);
    if (!caller->question)
        return -1;
    caller->wanted = privilege;
    STAILQ_INSERT_HEAD(&caller->calls, call, access_link);
    timer_start_at(&caller->timer, deadline);
    return 1;
}

int access_require(struct call *call, enum privilege privilege, struct error *error) {
    if (callers.open_to_all || privilege <= call->granted)
        return 0;
    const char *name = sd_bus_message_get_sender(call->message);
    if (!name)
        return FAIL(error, ERROR_DENIED, "the call has no sender; connect through the system bus");
    struct caller *caller = use_caller(name);
    if (privilege <= caller->credentials.privilege)
        return 0;
    if (loop_now() >= caller->allowed_until[privilege])
        return start_check(caller, call, privilege, error);
    call->granted = privilege;
    return 0;
}

bool access_resume(sd_bus_message *message, struct call **call) {
    struct caller *caller = find_caller(sd_bus_message_get_sender(message));
    if (!caller || caller->put_back != message)
        return false;
    caller->put_back = sd_bus_message_unref(caller->put_back);
    const struct call *first = STAILQ_FIRST(&caller->calls);
    *call = !caller->question && first && first->message == message ? take_first(caller) : NULL;
    advance(caller);
    return true;
}

bool access_hold(struct call *call) {
    struct caller *caller = find_caller(sd_bus_message_get_sender(call->message));
    if (!caller || STAILQ_EMPTY(&caller->calls))
        return false;
    STAILQ_INSERT_TAIL(&caller->calls, call, access_link);
    return true;
}

static int on_exit_event(UNUSED sd_event_source *source, UNUSED void *userdata) {
    for (struct caller *caller = TAILQ_FIRST(&callers.by_use), *next = NULL; caller; caller = next) {
        next = TAILQ_NEXT(caller, link);
        caller_free(caller);
    }
    authority_stop();
    callers.exit_source = sd_event_source_unref(callers.exit_source);
    return 0;
}

void access_init(bool session) {
    CLEANUP(sd_event_unrefp) sd_event *event = NULL;
    callers.open_to_all = session;
    TAILQ_INIT(&callers.by_use);
    if (session)
        return;
    /* Before sd-bus closes the connections. With the loop in place, only a lack of memory fails here. */
    if (sd_event_default(&event) < 0 ||
        sd_event_add_exit(event, &callers.exit_source, on_exit_event, NULL) < 0 ||
        sd_event_source_set_priority(callers.exit_source, SD_EVENT_PRIORITY_IMPORTANT) < 0)
        abort();
    authority_start(event, on_arrival);
}
