// SPDX-License-Identifier: GPL-2.0 OR MIT
/* n_signage: a line discipline that carries the packets of signage displays. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "line.h"

static int number = N_DEVELOPMENT;
module_param(number, int, 0444);
MODULE_PARM_DESC(number, "Line discipline number (default: 29, N_DEVELOPMENT)");

bool signage_line_is_gone(struct signage_line *line, struct file *file)
{
	return READ_ONCE(line->hung_up) || tty_hung_up_p(file) ||
	       test_bit(TTY_OTHER_CLOSED, &line->tty->flags);
}

static int signage_open(struct tty_struct *tty)
{
	struct signage_line *line;
	int err;

	if (!capable(CAP_SYS_TTY_CONFIG))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;

	line = kvzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;
	line->tty = tty;
	mutex_init(&line->read_lock);
	mutex_init(&line->lock);
	signage_receive_init(line);
	signage_transmit_init(line);

	err = signage_netlink_add(line);
	if (err) {
		kvfree(line);
		return err;
	}

	line->had_no_write_split = test_and_set_bit(TTY_NO_WRITE_SPLIT, &tty->flags);
	tty->disc_data = line;
	tty->receive_room = 65536;
	tty_unthrottle(tty);
	return 0;
}

/* The tty layer has shut out every other entry point by now, so only the workers still run. */
static void signage_close(struct tty_struct *tty)
{
	struct signage_line *line = tty->disc_data;

	cancel_work_sync(&line->transmit_work);
	cancel_delayed_work_sync(&line->stall_work);
	signage_netlink_remove(line);

	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	if (!line->had_no_write_split)
		clear_bit(TTY_NO_WRITE_SPLIT, &tty->flags);
	tty->disc_data = NULL;

	signage_queue_purge(&line->received);
	signage_queue_purge(&line->unsent);
	mutex_destroy(&line->lock);
	mutex_destroy(&line->read_lock);
	kvfree(line);
}

/* The tty layer wakes the sleepers next, and then closes the discipline. */
static void signage_hangup(struct tty_struct *tty)
{
	struct signage_line *line = tty->disc_data;

	mutex_lock(&line->lock);
	WRITE_ONCE(line->hung_up, true);
	mutex_unlock(&line->lock);
	signage_flush_output(line);

	/*
	 * While a stale descriptor keeps the tty alive, the next open() attaches what c_line names,
	 * and would fail for everyone who lacks the capability.
	 */
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

static __poll_t signage_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	struct signage_line *line = tty->disc_data;
	__poll_t events = 0;

	poll_wait(file, &tty->read_wait, wait);
	poll_wait(file, &tty->write_wait, wait);

	if (!signage_queue_is_empty(&line->received))
		events |= EPOLLIN | EPOLLRDNORM;
	if (signage_queue_has_room(&line->unsent))
		events |= EPOLLOUT | EPOLLWRNORM;
	if (signage_line_is_gone(line, file))
		events |= EPOLLHUP;
	return events;
}

static int signage_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	struct signage_line *line = tty->disc_data;
	u32 __user *value = (u32 __user *)argument;
	u32 framing;

	switch (command) {
	case SIGNAGE_IOC_GET_LINE_ID:
		return put_user(line->id, value);
	case SIGNAGE_IOC_GET_FRAMING:
		framing = READ_ONCE(line->framer.framing);
		return put_user(framing, value);
	case SIGNAGE_IOC_SET_FRAMING:
		if (get_user(framing, value))
			return -EFAULT;
		return signage_set_framing(line, framing);
	case SIGNAGE_IOC_SEND:
		return signage_send_ioctl(line, (const struct signage_send __user *)argument);
	case TIOCINQ:
		return put_user(signage_next_packet_size(line), value);
	case TIOCOUTQ:
		return put_user(signage_unsent_bytes(line), value);
	case TCFLSH:
		/* The helper flushes the driver's output, but knows nothing of ours. */
		if (argument == TCOFLUSH || argument == TCIOFLUSH)
			signage_flush_output(line);
		break;
	}
	return n_tty_ioctl_helper(tty, command, argument);
}

static struct tty_ldisc_ops signage_ldisc = {
	.owner = THIS_MODULE,
	.name = SIGNAGE_LDISC_NAME,
	.open = signage_open,
	.close = signage_close,
	.hangup = signage_hangup,
	.flush_buffer = signage_flush_input,
	.read = signage_read,
	.write = signage_write,
	.poll = signage_poll,
	.ioctl = signage_ioctl,
	.receive_buf = signage_receive_buf,
	.write_wakeup = signage_write_wakeup,
};

static int __init signage_init(void)
{
	int err;

	/* Registering replaces the holder of a number, and no tty works without these two. */
	if (number <= N_TTY || number == N_NULL || number >= NR_LDISCS) {
		pr_err("number must be from 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}

	err = signage_netlink_init();
	if (err)
		return err;
	signage_ldisc.num = number;
	err = tty_register_ldisc(&signage_ldisc);
	if (err)
		signage_netlink_exit();
	return err;
}

static void __exit signage_exit(void)
{
	tty_unregister_ldisc(&signage_ldisc);
	signage_netlink_exit();
}

module_init(signage_init);
module_exit(signage_exit);

MODULE_DESCRIPTION("Line discipline for Samsung MDC and AG Neovo signage displays");
MODULE_LICENSE("Dual MIT/GPL");
