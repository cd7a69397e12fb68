/* SPDX-License-Identifier: MIT */
/* One set for every display on a line, sent as one frame. Each display has a job as always. The jobs gather
 * where they would send, and read back once the frame has left. Whatever does not fit gives the broadcast up,
 * and then each job sends for itself. */
#pragma once

#include "dbusd/4-line/line.h"

struct broadcast;
struct job;

/* Whether a set for all of its displays is worth one, and would reach no other that is known. */
bool broadcast_suits(const struct line *line);
/* For as many displays as the line has now. Only with `after_power_on` does it wait for one that warms up. */
struct broadcast *broadcast_new(const struct line *line, bool after_power_on) RETURNS_NONNULL;
struct broadcast *broadcast_ref(struct broadcast *broadcast) RETURNS_NONNULL;
/* These two take NULL. The second is for an owner whose display will bring no job. */
void broadcast_unref(struct broadcast *broadcast);
void broadcast_give_up(struct broadcast *broadcast);

/* The rest is for the jobs, and finishes none. */

/* Gives the broadcast up at once if the new job's set is of a kind that is never broadcast. */
void broadcast_expect(struct broadcast *broadcast, struct job *job);
/* Whether it still counts on the job, which has not gathered yet. */
bool broadcast_awaits(const struct job *job);
/* The job holds its display, and has nothing to read before it sends. */
void broadcast_gather(struct job *job);
/* Does nothing to a job that has no part in one. */
void broadcast_leave(struct job *job);
