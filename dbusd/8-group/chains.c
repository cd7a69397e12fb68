/* SPDX-License-Identifier: MIT */
#include "dbusd/8-group/chains.h"

#include <search.h>

#include "dbusd/5-display/broadcast.h"
#include "dbusd/6-control/stagger.h"

struct chain {
    const struct line *line;
    size_t displays;
    size_t count; /* of the broadcasts; 0 until the last display has been added */
    struct broadcast **broadcasts;
};

static struct chain *find(const struct chains *chains, const struct line *line) {
    struct chain *const *found =
        tfind(&(struct chain){ .line = line }, &chains->tree, compare_first_pointers);
    return found ? *found : NULL;
}

void chains_add(struct chains *chains, const struct display *display, const struct value *settings) {
    const struct line *line = display->line;
    if (!broadcast_suits(line))
        return;
    struct chain *chain = find(chains, line);
    if (!chain) {
        chain = must_copy(&(struct chain){ .line = line }, sizeof *chain);
        must_insert(chain, &chains->tree, compare_first_pointers);
    }
    if (++chain->displays < line->queue.station_count)
        return;
    chain->broadcasts = must_resize(NULL, settings->count + 1, sizeof(struct broadcast *));
    for (; chain->count < settings->count; chain->count++)
        chain->broadcasts[chain->count] =
            broadcast_new(line, chain->count > 0 && settings_switch(display, settings, true));
}

struct broadcast *const *chains_find(const struct chains *chains, const struct line *line) {
    const struct chain *chain = find(chains, line);
    return chain ? chain->broadcasts : NULL;
}

static void chain_free(void *item) {
    struct chain *chain = item;
    while (chain->count > 0)
        broadcast_unref(chain->broadcasts[--chain->count]);
    free(chain->broadcasts);
    free(chain);
}

void chains_release(struct chains *chains) {
    tdestroy(TAKE(chains->tree), chain_free);
}
