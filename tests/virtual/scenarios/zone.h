/* SPDX-License-Identifier: MIT */
/* The host's local time. */
#pragma once

#include "base/duration.h"

#define TODAY "2026-03-29"

/* Makes it noon of TODAY, with summer time beginning after `delay`, or with USEC_NEVER not at all. */
void enter_zone(usec_t delay);
