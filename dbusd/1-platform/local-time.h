/* SPDX-License-Identifier: MIT */
/* The host's local time, and the moments at which it jumps. */
#pragma once

#include <sys/queue.h>

#include "base/duration.h"

/* Reads the time zone, and so comes before the loop runs. Changes to it are followed while anybody listens.
 */
void local_time_init(void);

/* In microseconds since 1970. */
int64_t utc_now(void);
/* The seconds that the host's zone is ahead of UTC, at so many seconds since 1970. */
int32_t local_time_offset(int64_t utc);
/* What a clock on the wall shows, as seconds since it showed 1970-01-01T00:00:00. */
int64_t local_time_now(void);
/* The wait until the offset from UTC has changed, or `longest` if it does not before then. */
usec_t local_time_next_change(usec_t longest);

/* Starts as { .stepped = callback }, which is called when the host's clock or zone was set or the host
 * has resumed. */
struct step_listener {
    void (*stepped)(struct step_listener *listener);
    LIST_ENTRY(step_listener) link;
};

void local_time_listen(struct step_listener *listener);
void local_time_unlisten(struct step_listener *listener);
