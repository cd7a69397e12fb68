/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <sys/param.h>

#include "tests/virtual/run.h"

/* A reply is this old when it arrives, at most: usually, and where the line has lately held replies back. */
#define USUAL_REPLY_AGE MSEC(400)
#define LATE_REPLY_AGE SECONDS(30)
/* Somebody at the display can come between the steps of a call for this long. */
#define CALL_SPAN SECONDS(20)

const char *const key_names[KEY_COUNT] = { "menu",  "input", "up",   "down",      "left",
                                           "right", "ok",    "back", "volume-up", "volume-down" };

struct ledger {
    LIST_HEAD(, wish) wishes;
    uint64_t last_order[SETTING_COUNT];
    usec_t last_landing[SETTING_COUNT];
};

static struct ledger ledgers[MAX_SCREENS];
static uint64_t sets_made;

static struct ledger *ledger_of(const struct screen *screen) {
    return &ledgers[screen - screens];
}

#define DEMAND_OF(screen, condition, format, ...)                                                            \
    DEMAND_ON(cable_number((screen)->cable), condition, "%s: " format, (screen)->name, __VA_ARGS__)

static void judge_press(struct screen *screen, const char *key) {
    struct wish *wish = NULL;
    LIST_FOREACH (wish, &ledger_of(screen)->wishes, link)
        if (wish->name == SETTING_COUNT && strcmp(key_names[wish->code], key) == 0)
            break;
    DEMAND_OF(screen, wish, "nothing arrives late: the key %s was pressed, and no call waits for that", key);
    DEMAND_OF(screen, wish->landed_at == 0, "no second press: the key %s was pressed twice", key);
    wish->landed_at = loop_now();
}

static void judge_change(struct screen *screen, enum setting_name name) {
    const struct setting *setting = &screen->settings[name];
    struct ledger *ledger = ledger_of(screen);
    struct wish *wish = NULL;
    struct wish *match = NULL;
    unsigned matches = 0;
    LIST_FOREACH (wish, &ledger->wishes, link) {
        if (wish->name == name && wish->code == setting->code) {
            match = wish;
            matches++;
        }
    }
    /* A held value is put back, and what was read before somebody changed it is written back. */
    if (is_held(screen, name) || loop_now() - setting->touched_at < CALL_SPAN)
        return;
    DEMAND_OF(screen, match, "nothing arrives late: %s became %u, and no call waits for that",
              setting->member->name, setting->code);
    if (matches > 1 || match->order == 0)
        return;
    DEMAND_OF(screen, match->order >= ledger->last_order[name],
              "the last value wins: %s=%u came after a later set", setting->member->name, setting->code);
    ledger->last_order[name] = match->order;
    match->landed_at = loop_now();
}

static void on_obeyed(struct screen *screen, const struct command *row, const struct value *values) {
    if (strcmp(row->name, "SendKey") == 0)
        judge_press(screen, values->items[0]->text);
    for (enum setting_name name = 0; name < SETTING_COUNT; name++) {
        const struct setting *setting = &screen->settings[name];
        if (setting->member && setting->member->command == row && setting->changed_at == loop_now())
            judge_change(screen, name);
    }
}

void wishes_start(void) {
    memset(ledgers, 0, sizeof ledgers);
    screen_obeyed = on_obeyed;
}

void wish_begin(struct wish *wish, struct screen *screen, enum setting_name name, unsigned code, bool plain) {
    *wish = (struct wish){ screen, name, code, plain ? ++sets_made : 0, .since = loop_now() };
    LIST_INSERT_HEAD(&ledger_of(screen)->wishes, wish, link);
}

bool is_wished(const struct screen *screen, enum setting_name name, unsigned code) {
    const struct wish *wish = NULL;
    LIST_FOREACH (wish, &ledger_of(screen)->wishes, link)
        if (wish->name == name && wish->code == code)
            return true;
    return false;
}

/* See "Where the guarantees end" in docs/guarantees.md. */
static bool may_succeed_untruly(const struct wish *wish) {
    const struct display *display = display_of(wish->screen);
    if (wish->name == VOLUME && wish->screen->struck_at[FAULT_IGNORE] >= wish->since)
        return true;
    if (wish->name != POWER || !display)
        return false;
    return wish->code ? display->state == STATE_WARMING
                      : display->state == STATE_STANDBY && display->loss != LOSS_NONE;
}

void wish_end(struct wish *wish, bool succeeded) {
    struct screen *screen = wish->screen;
    LIST_REMOVE(wish, link);
    if (!succeeded)
        return;
    if (wish->name == SETTING_COUNT) {
        DEMAND_OF(screen, wish->landed_at > 0, "no false success: the key %s was never pressed",
                  key_names[wish->code]);
        return;
    }
    const struct setting *setting = &screen->settings[wish->name];
    DEMAND_OF(screen, has_held(setting, wish->code, wish->since) || may_succeed_untruly(wish),
              "no false success: %s was never %u during the call", setting->member->name, wish->code);
    /* Also if it changed nothing. */
    ledger_of(screen)->last_order[wish->name] = MAX(ledger_of(screen)->last_order[wish->name], wish->order);
    ledger_of(screen)->last_landing[wish->name] = MAX(last_landing(screen, wish->name), wish->landed_at);
}

usec_t last_landing(const struct screen *screen, enum setting_name name) {
    return ledger_of(screen)->last_landing[name];
}

static usec_t reply_age(const struct cable *cable, usec_t since) {
    usec_t held_back_at = cable->tcp ? cable->unplugged_until : 0;
    for (display_id id = 1; id <= cable->far_end.display_count; id++) {
        const usec_t *struck_at = screen_at(cable_number(cable), id)->struck_at;
        held_back_at = MAX(held_back_at, MAX(struck_at[FAULT_DELAY], struck_at[FAULT_SLOW_POWER]));
    }
    return held_back_at + 2 * LATE_REPLY_AGE > since ? LATE_REPLY_AGE : USUAL_REPLY_AGE;
}

/* The display's own word counts: what it acknowledges, what it says between two inputs, and what it says in
 * standby before the daemon can have seen that somebody switched it off. */
bool may_have_misled(const struct screen *screen, enum setting_name name, usec_t since) {
    const usec_t reported_since = since - reply_age(screen->cable, since);
    return (name == VOLUME && screen->struck_at[FAULT_IGNORE] >= reported_since) ||
           (name == INPUT && screen->struck_at[FAULT_TRANSIENT_INPUT] >= reported_since) ||
           ((screen->settings[name].member->command->flags & COMMAND_FALSE_IN_STANDBY) &&
            screen->settings[POWER].touched_at + CALL_SPAN >= reported_since);
}

void check_value(const struct screen *screen, enum setting_name name, const struct value *value,
                 usec_t since) {
    const struct setting *setting = &screen->settings[name];
    const unsigned code = code_of(setting, value);
    if (may_have_misled(screen, name, since))
        return;
    DEMAND_OF(screen, screen->display && has_held(setting, code, since - reply_age(screen->cable, since)),
              "no invented value: %s is given as %u, and is %u", setting->member->name, code, setting->code);
}
