/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <sys/param.h>

#include "dbusd/6-control/batch.h"
#include "dbusd/8-group/methods.h"
#include "tests/virtual/run.h"

/* The bounds that docs/guarantees.md and docs/groups.md give. */
#define PLAIN_BOUND SECONDS(20)
#define APPLY_BOUND (SECONDS(90) + MSEC(10))
#define TURN_BOUND SECONDS(5)
/* Of those in layout.c. */
#define LONGEST_MAX_AGE SECONDS(10)

enum {
    CLIENTS = 5,
    MAX_CALLS = 400,
    MAX_GROUP_CALLS = 2,
    MAX_APPLIED = 3,
};

struct call {
    struct request request;
    uint64_t number;
    struct screen *screen;  /* NULL for a group */
    enum setting_name name; /* of a get */
    usec_t started;
    usec_t oldest;        /* what a get gives has to have been the display's since then */
    struct value *record; /* what a set of a record asks for */
    struct timer bound, departure;
    struct wish *wishes;
    size_t wish_count;
    LIST_ENTRY(call) link;
};

static LIST_HEAD(, call) calls;
static unsigned waiting, waiting_groups;
static struct timer pace;

static unsigned line_of(const struct call *call) {
    return call->screen ? cable_number(call->screen->cable) : 0;
}

static void on_bound(struct timer *timer) {
    const struct call *call = CONTAINER_OF(timer, struct call, bound);
    violation_on(line_of(call), "one answer: call %ju is not answered within its bound",
                 (uintmax_t)call->number);
}

static struct call *call_new(struct screen *screen, usec_t bound, size_t wishes) {
    struct call *call = must_alloc(sizeof *call);
    *call = (struct call){
        .request = { .client = 1 + roll(CLIENTS), .deadline = loop_now() + CALL_BOUND },
        .number = ++tally.calls,
        .screen = screen,
        .started = loop_now(),
        .bound.expired = on_bound,
        .wishes = wishes > 0 ? must_resize(NULL, wishes, sizeof(struct wish)) : NULL,
    };
    timer_start(&call->bound, bound);
    LIST_INSERT_HEAD(&calls, call, link);
    waiting++;
    return call;
}

/* A second answer finds no call. */
static struct call *still_waiting(void *context) {
    struct call *call = NULL;
    LIST_FOREACH (call, &calls, link)
        if (call == context)
            return call;
    violation("one answer: a call is answered twice");
}

static void call_end(struct call *call, const struct error *error) {
    note(line_of(call), "call %ju: %s", (uintmax_t)call->number, error ? error->text : "done");
    tally.answers[error ? error->kind : ERROR_NONE]++;
    for (size_t i = 0; i < call->wish_count; i++)
        wish_end(&call->wishes[i], !error);
    timer_stop(&call->bound);
    timer_stop(&call->departure);
    LIST_REMOVE(call, link);
    waiting--;
    value_free(call->record);
    free(call->wishes);
    free(call);
}

static void on_departure(struct timer *timer) {
    struct call *call = CONTAINER_OF(timer, struct call, departure);
    char text[] = "its client has left";
    tally.departures++;
    request_cancel(&call->request);
    call_end(call, &(struct error){ ERROR_FAILED, text });
}

static void submit(struct call *call, const struct member *member, const struct value *values) {
    CLEANUP(error_release) struct error error = { 0 };
    struct display *display = display_of(call->screen);
    call->departure.expired = on_departure;
    if (one_in(200))
        timer_start(&call->departure, MSEC(roll(100)));
    if ((values ? member_call(&call->request, display, member, values, &error)
                : member_get(&call->request, display, member, &error)) < 0)
        call_end(call, &error);
}

static void on_done(struct request *request, UNUSED const struct value *result, const struct error *error) {
    call_end(still_waiting(CONTAINER_OF(request, struct call, request)), error);
}

