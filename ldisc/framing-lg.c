// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * request  c1 c2 SP id SP byte [SP byte]... CR
 * reply    c2 SP id SP "OK"|"NG" data... 'x'
 *
 * A reply's c2 may itself be 'x', so its end is looked for only after a whole header. There is no
 * checksum: a frame is damaged if it holds a character that has no place in it.
 */
#include "framing.h"
#include "hex.h"

enum {
	LG_REQUEST_END = '\r',
	LG_REPLY_END = 'x',
	LG_ID_DIGITS_MIN = 2,
	LG_STATUS_SIZE = 3, /* with the space before it */
	LG_BYTE_SIZE = 3, /* in a request, with the space before it */
	/* These keep a frame with the widest ID within SIGNAGE_FRAME_SHORT_MAX. */
	LG_REQUEST_BYTES_MAX = 85,
	LG_REPLY_CHARACTERS_MAX = 252,

	LG_ID_SIZE = 2,
	LG_STATUS_INDEX = 3,
	LG_PACKET_HEADER = 4, /* the ID, then c1 and c2, or c2 and the status */
};

static bool is_letter(uint8_t byte)
{
	return byte >= 'a' && byte <= 'z';
}

static size_t id_offset(bool request)
{
	return request ? 3 : 2;
}

static size_t id_digits_max(bool request)
{
	return request ? 3 : 4;
}

/* Where the space after the ID is or may yet come, or 0 if no frame begins like this. */
static size_t measure_address(const struct signage_framer *framer, bool request)
{
	size_t first = id_offset(request);
	size_t end = first;

	for (size_t i = 0; i < first - 1 && i < framer->held; i++)
		if (!is_letter(ring_byte(framer, i)))
			return 0;
	if (ring_differs(framer, first - 1, ' '))
		return 0;
	for (; end < first + LG_ID_DIGITS_MIN || ring_differs(framer, end, ' '); end++)
		if (end == first + id_digits_max(request) || !ring_may_be_hex(framer, end))
			return 0;
	return end;
}

static size_t measure_request(const struct signage_framer *framer, size_t end)
{
	for (size_t bytes = 0; bytes < LG_REQUEST_BYTES_MAX; bytes++) {
		if (!ring_may_be_hex(framer, end + 1) || !ring_may_be_hex(framer, end + 2))
			return 0;
		end += LG_BYTE_SIZE;
		if (end >= framer->held || ring_byte(framer, end) != ' ')
			break;
	}
	return end + 1;
}

static bool may_be_status(const struct signage_framer *framer, size_t space, const char *word)
{
	return !ring_differs(framer, space, ' ') && !ring_differs(framer, space + 1, word[0]) &&
	       !ring_differs(framer, space + 2, word[1]);
}

static bool may_be_any_status(const struct signage_framer *framer, size_t space)
{
	return may_be_status(framer, space, "OK") || may_be_status(framer, space, "NG");
}

/* Only the serial number (fy) and the IP settings (sn 82) are more than hex digits. */
static bool belongs_to_data(const struct signage_framer *framer, size_t first, size_t offset)
{
	uint8_t command = ring_byte(framer, 0);
	uint8_t byte = ring_byte(framer, offset);
	bool done = ring_byte(framer, first - 1) == 'K';

	if (!done || command != 'y')
		return digit_is_hex(byte) || (done && command == 'n' && byte == ' ');
	/* A serial number that was cut short must not swallow the next reply. */
	return byte >= ' ' && byte <= '~' && byte != LG_REPLY_END &&
	       !may_be_any_status(framer, offset - 2);
}

static size_t measure_reply(const struct signage_framer *framer, size_t space)
{
	size_t first = space + LG_STATUS_SIZE;
	size_t end = first;

	if (!may_be_any_status(framer, space))
		return 0;
	while (end < framer->held && end - first < LG_REPLY_CHARACTERS_MAX &&
	       belongs_to_data(framer, first, end))
		end++;
	/* One or two characters are a value (dy, sy), never a serial number. */
	if (end < framer->held && end - first <= 2)
		for (size_t i = first; i < end; i++)
			if (!digit_is_hex(ring_byte(framer, i)))
				return 0;
	return end + 1;
}

/* A frame runs to the first character that is not data, which is_intact() then judges. */
static size_t lg_measure(const struct signage_framer *framer, bool request)
{
	size_t space = measure_address(framer, request);

	if (!space)
		return 0;
	return request ? measure_request(framer, space) : measure_reply(framer, space);
}

static bool lg_is_intact(const struct signage_framer *framer, size_t size)
{
	bool request = framer->role == SIGNAGE_ROLE_DISPLAY;

	return ring_byte(framer, size - 1) == (request ? LG_REQUEST_END : LG_REPLY_END);
}

/* The data's bytes go to `out`, which may be anywhere before it. Each returns their number. */
static size_t decode_spaced(uint8_t *out, const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < size / LG_BYTE_SIZE; i++)
		out[i] = (uint8_t)digits_read(data + i * LG_BYTE_SIZE + 1, 2);
	return size / LG_BYTE_SIZE;
}

