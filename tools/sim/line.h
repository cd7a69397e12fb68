/* SPDX-License-Identifier: MIT */
/* A chain of displays behind one link. Bytes pass through these stages:
 *
 *   link -> inbound wire -> framer -> display -> outbound wire -> link
 */
#pragma once

#include <signage/framer.h>

#include "protocols/packet.h"
#include "tools/sim/display.h"
#include "tools/sim/link.h"
#include "tools/sim/options.h"
#include "tools/sim/outage.h"
#include "tools/sim/wire.h"

struct sim_line {
    unsigned number; /* from 1 */
    const struct protocol *protocol;
    struct sim_link link;
    struct secure *secure; /* NULL without --pin */
    struct wire inbound;
    struct wire outbound;
    struct signage_framer framer;
    nsec_t arrival; /* of the bytes that the framer has last been given */
    struct timer stall;
    struct outage outage;
    struct sim_display *displays;
    size_t display_count;
};

/* All lines of the process. */
struct sim_site {
    struct sim_line *lines;
    size_t count;
};

/* Leaves the link for the caller to open. */
void sim_line_init(struct sim_line *line, unsigned number, const struct options *options);
void sim_line_release(struct sim_line *line);
/* The frame lasts until the next call, and is empty if the packet fits none. */
struct span sim_line_frame(const struct sim_line *line, enum signage_role role, struct packet packet);
void sim_line_log_frame(const struct sim_line *line, const char *event, struct span frame);
/* Sends a payload that nobody asked for. */
void sim_line_announce(struct sim_line *line, const struct sim_display *display, struct span payload);