/* A get sees each set that had succeeded when it was made, and its own client's earlier ones. */
static void check_sees_sets(const struct call *get, const struct value *value) {
    const struct screen *screen = get->screen;
    const struct setting *setting = &screen->settings[get->name];
    const struct call *call = NULL;
    DEMAND_ON(line_of(get),
              get->name == POWER || may_have_misled(screen, get->name, get->started - LONGEST_MAX_AGE) ||
                  has_held(setting, code_of(setting, value), get->oldest + 1),
              "the last value wins: call %ju gives a value from before a set", (uintmax_t)get->number);
    LIST_FOREACH (call, &calls, link)
        DEMAND_ON(line_of(get),
                  call->screen != screen || call->number > get->number ||
                      call->request.client != get->request.client || call->wish_count != 1 ||
                      call->wishes->order == 0 || call->wishes->name != get->name,
                  "the last value wins: call %ju has passed its client's set %ju", (uintmax_t)get->number,
                  (uintmax_t)call->number);
}

static void on_got(struct request *request, const struct value *report, const struct error *error) {
    struct call *call = still_waiting(CONTAINER_OF(request, struct call, request));
    const struct value *value = value_get(report, call->screen->settings[call->name].member->name);
    if (value) {
        note(line_of(call), "call %ju: gives %u", (uintmax_t)call->number,
             code_of(&call->screen->settings[call->name], value));
        check_value(call->screen, call->name, value,
                    call->started - display_of(call->screen)->config->max_age);
        check_sees_sets(call, value);
    }
    call_end(call, error);
}

static enum setting_name any_setting(const struct screen *screen) {
    static const enum setting_name names[] = { VOLUME,   VOLUME,   VOLUME, BRIGHTNESS, BRIGHTNESS,
                                               CONTRAST, CONTRAST, INPUT,  MUTE };
    const enum setting_name name = PICK(names);
    return screen->settings[name].member ? name : VOLUME;
}

static void get(struct screen *screen, enum setting_name name) {
    struct call *call = call_new(screen, PLAIN_BOUND, 0);
    note(line_of(call), "call %ju of client %ju: %s get %s", (uintmax_t)call->number,
         (uintmax_t)call->request.client, screen->name, screen->settings[name].member->name);
    call->name = name;
    call->oldest = last_landing(screen, name);
    call->request.done = on_got;
    submit(call, screen->settings[name].member, NULL);
}

static void add_wish(struct call *call, struct screen *screen, enum setting_name name, unsigned code,
                     bool plain) {
    note(cable_number(screen->cable), "call %ju of client %ju: %s %s %s=%u", (uintmax_t)call->number,
         (uintmax_t)call->request.client, screen->name, plain ? "set" : "apply",
         screen->settings[name].member->name, code);
    wish_begin(&call->wishes[call->wish_count++], screen, name, code, plain);
}

static void set(struct screen *screen, enum setting_name name, unsigned code) {
    const struct setting *setting = &screen->settings[name];
    struct call *call = call_new(screen, PLAIN_BOUND, 1);
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, setting->member->name, value_of(setting, code));
    add_wish(call, screen, name, code, true);
    call->request.done = on_done;
    submit(call, setting->member, values);
}

static void press(struct screen *screen) {
    const unsigned key = roll(KEY_COUNT);
    const struct member *member = catalog_find(display_of(screen)->catalog, "SendKey");
    if (!member || is_wished(screen, SETTING_COUNT, key))
        return;
    struct call *call = call_new(screen, PLAIN_BOUND, 1);
    CLEANUP(value_freep) struct value *values = value_record();
    value_put(values, "Key", value_text(key_names[key]));
    note(line_of(call), "call %ju: %s press %s", (uintmax_t)call->number, screen->name, key_names[key]);
    wish_begin(&call->wishes[call->wish_count++], screen, SETTING_COUNT, key, false);
    call->request.done = on_done;
    submit(call, member, values);
}

