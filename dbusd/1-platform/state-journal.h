/* SPDX-License-Identifier: MIT */
/* Changes many state files all or nothing, with a fixed number of syncs. The change is made once one more
 * file, the journal, holds it; that goes when the others are on the disk. These calls wait for the disk. */
#pragma once

#include "dbusd/1-platform/state-file.h"

enum journal_stage {
    JOURNAL_NONE,
    JOURNAL_WRITTEN,  /* the files may be old, new or garbled */
    JOURNAL_UNPACKED, /* they are new, but not synced */
};

struct journal_write {
    struct state_file file; /* not read yet */
    char *known;            /* what it is taken to hold */
    char *text;             /* NULL removes it */
};

/* state_listing_read() as it will be once the journal is closed. Changes no file. */
struct state_listing journal_list(const char *directory, const struct state_kind *const *kinds,
                                  enum journal_stage *stage);
/* After a failure nothing has changed, unless the error says so. After a success a journal may be open. */
int journal_commit(const char *directory, const struct state_kind *const *kinds, struct journal_write *writes,
                   size_t count, enum journal_stage *stage, struct error *error);
/* Brings the files of an open journal to the disk, and removes it. */
int journal_close(const char *directory, const struct state_kind *const *kinds, enum journal_stage *stage,
                  struct error *error);
void journal_writes_free(struct journal_write *writes, size_t count);
