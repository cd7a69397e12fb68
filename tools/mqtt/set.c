/* SPDX-License-Identifier: MIT */
/* The verb set: sends settings to one site or to all, and waits for their results. */
#include <mqtt_protocol.h>
#include <string.h>
#include <systemd/sd-id128.h>

#include "base/text.h"
#include "signage/bus-names.h"
#include "tools/client/json.h"
#include "tools/client/outcome.h"
#include "tools/client/table.h"
#include "tools/mqtt/sites.h"
#include "tools/mqtt/verbs.h"

enum {
    /* Unacknowledged by the broker. */
    SENT_AT_ONCE = 16
};

enum choice {
    CHOICE_EITHER, /* a display where the site has one of that name */
    CHOICE_DISPLAY,
    CHOICE_GROUP,
};

/* What has become of one site. */
struct attempt {
    bool sent;
    struct value *outcomes; /* NULL until it is settled */
};

struct run {
    struct office office;
    char *site, *name, *payload;
    enum choice choice;
    char reply_level[SD_ID128_STRING_MAX];
    struct attempt *attempts; /* in the order of the office's sites */
    size_t next, unsettled;
    struct {
        int id;
        struct site *site; /* NULL for a free place */
    } sent[SENT_AT_ONCE];
};

static void run_release(struct run *run) {
    for (size_t i = 0; run->attempts && i < run->office.count; i++)
        value_free(run->attempts[i].outcomes);
    free(run->attempts);
    office_release(&run->office);
    free(run->site);
    free(run->name);
    free(run->payload);
}

/* Takes the outcomes over. The first word on a site stands. */
static void settle(struct run *run, struct site *site, struct value *outcomes) {
    struct attempt *attempt = site->own;
    if (!attempt || attempt->outcomes) {
        value_free(outcomes);
        return;
    }
    attempt->outcomes = outcomes;
    if (--run->unsettled == 0)
        loop_stop(0);
}

static void fail_site(struct run *run, struct site *site, const char *error, const char *message) {
    struct value *outcomes = value_record();
    value_put(outcomes, run->name, outcome_record(error, message, NULL));
    settle(run, site, outcomes);
}

static int send_to(struct run *run, struct site *site) {
    const char *prefix = run->office.settings->prefix;
    const bool group = run->choice == CHOICE_GROUP || (run->choice == CHOICE_EITHER && site->count == 0);
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(freep) char *topic = topic_of_target(prefix, site->name, group, run->name, "set");
    CLEANUP(freep) char *reply = must_format("reply/%s", run->reply_level);
    CLEANUP(freep) char *response_topic = topic_of_site(prefix, site->name, reply);
    const struct message message = { topic, text_span(run->payload), .response_topic = response_topic,
                                     .expires = true, .expiry_seconds = COMMAND_LIFE_SECONDS };
    const int id = broker_publish(&run->office.broker, &message, &error);
    if (id < 0)
        fail_site(run, site, SD_BUS_ERROR_FAILED, error.text);
    ((struct attempt *)site->own)->sent = id >= 0;
    return id;
}

static void send_more(struct run *run) {
    for (size_t place = 0; place < SENT_AT_ONCE; place++)
        while (!run->sent[place].site && run->next < run->office.count) {
            struct site *site = run->office.sites[run->next++];
            const struct attempt *attempt = site->own;
            run->sent[place].id = attempt && !attempt->outcomes ? send_to(run, site) : -1;
            run->sent[place].site = run->sent[place].id >= 0 ? site : NULL;
        }
}

static void fail_offline(struct run *run, struct site *site) {
    const struct attempt *attempt = site->own;
    fail_site(run, site, SIGNAGE_ERROR("Offline"),
              attempt && attempt->sent
                  ? "the site went offline before it answered; the settings may have taken effect"
              : site->known ? "the site is offline, and was sent nothing"
                            : "the broker has no status of the site, which was sent nothing");
}

