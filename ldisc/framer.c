// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * MDC          AA command id length data... sum
 * MDC, wide    AA command id length-high length-low data... sum
 * A6 request   A6 id 00 00 00 length 01 command data... xor
 * A6 reply     21 id 00 00 length 01 command data... xor
 * A8 request   A8 length id 00 type command data... 0D
 * A8 reply     25 length id 00 type command data... 0D
 *
 * Any byte of a bad frame may begin a good one, and a few bytes of false header can claim 64 KiB.
 * So that rescanning stays linear, the buffer is a ring, which drops a byte without moving the
 * rest, and it holds running sums, which give an MDC checksum in one subtraction.
 */
#ifdef __KERNEL__
#include <linux/errno.h>
#include <linux/string.h>
#else
#include <errno.h>
#include <string.h>
#endif

#include <signage/framer.h>

enum {
	MDC_HEADER = 0xAA,
	MDC_REPLY = 0xFF,
	MDC_WIDE_REQUEST = 0xD1,
	MDC_WIDE_EXCHANGE = 0xD2,
	A6_REQUEST = 0xA6,
	A6_REPLY = 0x21,
	A6_CONTROL = 0x01,
	A8_REQUEST = 0xA8,
	A8_REPLY = 0x25,
	A8_DELIMITER = 0x0D,
};

enum match {
	MATCH_NO,
	MATCH_SO_FAR,
	MATCH_YES,
};

/* Offsets in a frame. The body runs up to the last byte, which is the check. */
struct layout {
	size_t size;
	size_t id;
	size_t body;
};

static size_t slot(const struct signage_framer *framer, size_t offset)
{
	size_t index = framer->start + offset;

	return index < framer->capacity ? index : index - framer->capacity;
}

static uint8_t sum_before(const struct signage_framer *framer, size_t offset)
{
	return offset ? framer->buffer[slot(framer, offset - 1)] : framer->start_sum;
}

static uint8_t byte_at(const struct signage_framer *framer, size_t offset)
{
	return (uint8_t)(sum_before(framer, offset + 1) - sum_before(framer, offset));
}

static void consume(struct signage_framer *framer, size_t size)
{
	framer->start_sum = sum_before(framer, size);
	framer->held -= size;
	framer->start = framer->held ? slot(framer, size) : 0;
}

static void skip_byte(struct signage_framer *framer)
{
	framer->counters.skipped_bytes++;
	consume(framer, 1);
}

static void reverse(uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size / 2; i++) {
		uint8_t byte = bytes[i];

		bytes[i] = bytes[size - 1 - i];
		bytes[size - 1 - i] = byte;
	}
}

/* Makes the first bytes contiguous. It has work to do once per lap of the ring at most. */
static uint8_t *unwrap(struct signage_framer *framer, size_t size)
{
	if (framer->start + size > framer->capacity) {
		reverse(framer->buffer, framer->start);
		reverse(framer->buffer + framer->start, framer->capacity - framer->start);
		reverse(framer->buffer, framer->capacity);
		framer->start = 0;
	}
	return framer->buffer + framer->start;
}

/* A byte that has not arrived differs from nothing. */
static bool differs(const struct signage_framer *framer, size_t offset, uint8_t expected)
{
	return offset < framer->held && byte_at(framer, offset) != expected;
}

static bool is_below(const struct signage_framer *framer, size_t offset, uint8_t minimum)
{
	return offset < framer->held && byte_at(framer, offset) < minimum;
}

static bool may_be_mdc_status(const struct signage_framer *framer, size_t offset)
{
	return !differs(framer, offset, 'A') || !differs(framer, offset, 'N');
}

static bool is_wide_request(uint8_t command)
{
	return command == MDC_WIDE_REQUEST || command == MDC_WIDE_EXCHANGE;
}

static enum match match_mdc_length(const struct signage_framer *framer, bool wide, size_t minimum,
				   struct layout *layout)
{
	size_t body = wide ? 5 : 4;
	size_t length;

	if (framer->held < body)
		return MATCH_SO_FAR;
	length = byte_at(framer, 3);
	if (wide)
		length = length << 8 | byte_at(framer, 4);
	*layout = (struct layout){ .size = body + length + 1, .id = 2, .body = body };
	return length < minimum ? MATCH_NO : MATCH_YES;
}

static enum match match_mdc_request(const struct signage_framer *framer, struct layout *layout)
{
	if (differs(framer, 0, MDC_HEADER))
		return MATCH_NO;
	if (framer->held < 2)
		return MATCH_SO_FAR;
	if (byte_at(framer, 1) == MDC_REPLY)
		return MATCH_NO;
	return match_mdc_length(framer, is_wide_request(byte_at(framer, 1)), 0, layout);
}

