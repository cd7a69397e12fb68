// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * short  AA command id length data... sum
 * wide   AA command id length-high length-low data... sum
 */
#include "framing.h"

enum {
	MDC_START = 0xAA,
	MDC_REPLY = 0xFF,
	MDC_WIDE_REQUEST = 0xD1,
	MDC_WIDE_EXCHANGE = 0xD2,
};

static size_t data_offset(bool wide)
{
	return wide ? 5 : 4;
}

static bool is_wide_request(uint8_t command)
{
	return command == MDC_WIDE_REQUEST || command == MDC_WIDE_EXCHANGE;
}

static bool is_wide_packet(bool request, const uint8_t *packet, size_t size)
{
	if (request)
		return is_wide_request(packet[1]);
	return size >= 4 && packet[1] == MDC_REPLY && packet[3] == MDC_WIDE_EXCHANGE;
}

static bool may_be_status(const struct signage_framer *framer, size_t offset)
{
	return !ring_differs(framer, offset, 'A') || !ring_differs(framer, offset, 'N');
}

static size_t measure_by_length(const struct signage_framer *framer, bool wide, size_t minimum)
{
	size_t length;

	if (framer->held < data_offset(wide))
		return data_offset(wide);
	length = ring_byte(framer, 3);
	if (wide)
		length = length << 8 | ring_byte(framer, 4);
	return length < minimum ? 0 : data_offset(wide) + length + 1;
}

static size_t measure_request(const struct signage_framer *framer)
{
	if (framer->held < 2)
		return 2;
	if (ring_byte(framer, 1) == MDC_REPLY)
		return 0;
	return measure_by_length(framer, is_wide_request(ring_byte(framer, 1)), 0);
}

/* D2 is answered with either length; the place of the status and the echoed command tells which. */
static size_t measure_reply(const struct signage_framer *framer)
{
	if (ring_differs(framer, 1, MDC_REPLY))
		return 0;
	if (framer->wide_reply && may_be_status(framer, 5) &&
	    !ring_differs(framer, 6, MDC_WIDE_EXCHANGE))
		return framer->held < 7 ? 7 : measure_by_length(framer, true, 2);
	return may_be_status(framer, 4) ? measure_by_length(framer, false, 2) : 0;
}

static size_t mdc_measure(const struct signage_framer *framer, bool request)
{
	if (ring_differs(framer, 0, MDC_START))
		return 0;
	return request ? measure_request(framer) : measure_reply(framer);
}

static bool mdc_is_intact(const struct signage_framer *framer, size_t size)
{
	uint8_t sum = (uint8_t)(ring_sum_before(framer, size - 1) - ring_sum_before(framer, 1));

	return ring_byte(framer, size - 1) == sum;
}

static const uint8_t *mdc_decode(SIGNAGE_UNUSED bool request, uint8_t *frame, size_t *size)
{
	/* A wide frame is always longer than its first length byte alone would make it. */
	bool wide = *size > data_offset(false) + frame[3] + 1;
	size_t first = data_offset(wide) - 2;

	frame[first] = frame[2];
	frame[first + 1] = frame[1];
	*size -= first + 1;
	return frame + first;
}

static int mdc_frame_size(bool request, const uint8_t *packet, size_t size)
{
	bool wide = is_wide_packet(request, packet, size);
	size_t length = size - 2;

	return length > (wide ? 0xFFFF : 0xFF) ? -EMSGSIZE : (int)(data_offset(wide) + length + 1);
}

static void mdc_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t length = size - 2;
	size_t end = 0;
	uint8_t sum = 0;

	frame[end++] = MDC_START;
	frame[end++] = packet[1];
	frame[end++] = packet[0];
	if (is_wide_packet(request, packet, size))
		frame[end++] = (uint8_t)(length >> 8);
	frame[end++] = (uint8_t)length;
	memcpy(frame + end, packet + 2, length);
	end += length;
	for (size_t i = 1; i < end; i++)
		sum += frame[i];
	frame[end] = sum;
}

static size_t mdc_locate(bool request, const uint8_t *packet, size_t size, size_t index)
{
	return index < 2 ? 1 : data_offset(is_wide_packet(request, packet, size)) + index - 2;
}

static bool mdc_has_wide_reply(const uint8_t *packet)
{
	return packet[1] == MDC_WIDE_EXCHANGE;
}

const struct signage_framing_ops signage_mdc_ops = {
	.id_size = 1,
	.payload_min = 1,
	.measure = mdc_measure,
	.is_intact = mdc_is_intact,
	.decode = mdc_decode,
	.frame_size = mdc_frame_size,
	.encode = mdc_encode,
	.locate = mdc_locate,
	.has_wide_reply = mdc_has_wide_reply,
};
