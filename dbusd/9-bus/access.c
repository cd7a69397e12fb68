/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/access.h"

#include <search.h>
#include <string.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/9-bus/authority.h"

/* Leaves a call that is allowed at the last moment time for the display. */
#define CHECK_BOUND (CALL_BOUND - SECONDS(2))
/* Short, because polkit changes its mind when a session stops being active. */
#define RULING_LIFE SECONDS(5)
#define WARNING_INTERVAL SECONDS(60)

enum {
    MAX_CALLERS = 1024
};

/* What is known of a client, which can all be asked again. The bus never gives a unique name out twice, so an
 * entry cannot come to mean somebody else. */
struct caller {
    char *name;
    bool known;
    struct credentials credentials;
    usec_t allowed_until[PRIVILEGE_MANAGE + 1];
    struct question *early_question;
    TAILQ_ENTRY(caller) link;
};

static struct {
    bool open_to_all;
    void *by_name;               /* a tsearch() tree */
    TAILQ_HEAD(, caller) by_use; /* the latest last */
    size_t count;
    usec_t next_warning;
} callers = { .by_use = TAILQ_HEAD_INITIALIZER(callers.by_use) };

static int compare_callers(const void *a, const void *b) {
    return strcmp(((const struct caller *)a)->name, ((const struct caller *)b)->name);
}

static struct caller *find_caller(const char *name) {
    struct caller **found =
        name ? tfind(&(struct caller){ .name = (char *)name }, &callers.by_name, compare_callers) : NULL;
    return found ? *found : NULL;
}

static void forget_oldest_caller(void) {
    struct caller *caller = TAILQ_FIRST(&callers.by_use);
    question_cancel(caller->early_question);
    tdelete(caller, &callers.by_name, compare_callers);
    TAILQ_REMOVE(&callers.by_use, caller, link);
    callers.count--;
    free(caller->name);
    free(caller);
}

static struct caller *use_caller(const char *name) {
    struct caller *caller = find_caller(name);
    if (caller) {
        TAILQ_REMOVE(&callers.by_use, caller, link);
    } else {
        if (callers.count >= MAX_CALLERS)
            forget_oldest_caller();
        caller = must_alloc(sizeof *caller);
        caller->name = must_strdup(name);
        must_insert(caller, &callers.by_name, compare_callers);
        callers.count++;
    }
    TAILQ_INSERT_TAIL(&callers.by_use, caller, link);
    return caller;
}

static struct caller *caller_of(const struct call *call) {
    return use_caller(sd_bus_message_get_sender(call->message));
}

static void identify(struct caller *caller, const struct credentials *credentials) {
    if (!credentials)
        return;
    caller->known = true;
    caller->credentials = *credentials;
}

static void on_early_credentials(void *context, const struct credentials *credentials) {
    struct caller *caller = context;
    caller->early_question = NULL;
    identify(caller, credentials);
}

/* The bus forgets a client as it leaves, so one that sends and exits has to be asked about early. */
static void on_arrival(const char *name) {
    CLEANUP(error_release) struct error ignored = { 0 };
    struct caller *caller = use_caller(name);
    if (!caller->known && !caller->early_question)
        caller->early_question = ask_credentials(name, on_early_credentials, caller, &ignored);
}

static int fail_late(struct error *error) {
    return FAIL(error, ERROR_TIMEOUT,
                "the call was not authorized in time, and nothing was sent; answer the password prompt "
                "sooner, or check that polkitd answers");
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

struct call *check_cancel(struct check *check) {
    question_cancel(TAKE(check->question));
    timer_stop(&check->expiry);
    return check->call;
}

static void grant(struct check *check) {
    struct call *call = check_cancel(check);
    call->granted = check->privilege;
    check->done(check, call);
}

static void fail_check(struct check *check, const struct error *error) {
    call_fail(check_cancel(check), error);
    check->done(check, NULL);
}

static void on_expiry(struct timer *timer) {
    CLEANUP(error_release) struct error error = { 0 };
    (void)fail_late(&error);
    fail_check(CONTAINER_OF(timer, struct check, expiry), &error);
}

static void on_ruling(void *context, enum ruling ruling, const char *cause) {
    struct check *check = context;
    check->question = NULL;
    if (ruling != RULING_YES) {
        deny(check_cancel(check), check->privilege, ruling, cause);
        check->done(check, NULL);
        return;
    }
    /* A password may have been good for this one call only. */
    if (!is_interactive(check->call))
        caller_of(check->call)->allowed_until[check->privilege] = loop_now() + RULING_LIFE;
    grant(check);
}

static int ask_for_ruling(struct check *check, const struct caller *caller, struct error *error) {
    check->question =
        ask_polkit(check->call->message, caller->credentials.user, check->privilege, on_ruling, check, error);
    return check->question ? 0 : -1;
}

/* The bus answers in order, so an early question has had its answer by now. */
static void on_credentials(void *context, const struct credentials *credentials) {
    CLEANUP(error_release) struct error error = { 0 };
    struct check *check = context;
    struct caller *caller = caller_of(check->call);
    check->question = NULL;
    identify(caller, credentials);
    if (!caller->known) {
        refuse_stranger(check_cancel(check));
        check->done(check, NULL);
    } else if (check->privilege <= caller->credentials.privilege) {
        grant(check);
    } else if (ask_for_ruling(check, caller, &error) < 0) {
        fail_check(check, &error);
    }
}

int check_start(struct check *check, struct call *call,
                void (*done)(struct check *check, struct call *allowed), struct error *error) {
    const usec_t deadline = call->received_at + CHECK_BOUND;
    const struct caller *caller = caller_of(call);
    *check = (struct check){
        .call = call, .privilege = call->undecided, .done = done, .expiry.expired = on_expiry
    };
    if (loop_now() >= deadline)
        return fail_late(error);
    if (caller->known)
        ask_for_ruling(check, caller, error);
    else
        check->question = ask_credentials(caller->name, on_credentials, check, error);
    if (!check->question)
        return -1;
    timer_start_at(&check->expiry, deadline);
    return 0;
}

int access_require(struct call *call, enum privilege privilege, struct error *error) {
    if (callers.open_to_all || privilege <= call->granted)
        return 0;
    if (!sd_bus_message_get_sender(call->message))
        return FAIL(error, ERROR_DENIED, "the call has no sender; connect through the system bus");
    const struct caller *caller = caller_of(call);
    if (privilege > caller->credentials.privilege && loop_now() >= caller->allowed_until[privilege]) {
        call->undecided = privilege;
        return ACCESS_UNDECIDED;
    }
    call->granted = privilege;
    return 0;
}

void access_start(sd_event *event, bool session) {
    callers.open_to_all = session;
    if (!session)
        authority_start(event, on_arrival);
}

void access_stop(void) {
    while (callers.count > 0)
        forget_oldest_caller();
    authority_stop();
}
