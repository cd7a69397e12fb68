/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <sys/param.h>

#include "dbusd/6-control/follower.h"
#include "dbusd/6-control/member.h"
#include "tests/virtual/run.h"

/* A line makes up for ten minutes of silence at most; then come a warm-up, a back-off and a poll. */
#define RECOVERY_BOUND MINUTES(15)
#define RECOVERY_STEP SECONDS(11)

enum {
    NOT_ANNOUNCED = MAX_CODES,
    SECONDS_FOR_THE_LIVING = 11,
};

/* The time that a line has spent on IDs that nobody has. */
struct wait {
    usec_t since, longest; /* of the one under way */
    usec_t made_up_at;
};

static struct wait waits[MAX_CABLES + 1];
static unsigned announced[MAX_SCREENS][SETTING_COUNT];

void watch_forget_waits(void) {
    memset(waits, 0, sizeof waits);
}

static bool has_live_neighbour(const struct screen *screen) {
    for (display_id id = 1; id < screen->id; id++) {
        const struct display *display = display_of(screen_at(cable_number(screen->cable), id));
        if (display && display_is_live(display))
            return true;
    }
    return false;
}

static void on_sending(struct cable *cable, display_id id) {
    struct wait *wait = &waits[cable_number(cable)];
    const struct screen *screen = screen_at(cable_number(cable), id);
    tally.requests++;
    tally.broadcasts += id == cable->far_end.protocol->broadcast_id;
    /* A wait that a lost connection has cut short does not count. */
    if (wait->since > 0 && loop_now() - wait->since >= wait->longest && cable->unplugged_until < wait->since)
        wait->made_up_at = MAX(wait->made_up_at, wait->since) + wait->longest * SECONDS_FOR_THE_LIVING;
    wait->since = 0;

    const struct display *display = screen && !screen->display ? display_of(screen) : NULL;
    /* Power-on is not rationed. */
    if (!display || display->state != STATE_OFFLINE || !has_live_neighbour(screen) || scan_is_running() ||
        is_wished(screen, POWER, 1) || is_held(screen, POWER))
        return;
    const usec_t borrowed =
        2 * (display->config->timeout + display->config->gap) * (SECONDS_FOR_THE_LIVING + 1);
    DEMAND_ON(cable_number(cable), wait->made_up_at <= loop_now() + borrowed,
              "%s: a dead ID takes more than its share of the line", screen->name);
    wait->since = loop_now();
    wait->longest = display->config->timeout;
}

static void on_changed(struct display *display, const struct value *before, const struct value *after) {
    const struct screen *screen = screen_named(display->config->name);
    for (enum setting_name name = 0; name < SETTING_COUNT; name++) {
        const struct setting *setting = &screen->settings[name];
        const struct value *value = setting->member ? value_get(after, setting->member->name) : NULL;
        if (value) {
            check_value(screen, name, value, loop_now());
            announced[screen - screens][name] = code_of(setting, value);
        } else if (setting->member && value_get(before, setting->member->name)) {
            announced[screen - screens][name] = NOT_ANNOUNCED;
        }
    }
}

static void forget_announcements(const struct screen *screen) {
    for (enum setting_name name = 0; name < SETTING_COUNT; name++)
        announced[screen - screens][name] = NOT_ANNOUNCED;
}

static void on_leaving(struct display *display) {
    forget_announcements(screen_named(display->config->name));
}

void watch_start_run(void) {
    host_changed = on_changed;
    host_leaving = on_leaving;
    for (unsigned i = 0; i < screen_count; i++) {
        screens[i].cable->sending = on_sending;
        forget_announcements(&screens[i]);
    }
}

static bool is_in_true_state(const struct screen *screen, const struct display *display) {
    if (!screen->display)
        return display->state == STATE_OFFLINE;
    if (screen->settings[POWER].code)
        return display->state == STATE_ONLINE;
    /* Standby is only inferred where power cannot be read. */
    return display->state == STATE_STANDBY ||
           (!display->roles->power->readable && display->state == STATE_ONLINE);
}

/* What the daemon says that it holds, or that the hours call for; else NULL. */
static const struct value *due_value(const struct display *display, const struct member *member) {
    const struct value *followed = followed_values(display);
    const struct value *chosen = value_get(value_get(followed, "Overridden"), member->name);
    if (member == display->roles->power && value_get(followed, "Open"))
        return chosen ? chosen : value_get(followed, "Open");
    return value_get(value_get(followed, "Held"), member->name);
}

/* The name of what is still wrong, or NULL. */
static const char *find_difference(const struct screen *screen) {
    const struct display *display = display_of(screen);
    CLEANUP(value_freep) struct value *known = display_known_values(display);
    if (!is_in_true_state(screen, display))
        return "State";
    for (enum setting_name name = 0; screen->display && name < SETTING_COUNT; name++) {
        const struct setting *setting = &screen->settings[name];
        if (!setting->member)
            continue;
        const struct value *value = value_get(known, setting->member->name);
        const struct value *held = due_value(display, setting->member);
        const unsigned shown = value ? code_of(setting, value) : NOT_ANNOUNCED;
        const bool polls = display->config->poll_interval > 0;
        const bool on = screen->settings[POWER].code;
        const bool polled =
            name != BRIGHTNESS && name != CONTRAST && setting->member->readable && (on || name == POWER);
        DEMAND_ON(cable_number(screen->cable), shown == announced[screen - screens][name],
                  "%s: a change of %s was not announced", screen->name, setting->member->name);
        if (polls && ((polled && shown != setting->code) ||
                      (held && (on || name == POWER) && code_of(setting, held) != setting->code)))
            return setting->member->name;
    }
    return NULL;
}

static void ignore(UNUSED struct request *request, UNUSED const struct value *result,
                   UNUSED const struct error *error) {
}

/* Without polls it takes a call to find out. */
static void ask(const struct screen *screen, struct request *request) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *display = display_of(screen);
    if (display->config->poll_interval > 0 || request_is_waiting(request))
        return;
    *request = (struct request){ .done = ignore, .client = 1, .deadline = loop_now() + CALL_BOUND };
    member_get(request, display,
               display->roles->power->readable ? display->roles->power : display->roles->input, &error);
}

void await_recovery(void) {
    static struct request requests[MAX_SCREENS];
    for (const usec_t deadline = loop_now() + RECOVERY_BOUND;;) {
        const struct screen *wrong = NULL;
        clock_run_for(RECOVERY_STEP);
        for (unsigned i = 0; i < screen_count; i++) {
            if (!find_difference(&screens[i]))
                continue;
            wrong = &screens[i];
            ask(wrong, &requests[i]);
        }
        if (!wrong)
            break;
        DEMAND_ON(cable_number(wrong->cable), loop_now() < deadline,
                  "%s: %s is still not true, long after the last fault; it is %s (%s)", wrong->name,
                  find_difference(wrong), state_name(display_of(wrong)->state), display_of(wrong)->reason);
    }
    for (unsigned i = 0; i < screen_count; i++)
        request_cancel(&requests[i]);
}
