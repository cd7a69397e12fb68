/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* A bounded queue of packets or frames. Its owner locks it; the tests for state need no lock. */
#ifndef SIGNAGE_QUEUE_H
#define SIGNAGE_QUEUE_H

#include <linux/list.h>
#include <linux/types.h>

struct signage_item {
	struct list_head node;
	size_t size;
	u8 data[];
};

struct signage_queue {
	struct list_head items;
	unsigned int count;
	size_t bytes;
};

struct signage_item *signage_item_alloc(size_t size);

void signage_queue_init(struct signage_queue *queue);
bool signage_queue_is_empty(const struct signage_queue *queue);
/* Room is for an item of any size, so that poll() can promise it. Any two items fit. */
bool signage_queue_has_room(const struct signage_queue *queue);
void signage_queue_append(struct signage_queue *queue, struct signage_item *item);
/* NULL if the queue is empty. */
struct signage_item *signage_queue_first(struct signage_queue *queue);
void signage_queue_free_first(struct signage_queue *queue);
void signage_queue_purge(struct signage_queue *queue);

#endif
