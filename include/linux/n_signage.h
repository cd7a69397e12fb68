/* SPDX-License-Identifier: (GPL-2.0 WITH Linux-syscall-note) OR MIT */
#ifndef _UAPI_LINUX_N_SIGNAGE_H
#define _UAPI_LINUX_N_SIGNAGE_H

#include <linux/ioctl.h>
#include <linux/types.h>

/*
 * A packet is the display's ID in one byte (LG: two, high byte first), then the payload:
 *   MDC  command, data     (a reply's command is 0xFF; its data starts with 'A' or 'N')
 *   A6   command, data
 *   A8   type, command, data
 *   SICP opcode, data
 *   LG   two letters, data (a reply: the second letter, an enum signage_lg_status, data)
 *   NEC  type letter, message
 * Data is binary even where the frame has hex digits.
 */
enum signage_framing {
	SIGNAGE_FRAMING_MDC = 1,
	SIGNAGE_FRAMING_A6 = 2,
	SIGNAGE_FRAMING_A8 = 3,
	SIGNAGE_FRAMING_SICP = 4,
	SIGNAGE_FRAMING_LG = 5,
	SIGNAGE_FRAMING_NEC = 6,
};

enum signage_lg_status {
	SIGNAGE_LG_OK = 'O',
	SIGNAGE_LG_NG = 'N',
	SIGNAGE_LG_TEXT = 'T', /* OK, and the data is text as it came */
};

/* ID, command and 65535 bytes of data */
#define SIGNAGE_PACKET_MAX 65537

/* The tty layer cuts writes at 64 KiB, so a piece of that size may not be a whole packet. */
#define SIGNAGE_WRITE_MAX 65535

/* The name of the module, and of the discipline in /proc/tty/ldiscs. */
#define SIGNAGE_LDISC_NAME "n_signage"

#define SIGNAGE_IOC_MAGIC 0xD5
/* Names this attachment in netlink messages. */
#define SIGNAGE_IOC_GET_LINE_ID _IOR(SIGNAGE_IOC_MAGIC, 1, __u32)
/* An enum signage_framing. Setting it discards unread input. */
#define SIGNAGE_IOC_GET_FRAMING _IOR(SIGNAGE_IOC_MAGIC, 2, __u32)
#define SIGNAGE_IOC_SET_FRAMING _IOW(SIGNAGE_IOC_MAGIC, 3, __u32)

/* Laid out alike for 32-bit and 64-bit callers. */
struct signage_send {
	__aligned_u64 packet; /* its address */
	__u32 size;
	__s32 fd; /* the ioctl's own: a discipline is not told its access mode or O_NONBLOCK */
};

/* write() for one packet of up to SIGNAGE_PACKET_MAX bytes. Returns its size. */
#define SIGNAGE_IOC_SEND _IOW(SIGNAGE_IOC_MAGIC, 4, struct signage_send)

#define SIGNAGE_GENL_NAME "n_signage"
#define SIGNAGE_GENL_VERSION 1
#define SIGNAGE_GENL_GROUP_DROPS "drops"

enum signage_genl_command {
	SIGNAGE_CMD_UNSPEC,
	SIGNAGE_CMD_GET_LINE, /* the line with SIGNAGE_ATTR_LINE_ID, or a dump of all */
	SIGNAGE_CMD_DROP_NOTIFY, /* a line's attributes and SIGNAGE_ATTR_DROP_CAUSES */
};

enum signage_genl_attribute {
	SIGNAGE_ATTR_UNSPEC,
	SIGNAGE_ATTR_PAD,
	SIGNAGE_ATTR_LINE_ID, /* u32 */
	SIGNAGE_ATTR_TTY_NAME, /* string */
	SIGNAGE_ATTR_FRAMING, /* u32: enum signage_framing */
	SIGNAGE_ATTR_DROP_CAUSES, /* u32: enum signage_drop_cause, ORed */
	SIGNAGE_ATTR_FRAMES_RECEIVED, /* u64 */
	SIGNAGE_ATTR_FRAMES_SENT, /* u64 */
	SIGNAGE_ATTR_BAD_CHECKSUMS, /* u64 */
	SIGNAGE_ATTR_SKIPPED_BYTES, /* u64 */
	SIGNAGE_ATTR_STALLED_FRAMES, /* u64 */
	SIGNAGE_ATTR_UART_ERRORS, /* u64 */
	SIGNAGE_ATTR_OVERRUNS, /* u64 */
	SIGNAGE_ATTR_SEND_ERRORS, /* u64 */

	SIGNAGE_ATTR_COUNT,
	SIGNAGE_ATTR_MAX = SIGNAGE_ATTR_COUNT - 1,
};

enum signage_drop_cause {
	SIGNAGE_DROP_BAD_CHECKSUM = 1 << 0,
	SIGNAGE_DROP_SKIPPED_BYTES = 1 << 1,
	SIGNAGE_DROP_STALLED_FRAME = 1 << 2,
	SIGNAGE_DROP_UART_ERROR = 1 << 3,
	SIGNAGE_DROP_OVERRUN = 1 << 4,
	SIGNAGE_DROP_SEND_ERROR = 1 << 5,
};

#endif
