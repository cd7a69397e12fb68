/* SPDX-License-Identifier: MIT */
/* The UDP port on which the displays listen for Wake-on-LAN. */
#pragma once

#include "tools/sim/line.h"

int wake_start(struct sim_site *site, const struct options *options, struct error *error);
void wake_stop(void);