/* D2 is answered with either length; the place of the status and the echoed command tells which. */
static enum match match_mdc_reply(const struct signage_framer *framer, struct layout *layout)
{
	if (differs(framer, 0, MDC_HEADER) || differs(framer, 1, MDC_REPLY))
		return MATCH_NO;
	if (framer->wide_reply && may_be_mdc_status(framer, 5) &&
	    !differs(framer, 6, MDC_WIDE_EXCHANGE))
		return framer->held < 7 ? MATCH_SO_FAR : match_mdc_length(framer, true, 2, layout);
	if (!may_be_mdc_status(framer, 4))
		return MATCH_NO;
	return match_mdc_length(framer, false, 2, layout);
}

static size_t a6_length_offset(bool request)
{
	return request ? 5 : 4;
}

static enum match match_a6(const struct signage_framer *framer, bool request, struct layout *layout)
{
	size_t length = a6_length_offset(request);

	if (differs(framer, 0, request ? A6_REQUEST : A6_REPLY))
		return MATCH_NO;
	for (size_t i = 2; i < length; i++)
		if (differs(framer, i, 0))
			return MATCH_NO;
	if (is_below(framer, length, 3) || differs(framer, length + 1, A6_CONTROL))
		return MATCH_NO;
	if (framer->held <= length)
		return MATCH_SO_FAR;
	layout->size = length + 1 + byte_at(framer, length);
	layout->id = 1;
	layout->body = length + 2;
	return MATCH_YES;
}

/* With no checksum, the type (done, refused, report, alert) is much of what tells noise apart. */
static bool may_be_a8_reply_type(const struct signage_framer *framer)
{
	return !differs(framer, 4, '+') || !differs(framer, 4, '-') || !differs(framer, 4, 'r') ||
	       !differs(framer, 4, 'f');
}

static enum match match_a8(const struct signage_framer *framer, bool request, struct layout *layout)
{
	if (differs(framer, 0, request ? A8_REQUEST : A8_REPLY) || is_below(framer, 1, 6) ||
	    differs(framer, 3, 0) || (!request && !may_be_a8_reply_type(framer)))
		return MATCH_NO;
	if (framer->held < 5)
		return MATCH_SO_FAR;
	*layout = (struct layout){ .size = (size_t)byte_at(framer, 1) + 1, .id = 2, .body = 4 };
	return MATCH_YES;
}

static enum match match_header(const struct signage_framer *framer, struct layout *layout)
{
	bool request = framer->role == SIGNAGE_ROLE_DISPLAY;

	switch (framer->framing) {
	case SIGNAGE_FRAMING_MDC:
		return request ? match_mdc_request(framer, layout) :
				 match_mdc_reply(framer, layout);
	case SIGNAGE_FRAMING_A6:
		return match_a6(framer, request, layout);
	case SIGNAGE_FRAMING_A8:
		return match_a8(framer, request, layout);
	}
	return MATCH_NO;
}

static bool is_intact(const struct signage_framer *framer, size_t size)
{
	uint8_t check = 0;

	switch (framer->framing) {
	case SIGNAGE_FRAMING_MDC:
		check = (uint8_t)(sum_before(framer, size - 1) - sum_before(framer, 1));
		break;
	case SIGNAGE_FRAMING_A6:
		for (size_t i = 0; i < size - 1; i++)
			check ^= byte_at(framer, i);
		break;
	case SIGNAGE_FRAMING_A8:
		check = A8_DELIMITER;
		break;
	}
	return byte_at(framer, size - 1) == check;
}

/* Builds the packet in place, over the end of the header. */
static void deliver_frame(struct signage_framer *framer, const struct layout *layout)
{
	uint8_t *frame = unwrap(framer, layout->size);
	uint8_t id = byte_at(framer, layout->id);
	uint8_t mdc_command = byte_at(framer, 1);
	size_t first = layout->body;

	consume(framer, layout->size);
	for (size_t i = layout->size - 1; i >= layout->body; i--)
		frame[i] -= frame[i - 1];
	if (framer->framing == SIGNAGE_FRAMING_MDC)
		frame[--first] = mdc_command;
	frame[--first] = id;

	framer->counters.frames_received++;
	framer->deliver(framer->context, frame + first, layout->size - 1 - first);
}

/* Leaves nothing, or the beginning of a frame; either way there is room for another byte. */
static void scan(struct signage_framer *framer)
{
	while (framer->held) {
		struct layout layout = { 0 };
		enum match match = match_header(framer, &layout);

		if (match == MATCH_NO || layout.size > framer->capacity) {
			skip_byte(framer);
		} else if (match == MATCH_SO_FAR || framer->held < layout.size) {
			return;
		} else if (is_intact(framer, layout.size)) {
			deliver_frame(framer, &layout);
		} else {
			framer->counters.bad_checksums++;
			skip_byte(framer);
		}
	}
}