static void on_ready(struct office *office) {
    struct run *run = CONTAINER_OF(office, struct run, office);
    run->attempts = must_alloc(office->count * sizeof *run->attempts);
    for (size_t i = 0; i < office->count; i++) {
        office->sites[i]->own = site_exists(office->sites[i]) ? &run->attempts[i] : NULL;
        run->unsettled += site_exists(office->sites[i]);
    }
    if (run->unsettled == 0) {
        error_format(&office->error, ERROR_INVALID,
                     "the broker shows no site%s%s below %s/; check the prefix and its access rules",
                     run->site ? " named " : "", run->site ? run->site : "", office->settings->prefix);
        loop_stop(0);
    }
    for (size_t i = 0; i < office->count; i++)
        if (!office->sites[i]->online)
            fail_offline(run, office->sites[i]);
    send_more(run);
}

static void on_acknowledged(struct office *office, int id, int reason) {
    struct run *run = CONTAINER_OF(office, struct run, office);
    for (size_t place = 0; place < SENT_AT_ONCE; place++) {
        struct site *site = run->sent[place].id == id ? TAKE(run->sent[place].site) : NULL;
        CLEANUP(freep)
        char *refusal =
            site ? must_format("the broker refuses the command: %s", mosquitto_reason_string(reason)) : NULL;
        if (site && reason == MQTT_RC_NO_MATCHING_SUBSCRIBERS)
            fail_site(run, site, SIGNAGE_ERROR("Offline"),
                      "the site's bridge is not listening, and got nothing");
        else if (site && reason >= MQTT_RC_UNSPECIFIED)
            fail_site(run, site, SD_BUS_ERROR_ACCESS_DENIED, refusal);
    }
    send_more(run);
}

static bool are_outcomes(const struct value *outcomes) {
    for (size_t i = 0; outcomes && i < outcomes->count; i++) {
        const struct value *ok =
            outcomes->items[i]->type == VALUE_RECORD ? value_get(outcomes->items[i], "Ok") : NULL;
        if (!ok || ok->type != VALUE_BOOL)
            return false;
    }
    return outcomes && outcomes->count > 0;
}

static void on_received(struct office *office, struct site *site, const struct topic *topic,
                        const struct message *message) {
    struct run *run = CONTAINER_OF(office, struct run, office);
    CLEANUP(error_release) struct error error = { 0 };
    const struct attempt *attempt = site->own;
    if (!attempt || attempt->outcomes)
        return;
    if (topic->kind == TOPIC_STATUS && !site->online)
        fail_offline(run, site);
    if (topic->kind != TOPIC_REPLY || !attempt->sent)
        return;
    CLEANUP(value_freep) struct value *outcomes = json_read_record(message->payload, &error);
    const char *cause =
        are_outcomes(outcomes) ? record_text(value_get(outcomes, run->name), "Message", "") : "";
    if (run->choice == CHOICE_EITHER && text_starts_with(cause, "this site has no group named"))
        fail_site(run, site, SD_BUS_ERROR_INVALID_ARGS,
                  "this site has no display or group of exactly that name");
    else if (are_outcomes(outcomes))
        settle(run, site, TAKE(outcomes));
    else
        fail_site(run, site, SIGNAGE_ERROR("BadReply"), "the site's answer cannot be read");
}

static int parse_target(struct run *run, const char *word, struct error *error) {
    const char *slash = word ? strchr(word, '/') : NULL;
    if (!slash || slash == word || !slash[1] || !text_is_clean(word))
        return FAIL(error, ERROR_INVALID, "set needs SITE/NAME, such as oslo/lobby or '*/all'");
    CLEANUP(freep) char *site = must_copy(word, (size_t)(slash - word));
    const char *name = slash + 1;
    if (strcmp(site, "*") != 0 && !(run->site = name_unescape(site)))
        run->site = TAKE(site);
    if (text_starts_with(name, SIGNAGE_DISPLAY_PREFIX))
        run->choice = CHOICE_DISPLAY;
    else if (text_starts_with(name, SIGNAGE_GROUP_PREFIX))
        run->choice = CHOICE_GROUP;
    if (run->choice != CHOICE_EITHER)
        name = strchr(name, ':') + 1;
    if (run->choice == CHOICE_EITHER && (strcasecmp(name, "all") == 0 || strcmp(name, "*") == 0)) {
        run->choice = CHOICE_GROUP;
        name = "all";
    }
    run->name = must_strdup(name);
    return *name ? 0 : FAIL(error, ERROR_INVALID, "a name has to follow the colon");
}

