// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * request  SOH '0' address '0' type length STX message... ETX xor CR
 * reply    SOH '0' '0' address type length STX message... ETX xor CR
 *
 * The length and the message are hex digits. The check is one raw byte, which may be SOH, ETX or
 * CR, so only the length tells where a frame ends.
 */
#include "framing.h"
#include "hex.h"

enum {
	NEC_SOH = 0x01,
	NEC_STX = 0x02,
	NEC_ETX = 0x03,
	NEC_CR = 0x0D,
	NEC_ALL = '*',
	NEC_ADDRESS_BASE = 0x40,
	NEC_ID_MAX = 100,

	NEC_TYPE_OFFSET = 4,
	NEC_LENGTH_OFFSET = 5,
	NEC_MESSAGE_OFFSET = 8,
	NEC_TRAILER = 3,
	NEC_BRACKETS = 2, /* the length counts STX and ETX */
	NEC_MESSAGE_MAX = 0xFF - NEC_BRACKETS,

	NEC_PACKET_HEADER = 2, /* ID and type */
	/* The reply with the firmware's version is plain text after its first bytes. */
	NEC_FIRMWARE_REPLY = 0xCB02,
	NEC_FIRMWARE_BYTES = 4,
	NEC_FIRMWARE_DIGITS = 2 * NEC_FIRMWARE_BYTES,
};

static size_t address_offset(bool request)
{
	return request ? 2 : 3;
}

static bool is_address(uint8_t byte)
{
	return byte == NEC_ALL ||
	       (byte > NEC_ADDRESS_BASE && byte <= NEC_ADDRESS_BASE + NEC_ID_MAX);
}

static bool is_type(bool request, uint8_t type)
{
	if (request)
		return type == 'A' || type == 'C' || type == 'E';
	return type == 'B' || type == 'D' || type == 'F';
}

/* How many of a message's characters are hex digits. `code` is the value of the first four. */
static size_t count_digits(uint8_t type, unsigned int code, size_t characters)
{
	if (type == 'B' && code == NEC_FIRMWARE_REPLY && characters > NEC_FIRMWARE_DIGITS)
		return NEC_FIRMWARE_DIGITS;
	return characters;
}

/* The index of the packet's first byte of plain text, or its size. */
static size_t text_index(const uint8_t *packet, size_t size)
{
	size_t bytes = size - NEC_PACKET_HEADER;
	unsigned int code = bytes < 2 ? 0 : packet[2] << 8 | packet[3];

	return NEC_PACKET_HEADER + count_digits(packet[1], code, 2 * bytes) / 2;
}

static unsigned int ring_number(const struct signage_framer *framer, size_t offset, size_t count)
{
	unsigned int value = 0;

	for (size_t i = 0; i < count; i++)
		value = value << 4 | digit_value(ring_byte(framer, offset + i));
	return value;
}

static size_t nec_measure(const struct signage_framer *framer, bool request)
{
	size_t address = address_offset(request);
	size_t length;

	if (ring_differs(framer, 0, NEC_SOH) || ring_differs(framer, 1, '0') ||
	    ring_differs(framer, address_offset(!request), '0') ||
	    (framer->held > address && !is_address(ring_byte(framer, address))) ||
	    (framer->held > NEC_TYPE_OFFSET &&
	     !is_type(request, ring_byte(framer, NEC_TYPE_OFFSET))) ||
	    !ring_may_be_hex(framer, NEC_LENGTH_OFFSET) ||
	    !ring_may_be_hex(framer, NEC_LENGTH_OFFSET + 1) ||
	    ring_differs(framer, NEC_MESSAGE_OFFSET - 1, NEC_STX))
		return 0;
	if (framer->held < NEC_MESSAGE_OFFSET)
		return NEC_MESSAGE_OFFSET;
	length = ring_number(framer, NEC_LENGTH_OFFSET, 2);
	if (length <= NEC_BRACKETS)
		return 0;
	return NEC_MESSAGE_OFFSET + length - NEC_BRACKETS + NEC_TRAILER;
}

