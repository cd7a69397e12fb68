/* SPDX-License-Identifier: MIT */
#include "tests/soak/traffic.h"

#include <sys/param.h>

#define PROPERTIES "org.freedesktop.DBus.Properties"
#define APPLY_PATIENCE SECONDS(100)

struct attempt {
    enum kind kind;
    struct screen *screen;
    unsigned setting; /* Apply sets the next one too */
    unsigned value;   /* or the key */
    moment since;
    usec_t deadline;
    bool answered;
};

/* Replies are matched here and not by sd-bus, which would drop a second one. */
struct client {
    sd_bus *bus;
    struct attempt **by_cookie;
};

static struct {
    struct screen *const *screens;
    size_t screen_count;
    struct client clients[CLIENTS];
    struct attempt *attempts;
    size_t count, made, answered, oldest;
    unsigned short dice[3];
    struct tally tally;
} traffic;

/* Hello comes before the calls, and a ping after them. */
enum {
    SPARE_COOKIES = 8
};

static void must(int result, const char *what) {
    if (result < 0)
        cr_assert_fail("%s: %s", what, strerror(-result));
}

static unsigned roll(size_t sides) {
    return (unsigned)((size_t)nrand48(traffic.dice) % sides);
}

static struct setting *setting_of(const struct attempt *attempt, unsigned offset) {
    return &attempt->screen->settings[(attempt->setting + offset) % SETTINGS];
}

static void expect_held(const struct attempt *attempt, unsigned offset, unsigned value, const char *claim) {
    const struct setting *setting = setting_of(attempt, offset);
    if (!ledger_held_since(setting, value, attempt->since))
        cr_assert_fail("call %td: %s %s=%u, which %s did not hold during the call; it holds %u",
                       attempt - traffic.attempts, claim, setting->name, value, attempt->screen->name,
                       setting->value);
}

static void judge_key(const struct attempt *attempt, bool succeeded) {
    struct screen *screen = attempt->screen;
    struct key *key = &screen->keys[attempt->value];
    if (succeeded && key->presses == 0)
        cr_assert_fail("%s: success was reported for the key %s, which was not pressed", screen->name,
                       key_names[attempt->value]);
    key->waiting = false;
    key->failed_at = key->presses == 0 ? traffic.made : 0;
    if (succeeded)
        screen->confirmed = MAX(screen->confirmed, (size_t)(attempt - traffic.attempts));
}

static void judge(const struct attempt *attempt, sd_bus_message *reply) {
    const sd_bus_error *error = sd_bus_message_get_error(reply);
    ledger_update(attempt->screen->chain);
    if (attempt->kind == KIND_KEY)
        judge_key(attempt, !error);
    if (error) {
        if (strncmp(error->name, SIGNAGE_ERROR(""), strlen(SIGNAGE_ERROR(""))) != 0)
            cr_assert_fail("%s: %s: %s", attempt->screen->name, error->name, error->message);
        buffer_printf(&traffic.tally.errors, "%s\n", error->name);
        return;
    }
    traffic.tally.succeeded[attempt->kind]++;
    if (attempt->kind == KIND_GET) {
        uint32_t value = 0;
        must(sd_bus_message_read(reply, "v", "u", &value), "read a value");
        expect_held(attempt, 0, value, "Get returned");
    }
    if (attempt->kind == KIND_SET || attempt->kind == KIND_APPLY)
        expect_held(attempt, 0, attempt->value, "success was reported for");
    if (attempt->kind == KIND_APPLY)
        expect_held(attempt, 1, attempt->value, "success was reported for");
}

static int on_message(sd_bus_message *message, void *context, sd_bus_error *error UNUSED) {
    const struct client *client = context;
    uint64_t cookie = 0;
    if (sd_bus_message_get_reply_cookie(message, &cookie) < 0)
        return 0;
    struct attempt *attempt = cookie < traffic.count + SPARE_COOKIES ? client->by_cookie[cookie] : NULL;
    if (!attempt)
        cr_assert_fail("an answer came to no call");
    else if (attempt->answered)
        cr_assert_fail("call %td was answered twice", attempt - traffic.attempts);
    else {
        attempt->answered = true;
        traffic.answered++;
        judge(attempt, message);
    }
    return 1;
}

/* A key is in one call at a time, so that every press in the log has one possible cause. */
static bool claim_key(struct attempt *attempt) {
    struct screen *screen = attempt->screen;
    if (strcmp(screen->chain->sim->protocol, "neovo-qm") == 0)
        return false;
    for (unsigned i = 0; i < KEYS; i++) {
        unsigned index = (attempt->value + i) % KEYS;
        struct key *key = &screen->keys[index];
        if (!key->waiting && key->failed_at <= screen->confirmed) {
            *key = (struct key){ .waiting = true };
            attempt->value = index;
            return true;
        }
    }
    return false;
}

