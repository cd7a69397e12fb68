/* SPDX-License-Identifier: MIT */
/* What the user can do after a scan: change the configuration, or scan in another way. */
#pragma once

#include "dbusd/7-site/site.h"
#include "dbusd/8-scan/order.h"

#define RAW_TCP_ADVICE "switch the serial-to-Ethernet box to raw TCP"

struct answering_id {
    display_id id;
    const struct protocol *protocol; /* NULL if the series cannot be told */
};

/* The IDs that have answered on one line. */
struct answers {
    struct answering_id *items;
    size_t count;
};

/* `asked` has the address, the rate and a protocol with the framing in which they answered. Appends a line
 * for each display whose configuration differs from that, or may be meant for one of them. */
void advice_write(const struct site *site, const struct display_config *asked, const struct answers *answers,
                  struct buffer *lines);
/* For a target where nothing has answered. A shared line leaves no choice of rate or framing. */
void advice_list_untried(const struct scan_order *order, bool shared, bool every_rate, struct buffer *lines);
