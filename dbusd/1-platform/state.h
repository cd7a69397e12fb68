/* SPDX-License-Identifier: MIT */
/* What the daemon remembers across restarts: small texts, a file each, under a kind and any text as the key.
 * Reading uses a copy in memory, and a thread does the writing. A file that cannot be read is never changed.
 */
#pragma once

#include <sys/queue.h>

#include "base/buffer.h"
#include "dbusd/1-platform/state-journal.h"

/* Starts as { .done = callback }. It is called once, later, with NULL for success. */
struct state_waiter {
    void (*done)(struct state_waiter *waiter, const struct error *error);
    struct state_entry *entry; /* NULL unless it waits for a write */
    LIST_ENTRY(state_waiter) link;
};

/* Reads the files of these kinds, which end with NULL, and waits for the disk. They are in $STATE_DIRECTORY,
 * else /var/lib/signaged, or for a session $XDG_STATE_HOME/signaged. The first write creates the directory.
 */
void state_init(bool session, const struct state_kind *const *kinds);
/* Once the loop exists: finishes the writes of a batch that a kill or a power cut has interrupted. */
void state_recover(void);
/* Not while a thread still writes. */
void state_done(void);
/* Reads the files again, and calls back. One at a time. */
void state_refresh(struct state_waiter *waiter);
/* Appends a line for everything that could not be read. */
void state_list_faults(struct buffer *lines);
size_t state_count_unwritten(void);

/* The text that was saved last, even if it is still on its way to the disk; NULL if there is none or it
 * cannot be read. Valid until the next save or turn of the loop. */
const char *state_load(const struct state_kind *kind, const char *key);
/* Fails if there is a file that cannot be read. */
int state_check(const struct state_kind *kind, const char *key, struct error *error);
/* In no particular order, with NULL for a text that cannot be read. The visitor may save that entry. */
void state_each(const struct state_kind *kind,
                void (*visit)(void *context, const char *key, const char *text), void *context);

/* A NULL text removes the entry. Returns 0 if the disk has this already, -1, or 1 if it is on its way. The
 * waiter, which may be NULL, then hears when the entry's last saved text is on the disk or was given up.
 * An entry waits only once, however often it is saved. Without an `error`, a refusal returns 0. */
int state_save(const struct state_kind *kind, const char *key, const char *text, struct state_waiter *waiter,
               struct error *error);
/* For what can be learned again: it lets every other write go first. */
void state_save_later(const struct state_kind *kind, const char *key, const char *text);
/* The write goes on without the waiter. Does nothing to one that does not wait for a write. */
void state_stop_waiting(struct state_waiter *waiter);

/* Entries that change all together or not at all. A kind is saved either in batches or by the calls above.
 * Starts as { .done = callback }. */
struct state_batch {
    void (*done)(struct state_batch *batch, const struct error *error);
    struct journal_write *writes;
    size_t count;
};

/* Each entry at most once. A NULL text removes it. */
void state_batch_add(struct state_batch *batch, const struct state_kind *kind, const char *key,
                     const char *text);
/* One batch at a time. Returns 0 if it is empty, -1, or 1 if it is on its way and `done` will be called.
 * Until then the entries keep their old texts. */
int state_commit(struct state_batch *batch, struct error *error);
/* Takes back one that is on its way, unless its writing has begun. */
bool state_batch_withdraw(const struct state_batch *batch);
void state_batch_release(struct state_batch *batch);
