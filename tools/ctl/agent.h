/* SPDX-License-Identifier: MIT */
/* polkit's password prompt, for a terminal whose session has none of its own. */
#pragma once

/* Returns when pkttyagent is ready or has turned out to be missing. Does nothing the second time. */
void agent_start(void);
void agent_stop(void);
