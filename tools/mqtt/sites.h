/* SPDX-License-Identifier: MIT */
/* The sites as head office learns them from the broker. */
#pragma once

#include "tools/mqtt/broker.h"
#include "tools/mqtt/topic.h"

struct site_display {
    char *name;
    char *state; /* JSON, unchecked */
};

struct site {
    char *name;
    bool known; /* it has a status */
    bool online;
    bool has_info;
    size_t announced; /* the displays that its bridge says it has */
    size_t count;
    void *displays; /* a tsearch() tree */
    void *own;      /* the verb's */
};

struct office;

struct office_events {
    /* What the broker retains has arrived. */
    void (*ready)(struct office *office);
    /* These two are optional. The first comes after the message has been taken in. */
    void (*received)(struct office *office, struct site *site, const struct topic *topic,
                     const struct message *message);
    void (*acknowledged)(struct office *office, int id, int reason);
};

/* Its owner fills in the first five members, and declares it with CLEANUP(office_release). */
struct office {
    const struct settings *settings;
    const struct office_events *events;
    const char *only_site, *only_display; /* NULL for all */
    const char *reply_level;              /* optional: it subscribes to PREFIX/SITE/reply/ and this */

    struct broker broker;
    unsigned subscriptions, looks;
    bool is_ready;
    struct alarm quiet, deadline;
    struct error error;  /* what has ended it early */
    void *by_name;       /* a tsearch() tree */
    struct site **sites; /* in natural order, once it is ready */
    size_t count;
    size_t incomplete; /* sites with fewer displays than they announce */
    size_t bytes;
};

/* Until loop_stop(). Fails if the broker does, or if it is not ready in time; after that, the time just ends
 * it. */
int office_run(struct office *office, usec_t timeout, struct error *error);
void office_release(struct office *office);

/* False once all of its topics have been cleared. */
static inline bool site_exists(const struct site *site) {
    return site->known || site->has_info || site->count > 0;
}

/* In natural order, and to be freed. */
const struct site_display **site_displays(const struct site *site) RETURNS_NONNULL;
