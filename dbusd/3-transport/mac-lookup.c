/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/mac-lookup.h"

#include "dbusd/1-platform/work.h"

struct mac_lookup {
    TAILQ_ENTRY(mac_lookup) link;
    mac_lookup_done_fn done; /* NULL once cancelled */
    void *context;
    bool taken; /* by the thread */
    union endpoint host;
    struct route route;
    bool found;
    struct ether_addr mac;
};

static struct {
    TAILQ_HEAD(, mac_lookup) waiting, taken;
    struct work work;
    bool busy;
} lookups = { TAILQ_HEAD_INITIALIZER(lookups.waiting), .taken = TAILQ_HEAD_INITIALIZER(lookups.taken) };

static void ask(UNUSED struct work *work) {
    struct mac_lookup *lookup = NULL;
    TAILQ_FOREACH (lookup, &lookups.taken, link)
        lookup->found = route_find_mac(&lookup->host, &lookup->route, &lookup->mac);
}

static void on_asked(struct work *work);

static void take_waiting(void) {
    struct mac_lookup *lookup = NULL;
    if (lookups.busy || TAILQ_EMPTY(&lookups.waiting))
        return;
    TAILQ_CONCAT(&lookups.taken, &lookups.waiting, link);
    TAILQ_FOREACH (lookup, &lookups.taken, link)
        lookup->taken = true;
    lookups.busy = true;
    lookups.work = (struct work){ .run = ask, .done = on_asked };
    work_start(&lookups.work);
}

static void on_asked(UNUSED struct work *work) {
    for (struct mac_lookup *lookup = TAILQ_FIRST(&lookups.taken), *next = NULL; lookup; lookup = next) {
        next = TAILQ_NEXT(lookup, link);
        if (lookup->done)
            lookup->done(lookup->context, lookup->found ? &lookup->mac : NULL);
        free(lookup);
    }
    TAILQ_INIT(&lookups.taken);
    lookups.busy = false;
    take_waiting();
}

struct mac_lookup *mac_lookup_start(const union endpoint *host, const struct route *route,
                                    mac_lookup_done_fn done, void *context) {
    struct mac_lookup *lookup = must_alloc(sizeof *lookup);
    *lookup = (struct mac_lookup){ .done = done, .context = context, .host = *host, .route = *route };
    TAILQ_INSERT_TAIL(&lookups.waiting, lookup, link);
    take_waiting();
    return lookup;
}

void mac_lookup_cancel(struct mac_lookup *lookup) {
    if (!lookup)
        return;
    lookup->done = NULL;
    if (lookup->taken)
        return;
    TAILQ_REMOVE(&lookups.waiting, lookup, link);
    free(lookup);
}