static int fill(sd_bus_message *message, const struct attempt *attempt) {
    const char *name = setting_of(attempt, 0)->name;
    unsigned value = attempt->value;
    if (attempt->kind == KIND_GET)
        return sd_bus_message_append(message, "ss", SIGNAGE_DISPLAY_INTERFACE, name);
    if (attempt->kind == KIND_SET)
        return sd_bus_message_append(message, "ssv", SIGNAGE_DISPLAY_INTERFACE, name, "u", value);
    if (attempt->kind == KIND_KEY)
        return sd_bus_message_append(message, "s", key_names[value]);
    return sd_bus_message_append(message, "a{sv}", 2, name, "u", value, setting_of(attempt, 1)->name, "u",
                                 value);
}

static void make_call(void) {
    static const enum kind mix[] = { KIND_GET, KIND_GET, KIND_GET, KIND_SET, KIND_SET,
                                     KIND_SET, KIND_SET, KIND_KEY, KIND_KEY, KIND_APPLY };
    static const char *const methods[KINDS] = { "Get", "Set", "Apply", "SendKey" };
    struct client *client = &traffic.clients[roll(CLIENTS)];
    struct attempt *attempt = &traffic.attempts[traffic.made++];
    attempt->kind = mix[roll(ARRAY_SIZE(mix))];
    attempt->screen = traffic.screens[roll(traffic.screen_count)];
    attempt->setting = roll(SETTINGS);
    attempt->value = roll(VALUES);
    attempt->since = ledger_update(attempt->screen->chain);
    if (attempt->kind == KIND_KEY && !claim_key(attempt))
        attempt->kind = KIND_SET;
    attempt->deadline = rig_now() + (attempt->kind == KIND_APPLY ? APPLY_PATIENCE : PATIENCE);
    traffic.tally.made[attempt->kind]++;

    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    const char *interface = attempt->kind <= KIND_SET ? PROPERTIES : SIGNAGE_DISPLAY_INTERFACE;
    uint64_t cookie = 0;
    must(sd_bus_message_new_method_call(client->bus, &message, SIGNAGE_BUS_NAME, attempt->screen->path,
                                        interface, methods[attempt->kind]),
         "make a call");
    must(fill(message, attempt), "fill a call");
    must(sd_bus_send(client->bus, message, &cookie), "send a call");
    client->by_cookie[cookie] = attempt;
}

static void close_bus(void *bus) {
    sd_bus_close_unref(bus);
}

static void release_errors(void *errors) {
    buffer_release(errors);
}

void traffic_start(struct screen *const *screens, size_t screen_count, size_t call_count, unsigned seed) {
    traffic.screens = screens;
    traffic.screen_count = screen_count;
    traffic.count = call_count;
    traffic.attempts = rig_own(must_alloc(call_count * sizeof(struct attempt)), free);
    traffic.dice[1] = (unsigned short)seed;
    traffic.dice[2] = (unsigned short)(seed >> 16);
    rig_own(&traffic.tally.errors, release_errors);
    for (struct client *client = traffic.clients; client < traffic.clients + CLIENTS; client++) {
        const char *name = NULL;
        client->by_cookie =
            rig_own(must_alloc((call_count + SPARE_COOKIES) * sizeof(struct attempt *)), free);
        must(sd_bus_open_user(&client->bus), "connect");
        rig_own(client->bus, close_bus);
        must(sd_bus_get_unique_name(client->bus, &name), "hello");
        must(sd_bus_attach_event(client->bus, rig_event(), 0), "attach");
        must(sd_bus_add_filter(client->bus, NULL, on_message, client), "filter");
    }
}

void traffic_run(size_t answered) {
    while (traffic.answered < answered) {
        while (traffic.made < traffic.count && traffic.made - traffic.answered < CALLS_UNDER_WAY)
            make_call();
        rig_turn();
        while (traffic.oldest < traffic.made && traffic.attempts[traffic.oldest].answered)
            traffic.oldest++;
        if (traffic.oldest < traffic.made && rig_now() > traffic.attempts[traffic.oldest].deadline)
            cr_assert_fail("call %zu was never answered", traffic.oldest);
    }
}

const struct tally *traffic_finish(void) {
    for (struct client *client = traffic.clients; client < traffic.clients + CLIENTS; client++) {
        must(sd_bus_call_method(client->bus, SIGNAGE_BUS_NAME, SIGNAGE_PATH, "org.freedesktop.DBus.Peer",
                                "Ping", NULL, NULL, ""),
             "ping");
        while (sd_bus_process(client->bus, NULL) > 0)
            continue;
    }
    return &traffic.tally;
}
