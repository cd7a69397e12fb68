/* SPDX-License-Identifier: MIT */
#include "tools/ctl/bus.h"

#include <errno.h>
#include <string.h>

#include "base/bus-value.h"
#include "base/text.h"
#include "tools/client/progress.h"
#include "tools/ctl/agent.h"

#define PROGRESS_DELAY MSEC(400)
#define PROGRESS_INTERVAL MSEC(120)

static int fail_to_reach(const struct ctl *ctl, int r, struct error *error) {
    const char *host = ctl_option(ctl, "host");
    if (host)
        return FAIL(error, ERROR_OFFLINE, "cannot reach the bus of %s over ssh: %s", host, strerror(-r));
    return FAIL(error, ERROR_OFFLINE, "cannot reach the %s bus, so signaged is not running there: %s",
                ctl_option(ctl, "session") ? "session" : "system",
                r == -ENOMEDIUM ? "DBUS_SESSION_BUS_ADDRESS is not set" : strerror(-r));
}

int ctl_connect(struct ctl *ctl, struct error *error) {
    if (ctl->bus)
        return 0;
    const char *host = ctl_option(ctl, "host");
    int r = host                         ? sd_bus_open_system_remote(&ctl->bus, host)
            : ctl_option(ctl, "session") ? sd_bus_open_user(&ctl->bus)
                                         : sd_bus_open_system(&ctl->bus);
    return r < 0 ? fail_to_reach(ctl, r, error) : 0;
}

bool ctl_can_prompt(const struct ctl *ctl) {
    return !ctl_option(ctl, "no-ask-password") && !ctl_option(ctl, "host") && !ctl_option(ctl, "session") &&
           geteuid() != 0 && isatty(STDIN_FILENO);
}

void ctl_allow_password(struct ctl *ctl) {
    if (ctl_can_prompt(ctl))
        agent_start();
    sd_bus_set_allow_interactive_authorization(ctl->bus, !ctl_option(ctl, "no-ask-password"));
}

/* Of the first complete type in a signature. */
static size_t type_length(const char *signature) {
    size_t length = strspn(signature, "a");
    for (int depth = 0; signature[length];) {
        char code = signature[length++];
        depth += (code == '{') - (code == '}');
        if (depth == 0)
            break;
    }
    return length;
}

static const char *own_interface(const char *path) {
    if (text_starts_with(path, SIGNAGE_DISPLAY_PATH "/"))
        return SIGNAGE_DISPLAY_INTERFACE;
    return text_starts_with(path, SIGNAGE_GROUP_PATH "/") ? SIGNAGE_GROUP_INTERFACE
                                                          : SIGNAGE_MANAGER_INTERFACE;
}

int call_build(sd_bus *bus, const struct call *call, sd_bus_message **message) {
    const char *path = call->path ? call->path : SIGNAGE_PATH;
    const char *signature = call->signature;
    int r =
        sd_bus_message_new_method_call(bus, message, SIGNAGE_BUS_NAME, path,
                                       call->interface ? call->interface : own_interface(path), call->member);
    for (size_t i = 0; r >= 0 && i < CALL_MAX_ARGUMENTS && call->arguments[i]; i++) {
        CLEANUP(freep) char *type = signature ? must_copy(signature, type_length(signature)) : NULL;
        r = bus_value_append_as(*message, type ? type : value_signature(call->arguments[i]),
                                call->arguments[i]);
        if (type)
            signature += strlen(type);
    }
    return r;
}

static int keep_answer(sd_bus_message *message, void *slot, UNUSED sd_bus_error *error) {
    sd_bus_message **answer = slot;
    sd_bus_message_unref(*answer);
    *answer = sd_bus_message_ref(message);
    return ANSWER_TAKEN;
}

static usec_t now(void) {
    return usec_now(CLOCK_MONOTONIC);
}

/* What a long call waits for, asked on the side. */
struct watch {
    sd_bus_slot *question;
    bool warming;
};

static void watch_release(struct watch *watch) {
    sd_bus_slot_unref(watch->question);
    progress_clear();
}

static int on_state(sd_bus_message *message, void *context, UNUSED sd_bus_error *error) {
    struct watch *watch = context;
    const char *state = NULL;
    watch->warming = !sd_bus_message_is_method_error(message, NULL) &&
                     sd_bus_message_read(message, "v", "s", &state) > 0 && strcmp(state, "warming") == 0;
    watch->question = sd_bus_slot_unref(watch->question);
    return 0;
}

static void show_progress(sd_bus *bus, const struct call *call, struct watch *watch, usec_t elapsed) {
    if (!watch->question && call->path && text_starts_with(call->path, SIGNAGE_DISPLAY_PATH "/"))
        sd_bus_call_method_async(bus, &watch->question, SIGNAGE_BUS_NAME, call->path, PROPERTIES_INTERFACE,
                                 "Get", on_state, watch, "ss", SIGNAGE_DISPLAY_INTERFACE, "State");
    progress_show("%s%s (%u s)", call->progress, watch->warming ? ": the display is warming up" : "",
                  (unsigned)(elapsed / SECONDS(1)));
}

