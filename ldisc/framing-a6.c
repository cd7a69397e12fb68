// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * request  A6 id 00 00 00 length 01 command data... xor
 * reply    21 id 00 00 length 01 command data... xor
 */
#include "framing.h"

enum {
	A6_REQUEST = 0xA6,
	A6_REPLY = 0x21,
	A6_CONTROL = 0x01,
};

static size_t length_offset(bool request)
{
	return request ? 5 : 4;
}

static size_t payload_offset(bool request)
{
	return length_offset(request) + 2;
}

static size_t a6_measure(const struct signage_framer *framer, bool request)
{
	size_t length = length_offset(request);

	if (ring_differs(framer, 0, request ? A6_REQUEST : A6_REPLY))
		return 0;
	for (size_t i = 2; i < length; i++)
		if (ring_differs(framer, i, 0))
			return 0;
	if (ring_is_below(framer, length, 3) || ring_differs(framer, length + 1, A6_CONTROL))
		return 0;
	return length + 1 + (framer->held > length ? ring_byte(framer, length) : 0);
}

static bool a6_is_intact(const struct signage_framer *framer, size_t size)
{
	return ring_xor(framer, 0, size) == 0;
}

static const uint8_t *a6_decode(bool request, uint8_t *frame, size_t *size)
{
	size_t first = payload_offset(request) - 1;

	frame[first] = frame[1];
	*size -= first + 1;
	return frame + first;
}

static int a6_frame_size(bool request, SIGNAGE_UNUSED const uint8_t *packet, size_t size)
{
	return size > 0xFF - 1 ? -EMSGSIZE : (int)(payload_offset(request) + size);
}

static void a6_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t end = 0;

	frame[end++] = request ? A6_REQUEST : A6_REPLY;
	frame[end++] = packet[0];
	while (end < length_offset(request))
		frame[end++] = 0;
	frame[end++] = (uint8_t)(size + 1);
	frame[end++] = A6_CONTROL;
	memcpy(frame + end, packet + 1, size - 1);
	end += size - 1;
	frame[end] = signage_xor(frame, end);
}

static size_t a6_locate(bool request, SIGNAGE_UNUSED const uint8_t *packet,
			SIGNAGE_UNUSED size_t size, size_t index)
{
	return payload_offset(request) + index - 1;
}

const struct signage_framing_ops signage_a6_ops = {
	.id_size = 1,
	.payload_min = 1,
	.measure = a6_measure,
	.is_intact = a6_is_intact,
	.decode = a6_decode,
	.frame_size = a6_frame_size,
	.encode = a6_encode,
	.locate = a6_locate,
};
