/* SPDX-License-Identifier: (GPL-2.0 WITH Linux-syscall-note) OR MIT */
#ifndef _UAPI_LINUX_N_SIGNAGE_H
#define _UAPI_LINUX_N_SIGNAGE_H

#include <linux/types.h>

/*
 * A packet is the display's ID in one byte, then the payload:
 *   MDC  command, data     (a reply's command is 0xFF; its data starts with 'A' or 'N')
 *   A6   command, data
 *   A8   type, command, data
 */
enum signage_framing {
	SIGNAGE_FRAMING_MDC = 1,
	SIGNAGE_FRAMING_A6 = 2,
	SIGNAGE_FRAMING_A8 = 3,
};

/* ID, command and 65535 bytes of data */
#define SIGNAGE_PACKET_MAX 65537

#endif
