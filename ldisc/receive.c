// SPDX-License-Identifier: GPL-2.0 OR MIT
/* From the driver's bytes to read(). */
#include <linux/jiffies.h>
#include <linux/sched/signal.h>
#include <linux/poll.h>

#include "line.h"

/* A UART may pass nothing on until its FIFO is full, which takes a while on a slow line. */
#define SIGNAGE_FIFO_BITS (16 * 10)

static void signage_deliver(void *context, const u8 *packet, size_t size)
{
	struct signage_line *line = context;
	struct signage_item *item = NULL;

	if (signage_queue_has_room(&line->received))
		item = signage_item_alloc(size);
	if (!item) {
		line->framer.counters.overruns++;
		return;
	}
	memcpy(item->data, packet, size);
	signage_queue_append(&line->received, item);
	wake_up_interruptible_poll(&line->tty->read_wait, EPOLLIN | EPOLLRDNORM);
}

static void signage_announce_since(struct signage_line *line, const struct signage_counters *before)
{
	const struct signage_counters *now = &line->framer.counters;
	u32 causes = 0;

	if (now->bad_checksums != before->bad_checksums)
		causes |= SIGNAGE_DROP_BAD_CHECKSUM;
	if (now->skipped_bytes != before->skipped_bytes)
		causes |= SIGNAGE_DROP_SKIPPED_BYTES;
	if (now->stalled_frames != before->stalled_frames)
		causes |= SIGNAGE_DROP_STALLED_FRAME;
	if (now->uart_errors != before->uart_errors)
		causes |= SIGNAGE_DROP_UART_ERROR;
	if (now->overruns != before->overruns)
		causes |= SIGNAGE_DROP_OVERRUN;
	if (causes)
		signage_announce_drop(line, causes);
}

static void signage_stall_work(struct work_struct *work)
{
	struct signage_line *line = container_of(work, struct signage_line, stall_work.work);
	struct signage_counters before;

	mutex_lock(&line->lock);
	/* Bytes that came while this waited for the lock have moved the time and queued it again.
	 */
	if (time_after_eq(jiffies, line->stall_time)) {
		before = line->framer.counters;
		signage_framer_stall(&line->framer);
		signage_announce_since(line, &before);
	}
	mutex_unlock(&line->lock);
}

static void signage_watch_for_stall(struct signage_line *line)
{
	unsigned int baud = tty_get_baud_rate(line->tty);
	unsigned int fifo_ms = baud ? SIGNAGE_FIFO_BITS * MSEC_PER_SEC / baud : 0;
	unsigned long delay = msecs_to_jiffies(SIGNAGE_STALL_MS + fifo_ms);

	line->stall_time = jiffies + delay;
	/* mod_delayed_work() wants the default queue by name, which differs between kernels. */
	cancel_delayed_work(&line->stall_work);
	schedule_delayed_work(&line->stall_work, delay);
}

/* A flagged byte is damaged, or only marks the place where bytes were lost. */
static void signage_feed(struct signage_framer *framer, const u8 *bytes,
			 const signage_flag_t *flags, size_t count)
{
	size_t first = 0;

	for (size_t i = 0; flags && i < count; i++) {
		if (flags[i] == TTY_NORMAL)
			continue;
		signage_framer_feed(framer, bytes + first, i - first);
		signage_framer_break(framer);
		if (flags[i] == TTY_OVERRUN)
			framer->counters.overruns++;
		else
			framer->counters.uart_errors++;
		first = i + 1;
	}
	signage_framer_feed(framer, bytes + first, count - first);
}

void signage_receive_buf(struct tty_struct *tty, const u8 *bytes, const signage_flag_t *flags,
			 signage_count_t count)
{
	struct signage_line *line = tty->disc_data;
	struct signage_counters before;

	mutex_lock(&line->lock);
	before = line->framer.counters;
	signage_feed(&line->framer, bytes, flags, count);
	if (line->framer.held)
		signage_watch_for_stall(line);
	signage_announce_since(line, &before);
	mutex_unlock(&line->lock);

	/* A pty's writer learns only from the discipline at the other end that there is room. */
	if (tty->link)
		tty_wakeup(tty->link);
}

