/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/mirror.h"

#include <search.h>
#include <string.h>
#include <sys/queue.h>

#include "base/text.h"
#include "tools/client/json.h"
#include "tools/client/output.h"
#include "tools/mqtt/complaints.h"
#include "tools/mqtt/daemon.h"
#include "tools/mqtt/device.h"
#include "tools/mqtt/discovery.h"
#include "tools/mqtt/topic.h"
#include "tools/mqtt/uplink.h"

/* Changes come in runs, and a command's result should not wait for them. */
#define GATHERING MSEC(100)
/* When head office switches every site, the broker should carry the results before the states. */
#define LONGEST_WAVE_PAUSE SECONDS(2)
#define RETRY SECONDS(5)
/* A fault that a display has announced ends after an hour, and no signal says so. */
#define FAULT_LOOK MINUTES(1)
#define LONGEST_BIRTH_PAUSE SECONDS(4)

/* Something is retained, and it is not what should be. */
#define UNKNOWN_HASH 1

enum {
    DISPLAYS_PER_QUERY = 8,
    SMALLEST_WAVE = 16,
    /* The largest site, and as many again that only the broker has. */
    MAX_DISPLAYS = 200000,
    MAX_NAME_BYTES = 128,
};

/* One that the daemon has, or may have, or that the broker has something of. */
struct display {
    char *name;
    uint64_t state_hash; /* of what the broker retains; 0 for nothing */
    struct device_memory device;
    bool present, marked, has_fault;
    bool awaited; /* the site is not online before it is published */
    TAILQ_ENTRY(display) link, marked_link;
};

static void on_listed(struct question *question, struct value *names, const char *failure);
static void on_queried(struct question *question, struct value *rows, const char *failure);
static void on_gathered(struct alarm *alarm);
static void on_retry(struct alarm *alarm);
static void on_fault_look(struct alarm *alarm);
static void on_birth(struct alarm *alarm);

static struct {
    const struct settings *settings;
    void *by_name; /* a tsearch() tree */
    TAILQ_HEAD(, display) displays, marked;
    size_t count, present, awaited;
    size_t gathered; /* displays marked since the gathering began */

    bool listed;
    struct question listing, query;
    struct value *asked; /* the names of the query, while it is out or is being published */
    struct value *rows;
    size_t next_name, next_row;
    bool describing;

    const char *status; /* as last published, or NULL */
    size_t told_count;  /* in the info topic; SIZE_MAX for none */
    struct alarm gathering, retry, fault_look, birth;
} mirror = {
    .displays = TAILQ_HEAD_INITIALIZER(mirror.displays),
    .marked = TAILQ_HEAD_INITIALIZER(mirror.marked),
    .listing.answered = on_listed,
    .query.answered = on_queried,
    .gathering.expired = on_gathered,
    .retry.expired = on_retry,
    .fault_look.expired = on_fault_look,
    .birth.expired = on_birth,
};

static int compare_names(const void *a, const void *b) {
    return strcmp(((const struct display *)a)->name, ((const struct display *)b)->name);
}

/* NULL if there is no room for it. */
static struct display *display_named(const char *name) {
    struct display *const *found =
        tfind(&(struct display){ .name = (char *)name }, &mirror.by_name, compare_names);
    if (found || mirror.count == MAX_DISPLAYS || strlen(name) > MAX_NAME_BYTES)
        return found ? *found : NULL;
    struct display *display = must_alloc(sizeof *display);
    display->name = must_strdup(name);
    must_insert(display, &mirror.by_name, compare_names);
    TAILQ_INSERT_TAIL(&mirror.displays, display, link);
    mirror.count++;
    return display;
}

static void display_free(void *context) {
    struct display *display = context;
    device_memory_release(&display->device);
    free(display->name);
    free(display);
}

static void mark(struct display *display) {
    if (display->marked)
        return;
    display->marked = true;
    TAILQ_INSERT_TAIL(&mirror.marked, display, marked_link);
}

static void retain_for_site(const char *rest, const char *payload) {
    CLEANUP(freep) char *topic = topic_of_site(mirror.settings->prefix, mirror.settings->site, rest);
    uplink_retain_state(topic, payload);
}

static void tell_status(const char *status) {
    if (!mirror.status || strcmp(mirror.status, status) != 0)
        retain_for_site("status", status);
    mirror.status = status;
}

static void tell_count(void) {
    CLEANUP(freep)
    char *info = must_format("{\"Displays\":%zu,\"Version\":\"" SIGNAGED_VERSION "\"}", mirror.present);
    if (mirror.told_count != mirror.present)
        retain_for_site("info", info);
    mirror.told_count = mirror.present;
}

static void end_query(void) {
    question_cancel(&mirror.query);
    device_cancel();
    value_free(TAKE(mirror.asked));
    value_free(TAKE(mirror.rows));
    mirror.next_name = mirror.next_row = 0;
    mirror.describing = false;
}

