// SPDX-License-Identifier: GPL-2.0 OR MIT
#include <linux/mm.h>
#include <linux/overflow.h>
#include <linux/slab.h>

#include <signage/framer.h>

#include "queue.h"

#define SIGNAGE_QUEUE_ITEMS 256

struct signage_item *signage_item_alloc(size_t size)
{
	struct signage_item *item = kvmalloc(struct_size(item, data, size), GFP_KERNEL);

	if (item)
		item->size = size;
	return item;
}

void signage_queue_init(struct signage_queue *queue)
{
	INIT_LIST_HEAD(&queue->items);
	queue->count = 0;
	queue->bytes = 0;
}

bool signage_queue_is_empty(const struct signage_queue *queue)
{
	return !READ_ONCE(queue->count);
}

bool signage_queue_has_room(const struct signage_queue *queue)
{
	return READ_ONCE(queue->count) < SIGNAGE_QUEUE_ITEMS &&
	       READ_ONCE(queue->bytes) <= SIGNAGE_FRAME_MAX;
}

void signage_queue_append(struct signage_queue *queue, struct signage_item *item)
{
	list_add_tail(&item->node, &queue->items);
	WRITE_ONCE(queue->count, queue->count + 1);
	WRITE_ONCE(queue->bytes, queue->bytes + item->size);
}

struct signage_item *signage_queue_first(struct signage_queue *queue)
{
	return list_first_entry_or_null(&queue->items, struct signage_item, node);
}

void signage_queue_free_first(struct signage_queue *queue)
{
	struct signage_item *item = list_first_entry(&queue->items, struct signage_item, node);

	list_del(&item->node);
	WRITE_ONCE(queue->count, queue->count - 1);
	WRITE_ONCE(queue->bytes, queue->bytes - item->size);
	kvfree(item);
}

void signage_queue_purge(struct signage_queue *queue)
{
	while (!signage_queue_is_empty(queue))
		signage_queue_free_first(queue);
}
