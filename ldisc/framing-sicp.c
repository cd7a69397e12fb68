// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * request  size id 00 opcode data... xor
 * reply    size id group opcode data... xor
 */
#include "framing.h"

enum {
	SICP_FRAME_MIN = 5,
	SICP_FRAME_MAX = 41,
	SICP_PAYLOAD_OFFSET = 3,
	SICP_NO_GROUP = 0,
	SICP_REPLY_GROUP = 1, /* what real displays send, whatever they were sent */
};

/*
 * With no start byte, the end of an earlier frame can pass for a header: 06 00 before an
 * acknowledgement has a good checksum. Its ID gives it away, since no display has ID 0.
 */
static size_t sicp_measure(const struct signage_framer *framer, bool request)
{
	size_t size = ring_byte(framer, 0);

	if (size < SICP_FRAME_MIN || size > SICP_FRAME_MAX)
		return 0;
	if (request ? ring_differs(framer, 2, SICP_NO_GROUP) : ring_is_below(framer, 1, 1))
		return 0;
	return size;
}

static bool sicp_is_intact(const struct signage_framer *framer, size_t size)
{
	return ring_xor(framer, 0, size) == 0;
}

static const uint8_t *sicp_decode(SIGNAGE_UNUSED bool request, uint8_t *frame, size_t *size)
{
	size_t first = SICP_PAYLOAD_OFFSET - 1;

	frame[first] = frame[1];
	*size -= first + 1;
	return frame + first;
}

static int sicp_frame_size(SIGNAGE_UNUSED bool request, SIGNAGE_UNUSED const uint8_t *packet,
			   size_t size)
{
	if (size > SICP_FRAME_MAX - SICP_PAYLOAD_OFFSET)
		return -EMSGSIZE;
	return (int)size + SICP_PAYLOAD_OFFSET;
}

static void sicp_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t end = SICP_PAYLOAD_OFFSET + size - 1;

	frame[0] = (uint8_t)(end + 1);
	frame[1] = packet[0];
	frame[2] = request ? SICP_NO_GROUP : SICP_REPLY_GROUP;
	memcpy(frame + SICP_PAYLOAD_OFFSET, packet + 1, size - 1);
	frame[end] = signage_xor(frame, end);
}

static size_t sicp_locate(SIGNAGE_UNUSED bool request, SIGNAGE_UNUSED const uint8_t *packet,
			  SIGNAGE_UNUSED size_t size, size_t index)
{
	return SICP_PAYLOAD_OFFSET + index - 1;
}

const struct signage_framing_ops signage_sicp_ops = {
	.id_size = 1,
	.payload_min = 1,
	.measure = sicp_measure,
	.is_intact = sicp_is_intact,
	.decode = sicp_decode,
	.frame_size = sicp_frame_size,
	.encode = sicp_encode,
	.locate = sicp_locate,
};
