/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/sites.h"

#include <search.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/json.h"
#include "tools/client/output.h"

/* MQTT does not say when what is retained has been sent. Mosquitto sends it before it answers the next
 * request, and others soon after. */
#define QUIET MSEC(200)
#define QUIET_WHILE_INCOMPLETE SECONDS(3)

enum {
    MAX_PACKET = 64 * 1024 * 1024,
    MAX_MEBIBYTES = 2048,
    /* About what an entry takes beside its texts. */
    OVERHEAD = 128,
    MAX_STATE_BYTES = 64 * 1024,
    MAX_LOOKS = 10,
};

/* For sites and displays, which both begin with their name. */
static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static int compare_naturally(const void *a, const void *b) {
    return text_compare_natural(**(char **const *)a, **(char **const *)b);
}

static void display_free(void *context) {
    struct site_display *display = context;
    free(display->name);
    free(display->state);
    free(display);
}

static void site_free(void *context) {
    struct site *site = context;
    tdestroy(site->displays, display_free);
    free(site->name);
    free(site);
}

void office_release(struct office *office) {
    broker_close(&office->broker);
    alarm_stop(&office->quiet);
    alarm_stop(&office->deadline);
    error_release(&office->error);
    tdestroy(office->by_name, site_free);
    free(office->sites);
}

static void gather(const void *node, VISIT visit, void *context) {
    const struct site_display ***next = context;
    if (visit == postorder || visit == leaf)
        *(*next)++ = *(const struct site_display *const *)node;
}

const struct site_display **site_displays(const struct site *site) {
    const struct site_display **displays = must_resize(NULL, site->count, sizeof(struct site_display *));
    const struct site_display **next = displays;
    twalk_r(site->displays, gather, &next);
    qsort(displays, site->count, sizeof(struct site_display *), compare_naturally);
    return displays;
}

/* One that turns up later is no part of this run. */
static struct site *site_named(struct office *office, char *name) {
    struct site *const *found = tfind(&name, &office->by_name, compare_names);
    if (found || office->is_ready)
        return found ? *found : NULL;
    struct site *site = must_alloc(sizeof *site);
    site->name = must_strdup(name);
    must_insert(site, &office->by_name, compare_names);
    office->sites = must_grow(office->sites, office->count, sizeof(struct site *));
    office->sites[office->count++] = site;
    office->bytes += strlen(name) + OVERHEAD;
    return site;
}

static void take_state(struct office *office, struct site *site, char *name, struct span payload) {
    struct site_display *const *found = tfind(&name, &site->displays, compare_names);
    if (found) {
        struct site_display *old = *found;
        tdelete(old, &site->displays, compare_names);
        office->bytes -= strlen(name) + strlen(old->state) + OVERHEAD;
        site->count--;
        display_free(old);
    }
    if (payload.size == 0)
        return;
    struct site_display *display = must_alloc(sizeof *display);
    display->name = must_strdup(name);
    /* One that is too long is as good as none. */
    display->state = must_copy(payload.data, payload.size <= MAX_STATE_BYTES ? payload.size : 0);
    must_insert(display, &site->displays, compare_names);
    office->bytes += strlen(name) + strlen(display->state) + OVERHEAD;
    site->count++;
}

static size_t announced_in(struct span payload) {
    CLEANUP(error_release) struct error ignored = { 0 };
    CLEANUP(value_freep)
    struct value *info = payload.size <= MAX_STATE_BYTES ? json_read_record(payload, &ignored) : NULL;
    const int64_t count = record_number(info, "Displays", 0);
    return count > 0 ? (size_t)count : 0;
}

static void wait_for_quiet(struct office *office) {
    if (office->subscriptions == 0 && !office->is_ready)
        alarm_start(&office->quiet, office->incomplete > 0 ? QUIET_WHILE_INCOMPLETE : QUIET);
}

