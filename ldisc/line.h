/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef SIGNAGE_LINE_H
#define SIGNAGE_LINE_H

#include <linux/mutex.h>
#include <linux/tty.h>
#include <linux/version.h>
#include <linux/workqueue.h>

#include <signage/framer.h>

#include "queue.h"

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#define signage_flag_t u8
#define signage_count_t size_t
#else
#define signage_flag_t char
#define signage_count_t int
#endif

/*
 * One tty with the discipline attached. Every entry point but write_wakeup() may sleep.
 *
 * lock guards all that changes. read_lock, taken before it, keeps the first received packet in
 * place while read() hands it out in pieces, so that a reader's page fault holds up no traffic.
 */
struct signage_line {
	struct tty_struct *tty;
	u32 id;
	bool had_no_write_split;

	struct mutex read_lock;
	struct mutex lock;
	bool hung_up;
	struct signage_framer framer;

	struct signage_queue received;
	unsigned long stall_time; /* in jiffies */
	struct delayed_work stall_work;

	struct signage_queue unsent;
	size_t sent; /* bytes of the first unsent frame that the driver has taken */
	u64 send_errors;
	struct work_struct transmit_work;

	u32 drop_causes; /* not announced yet */
	struct delayed_work announce_work;

	u8 frame[SIGNAGE_FRAME_MAX];
};

/* line.c */
bool signage_line_is_gone(struct signage_line *line, struct file *file);

/* receive.c */
void signage_receive_init(struct signage_line *line);
void signage_receive_buf(struct tty_struct *tty, const u8 *bytes, const signage_flag_t *flags,
			 signage_count_t count);
ssize_t signage_read(struct tty_struct *tty, struct file *file, u8 *buffer, size_t room,
		     void **cookie, unsigned long offset);
int signage_next_packet_size(struct signage_line *line);
void signage_flush_input(struct tty_struct *tty);
int signage_set_framing(struct signage_line *line, u32 framing);

/* transmit.c */
void signage_transmit_init(struct signage_line *line);
ssize_t signage_write(struct tty_struct *tty, struct file *file, const u8 *packet, size_t size);
int signage_send_ioctl(struct signage_line *line, const struct signage_send __user *argument);
void signage_write_wakeup(struct tty_struct *tty);
int signage_unsent_bytes(struct signage_line *line);
void signage_flush_output(struct signage_line *line);

/* netlink.c */
int signage_netlink_init(void);
void signage_netlink_exit(void);
int signage_netlink_add(struct signage_line *line);
/* Nothing may announce a drop any more. */
void signage_netlink_remove(struct signage_line *line);
/* The caller holds line->lock. */
void signage_announce_drop(struct signage_line *line, u32 causes);

#endif