static void halt(void) {
    question_cancel(&mirror.listing);
    end_query();
    alarm_stop(&mirror.retry);
    mirror.listed = false;
}

static void give_up_for_now(const char *failure) {
    complain("asking", "signaged does not tell its displays, so the site counts as offline: %s", failure);
    halt();
    alarm_start(&mirror.retry, RETRY);
    mirror_continue();
}

static void on_described(const char *failure) {
    mirror.describing = false;
    if (failure)
        give_up_for_now(failure);
    else
        mirror_continue();
}

static void publish_state(struct display *display, const struct value *row) {
    const struct settings *settings = mirror.settings;
    CLEANUP(freep) char *payload = row ? json_text_of(row) : NULL;
    const uint64_t hash = row ? span_hash(text_span(payload)) : 0;
    if (hash != display->state_hash) {
        CLEANUP(freep)
        char *topic = topic_of_target(settings->prefix, settings->site, false, display->name, "state");
        uplink_retain_state(topic, row ? payload : "");
    }
    display->state_hash = hash;
    CLEANUP(freep) char *faults = faults_string(value_get(row, "Faults"));
    display->has_fault = *faults != '\0';
    if (display->has_fault)
        alarm_start_unless_running(&mirror.fault_look, FAULT_LOOK);
    mirror.present = mirror.present - display->present + (row != NULL);
    mirror.awaited -= display->awaited;
    display->present = row != NULL;
    display->awaited = false;
}

/* The rows are in the order of the names, without those that the daemon lacks. */
static void publish_next(void) {
    struct display *display = display_named(mirror.asked->items[mirror.next_name++]->text);
    const struct value *row =
        mirror.next_row < mirror.rows->count ? mirror.rows->items[mirror.next_row] : NULL;
    if (strcmp(record_text(row, "Name", ""), display->name) == 0)
        mirror.next_row++;
    else
        row = NULL;
    if (mirror.settings->home_assistant)
        mirror.describing =
            device_publish(mirror.settings, display->name, row, &display->device, on_described);
    publish_state(display, row);
    if (row || display->marked)
        return;
    tdelete(display, &mirror.by_name, compare_names);
    TAILQ_REMOVE(&mirror.displays, display, link);
    mirror.count--;
    display_free(display);
}

static void on_queried(UNUSED struct question *question, struct value *rows, const char *failure) {
    mirror.rows = rows;
    if (rows)
        mirror_continue();
    else
        give_up_for_now(failure ? failure : "its answer is empty");
}

static void query_marked(void) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *every_key = value_list();
    mirror.asked = value_list();
    for (struct display *display;
         mirror.asked->count < DISPLAYS_PER_QUERY && (display = TAILQ_FIRST(&mirror.marked));) {
        TAILQ_REMOVE(&mirror.marked, display, marked_link);
        display->marked = false;
        value_append(mirror.asked, value_text(display->name));
    }
    const struct daemon_call call = { .member = "QueryDisplays", .arguments = { mirror.asked, every_key } };
    if (daemon_ask(&mirror.query, &call, &error) < 0)
        give_up_for_now(error.text);
}

void mirror_continue(void) {
    /* A broker that has crashed may say online over old states. */
    if (!mirror.status && (!mirror.listed || mirror.awaited > 0) && uplink_takes_retained())
        tell_status(STATUS_OFFLINE);
    while (mirror.rows && mirror.next_name < mirror.asked->count && !mirror.describing &&
           uplink_takes_retained())
        publish_next();
    if (!uplink_takes_retained() || mirror.describing || mirror.query.slot || mirror.listing.slot)
        return;
    if (!mirror.listed) {
        tell_status(STATUS_OFFLINE);
        return;
    }
    end_query();
    if (mirror.awaited == 0) {
        tell_count();
        tell_status(STATUS_ONLINE);
    }
    if (!TAILQ_EMPTY(&mirror.marked) && !mirror.gathering.source)
        query_marked();
}

static void on_gathered(UNUSED struct alarm *alarm) {
    mirror_continue();
}

static void on_listed(UNUSED struct question *question, struct value *names, const char *failure) {
    struct display *display = NULL;
    if (!names) {
        give_up_for_now(failure ? failure : "its answer is empty");
        return;
    }
    for (size_t i = 0; i < names->count; i++)
        display_named(names->items[i]->text);
    value_free(names);
    TAILQ_FOREACH (display, &mirror.displays, link) {
        display->awaited = true;
        display->device.basis = 0;
        mark(display);
    }
    mirror.awaited = mirror.count;
    mirror.listed = true;
    alarm_stop(&mirror.gathering);
    mirror_continue();
}

void mirror_restart(void) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct daemon_call call = { "all", .of_group = true, .member = "GetDisplayNames" };
    halt();
    if (daemon_is_there() && daemon_ask(&mirror.listing, &call, &error) < 0)
        give_up_for_now(error.text);
    mirror_continue();
}

