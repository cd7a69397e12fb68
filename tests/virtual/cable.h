/* SPDX-License-Identifier: MIT */
/* Cables from the daemon to simulated displays, in the place of its ports and the simulator's links. */
#pragma once

#include "dbusd/3-transport/port.h"
#include "tests/virtual/clock.h"
#include "tools/sim/line.h"

enum {
    MAX_CABLES = 16
};

struct cable {
    struct sim_line far_end;
    char address[32];
    usec_t unplugged_until; /* when it was last plugged in again */
    struct port *port;      /* the one that is open */
    bool tcp;
    /* Without it a tty is gone, and a connection holds its bytes back as TCP would. */
    bool plugged;
    bool connected;    /* as the far end sees it */
    bool close_unseen; /* the host has closed meanwhile */
    bool mac_is_learned;
    /* Optional. A request is about to leave. */
    void (*sending)(struct cable *cable, display_id id);
};

/* Numbered from 1, with displays at the IDs from 1 to `displays`. */
struct cable *cable_add(const struct protocol *protocol, bool tcp, unsigned displays, unsigned seed);
/* With the protocol, IDs and seed of the options. */
struct cable *cable_add_with(const struct options *options, bool tcp);
void cables_release(void);
void cable_plug(struct cable *cable, bool plugged);

static inline unsigned cable_number(const struct cable *cable) {
    return cable->far_end.number;
}
