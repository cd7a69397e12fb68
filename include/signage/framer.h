/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Packets to frames and back, for the kernel and userspace alike. No allocation, no clock, no
 * locks. */
#ifndef SIGNAGE_FRAMER_H
#define SIGNAGE_FRAMER_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#include <linux/n_signage.h>

/* Holds every frame but MDC's with a 16-bit length. */
#define SIGNAGE_FRAME_SHORT_MAX 264
/* Holds every frame. Text can be three times its packet: signage_frame_size() tells. */
#define SIGNAGE_FRAME_MAX (SIGNAGE_PACKET_MAX + 8)
/* The silence after which the owner calls signage_framer_stall(). */
#define SIGNAGE_STALL_MS 250

enum signage_role {
	SIGNAGE_ROLE_HOST, /* sends requests, receives replies */
	SIGNAGE_ROLE_DISPLAY, /* the other end */
};

struct signage_counters {
	uint64_t frames_received;
	uint64_t frames_sent;
	uint64_t bad_checksums; /* on A8 and LG: bad delimiters */
	uint64_t skipped_bytes;
	uint64_t stalled_frames;
	uint64_t uart_errors;
	uint64_t overruns;
};

/* The packet is valid until the function returns, which must not call back into the framer. */
typedef void (*signage_deliver_fn)(void *context, const uint8_t *packet, size_t size);

struct signage_framer {
	enum signage_framing framing;
	enum signage_role role;
	signage_deliver_fn deliver;
	void *context;
	struct signage_counters counters;
	uint8_t *buffer;
	size_t capacity;
	size_t held; /* bytes of a frame that is not complete yet */
	bool wide_reply;
	/* Private: the buffer is a ring of running sums. */
	size_t start;
	uint8_t start_sum;
};

bool signage_framing_is_known(uint32_t framing);

/* How many bytes of a packet are the ID, high byte first. The framing must be a known one. */
size_t signage_id_size(enum signage_framing framing);

/* The buffer holds SIGNAGE_FRAME_SHORT_MAX bytes or more; a frame that does not fit it is noise. */
void signage_framer_init(struct signage_framer *framer, enum signage_framing framing,
			 enum signage_role role, uint8_t *buffer, size_t capacity,
			 signage_deliver_fn deliver, void *context);

/* Moves to another buffer. Returns false and changes nothing if what is held does not fit. */
bool signage_framer_set_buffer(struct signage_framer *framer, uint8_t *buffer, size_t capacity);

void signage_framer_feed(struct signage_framer *framer, const uint8_t *bytes, size_t size);

/* No more bytes came: gives the partial frame up and delivers the whole frames that it hid. */
void signage_framer_stall(struct signage_framer *framer);

/* Bytes were lost or damaged here, so no frame spans this point. The caller counts the cause. */
void signage_framer_break(struct signage_framer *framer);

/* Forgets what is held, delivering and counting nothing. */
void signage_framer_discard(struct signage_framer *framer);

/*
 * Frames a packet for sending, and notes in wide_reply whether its reply may need
 * SIGNAGE_FRAME_MAX. Returns the frame's size, -EINVAL for a packet without a command or with an ID
 * or a letter that its framing lacks, or -EMSGSIZE for one too long for a frame or for the output.
 */
int signage_framer_encode(struct signage_framer *framer, const uint8_t *packet, size_t size,
			  uint8_t *frame, size_t capacity);

/* The size that signage_framer_encode() would return, given room. */
int signage_frame_size(enum signage_framing framing, enum signage_role role, const uint8_t *packet,
		       size_t size);

/*
 * Writes the frame of a packet that signage_frame_size() accepts, with zeros from the first byte
 * that would tell anything about the last `secret` bytes of the payload. Returns the number of
 * zeros.
 */
size_t signage_frame_masked(enum signage_framing framing, enum signage_role role,
			    const uint8_t *packet, size_t size, size_t secret, uint8_t *frame);

#endif
