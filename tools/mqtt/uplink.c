/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/uplink.h"

#include <mqtt_protocol.h>
#include <string.h>
#include <sys/param.h>
#include <sys/queue.h>

#include "base/text.h"
#include "tools/mqtt/complaints.h"
#include "tools/mqtt/topic.h"

#define FIRST_PAUSE SECONDS(1)
#define LONGEST_PAUSE SECONDS(60)
/* A connection that has lasted this long has ended the trouble. */
#define STEADY SECONDS(60)
/* A broker that answers pings and nothing else is of no use. */
#define LONGEST_SILENCE SECONDS(60)

enum {
    MAX_PACKET = 256 * 1024,
    /* Unacknowledged. Together they stay within the 20 that a broker usually takes, so a result never waits
     * for states. */
    RETAINED_AT_ONCE = 12,
    NEWS_AT_ONCE = 8,
    /* Beyond the first pair no commands are taken, and beyond the second the oldest are dropped. */
    BACKED_UP_COUNT = 512,
    BACKED_UP_BYTES = 4 * 1024 * 1024,
    MAX_COUNT = 1024,
    /* It may be the message that makes the broker disconnect. */
    MAX_LOSSES = 3,
    /* A display's messages go together, so a few more than RETAINED_AT_ONCE can be out. */
    ESSENTIAL_PLACES = 2 * RETAINED_AT_ONCE,
    MAX_BYTES = 16 * 1024 * 1024,
};

/* An alert or a result. */
struct news {
    TAILQ_ENTRY(news) link;
    char *topic, *payload;
    struct buffer correlation;
    size_t size;
    int id;          /* 0 until it is sent on this connection */
    unsigned losses; /* of connections that it was sent on */
};

static void on_retry(struct alarm *alarm);
static void on_steady(struct alarm *alarm);
static void on_silence(struct alarm *alarm);

static struct {
    const struct uplink_events *events;
    struct broker broker;
    char *client_id, *will_topic;
    struct alarm retry, steady, silence;
    usec_t pause;
    unsigned subscriptions, retained, news_sent; /* unacknowledged */
    int essential[ESSENTIAL_PLACES];             /* the ids of the latest */
    size_t essential_count;
    const char *giving_up; /* why, if the alarm `silence` is due for another cause */
    TAILQ_HEAD(, news) news;
    size_t news_count, news_bytes;
} uplink = { .retry.expired = on_retry,
             .steady.expired = on_steady,
             .silence.expired = on_silence,
             .pause = FIRST_PAUSE,
             .news = TAILQ_HEAD_INITIALIZER(uplink.news) };

static void drop_news(struct news *news) {
    TAILQ_REMOVE(&uplink.news, news, link);
    uplink.news_count--;
    uplink.news_bytes -= news->size;
    uplink.news_sent -= news->id != 0;
    free(news->topic);
    free(news->payload);
    buffer_release(&news->correlation);
    free(news);
}

/* The id, or -1. A lost connection is told of when it is closed. */
static int publish(const struct message *message, struct error *error) {
    const int id = broker_publish(&uplink.broker, message, error);
    if (id >= 0)
        alarm_start_unless_running(&uplink.silence, LONGEST_SILENCE);
    else if (error->kind != ERROR_OFFLINE)
        complain("publishing", "cannot publish on %s", error->text);
    return id;
}

static void send_news(void) {
    for (struct news *news = TAILQ_FIRST(&uplink.news), *next = NULL;
         news && uplink.broker.connected && uplink.news_sent < NEWS_AT_ONCE; news = next) {
        CLEANUP(error_release) struct error error = { 0 };
        next = TAILQ_NEXT(news, link);
        if (news->id != 0)
            continue;
        const int id = publish(&(struct message){ news->topic, text_span(news->payload),
                                                  .correlation = buffer_span(&news->correlation) },
                               &error);
        if (id >= 0) {
            news->id = id;
            uplink.news_sent++;
        } else if (error.kind == ERROR_OFFLINE) {
            return;
        } else {
            drop_news(news);
        }
    }
}

bool uplink_is_backed_up(void) {
    return uplink.news_count >= BACKED_UP_COUNT || uplink.news_bytes >= BACKED_UP_BYTES;
}

static void make_room(void) {
    for (struct news *old = TAILQ_FIRST(&uplink.news), *next = NULL;
         old && (uplink.news_count >= MAX_COUNT || uplink.news_bytes >= MAX_BYTES); old = next) {
        next = TAILQ_NEXT(old, link);
        if (old->id != 0)
            continue;
        complain(NULL, "the broker takes no alerts and results, so the oldest are dropped");
        drop_news(old);
    }
}

void uplink_tell(const char *topic, const char *payload, struct span correlation) {
    make_room();
    struct news *news = must_alloc(sizeof *news);
    *news = (struct news){ .topic = must_strdup(topic),
                           .payload = must_strdup(payload),
                           .size = strlen(topic) + strlen(payload) + correlation.size };
    buffer_assign(&news->correlation, correlation);
    TAILQ_INSERT_TAIL(&uplink.news, news, link);
    uplink.news_count++;
    uplink.news_bytes += news->size;
    send_news();
}

bool uplink_takes_retained(void) {
    return uplink.broker.connected && !uplink.giving_up && uplink.subscriptions == 0 &&
           uplink.retained < RETAINED_AT_ONCE;
}

/* The id, or -1. */
static int retain(const char *topic, const char *payload) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct message message = { topic, text_span(payload), .retained = true };
    const int id = uplink.broker.connected ? publish(&message, &error) : -1;
    uplink.retained += id >= 0;
    return id;
}

void uplink_retain(const char *topic, const char *payload) {
    retain(topic, payload);
}

