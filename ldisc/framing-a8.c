// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * request  A8 length id 00 type command data... 0D
 * reply    25 length id 00 type command data... 0D
 */
#include "framing.h"

enum {
	A8_REQUEST = 0xA8,
	A8_REPLY = 0x25,
	A8_DELIMITER = 0x0D,
	A8_PAYLOAD_OFFSET = 4,
};

/* With no checksum, the type (done, refused, report, alert) is much of what tells noise apart. */
static bool may_be_reply_type(const struct signage_framer *framer)
{
	return !ring_differs(framer, 4, '+') || !ring_differs(framer, 4, '-') ||
	       !ring_differs(framer, 4, 'r') || !ring_differs(framer, 4, 'f');
}

static size_t a8_measure(const struct signage_framer *framer, bool request)
{
	if (ring_differs(framer, 0, request ? A8_REQUEST : A8_REPLY) ||
	    ring_is_below(framer, 1, 6) || ring_differs(framer, 3, 0) ||
	    (!request && !may_be_reply_type(framer)))
		return 0;
	return framer->held < 2 ? 2 : (size_t)ring_byte(framer, 1) + 1;
}

static bool a8_is_intact(const struct signage_framer *framer, size_t size)
{
	return ring_byte(framer, size - 1) == A8_DELIMITER;
}

static const uint8_t *a8_decode(SIGNAGE_UNUSED bool request, uint8_t *frame, size_t *size)
{
	size_t first = A8_PAYLOAD_OFFSET - 1;

	frame[first] = frame[2];
	*size -= first + 1;
	return frame + first;
}

static int a8_frame_size(SIGNAGE_UNUSED bool request, SIGNAGE_UNUSED const uint8_t *packet,
			 size_t size)
{
	return size > 0xFF - 3 ? -EMSGSIZE : (int)size + A8_PAYLOAD_OFFSET;
}

static void a8_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	frame[0] = request ? A8_REQUEST : A8_REPLY;
	frame[1] = (uint8_t)(size + 3);
	frame[2] = packet[0];
	frame[3] = 0;
	memcpy(frame + A8_PAYLOAD_OFFSET, packet + 1, size - 1);
	frame[size + 3] = A8_DELIMITER;
}

static size_t a8_locate(SIGNAGE_UNUSED bool request, SIGNAGE_UNUSED const uint8_t *packet,
			SIGNAGE_UNUSED size_t size, size_t index)
{
	return A8_PAYLOAD_OFFSET + index - 1;
}

const struct signage_framing_ops signage_a8_ops = {
	.id_size = 1,
	.payload_min = 2,
	.measure = a8_measure,
	.is_intact = a8_is_intact,
	.decode = a8_decode,
	.frame_size = a8_frame_size,
	.encode = a8_encode,
	.locate = a8_locate,
};
