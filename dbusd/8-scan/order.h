/* SPDX-License-Identifier: MIT */
/* What a scan was asked to do, checked. */
#pragma once

#include "base/value.h"
#include "dbusd/2-config/config.h"
#include "dbusd/2-config/id-set.h"

#define SCAN_DEFAULT_IDS "0-5"

enum {
    SCAN_MAX_HOSTS = 1024,
    SCAN_MAX_PASSES = 8,
};

struct scan_order {
    char *single;        /* the serial port or host, as written; NULL for a range */
    char *device;        /* where the serial port's path leads; NULL until that is known */
    uint32_t first_host; /* of a range, in host byte order */
    size_t target_count;
    bool serial;
    struct id_set ids;
    bool default_ids;
    /* A target gets a pass for each framing, which the first protocol that has it stands for. The
     * registry has the likeliest first. */
    const struct protocol *passes[SCAN_MAX_PASSES];
    size_t pass_count;
    uint16_t port;  /* 0: each protocol's own */
    char *baud;     /* NULL: the default */
    usec_t timeout; /* 0: each protocol's own */
};

/* The order starts as { 0 }. Release it after a failure too. */
int scan_order_parse(const char *target, const struct value *options, struct scan_order *order,
                     struct error *error);
void scan_order_release(struct scan_order *order);

/* The configuration of a line for one pass over one target. */
int scan_order_config(const struct scan_order *order, size_t target, const struct protocol *protocol,
                      struct display_config **config, struct error *error);
/* Whether the passes of these two use the same serial or TCP port. */
bool scan_order_shares_port(const struct scan_order *order, const struct protocol *a,
                            const struct protocol *b);
bool scan_order_asks(const struct scan_order *order, const struct protocol *protocol, display_id id);
/* How many IDs a pass asks, from this one up. */
unsigned scan_order_count_ids(const struct scan_order *order, const struct protocol *protocol, unsigned from);
/* The same for all passes over one target at one rate. */
unsigned scan_order_count_all(const struct scan_order *order);
bool scan_order_has_every_framing(const struct scan_order *order);
/* Of the framings that it has. */
bool scan_order_has_every_id(const struct scan_order *order);
