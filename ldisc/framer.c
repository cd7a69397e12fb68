// SPDX-License-Identifier: GPL-2.0 OR MIT
/* What all framings share: the search for frames, the counters and the checks of arguments. */
#include "framing.h"

static const struct signage_framing_ops *ops_of(enum signage_framing framing)
{
	switch (framing) {
	case SIGNAGE_FRAMING_MDC:
		return &signage_mdc_ops;
	case SIGNAGE_FRAMING_A6:
		return &signage_a6_ops;
	case SIGNAGE_FRAMING_A8:
		return &signage_a8_ops;
	case SIGNAGE_FRAMING_SICP:
		return &signage_sicp_ops;
	case SIGNAGE_FRAMING_LG:
		return &signage_lg_ops;
	case SIGNAGE_FRAMING_NEC:
		return &signage_nec_ops;
	}
	return NULL;
}

bool signage_framing_is_known(uint32_t framing)
{
	return ops_of((enum signage_framing)framing) != NULL;
}

size_t signage_id_size(enum signage_framing framing)
{
	return ops_of(framing)->id_size;
}

static void skip_byte(struct signage_framer *framer)
{
	framer->counters.skipped_bytes++;
	ring_drop(framer, 1);
}

/* Leaves nothing, or the beginning of a frame; either way there is room for another byte. */
static void scan(struct signage_framer *framer)
{
	const struct signage_framing_ops *ops = ops_of(framer->framing);
	bool request = framer->role == SIGNAGE_ROLE_DISPLAY;

	while (framer->held) {
		size_t size = ops ? ops->measure(framer, request) : 0;

		if (!size || size > framer->capacity) {
			skip_byte(framer);
		} else if (size > framer->held) {
			return;
		} else if (ops->is_intact(framer, size)) {
			uint8_t *frame = signage_ring_take(framer, size);
			const uint8_t *packet = ops->decode(request, frame, &size);

			framer->counters.frames_received++;
			framer->deliver(framer->context, packet, size);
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

void signage_framer_feed(struct signage_framer *framer, const uint8_t *bytes, size_t size)
{
	while (size) {
		size_t taken = ring_append(framer, bytes, size);

		bytes += taken;
		size -= taken;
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
	ring_drop(framer, framer->held);
}

int signage_frame_size(enum signage_framing framing, enum signage_role role, const uint8_t *packet,
		       size_t size)
{
	const struct signage_framing_ops *ops = ops_of(framing);

	if (!ops || size < ops->id_size + ops->payload_min)
		return -EINVAL;
	return ops->frame_size(role == SIGNAGE_ROLE_HOST, packet, size);
}

int signage_framer_encode(struct signage_framer *framer, const uint8_t *packet, size_t size,
			  uint8_t *frame, size_t capacity)
{
	const struct signage_framing_ops *ops = ops_of(framer->framing);
	int frame_size = signage_frame_size(framer->framing, framer->role, packet, size);
	bool request = framer->role == SIGNAGE_ROLE_HOST;

	if (frame_size < 0)
		return frame_size;
	if ((size_t)frame_size > capacity)
		return -EMSGSIZE;

	ops->encode(request, packet, size, frame);
	if (ops->has_wide_reply)
		framer->wide_reply = request && ops->has_wide_reply(packet);
	framer->counters.frames_sent++;
	return frame_size;
}

size_t signage_frame_masked(enum signage_framing framing, enum signage_role role,
			    const uint8_t *packet, size_t size, size_t secret, uint8_t *frame)
{
	const struct signage_framing_ops *ops = ops_of(framing);
	bool request = role == SIGNAGE_ROLE_HOST;
	size_t first = secret < size - ops->id_size ? size - secret : ops->id_size;
	size_t end = (size_t)ops->frame_size(request, packet, size);
	size_t shown = secret ? ops->locate(request, packet, size, first) : end;

	ops->encode(request, packet, size, frame);
	memset(frame + shown, 0, end - shown);
	return end - shown;
}