static size_t decode_joined(uint8_t *out, const uint8_t *data, size_t size)
{
	size_t count = 0;

	if (size % 2)
		out[count++] = (uint8_t)digit_value(data[0]);
	for (size_t i = size % 2; i < size; i += 2)
		out[count++] = (uint8_t)digits_read(data + i, 2);
	return count;
}

static size_t decode_reply(uint8_t *frame, size_t first, size_t size)
{
	uint8_t command = frame[0];
	const uint8_t *data = frame + first;
	uint8_t *out = frame + LG_PACKET_HEADER;
	uint8_t status = frame[first - 1] == 'K' ? SIGNAGE_LG_OK : SIGNAGE_LG_NG;

	if (status == SIGNAGE_LG_OK && (command == 'y' ? size > 2 : !!memchr(data, ' ', size)))
		status = SIGNAGE_LG_TEXT;
	frame[LG_ID_SIZE] = command;
	frame[LG_STATUS_INDEX] = status;
	if (status != SIGNAGE_LG_TEXT)
		return decode_joined(out, data, size);
	memmove(out, data, size);
	return size;
}

static const uint8_t *lg_decode(bool request, uint8_t *frame, size_t *size)
{
	size_t first = id_offset(request);
	size_t space = first;
	size_t end = *size - 1;
	size_t count;
	unsigned int id;

	while (frame[space] != ' ')
		space++;
	id = digits_read(frame + first, space - first);
	if (request) {
		memcpy(frame + LG_ID_SIZE, frame, 2);
		count = decode_spaced(frame + LG_PACKET_HEADER, frame + space, end - space);
	} else {
		count = decode_reply(frame, space + LG_STATUS_SIZE, end - space - LG_STATUS_SIZE);
	}
	frame[0] = (uint8_t)(id >> 8);
	frame[1] = (uint8_t)id;
	*size = LG_PACKET_HEADER + count;
	return frame;
}

static size_t id_digits(const uint8_t *packet)
{
	if (packet[0] > 0xF)
		return 4;
	return packet[0] ? 3 : 2;
}

/* The characters that each byte of the packet's data becomes. */
static size_t byte_size(bool request, const uint8_t *packet)
{
	if (request)
		return LG_BYTE_SIZE;
	return packet[LG_STATUS_INDEX] == SIGNAGE_LG_TEXT ? 1 : 2;
}

static size_t lg_locate(bool request, const uint8_t *packet, SIGNAGE_UNUSED size_t size,
			size_t index)
{
	size_t space = id_offset(request) + id_digits(packet);

	if (index < LG_PACKET_HEADER)
		return request || index < LG_STATUS_INDEX ? index - LG_ID_SIZE : space + 1;
	return space + (request ? 1 : LG_STATUS_SIZE) +
	       (index - LG_PACKET_HEADER) * byte_size(request, packet);
}

static bool is_status(uint8_t byte)
{
	return byte == SIGNAGE_LG_OK || byte == SIGNAGE_LG_NG || byte == SIGNAGE_LG_TEXT;
}

static int lg_frame_size(bool request, const uint8_t *packet, size_t size)
{
	size_t characters = (size - LG_PACKET_HEADER) * byte_size(request, packet);
	size_t space = id_offset(request) + id_digits(packet);

	if (id_digits(packet) > id_digits_max(request) || !is_letter(packet[2]) ||
	    !(request ? is_letter(packet[3]) && characters : is_status(packet[3])))
		return -EINVAL;
	if (characters > (request ? LG_REQUEST_BYTES_MAX * LG_BYTE_SIZE : LG_REPLY_CHARACTERS_MAX))
		return -EMSGSIZE;
	return (int)(space + (request ? 0 : LG_STATUS_SIZE) + characters + 1);
}

static void lg_encode(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	uint8_t *out = frame;

	*out++ = packet[2];
	if (request)
		*out++ = packet[3];
	*out++ = ' ';
	out = digits_write(out, DIGITS_LOWER, packet[0] << 8 | packet[1], id_digits(packet));
	if (!request) {
		bool refused = packet[LG_STATUS_INDEX] == SIGNAGE_LG_NG;

		*out++ = ' ';
		*out++ = refused ? 'N' : 'O';
		*out++ = refused ? 'G' : 'K';
	}
	for (size_t i = LG_PACKET_HEADER; i < size; i++) {
		if (request)
			*out++ = ' ';
		if (byte_size(request, packet) == 1)
			*out++ = packet[i];
		else
			out = digits_write(out, DIGITS_LOWER, packet[i], 2);
	}
	*out = request ? LG_REQUEST_END : LG_REPLY_END;
}

const struct signage_framing_ops signage_lg_ops = {
	.id_size = LG_ID_SIZE,
	.payload_min = 2,
	.measure = lg_measure,
	.is_intact = lg_is_intact,
	.decode = lg_decode,
	.frame_size = lg_frame_size,
	.encode = lg_encode,
	.locate = lg_locate,
};
