// SPDX-License-Identifier: GPL-2.0 OR MIT
/* From write() to the driver. */
#include <linux/file.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "line.h"

/* Hands the driver as much as it takes. The caller holds line->lock. */
static void signage_transmit(struct signage_line *line)
{
	struct tty_struct *tty = line->tty;
	struct signage_item *frame;
	ssize_t taken;

	while ((frame = signage_queue_first(&line->unsent))) {
		/* Set first: the driver may run dry before its write() returns. */
		set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
		taken = tty->ops->write(tty, frame->data + line->sent, frame->size - line->sent);
		if (!taken || taken == -EAGAIN)
			return;

		if (taken < 0) {
			line->send_errors++;
			signage_announce_drop(line, SIGNAGE_DROP_SEND_ERROR);
		} else {
			line->sent += taken;
			if (line->sent < frame->size)
				continue;
		}
		signage_queue_free_first(&line->unsent);
		line->sent = 0;
		wake_up_interruptible_poll(&tty->write_wait, EPOLLOUT | EPOLLWRNORM);
	}
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
}

static void signage_transmit_work(struct work_struct *work)
{
	struct signage_line *line = container_of(work, struct signage_line, transmit_work);

	mutex_lock(&line->lock);
	signage_transmit(line);
	mutex_unlock(&line->lock);
}

/* Called under the driver's own lock, often in an interrupt. */
void signage_write_wakeup(struct tty_struct *tty)
{
	struct signage_line *line = tty->disc_data;

	schedule_work(&line->transmit_work);
}

/* The caller holds line->lock. */
static int signage_queue_packet(struct signage_line *line, struct file *file, const u8 *packet,
				size_t size)
{
	int frame_size = signage_frame_size(line->framer.framing, SIGNAGE_ROLE_HOST, packet, size);
	struct signage_item *frame;

	if (signage_line_is_gone(line, file))
		return -EIO;
	if (frame_size < 0)
		return frame_size;
	if (!signage_queue_has_room(&line->unsent))
		return -EAGAIN;

	frame = signage_item_alloc(frame_size);
	if (!frame)
		return -ENOMEM;
	signage_framer_encode(&line->framer, packet, size, frame->data, frame->size);
	signage_queue_append(&line->unsent, frame);
	signage_transmit(line);
	return 0;
}

static int signage_send_packet(struct signage_line *line, struct file *file, const u8 *packet,
			       size_t size)
{
	struct tty_struct *tty = line->tty;
	int err;

	for (;;) {
		mutex_lock(&line->lock);
		err = signage_queue_packet(line, file, packet, size);
		mutex_unlock(&line->lock);
		if (!err)
			return size;
		if (err != -EAGAIN || tty_io_nonblock(tty, file))
			return err;

		if (wait_event_interruptible(tty->write_wait,
					     signage_queue_has_room(&line->unsent) ||
						     signage_line_is_gone(line, file) ||
						     tty_io_nonblock(tty, file)))
			return -ERESTARTSYS;
	}
}

/* Never takes part of a packet: the tty layer would submit the rest as another. */
ssize_t signage_write(struct tty_struct *tty, struct file *file, const u8 *packet, size_t size)
{
	if (size > SIGNAGE_WRITE_MAX)
		return -EMSGSIZE;
	return signage_send_packet(tty->disc_data, file, packet, size);
}

static bool signage_may_write(struct tty_struct *tty, const struct file *file)
{
	struct tty_file_private *opener;
	bool is_ours = false;

	spin_lock(&tty->files_lock);
	list_for_each_entry(opener, &tty->tty_files, list)
		is_ours |= opener->file == file;
	spin_unlock(&tty->files_lock);
	return is_ours && (file->f_mode & FMODE_WRITE);
}

/* Begins with the checks that the kernel makes for write(). */
static int signage_send_from_user(struct signage_line *line, struct file *file,
				  const struct signage_send *request)
{
	u8 *packet;
	int result;

	if (!signage_may_write(line->tty, file))
		return -EBADF;
	if (tty_io_error(line->tty))
		return -EIO;
	if (request->size > SIGNAGE_PACKET_MAX)
		return -EMSGSIZE;

	packet = vmemdup_user(u64_to_user_ptr(request->packet), request->size);
	if (IS_ERR(packet))
		return PTR_ERR(packet);
	result = signage_send_packet(line, file, packet, request->size);
	kvfree(packet);
	return result;
}

int signage_send_ioctl(struct signage_line *line, const struct signage_send __user *argument)
{
	struct signage_send request;
	struct file *file;
	int result;

	if (copy_from_user(&request, argument, sizeof(request)))
		return -EFAULT;
	file = fget(request.fd);
	if (!file)
		return -EBADF;
	result = signage_send_from_user(line, file, &request);
	fput(file);
	return result;
}

int signage_unsent_bytes(struct signage_line *line)
{
	int bytes;

	mutex_lock(&line->lock);
	bytes = line->unsent.bytes - line->sent + tty_chars_in_buffer(line->tty);
	mutex_unlock(&line->lock);
	return bytes;
}

void signage_flush_output(struct signage_line *line)
{
	mutex_lock(&line->lock);
	signage_queue_purge(&line->unsent);
	line->sent = 0;
	mutex_unlock(&line->lock);
	wake_up_interruptible_poll(&line->tty->write_wait, EPOLLOUT | EPOLLWRNORM);
}

void signage_transmit_init(struct signage_line *line)
{
	signage_queue_init(&line->unsent);
	INIT_WORK(&line->transmit_work, signage_transmit_work);
}