static int parse_settings(struct run *run, char *const *words, struct error *error) {
    CLEANUP(value_freep) struct value *settings = value_record();
    for (; *words; words++) {
        const char *equals = strchr(*words, '=');
        if (!equals || equals == *words || !text_is_utf8(text_span(*words)))
            return FAIL(error, ERROR_INVALID, "\"%s\" is not MEMBER=VALUE, such as volume=40", *words);
        CLEANUP(freep) char *member = must_copy(*words, (size_t)(equals - *words));
        if (strchr("+-", equals[-1]) || strchr(member, '.'))
            return FAIL(error, ERROR_INVALID,
                        "%s: steps and single keys are for signagectl; give a whole value", member);
        if (value_get(settings, member))
            return FAIL(error, ERROR_INVALID, "%s is given twice", member);
        value_put(settings, member, value_text(equals + 1));
    }
    run->payload = json_text_of(settings);
    return settings->count > 0 ? 0 : FAIL(error, ERROR_INVALID, "set needs settings, such as power=on");
}

static int add_outcomes(struct table *table, const char *site, const struct value *outcomes, int code) {
    for (size_t i = 0; i < outcomes->count; i++) {
        CLEANUP(error_release) struct error error = { 0 };
        const struct value *outcome = outcomes->items[i];
        const bool ok = record_number(outcome, "Ok", 0);
        const char *message = ok ? "" : record_text(outcome, "Message", "");
        if (!ok) {
            error_from_bus(&SD_BUS_ERROR_MAKE_CONST(record_text(outcome, "Error", NULL), message), &error);
            code = exit_code_add(code, &error);
        }
        if (!table)
            continue;
        table_cell(table, STYLE_PLAIN, "%s", site);
        table_cell(table, STYLE_PLAIN, "%s", outcome->key);
        table_cell(table, ok ? STYLE_GOOD : STYLE_BAD, "%s", ok ? "ok" : "failed");
        table_cell(table, STYLE_PLAIN, "%s", message);
    }
    return code;
}

static int report(struct run *run, bool json) {
    CLEANUP(table_release) struct table table = { .columns = 4 };
    CLEANUP(value_freep) struct value *by_site = value_record();
    int code = EXIT_DONE;
    for (size_t i = 0; i < run->office.count; i++) {
        struct site *site = run->office.sites[i];
        struct attempt *attempt = site->own;
        if (!attempt)
            continue;
        fail_site(run, site, SIGNAGE_ERROR("Timeout"),
                  attempt->sent ? "the site did not answer; the settings may have taken effect"
                                : "the site was sent nothing in time");
        code = add_outcomes(json ? NULL : &table, site->name, attempt->outcomes, code);
        value_put(by_site, site->name, TAKE(attempt->outcomes));
    }
    if (json)
        print_json(by_site);
    else
        table_print(&table);
    return code;
}

int run_set(const struct order *order, struct error *error) {
    static const struct office_events events = { on_ready, on_received, on_acknowledged };
    CLEANUP(run_release) struct run run = { 0 };
    sd_id128_t id;
    if (parse_target(&run, order->arguments[0], error) < 0 ||
        parse_settings(&run, order->arguments + 1, error) < 0)
        return -1;
    if (sd_id128_randomize(&id) < 0)
        return FAIL(error, ERROR_FAILED, "there are no random numbers to be had");
    run.office = (struct office){ &order->settings, &events, run.site, run.name,
                                  .reply_level = sd_id128_to_string(id, run.reply_level) };
    const int r = office_run(&run.office, order->timeout, error);
    /* What the sites have answered is told even if the broker was lost. */
    const int code = run.attempts && error->kind != ERROR_INVALID ? report(&run, order->json) : EXIT_DONE;
    return r < 0 ? -1 : code;
}
