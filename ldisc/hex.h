/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Hex digits, for the framings that are text. Either case is read. */
#ifndef SIGNAGE_HEX_H
#define SIGNAGE_HEX_H

#include "ring.h"

#define DIGITS_LOWER "0123456789abcdef"
#define DIGITS_UPPER "0123456789ABCDEF"

static inline bool digit_is_hex(uint8_t digit)
{
	return (digit >= '0' && digit <= '9') || (digit >= 'a' && digit <= 'f') ||
	       (digit >= 'A' && digit <= 'F');
}

static inline unsigned int digit_value(uint8_t digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static inline unsigned int digits_read(const uint8_t *digits, size_t count)
{
	unsigned int value = 0;

	for (size_t i = 0; i < count; i++)
		value = value << 4 | digit_value(digits[i]);
	return value;
}

/* Returns the end of what it wrote. */
static inline uint8_t *digits_write(uint8_t *out, const char *alphabet, unsigned int value,
				    size_t count)
{
	while (count--)
		*out++ = (uint8_t)alphabet[value >> (4 * count) & 0xF];
	return out;
}

/* As with ring_differs(), a byte that has not arrived may be anything. */
static inline bool ring_may_be_hex(const struct signage_framer *framer, size_t offset)
{
	return offset >= framer->held || digit_is_hex(ring_byte(framer, offset));
}

#endif
