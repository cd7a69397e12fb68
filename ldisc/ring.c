// SPDX-License-Identifier: GPL-2.0 OR MIT
#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <string.h>
#endif

#include "ring.h"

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

uint8_t *signage_ring_take(struct signage_framer *framer, size_t size)
{
	uint8_t *bytes = unwrap(framer, size);
	uint8_t before = framer->start_sum;

	ring_drop(framer, size);
	for (size_t i = 0; i < size; i++) {
		uint8_t sum = bytes[i];

		bytes[i] = (uint8_t)(sum - before);
		before = sum;
	}
	return bytes;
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