void signage_framer_init(struct signage_framer *framer, enum signage_framing framing,
			 enum signage_role role, uint8_t *buffer, size_t capacity,
			 signage_deliver_fn deliver, void *context)
{
	*framer = (struct signage_framer){
		.framing = framing,
		.role = role,
		.deliver = deliver,
		.context = context,
		.capacity = capacity,
	};
	framer->buffer = buffer;
}

bool signage_framer_set_buffer(struct signage_framer *framer, uint8_t *buffer, size_t capacity)
{
	if (framer->held > capacity)
		return false;
	if (framer->held)
		memmove(buffer, unwrap(framer, framer->held), framer->held);
	framer->buffer = buffer;
	framer->capacity = capacity;
	framer->start = 0;
	return true;
}

void signage_framer_feed(struct signage_framer *framer, const uint8_t *bytes, size_t size)
{
	while (size) {
		uint8_t sum = sum_before(framer, framer->held);

		for (; size && framer->held < framer->capacity; size--) {
			sum += *bytes++;
			framer->buffer[slot(framer, framer->held++)] = sum;
		}
		scan(framer);
	}
}

void signage_framer_break(struct signage_framer *framer)
{
	for (scan(framer); framer->held; scan(framer))
		skip_byte(framer);
}

void signage_framer_stall(struct signage_framer *framer)
{
	if (framer->held)
		framer->counters.stalled_frames++;
	signage_framer_break(framer);
}

void signage_framer_discard(struct signage_framer *framer)
{
	consume(framer, framer->held);
}

static bool is_wide_packet(bool request, const uint8_t *packet, size_t size)
{
	if (request)
		return is_wide_request(packet[1]);
	return size >= 4 && packet[1] == MDC_REPLY && packet[3] == MDC_WIDE_EXCHANGE;
}

int signage_frame_size(enum signage_framing framing, enum signage_role role, const uint8_t *packet,
		       size_t size)
{
	bool request = role == SIGNAGE_ROLE_HOST;

	if (size < (framing == SIGNAGE_FRAMING_A8 ? 3 : 2))
		return -EINVAL;

	switch (framing) {
	case SIGNAGE_FRAMING_MDC:
		if (is_wide_packet(request, packet, size))
			return size - 2 > 0xFFFF ? -EMSGSIZE : (int)size + 4;
		return size - 2 > 0xFF ? -EMSGSIZE : (int)size + 3;
	case SIGNAGE_FRAMING_A6:
		return size > 0xFF - 1 ? -EMSGSIZE : (int)(size + a6_length_offset(request)) + 2;
	case SIGNAGE_FRAMING_A8:
		return size > 0xFF - 3 ? -EMSGSIZE : (int)size + 4;
	}
	return -EINVAL;
}

static void encode_mdc(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t length = size - 2;
	size_t end = 0;
	uint8_t sum = 0;

	frame[end++] = MDC_HEADER;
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

static void encode_a6(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	size_t end = 0;
	uint8_t check = 0;

	frame[end++] = request ? A6_REQUEST : A6_REPLY;
	frame[end++] = packet[0];
	while (end < a6_length_offset(request))
		frame[end++] = 0;
	frame[end++] = (uint8_t)(size + 1);
	frame[end++] = A6_CONTROL;
	memcpy(frame + end, packet + 1, size - 1);
	end += size - 1;
	for (size_t i = 0; i < end; i++)
		check ^= frame[i];
	frame[end] = check;
}

static void encode_a8(bool request, const uint8_t *packet, size_t size, uint8_t *frame)
{
	frame[0] = request ? A8_REQUEST : A8_REPLY;
	frame[1] = (uint8_t)(size + 3);
	frame[2] = packet[0];
	frame[3] = 0;
	memcpy(frame + 4, packet + 1, size - 1);
	frame[size + 3] = A8_DELIMITER;
}

int signage_framer_encode(struct signage_framer *framer, const uint8_t *packet, size_t size,
			  uint8_t *frame, size_t capacity)
{
	int frame_size = signage_frame_size(framer->framing, framer->role, packet, size);
	bool request = framer->role == SIGNAGE_ROLE_HOST;

	if (frame_size < 0)
		return frame_size;
	if ((size_t)frame_size > capacity)
		return -EMSGSIZE;

	switch (framer->framing) {
	case SIGNAGE_FRAMING_MDC:
		encode_mdc(request, packet, size, frame);
		framer->wide_reply = request && packet[1] == MDC_WIDE_EXCHANGE;
		break;
	case SIGNAGE_FRAMING_A6:
		encode_a6(request, packet, size, frame);
		break;
	case SIGNAGE_FRAMING_A8:
		encode_a8(request, packet, size, frame);
		break;
	}
	framer->counters.frames_sent++;
	return frame_size;
}
