/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * The bytes that a framer holds. Offsets count from the oldest.
 *
 * Any byte of a bad frame may begin a good one, and a few bytes of false header can claim 64 KiB.
 * So that rescanning stays linear, the buffer is a ring, which drops a byte without moving the
 * rest, and it holds running sums, which give the sum of any stretch in one subtraction.
 */
#ifndef SIGNAGE_RING_H
#define SIGNAGE_RING_H

#include <signage/framer.h>

static inline size_t ring_slot(const struct signage_framer *framer, size_t offset)
{
	size_t index = framer->start + offset;

	return index < framer->capacity ? index : index - framer->capacity;
}

/* Only the difference of two sums means anything. */
static inline uint8_t ring_sum_before(const struct signage_framer *framer, size_t offset)
{
	return offset ? framer->buffer[ring_slot(framer, offset - 1)] : framer->start_sum;
}

static inline uint8_t ring_byte(const struct signage_framer *framer, size_t offset)
{
	return (uint8_t)(ring_sum_before(framer, offset + 1) - ring_sum_before(framer, offset));
}

/* A byte that has not arrived differs from nothing. */
static inline bool ring_differs(const struct signage_framer *framer, size_t offset,
				uint8_t expected)
{
	return offset < framer->held && ring_byte(framer, offset) != expected;
}

static inline bool ring_is_below(const struct signage_framer *framer, size_t offset,
				 uint8_t minimum)
{
	return offset < framer->held && ring_byte(framer, offset) < minimum;
}

static inline uint8_t ring_xor(const struct signage_framer *framer, size_t first, size_t end)
{
	uint8_t check = 0;

	for (size_t i = first; i < end; i++)
		check ^= ring_byte(framer, i);
	return check;
}

static inline void ring_drop(struct signage_framer *framer, size_t size)
{
	framer->start_sum = ring_sum_before(framer, size);
	framer->held -= size;
	framer->start = framer->held ? ring_slot(framer, size) : 0;
}

/* Returns how many of the bytes there was room for. */
static inline size_t ring_append(struct signage_framer *framer, const uint8_t *bytes, size_t size)
{
	uint8_t *buffer = framer->buffer;
	size_t capacity = framer->capacity;
	size_t room = capacity - framer->held;
	size_t count = size < room ? size : room;
	size_t slot = ring_slot(framer, framer->held);
	uint8_t sum = ring_sum_before(framer, framer->held);

	for (size_t i = 0; i < count; i++) {
		sum += bytes[i];
		buffer[slot++] = sum;
		if (slot == capacity)
			slot = 0;
	}
	framer->held += count;
	return count;
}

/* Drops the oldest bytes and returns them in one piece, the caller's until the ring next changes.
 */
uint8_t *signage_ring_take(struct signage_framer *framer, size_t size);

#endif