static void on_retry(UNUSED struct alarm *alarm) {
    mirror_restart();
}

/* Starting the delay anew for each change would starve a busy site, and so would one that stops a run of
 * queries. */
static void mark_soon(struct display *display) {
    if (TAILQ_EMPTY(&mirror.marked)) {
        alarm_start_unless_running(&mirror.gathering, GATHERING);
        mirror.gathered = 0;
    }
    if (!display->marked && ++mirror.gathered == SMALLEST_WAVE && mirror.gathering.source)
        alarm_start(&mirror.gathering, random_part_of(LONGEST_WAVE_PAUSE));
    mark(display);
}

void mirror_mark(const char *name) {
    struct display *display = display_named(name);
    if (display)
        mark_soon(display);
}

static void on_fault_look(UNUSED struct alarm *alarm) {
    struct display *display = NULL;
    TAILQ_FOREACH (display, &mirror.displays, link)
        if (display->has_fault)
            mark_soon(display);
}

void mirror_alert(const char *name, const char *kind) {
    const struct settings *settings = mirror.settings;
    CLEANUP(freep) char *topic = topic_of_target(settings->prefix, settings->site, false, name, "alert");
    CLEANUP(value_freep) struct value *alert = value_record();
    value_put(alert, "Kind", value_text(kind));
    value_put(alert, "Time", value_wide((int64_t)usec_now(CLOCK_REALTIME)));
    CLEANUP(freep) char *payload = json_text_of(alert);
    uplink_tell(topic, payload, (struct span){ 0 });
}

static void forget_retained(void) {
    struct display *display = NULL;
    /* Not 0: a subscriber may remember a display that has gone meanwhile, even if the broker does not. */
    TAILQ_FOREACH (display, &mirror.displays, link) {
        display->state_hash = display->state_hash ? UNKNOWN_HASH : 0;
        display->device.hash = display->device.hash ? UNKNOWN_HASH : 0;
    }
    mirror.status = NULL;
    mirror.told_count = SIZE_MAX;
}

/* Home Assistant has started, and may have lost what it was told. */
static void on_birth(UNUSED struct alarm *alarm) {
    struct display *display = NULL;
    TAILQ_FOREACH (display, &mirror.displays, link) {
        display->state_hash = display->device.hash = UNKNOWN_HASH;
    }
    mirror_restart();
}

void mirror_subscribe(void) {
    const struct settings *settings = mirror.settings;
    halt();
    forget_retained();
    uplink_subscribe(topic_of_site(settings->prefix, settings->site, "status"), SUBSCRIBE_STATE);
    uplink_subscribe(topic_of_target(settings->prefix, settings->site, false, NULL, "state"),
                     SUBSCRIBE_STATE);
    if (!settings->home_assistant)
        return;
    uplink_subscribe(discovery_topic(settings, NULL), SUBSCRIBE_STATE);
    uplink_subscribe(must_format("%s/status", settings->discovery_prefix), SUBSCRIBE_STATE);
}

void mirror_take(const struct message *message) {
    const struct settings *settings = mirror.settings;
    CLEANUP(topic_release) struct topic topic = topic_parse(settings->prefix, message->topic);
    CLEANUP(freep) char *device = discovery_name(settings, message->topic);
    const char *below_discovery = topic_below(settings->discovery_prefix, message->topic);
    const uint64_t hash = message->payload.size > 0 ? span_hash(message->payload) : 0;
    struct display *display = NULL;

    if (topic.kind == TOPIC_STATUS) {
        /* Such as the will of an earlier connection, from a cluster that has only now missed it. */
        mirror.status = NULL;
        alarm_start_unless_running(&mirror.gathering, GATHERING);
    } else if (below_discovery && strcmp(below_discovery, "status") == 0) {
        if (!message->retained && span_equal(message->payload, text_span(STATUS_ONLINE)))
            alarm_start_unless_running(&mirror.birth, random_part_of(LONGEST_BIRTH_PAUSE));
    } else if (device && message->retained && (display = display_named(device))) {
        /* Not a live one: a device that a person deletes in Home Assistant should not come straight back. */
        display->device.hash = hash;
        display->device.basis = 0;
        mark_soon(display);
    } else if (topic.kind == TOPIC_STATE && (display = display_named(topic.name))) {
        /* A live message does not show whether it is retained, so the truth follows it in any case. */
        display->state_hash = message->retained ? hash : UNKNOWN_HASH;
        mark_soon(display);
    }
}

void mirror_start(const struct settings *settings) {
    mirror.settings = settings;
}

void mirror_stop(void) {
    halt();
    alarm_stop(&mirror.gathering);
    alarm_stop(&mirror.fault_look);
    alarm_stop(&mirror.birth);
    tdestroy(TAKE(mirror.by_name), display_free);
}