/* The display is held until the answer, so it still shows what was set. */
static void on_record_set(struct request *request, UNUSED const struct value *result,
                          const struct error *error) {
    struct call *call = still_waiting(CONTAINER_OF(request, struct call, request));
    const struct value *wanted = call->record->items[0];
    if (!error && call->screen->form_changed_at < call->started) {
        const struct sim_display *display = call->screen->display;
        CLEANUP(value_freep)
        struct value *held = sim_display_get(display, catalog_find(display->catalog, wanted->key));
        for (size_t i = 0; i < wanted->count; i++)
            DEMAND_ON(line_of(call), value_equal(wanted->items[i], value_get(held, wanted->items[i]->key)),
                      "no false success: call %ju has left %s as it was", (uintmax_t)call->number,
                      wanted->items[i]->key);
    }
    call_end(call, error);
}

/* These are read first, come in two forms, or have to be written disabled. */
static void set_record(struct screen *screen) {
    const struct catalog *catalog = display_of(screen)->catalog;
    const struct member *timer = catalog_find(catalog, "Timer1");
    const struct member *member = timer ? timer : catalog_find(catalog, "Schedule1");
    if (!member)
        return;
    struct call *call = call_new(screen, PLAIN_BOUND, 0);
    struct value *record = value_record();
    if (timer) {
        value_put(record, "Volume", value_unsigned(roll(100)));
    } else {
        CLEANUP(freep) char *start = must_format("07:%02u", roll(60));
        value_put(record, "Enabled", value_bool(true));
        value_put(record, "Start", value_text(start));
    }
    call->record = value_record();
    value_put(call->record, member->name, record);
    note(line_of(call), "call %ju: %s set %s", (uintmax_t)call->number, screen->name, member->name);
    call->request.done = on_record_set;
    submit(call, member, call->record);
}

static void on_applied(void *call, UNUSED const struct value *values, const struct error *error) {
    call_end(still_waiting(call), error);
}

/* Most displays are on most of the time, or little else could happen. */
static unsigned any_power(void) {
    return !one_in(5);
}

static void apply(struct screen *screen) {
    struct call *call = call_new(screen, APPLY_BOUND, MAX_APPLIED);
    CLEANUP(value_freep) struct value *settings = value_record();
    for (int i = 0; i < MAX_APPLIED; i++) {
        const enum setting_name name = i == 0 && one_in(8) ? POWER : any_setting(screen);
        const struct setting *setting = &screen->settings[name];
        if (value_get(settings, setting->member->name))
            continue;
        const unsigned code = name == POWER ? any_power() : any_code(setting);
        value_put(settings, setting->member->name, value_of(setting, code));
        add_wish(call, screen, name, code, false);
    }
    const struct batch_caller caller = { call->request.client, loop_now() + BATCH_BOUND, on_applied,
                                         .context = call };
    batch_apply(display_of(screen), settings, &caller);
}

static void on_group_done(void *context, struct group_call *work, const struct error *error) {
    struct call *call = still_waiting(context);
    const size_t each = call->wish_count / MAX(work->count, 1);
    for (size_t i = 0; i < work->count; i++) {
        const struct member_result *result = &work->results[i];
        const struct screen *screen = screen_named(result->name);
        note(cable_number(screen->cable), "call %ju: %s: %s", (uintmax_t)call->number, result->name,
             result->error.text ? result->error.text : "done");
        for (size_t j = 0; j < each; j++)
            wish_end(&call->wishes[i * each + j], result->error.kind == ERROR_NONE);
        for (enum setting_name name = 0; name < SETTING_COUNT; name++) {
            const struct member *member = screen->settings[name].member;
            const struct value *value = member ? value_get(result->values, member->name) : NULL;
            if (value)
                check_value(screen, name, value, call->oldest);
        }
    }
    call->wish_count = 0;
    waiting_groups--;
    call_end(call, error);
}

