/* SPDX-License-Identifier: MIT */
/* What the operator changes: --set, --fault, and the commands of --control. */
#pragma once

#include "tools/sim/line.h"

/* Applies "[ID:]Member=value". */
int control_preset(struct sim_site *site, const char *preset, struct error *error);
/* Applies "[ID:]name[=value]". */
int control_preset_fault(struct sim_site *site, const char *fault, struct error *error);

/* Answers commands from standard input until it ends. */
void control_start(struct sim_site *site);
void control_stop(void);