static int exchange(sd_bus *bus, const struct call *call, bool quiet, sd_bus_message **answer) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *slot = NULL;
    CLEANUP(watch_release) struct watch watch = { 0 };
    bool animated = !quiet && call->progress && progress_is_visible();
    usec_t start = now();
    usec_t next_frame = start + PROGRESS_DELAY;

    int r = call_build(bus, call, &message);
    if (r >= 0)
        r = sd_bus_call_async(bus, &slot, message, keep_answer, answer,
                              call->timeout ? call->timeout : TIMEOUT_USUAL);
    while (r >= 0 && !*answer) {
        if (animated && now() >= next_frame) {
            show_progress(bus, call, &watch, now() - start);
            next_frame = now() + PROGRESS_INTERVAL;
        }
        r = sd_bus_process(bus, NULL);
        if (r == 0)
            r = sd_bus_wait(bus, animated ? PROGRESS_INTERVAL / 2 : UINT64_MAX);
        if (r == -EINTR)
            r = 0;
    }
    return r;
}

int call_read_results(sd_bus_message *answer, struct value **reply, struct error *error) {
    CLEANUP(value_freep) struct value *results = value_list();
    struct value *result = NULL;
    int r = 0;
    while ((r = bus_value_read(answer, &result)) > 0)
        value_append(results, result);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, "cannot read the daemon's answer: %s", strerror(-r));
    *reply = results->count == 1 ? results->items[--results->count] : TAKE(results);
    return 0;
}

/* `r` is the outcome of sending and waiting. */
static int take_answer(struct ctl *ctl, int r, sd_bus_message *answer, struct value **reply,
                       struct error *error) {
    if (r == -EINVAL)
        return FAIL(error, ERROR_INVALID, "an argument is not valid UTF-8 text");
    if (r < 0)
        return fail_to_reach(ctl, r, error);
    if (!sd_bus_message_is_method_error(answer, NULL))
        return reply ? call_read_results(answer, reply, error) : 0;
    if (sd_bus_is_open(ctl->bus) <= 0 || sd_bus_is_ready(ctl->bus) <= 0)
        return fail_to_reach(ctl, -ECONNRESET, error);
    return error_from_bus(sd_bus_message_get_error(answer), error);
}

void sent_call_release(struct sent_call *sent) {
    sd_bus_slot_unref(sent->slot);
    sd_bus_message_unref(sent->answer);
    *sent = (struct sent_call){ 0 };
}

int ctl_send(struct ctl *ctl, const struct call *call, struct sent_call *sent, struct error *error) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    if (ctl_connect(ctl, error) < 0)
        return -1;
    int r = call_build(ctl->bus, call, &message);
    if (r >= 0)
        r = sd_bus_call_async(ctl->bus, &sent->slot, message, keep_answer, &sent->answer,
                              call->timeout ? call->timeout : TIMEOUT_USUAL);
    return r < 0 ? take_answer(ctl, r, NULL, NULL, error) : 0;
}

int ctl_turn(struct ctl *ctl) {
    int r = sd_bus_process(ctl->bus, NULL);
    if (r == 0)
        r = sd_bus_wait(ctl->bus, UINT64_MAX);
    return r == -EINTR ? 0 : r;
}

int ctl_await(struct ctl *ctl, struct sent_call *sent, struct value **reply, struct error *error) {
    int r = 0;
    while (r >= 0 && !sent->answer)
        r = ctl_turn(ctl);
    r = take_answer(ctl, r, sent->answer, reply, error);
    sent_call_release(sent);
    return r;
}

int ctl_call(struct ctl *ctl, const struct call *call, struct value **reply, struct error *error) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *answer = NULL;
    if (ctl_connect(ctl, error) < 0)
        return -1;

    /* A prompt takes a process, so it is started only once a call has been turned away for want of one. */
    if (!ctl_can_prompt(ctl))
        ctl_allow_password(ctl);
    bool may_prompt = ctl_can_prompt(ctl) && sd_bus_get_allow_interactive_authorization(ctl->bus) > 0;
    int r = exchange(ctl->bus, call, may_prompt, &answer);
    if (r >= 0 && ctl_can_prompt(ctl) && !may_prompt &&
        sd_bus_message_is_method_error(answer, SD_BUS_ERROR_INTERACTIVE_AUTHORIZATION_REQUIRED)) {
        answer = sd_bus_message_unref(answer);
        ctl_allow_password(ctl);
        r = exchange(ctl->bus, call, true, &answer);
    }
    return take_answer(ctl, r, answer, reply, error);
}

int ctl_get(struct ctl *ctl, const char *path, const char *interface, const char *property,
            struct value **value, struct error *error) {
    const struct call call = { path, PROPERTIES_INTERFACE, "Get",
                               .arguments = { TEXT_ARGUMENT(interface), TEXT_ARGUMENT(property) },
                               .progress = "Reading" };
    return ctl_call(ctl, &call, value, error);
}
