/* SPDX-License-Identifier: MIT */
/* Gives each display of the site the hours, periods and held values that apply to it. */
#pragma once

#include "dbusd/2-config/routine.h"
#include "dbusd/7-site/site.h"

/* After every change of the site. It also drops what is stored for displays that are gone. */
void controls_update(struct site *site);
/* Before the change: what a person has chosen, and what a period has replaced, go to the new name. */
void controls_rename(const char *old_name, const char *new_name);