static struct group_call *apply_to_group(struct call *call, const struct group_caller *caller, size_t members,
                                         struct error *error) {
    const enum setting_name names[] = { one_in(3) ? POWER : VOLUME, one_in(4) ? INPUT : BRIGHTNESS };
    const struct value common_input = { .type = VALUE_TEXT, .text = (char[]){ "hdmi1" } };
    const unsigned codes[] = { names[0] == POWER ? any_power() : roll(30),
                               names[1] == INPUT ? code_of(&screens->settings[INPUT], &common_input)
                                                 : roll(30) };
    CLEANUP(value_freep) struct value *settings = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(names); i++)
        value_put(settings, screens->settings[names[i]].member->name,
                  value_of(&screens->settings[names[i]], codes[i]));
    call->wishes = must_resize(NULL, members * ARRAY_SIZE(names) + 1, sizeof(struct wish));
    for (size_t member = 0; member < members; member++) {
        struct screen *screen = screen_named(site_member_at(&site, caller->group, member));
        for (size_t i = 0; i < ARRAY_SIZE(names); i++)
            add_wish(call, screen, names[i], code_of(&screen->settings[names[i]], settings->items[i]), false);
    }
    return group_apply(caller, settings, SETTINGS_AS_VALUES, &(enum privilege){ PRIVILEGE_NONE }, error);
}

static void call_group(void) {
    const struct group_config *group =
        site_group_at(&site, one_in(3) ? BROADCAST_GROUP + 1 : roll(GROUP_COUNT + 1));
    if (!group || waiting_groups == MAX_GROUP_CALLS)
        return;
    size_t members = 0;
    while (site_member_at(&site, group, members))
        members++;
    const usec_t turns = group->stagger > 0 ? MAX_GROUP_CALLS * members * (group->stagger + TURN_BOUND) : 0;
    struct call *call = call_new(NULL, APPLY_BOUND + 2 * SECONDS(MAX_CHAIN) + turns, 0);
    const struct group_caller caller = {
        &site, group, call->request.client, loop_now(), on_group_done, call
    };
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *names = value_list();
    value_append(names, value_text("Volume"));
    value_append(names, value_text("Input"));
    call->oldest = loop_now() - LONGEST_MAX_AGE;
    struct group_call *work = one_in(3)
                                  ? group_read(&caller, names, &(enum privilege){ PRIVILEGE_NONE }, &error)
                                  : apply_to_group(call, &caller, members, &error);
    DEMAND(work, "a group call is refused: %s", error.text);
    waiting_groups++;
    group_call_start(work);
}

static void call_display(struct screen *screen) {
    const unsigned choice = roll(1000);
    const enum setting_name name = any_setting(screen);
    const struct setting *power = &screen->settings[POWER];
    if (choice < 30 && display_of(screen)->state == STATE_WARMING)
        for (unsigned on = 0; on <= 1; on++)
            set(screen, POWER, on);
    else if (choice < 3 || (choice < 100 && power->code == 0))
        set(screen, POWER, any_power());
    else if (choice < 5)
        for (unsigned i = roll(40); i > 0; i--)
            set(screen, name, any_code(&screen->settings[name]));
    else if (choice < 450)
        get(screen, name);
    else if (choice < 490 && power->member->readable)
        get(screen, POWER);
    else if (choice < 840)
        set(screen, name, any_code(&screen->settings[name]));
    else if (choice < 940)
        press(screen);
    else if (choice < 955)
        set_record(screen);
    else
        apply(screen);
}

static unsigned count_waiting(const struct cable *cable) {
    const struct call *call = NULL;
    unsigned count = 0;
    LIST_FOREACH (call, &calls, link)
        count += call->screen && call->screen->cable == cable;
    return count;
}

/* A slow line gets fewer calls, but now and then more than it can take. */
static void on_pace(struct timer *timer) {
    struct screen *screen = any_screen();
    if (one_in(400))
        call_group();
    else if (waiting < MAX_CALLS && display_of(screen) &&
             (count_waiting(screen->cable) <= roll(6) || one_in(200)))
        call_display(screen);
    timer_start(timer, one_in(4) ? 0 : roll(MSEC(30)));
}

void clients_start(void) {
    pace.expired = on_pace;
    timer_start(&pace, 0);
}

void clients_stop(void) {
    timer_stop(&pace);
    while (waiting > 0)
        clock_step(USEC_NEVER);
}
