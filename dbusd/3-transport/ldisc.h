/* SPDX-License-Identifier: MIT */
/* The daemon's side of n_signage. */
#pragma once

#include <signage/framer.h>

#include "base/buffer.h"
#include "base/error.h"

/* Attaches the discipline, makes sure that it is ours and sets the framing. On failure the tty is as it
 * was, and the error says why in a phrase such as "the n_signage module is not loaded". */
int ldisc_attach(int fd, enum signage_framing framing, uint32_t *line_id, struct error *error);
/* Gives the tty its ordinary discipline back. It waits for output that the driver cannot discard. */
void ldisc_detach(int fd);
/* write() for one packet of up to SIGNAGE_PACKET_MAX bytes: returns its size, or -1 and sets errno. */
ssize_t ldisc_send(int fd, struct span packet);
/* Asks generic netlink, which answers within the call. Returns 0 or a negative errno. */
int ldisc_read_counters(uint32_t line_id, struct signage_counters *counters);

/* A subscription to the module's announcements of drops. */
struct ldisc_drops;

/* Returns the descriptor to watch, or a negative errno. */
int ldisc_drops_open(struct ldisc_drops **drops);
void ldisc_drops_close(struct ldisc_drops *drops);
/* Takes one announcement, if there is one. `line_id` is NULL if some were lost, so any line may be meant. */
void ldisc_drops_read(struct ldisc_drops *drops, void (*announced)(const uint32_t *line_id));