static void give_up_over_state(void) {
    uplink.giving_up = "the broker has not taken a state, so the site has to be offline";
    alarm_start(&uplink.silence, 0);
}

void uplink_retain_state(const char *topic, const char *payload) {
    const int id = retain(topic, payload);
    if (id >= 0)
        uplink.essential[uplink.essential_count++ % ESSENTIAL_PLACES] = id;
    else if (uplink.broker.connected && uplink.broker.failure.kind == ERROR_NONE)
        give_up_over_state();
}

void uplink_subscribe(char *filter, enum subscription kind) {
    CLEANUP(error_release) struct error error = { 0 };
    /* It fails only with the connection. */
    broker_subscribe(&uplink.broker, filter, kind, &error);
    uplink.subscriptions++;
    alarm_start_unless_running(&uplink.silence, LONGEST_SILENCE);
    free(filter);
}

static void note_answer(void) {
    if (uplink.giving_up)
        return;
    if (uplink.subscriptions + uplink.retained + uplink.news_sent > 0)
        alarm_start(&uplink.silence, LONGEST_SILENCE);
    else
        alarm_stop(&uplink.silence);
}

static void on_subscribed(UNUSED void *context, UNUSED int id, bool granted) {
    if (!granted)
        complain(NULL, "the broker refuses a subscription; check its access rules for this site");
    const bool is_last = uplink.subscriptions == 1;
    uplink.subscriptions -= uplink.subscriptions > 0;
    note_answer();
    if (is_last)
        uplink.events->settled();
}

static void on_acknowledged(UNUSED void *context, int id, int reason) {
    struct news *news = TAILQ_FIRST(&uplink.news);
    while (news && news->id != 0 && news->id != id)
        news = TAILQ_NEXT(news, link);
    if (reason >= MQTT_RC_UNSPECIFIED)
        complain(NULL, "the broker refuses messages (%s); check its access rules for this site",
                 mosquitto_reason_string(reason));
    for (size_t i = 0; i < ESSENTIAL_PLACES; i++) {
        if (uplink.essential[i] == id && reason >= MQTT_RC_UNSPECIFIED)
            give_up_over_state();
        if (uplink.essential[i] == id)
            uplink.essential[i] = 0;
    }
    if (news && news->id == id)
        drop_news(news);
    else
        uplink.retained -= uplink.retained > 0;
    note_answer();
    send_news();
    if (uplink_takes_retained())
        uplink.events->has_room();
}

static void on_connected(UNUSED void *context) {
    const struct settings *settings = uplink.broker.options.settings;
    complain(NULL, "connected to the broker %s, port %u%s", settings->host, settings->port,
             settings->tls ? ", with TLS" : "");
    alarm_start(&uplink.steady, STEADY);
    uplink.events->connected();
    send_news();
}

static void on_steady(UNUSED struct alarm *alarm) {
    uplink.pause = FIRST_PAUSE;
    complaints_forget();
}

static void on_lost(UNUSED void *context, const struct error *error) {
    complain(NULL, "%s; trying again", error->text);
    for (struct news *news = TAILQ_FIRST(&uplink.news), *next = NULL; news; news = next) {
        next = TAILQ_NEXT(news, link);
        news->losses += news->id != 0;
        news->id = 0;
        if (news->losses == MAX_LOSSES)
            drop_news(news);
    }
    memset(uplink.essential, 0, sizeof uplink.essential);
    uplink.giving_up = NULL;
    uplink.subscriptions = uplink.retained = uplink.news_sent = 0;
    alarm_stop(&uplink.steady);
    alarm_stop(&uplink.silence);
    alarm_start(&uplink.retry, random_part_of(uplink.pause));
    uplink.pause = MIN(2 * uplink.pause, LONGEST_PAUSE);
}

static void on_silence(UNUSED struct alarm *alarm) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, ERROR_TIMEOUT, "%s",
                 uplink.giving_up ? uplink.giving_up : "the broker acknowledges nothing");
    broker_close(&uplink.broker);
    on_lost(NULL, &error);
}

static void on_retry(UNUSED struct alarm *alarm) {
    CLEANUP(error_release) struct error error = { 0 };
    if (broker_open(&uplink.broker, &error) < 0)
        on_lost(NULL, &error);
}

static void on_received(UNUSED void *context, const struct message *message) {
    uplink.events->received(message);
}

int uplink_start(const struct settings *settings, const struct uplink_events *events, struct error *error) {
    static const struct broker_events broker_events = { on_connected, on_lost, on_received, on_subscribed,
                                                        on_acknowledged };
    CLEANUP(freep) char *prefix = name_to_id(settings->prefix);
    CLEANUP(freep) char *site = name_to_id(settings->site);
    /* The same each time, so that the broker ends an old connection, and sends its will, before the new one
     * begins. */
    uplink.client_id = must_format("%s__%s", prefix, site);
    uplink.will_topic = topic_of_site(settings->prefix, settings->site, "status");
    uplink.events = events;
    uplink.broker = (struct broker){ .options = { settings, uplink.client_id, uplink.will_topic, MAX_PACKET },
                                     .events = &broker_events };
    return broker_open(&uplink.broker, error);
}

void uplink_stop(void) {
    broker_close(&uplink.broker);
    alarm_stop(&uplink.retry);
    alarm_stop(&uplink.steady);
    alarm_stop(&uplink.silence);
    for (struct news *news = TAILQ_FIRST(&uplink.news), *next = NULL; news; news = next) {
        next = TAILQ_NEXT(news, link);
        drop_news(news);
    }
    free(TAKE(uplink.client_id));
    free(TAKE(uplink.will_topic));
}
