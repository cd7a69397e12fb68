/* SPDX-License-Identifier: MIT */
/* Turns what crosses the lines into the tracers' events. */
#pragma once

#include "dbusd/4-line/line.h"

extern const struct line_tap trace_tap;
