/* SPDX-License-Identifier: MIT */
/* What a line tells the trace. While nobody traces, each of these returns at once. */
#pragma once

#include "base/buffer.h"

struct display;
struct job;
struct line;

void trace_sent(const struct display *display, struct span packet);
/* The reply that ends the job's exchange, or with `interim` the first of two. */
void trace_answered(const struct job *job, struct span packet, bool interim);
/* A stray or an alert. `display` is NULL if nobody has the packet's ID. */
void trace_unasked(const struct line *line, const struct display *display, struct span packet);
void trace_timeout(const struct display *display, const char *explanation);
/* A question of a scan, or what came while it was out. */
void trace_visit(const struct line *line, struct span packet, bool sent);

void trace_opened(const struct line *line);
/* The framer in userspace may have dropped something. */
void trace_drops(struct line *line);
