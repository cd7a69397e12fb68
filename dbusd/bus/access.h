/* SPDX-License-Identifier: MIT */
/* Who may do what. */
#pragma once

#include "dbusd/bus/call.h"

/* On a session bus everybody may do everything. */
void access_init(bool session);

/* Returns 0 if the caller has the privilege. Handlers return any other result as their own. */
int access_require(struct call *call, enum privilege privilege, struct error *error);