static bool nec_is_intact(const struct signage_framer *framer, size_t size)
{
	size_t characters = size - NEC_MESSAGE_OFFSET - NEC_TRAILER;
	size_t digits = count_digits(ring_byte(framer, NEC_TYPE_OFFSET),
				     ring_number(framer, NEC_MESSAGE_OFFSET, 4), characters);

	if (digits % 2 || ring_byte(framer, size - NEC_TRAILER) != NEC_ETX ||
	    ring_byte(framer, size - 1) != NEC_CR)
		return false;
	for (size_t i = 0; i < digits; i++)
		if (!digit_is_hex(ring_byte(framer, NEC_MESSAGE_OFFSET + i)))
			return false;
	return ring_xor(framer, 1, size - 1) == 0;
}

static const uint8_t *nec_decode(bool request, uint8_t *frame, size_t *size)
{
	const uint8_t *message = frame + NEC_MESSAGE_OFFSET;
	uint8_t address = frame[address_offset(request)];
	uint8_t type = frame[NEC_TYPE_OFFSET];
	size_t characters = *size - NEC_MESSAGE_OFFSET - NEC_TRAILER;
	size_t digits = count_digits(type, digits_read(message, 4), characters);
	size_t end = 0;

	frame[end++] = address == NEC_ALL ? 0 : (uint8_t)(address - NEC_ADDRESS_BASE);
	frame[end++] = type;
	for (size_t i = 0; i < digits; i += 2)
		frame[end++] = (uint8_t)digits_read(message + i, 2);
	memmove(frame + end, message + digits, characters - digits);
	*size = end + characters - digits;
	return frame;
}

static size_t nec_locate(SIGNAGE_UNUSED bool request, const uint8_t *packet, size_t size,
			 size_t index)
{
	size_t text = text_index(packet, size);
	size_t coded = index < text ? index : text;

	if (index < NEC_PACKET_HEADER)
		return NEC_TYPE_OFFSET;
	return NEC_MESSAGE_OFFSET + 2 * (coded - NEC_PACKET_HEADER) + index - coded;
}

static int nec_frame_size(bool request, const uint8_t *packet, size_t size)
{
	size_t end = nec_locate(request, packet, size, size);

	if (packet[0] > NEC_ID_MAX || !is_type(request, packet[1]))
		return -EINVAL;
	return end > NEC_MESSAGE_OFFSET + NEC_MESSAGE_MAX ? -EMSGSIZE : (int)end + NEC_TRAILER;
}

static void nec_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t text = text_index(packet, size);
	size_t end = nec_locate(request, packet, size, size);
	uint8_t *out = frame + NEC_LENGTH_OFFSET;

	frame[0] = NEC_SOH;
	frame[1] = '0';
	frame[address_offset(!request)] = '0';
	frame[address_offset(request)] =
		packet[0] ? (uint8_t)(NEC_ADDRESS_BASE + packet[0]) : NEC_ALL;
	frame[NEC_TYPE_OFFSET] = packet[1];
	out = digits_write(out, DIGITS_UPPER,
			   (unsigned int)(end - NEC_MESSAGE_OFFSET + NEC_BRACKETS), 2);
	*out++ = NEC_STX;
	for (size_t i = NEC_PACKET_HEADER; i < text; i++)
		out = digits_write(out, DIGITS_UPPER, packet[i], 2);
	memcpy(out, packet + text, size - text);
	frame[end] = NEC_ETX;
	frame[end + 1] = signage_xor(frame + 1, end);
	frame[end + 2] = NEC_CR;
}

const struct signage_framing_ops signage_nec_ops = {
	.id_size = 1,
	.payload_min = 2,
	.measure = nec_measure,
	.is_intact = nec_is_intact,
	.decode = nec_decode,
	.frame_size = nec_frame_size,
	.encode = nec_encode,
	.locate = nec_locate,
};
