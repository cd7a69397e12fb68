/* SPDX-License-Identifier: MIT */
/* Hears from the kernel when a network link or an address comes up. */
#pragma once

/* Calls back at once, but at most once a second. A failure is logged: displays then wait out their back-off.
 */
void netwatch_start(void (*came_up)(void *context), void *context);
void netwatch_stop(void);
