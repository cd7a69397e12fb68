// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The list of attached lines, and the generic netlink family that shows it. */
#include <linux/module.h>
#include <linux/xarray.h>
#include <net/genetlink.h>

#include "line.h"

/* Drops within this time share one announcement, so that noise cannot flood the listeners. */
#define SIGNAGE_ANNOUNCE_MS 100

/* Keeps a line alive while it is described. Taken before the line's own lock. */
static DEFINE_MUTEX(signage_lines_lock);
static DEFINE_XARRAY_ALLOC1(signage_lines);
static u32 signage_next_id;

static struct genl_family signage_family;

static int signage_put_counter(struct sk_buff *skb, int attribute, u64 value)
{
	return nla_put_u64_64bit(skb, attribute, value, SIGNAGE_ATTR_PAD);
}

static bool signage_put_attributes(struct sk_buff *skb, struct signage_line *line)
{
	const struct signage_counters *counters = &line->framer.counters;
	bool full;

	mutex_lock(&line->lock);
	full = nla_put_u32(skb, SIGNAGE_ATTR_LINE_ID, line->id) ||
	       nla_put_string(skb, SIGNAGE_ATTR_TTY_NAME, tty_name(line->tty)) ||
	       nla_put_u32(skb, SIGNAGE_ATTR_FRAMING, line->framer.framing) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_FRAMES_RECEIVED, counters->frames_received) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_FRAMES_SENT, counters->frames_sent) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_BAD_CHECKSUMS, counters->bad_checksums) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_SKIPPED_BYTES, counters->skipped_bytes) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_STALLED_FRAMES, counters->stalled_frames) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_UART_ERRORS, counters->uart_errors) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_OVERRUNS, counters->overruns) ||
	       signage_put_counter(skb, SIGNAGE_ATTR_SEND_ERRORS, line->send_errors);
	mutex_unlock(&line->lock);
	return !full;
}

/* Completes the message that genlmsg_put() began, if it could. */
static int signage_put_line(struct sk_buff *skb, void *header, struct signage_line *line,
			    u32 drop_causes)
{
	if (!header)
		return -EMSGSIZE;
	if (!signage_put_attributes(skb, line) ||
	    (drop_causes && nla_put_u32(skb, SIGNAGE_ATTR_DROP_CAUSES, drop_causes))) {
		genlmsg_cancel(skb, header);
		return -EMSGSIZE;
	}
	genlmsg_end(skb, header);
	return 0;
}

static int signage_get_line(struct sk_buff *request, struct genl_info *info)
{
	struct signage_line *line;
	struct sk_buff *reply;
	void *header;
	int err;

	if (GENL_REQ_ATTR_CHECK(info, SIGNAGE_ATTR_LINE_ID))
		return -EINVAL;
	reply = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	if (!reply)
		return -ENOMEM;
	header = genlmsg_put_reply(reply, info, &signage_family, 0, SIGNAGE_CMD_GET_LINE);

	mutex_lock(&signage_lines_lock);
	line = xa_load(&signage_lines, nla_get_u32(info->attrs[SIGNAGE_ATTR_LINE_ID]));
	err = line ? signage_put_line(reply, header, line, 0) : -ENODEV;
	mutex_unlock(&signage_lines_lock);

	if (err) {
		nlmsg_free(reply);
		return err;
	}
	return genlmsg_reply(reply, info);
}

static int signage_dump_lines(struct sk_buff *skb, struct netlink_callback *dump)
{
	struct signage_line *line;
	unsigned long id;

	mutex_lock(&signage_lines_lock);
	xa_for_each_start(&signage_lines, id, line, dump->args[0]) {
		void *header = genlmsg_put(skb, NETLINK_CB(dump->skb).portid, dump->nlh->nlmsg_seq,
					   &signage_family, NLM_F_MULTI, SIGNAGE_CMD_GET_LINE);

		if (signage_put_line(skb, header, line, 0))
			break;
		dump->args[0] = id + 1;
	}
	mutex_unlock(&signage_lines_lock);
	return skb->len;
}

static void signage_announce_work(struct work_struct *work)
{
	struct signage_line *line = container_of(work, struct signage_line, announce_work.work);
	struct sk_buff *skb;
	void *header;
	u32 causes;

	mutex_lock(&line->lock);
	causes = line->drop_causes;
	line->drop_causes = 0;
	mutex_unlock(&line->lock);

	if (!causes || !genl_has_listeners(&signage_family, &init_net, 0))
		return;
	skb = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	if (!skb)
		return;
	header = genlmsg_put(skb, 0, 0, &signage_family, 0, SIGNAGE_CMD_DROP_NOTIFY);
	if (signage_put_line(skb, header, line, causes))
		nlmsg_free(skb);
	else
		genlmsg_multicast(&signage_family, skb, 0, 0, GFP_KERNEL);
}

void signage_announce_drop(struct signage_line *line, u32 causes)
{
	lockdep_assert_held(&line->lock);
	line->drop_causes |= causes;
	schedule_delayed_work(&line->announce_work, msecs_to_jiffies(SIGNAGE_ANNOUNCE_MS));
}

/* IDs go round the whole range before one is used again, so a stale ID names no other line. */
int signage_netlink_add(struct signage_line *line)
{
	int err;

	INIT_DELAYED_WORK(&line->announce_work, signage_announce_work);
	mutex_lock(&signage_lines_lock);
	err = xa_alloc_cyclic(&signage_lines, &line->id, line, xa_limit_31b, &signage_next_id,
			      GFP_KERNEL);
	mutex_unlock(&signage_lines_lock);
	return err < 0 ? err : 0;
}

void signage_netlink_remove(struct signage_line *line)
{
	flush_delayed_work(&line->announce_work);
	mutex_lock(&signage_lines_lock);
	xa_erase(&signage_lines, line->id);
	mutex_unlock(&signage_lines_lock);
}

static const struct nla_policy signage_get_policy[] = {
	[SIGNAGE_ATTR_LINE_ID] = { .type = NLA_U32 },
};

static const struct genl_ops signage_ops[] = {
	{
		.cmd = SIGNAGE_CMD_GET_LINE,
		.doit = signage_get_line,
		.dumpit = signage_dump_lines,
		.policy = signage_get_policy,
		.maxattr = ARRAY_SIZE(signage_get_policy) - 1,
	},
};

static const struct genl_multicast_group signage_groups[] = {
	{ .name = SIGNAGE_GENL_GROUP_DROPS },
};

static struct genl_family signage_family = {
	.module = THIS_MODULE,
	.name = SIGNAGE_GENL_NAME,
	.version = SIGNAGE_GENL_VERSION,
	.parallel_ops = true,
	.ops = signage_ops,
	.n_ops = ARRAY_SIZE(signage_ops),
	.mcgrps = signage_groups,
	.n_mcgrps = ARRAY_SIZE(signage_groups),
};

int signage_netlink_init(void)
{
	return genl_register_family(&signage_family);
}

void signage_netlink_exit(void)
{
	genl_unregister_family(&signage_family);
	xa_destroy(&signage_lines);
}