static void on_received(void *context, const struct message *message) {
    struct office *office = context;
    CLEANUP(topic_release) struct topic topic = topic_parse(office->settings->prefix, message->topic);
    struct site *site = topic.kind != TOPIC_OTHER ? site_named(office, topic.site) : NULL;
    if (!site)
        return;
    const bool was_incomplete = site->count < site->announced;
    if (topic.kind == TOPIC_STATUS) {
        site->known = message->payload.size > 0;
        site->online = span_equal(message->payload, text_span(STATUS_ONLINE));
    } else if (topic.kind == TOPIC_INFO) {
        site->has_info = message->payload.size > 0;
        site->announced = office->only_display ? 0 : announced_in(message->payload);
    } else if (topic.kind == TOPIC_STATE && !office->is_ready) {
        take_state(office, site, topic.name, message->payload);
    }
    office->incomplete = office->incomplete - was_incomplete + (site->count < site->announced);
    if (office->bytes / 1024 / 1024 >= MAX_MEBIBYTES) {
        error_format(&office->error, ERROR_FAILED, "the states exceed %d MiB; name one site", MAX_MEBIBYTES);
        loop_stop(0);
    }
    /* Live changes never pause on a large chain. */
    if (message->retained)
        wait_for_quiet(office);
    if (office->events->received)
        office->events->received(office, site, &topic, message);
}

static void on_quiet(struct alarm *alarm) {
    struct office *office = CONTAINER_OF(alarm, struct office, quiet);
    /* It was this program that paused. */
    if (broker_has_input(&office->broker) && office->looks++ < MAX_LOOKS) {
        alarm_start(alarm, QUIET);
        return;
    }
    office->is_ready = true;
    if (office->count > 0)
        qsort(office->sites, office->count, sizeof(struct site *), compare_naturally);
    office->events->ready(office);
}

static void subscribe(struct office *office, char *filter) {
    CLEANUP(error_release) struct error error = { 0 };
    /* It fails only with the connection. */
    broker_subscribe(&office->broker, filter, SUBSCRIBE_STATE, &error);
    office->subscriptions++;
    free(filter);
}

static void on_connected(void *context) {
    struct office *office = context;
    const char *prefix = office->settings->prefix;
    CLEANUP(freep) char *reply = must_format("reply/%s", office->reply_level ? office->reply_level : "none");
    subscribe(office, topic_of_site(prefix, office->only_site, "status"));
    subscribe(office, topic_of_site(prefix, office->only_site, "info"));
    subscribe(office, topic_of_target(prefix, office->only_site, false, office->only_display, "state"));
    /* Also without replies to come, since its answer follows the states. */
    subscribe(office, topic_of_site(prefix, office->only_site, reply));
}

static void on_subscribed(void *context, UNUSED int id, bool granted) {
    struct office *office = context;
    office->subscriptions -= office->subscriptions > 0;
    wait_for_quiet(office);
    if (granted)
        return;
    error_format(&office->error, ERROR_DENIED, "the broker refuses a subscription; check its access rules");
    loop_stop(0);
}

static void on_acknowledged(void *context, int id, int reason) {
    struct office *office = context;
    if (office->events->acknowledged)
        office->events->acknowledged(office, id, reason);
}

static void on_lost(void *context, const struct error *error) {
    struct office *office = context;
    error_format(&office->error, error->kind, "%s", error->text);
    loop_stop(0);
}

static void on_deadline(struct alarm *alarm) {
    struct office *office = CONTAINER_OF(alarm, struct office, deadline);
    if (!office->is_ready)
        error_format(&office->error, ERROR_TIMEOUT, "the broker %s, port %u, %s in time; see --timeout",
                     office->settings->host, office->settings->port,
                     office->broker.connected ? "did not tell the sites" : "could not be reached");
    loop_stop(0);
}

int office_run(struct office *office, usec_t timeout, struct error *error) {
    static const struct broker_events events = { on_connected, on_lost, on_received, on_subscribed,
                                                 on_acknowledged };
    office->broker = (struct broker){ .options = { office->settings, .max_packet = MAX_PACKET },
                                      .events = &events,
                                      .context = office };
    office->quiet.expired = on_quiet;
    office->deadline.expired = on_deadline;
    if (broker_open(&office->broker, error) < 0)
        return -1;
    alarm_start(&office->deadline, timeout);
    loop_run();
    return office->error.kind == ERROR_NONE ? 0 : FAIL(error, office->error.kind, "%s", office->error.text);
}