/* Returns the first packet with read_lock held, NULL after a hang-up, or an error pointer. */
static struct signage_item *signage_claim_packet(struct signage_line *line, struct file *file)
{
	struct tty_struct *tty = line->tty;
	struct signage_item *item;

	for (;;) {
		if (mutex_lock_interruptible(&line->read_lock))
			return ERR_PTR(-ERESTARTSYS);
		mutex_lock(&line->lock);
		item = signage_queue_first(&line->received);
		mutex_unlock(&line->lock);
		if (item)
			return item;
		mutex_unlock(&line->read_lock);

		if (signage_line_is_gone(line, file))
			return NULL;
		if (tty_io_nonblock(tty, file))
			return ERR_PTR(-EAGAIN);
		if (wait_event_interruptible(tty->read_wait,
					     !signage_queue_is_empty(&line->received) ||
						     signage_line_is_gone(line, file) ||
						     tty_io_nonblock(tty, file)))
			return ERR_PTR(-ERESTARTSYS);
	}
}

/*
 * The tty layer asks for 64 bytes at a time while the cookie is set, and offers no room once the
 * reader's buffer is used up. -EOVERFLOW then makes it disown the pieces it has copied, and the
 * packet stays for a larger read.
 */
ssize_t signage_read(struct tty_struct *tty, struct file *file, u8 *buffer, size_t room,
		     void **cookie, unsigned long offset)
{
	struct signage_line *line = tty->disc_data;
	struct signage_item *item = *cookie;
	size_t size;

	if (!item) {
		if (!room)
			return 0;
		item = signage_claim_packet(line, file);
		if (IS_ERR_OR_NULL(item))
			return PTR_ERR_OR_ZERO(item);
	}

	size = min_t(size_t, room, item->size - offset);
	memcpy(buffer, item->data + offset, size);
	if (size && offset + size < item->size) {
		*cookie = item;
		return size;
	}

	if (size) {
		mutex_lock(&line->lock);
		signage_queue_free_first(&line->received);
		mutex_unlock(&line->lock);
	}
	*cookie = NULL;
	mutex_unlock(&line->read_lock);
	return size ? (ssize_t)size : -EOVERFLOW;
}

int signage_next_packet_size(struct signage_line *line)
{
	struct signage_item *item;
	int size;

	mutex_lock(&line->lock);
	item = signage_queue_first(&line->received);
	size = item ? item->size : 0;
	mutex_unlock(&line->lock);
	return size;
}

static void signage_lock_and_discard_input(struct signage_line *line)
{
	mutex_lock(&line->read_lock);
	mutex_lock(&line->lock);
	signage_queue_purge(&line->received);
	signage_framer_discard(&line->framer);
	mutex_unlock(&line->read_lock);
}

void signage_flush_input(struct tty_struct *tty)
{
	struct signage_line *line = tty->disc_data;

	signage_lock_and_discard_input(line);
	mutex_unlock(&line->lock);
}

int signage_set_framing(struct signage_line *line, u32 framing)
{
	if (!signage_framing_is_known(framing))
		return -EINVAL;

	signage_lock_and_discard_input(line);
	WRITE_ONCE(line->framer.framing, framing);
	line->framer.wide_reply = false;
	mutex_unlock(&line->lock);
	return 0;
}

void signage_receive_init(struct signage_line *line)
{
	signage_framer_init(&line->framer, SIGNAGE_FRAMING_MDC, SIGNAGE_ROLE_HOST, line->frame,
			    sizeof(line->frame), signage_deliver, line);
	signage_queue_init(&line->received);
	INIT_DELAYED_WORK(&line->stall_work, signage_stall_work);
}
