/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What the framer asks of a framing. `request` tells a host's frame from a display's. */
#ifndef SIGNAGE_FRAMING_H
#define SIGNAGE_FRAMING_H

#ifdef __KERNEL__
#include <linux/errno.h>
#include <linux/string.h>
#else
#include <errno.h>
#include <string.h>
#endif

#include "ring.h"

#define SIGNAGE_UNUSED __attribute__((__unused__))

struct signage_framing_ops {
	size_t id_size;
	/* The shortest payload that holds a command. The functions are given no shorter one. */
	size_t payload_min;

	/*
	 * The size of the frame that the ring begins with, or 0 if it begins with none. While the
	 * size is not known: a number above framer->held that the frame is sure to reach. This and
	 * is_intact() run for every byte of noise, so neither may read more than 264 bytes.
	 */
	size_t (*measure)(const struct signage_framer *framer, bool request);
	/* Whether the frame, all of which is in the ring, passes its check. */
	bool (*is_intact)(const struct signage_framer *framer, size_t size);
	/* Builds an intact frame's packet inside the frame, and changes *size to the packet's. */
	const uint8_t *(*decode)(bool request, uint8_t *frame, size_t *size);

	/* Returns -EINVAL or -EMSGSIZE for a packet that the functions below never get. */
	int (*frame_size)(bool request, const uint8_t *packet, size_t size);
	void (*encode)(bool request, const uint8_t *packet, size_t size, uint8_t *frame);
	/* Where the frame first depends on the payload from packet[index] on. */
	size_t (*locate)(bool request, const uint8_t *packet, size_t size, size_t index);
	/* Whether the reply may exceed SIGNAGE_FRAME_SHORT_MAX. NULL if none does. */
	bool (*has_wide_reply)(const uint8_t *packet);
};

static inline uint8_t signage_xor(const uint8_t *bytes, size_t size)
{
	uint8_t check = 0;

	for (size_t i = 0; i < size; i++)
		check ^= bytes[i];
	return check;
}

extern const struct signage_framing_ops signage_mdc_ops;
extern const struct signage_framing_ops signage_a6_ops;
extern const struct signage_framing_ops signage_a8_ops;
extern const struct signage_framing_ops signage_sicp_ops;
extern const struct signage_framing_ops signage_lg_ops;
extern const struct signage_framing_ops signage_nec_ops;

#endif
