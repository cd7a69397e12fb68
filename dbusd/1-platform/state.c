/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/state.h"

#include <search.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/1-platform/log.h"
#include "dbusd/1-platform/work.h"

TAILQ_HEAD(entry_list, state_entry);

struct state_entry {
    struct state_file file; /* as it was listed or written */
    bool foreign;           /* the disk has somebody else's text instead, which only a listing takes in */
    bool unwritten;
    char *wanted;             /* while it is unwritten */
    struct entry_list *queue; /* the one that it waits in, or NULL */
    LIST_HEAD(, state_waiter) waiters;
    TAILQ_ENTRY(state_entry) link, queue_link;
};

static struct {
    char *directory; /* NULL for a session without a home */
    const struct state_kind *const *kinds;
    struct entry_list entries, soon, later;
    void **by_name; /* a tsearch() tree for each of the kinds, and one for any other */
    int listing_failure;
    struct state_waiter *refresher;
    struct state_batch *batch; /* until it is answered */
    bool journal_is_due;
    bool busy, failing;
} store;

/* The one thing that the thread does at a time. */
static struct {
    struct work work;
    struct state_entry *entry;
    char *known, *text;
    struct state_file found;
    bool foreign;
    struct error error;
    struct state_listing listing;
    struct state_batch *batch;
    enum journal_stage journal; /* lasts from one task to the next */
} task;

static char *copy_text(const char *text) {
    return text ? must_strdup(text) : NULL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const struct state_file *)a)->name, ((const struct state_file *)b)->name);
}

/* Apart, because each change to the site asks for every display in kinds that are mostly empty. */
static void **tree_of(const struct state_kind *kind) {
    size_t index = 0;
    while (store.kinds[index] && store.kinds[index] != kind)
        index++;
    return &store.by_name[index];
}

static struct state_entry *find_file(const struct state_file *file) {
    struct state_file **found = tfind(file, tree_of(file->kind), compare_names);
    return found ? CONTAINER_OF(*found, struct state_entry, file) : NULL;
}

static struct state_entry *find(const struct state_kind *kind, const char *key) {
    if (!store.by_name || !*tree_of(kind))
        return NULL;
    CLEANUP(state_file_release) struct state_file file = state_file_for(kind, key);
    return find_file(&file);
}

/* Takes the file over. */
static struct state_entry *entry_new(struct state_file file) {
    struct state_entry *entry = must_alloc(sizeof *entry);
    entry->file = file;
    if (!tsearch(&entry->file, tree_of(file.kind), compare_names))
        abort();
    TAILQ_INSERT_TAIL(&store.entries, entry, link);
    return entry;
}

static void entry_free(struct state_entry *entry) {
    tdelete(&entry->file, tree_of(entry->file.kind), compare_names);
    TAILQ_REMOVE(&store.entries, entry, link);
    state_file_release(&entry->file);
    free(entry->wanted);
    free(entry);
}

static void set_queue(struct state_entry *entry, struct entry_list *queue) {
    if (entry->queue)
        TAILQ_REMOVE(entry->queue, entry, queue_link);
    entry->queue = queue;
    if (queue)
        TAILQ_INSERT_TAIL(queue, entry, queue_link);
}

static const char *text_of(const struct state_entry *entry) {
    return entry->unwritten ? entry->wanted : entry->file.text;
}

/* An unwritten entry stays: its write finds out whether the file has changed. */
static void adopt(struct state_listing *listing) {
    store.listing_failure = listing->failure;
    for (struct state_entry *entry = TAILQ_FIRST(&store.entries), *next = NULL; entry; entry = next) {
        next = TAILQ_NEXT(entry, link);
        if (!entry->unwritten && !listing->failure)
            entry_free(entry);
    }
    for (size_t i = 0; i < listing->count; i++) {
        struct state_file *file = &listing->files[i];
        if ((file->text || file->fault) && !find_file(file)) {
            entry_new(*file);
            *file = (struct state_file){ 0 };
        }
    }
    state_listing_release(listing);
}

static void list_files(UNUSED struct work *work) {
    if (store.directory)
        task.listing = journal_list(store.directory, store.kinds, &task.journal);
}

static void write_file(UNUSED struct work *work) {
    const struct state_file *found = &task.found;
    if (state_file_inspect(store.directory, &task.found, task.known, task.text, &task.error) < 0)
        task.foreign = found->text != NULL;
    else if (!state_texts_equal(found->text, task.known) || !state_texts_equal(found->text, task.text))
        state_file_replace(store.directory, found, task.text, &task.error);
}

static void write_batch(UNUSED struct work *work) {
    journal_commit(store.directory, store.kinds, task.batch->writes, task.batch->count, &task.journal,
                   &task.error);
}

static void close_journal(UNUSED struct work *work) {
    journal_close(store.directory, store.kinds, &task.journal, &task.error);
}

/* Frees an entry of which nothing is left. */
static void settle(struct state_entry *entry, const struct error *error) {
    LIST_HEAD(, state_waiter) waiters = LIST_HEAD_INITIALIZER(waiters);
    for (struct state_waiter *waiter; (waiter = LIST_FIRST(&entry->waiters));) {
        LIST_REMOVE(waiter, link);
        LIST_INSERT_HEAD(&waiters, waiter, link);
    }
    set_queue(entry, NULL);
    entry->unwritten = false;
    free(TAKE(entry->wanted));
    if (!entry->file.text && !entry->file.fault && !entry->foreign)
        entry_free(entry);
    for (struct state_waiter *waiter; (waiter = LIST_FIRST(&waiters));) {
        state_stop_waiting(waiter);
        waiter->done(waiter, error);
    }
}

static void begin_task(void);

/* Once for a file that is in the way, and once for a directory that fails. */
static void log_outcome(const struct state_entry *entry, const struct error *error) {
    if (task.foreign || (task.found.fault && !task.found.unseen)) {
        if (!task.foreign || !entry->foreign)
            log_message(LOG_WARNING, NULL, "%s", error->text);
        return;
    }
    if (error->text && !store.failing)
        log_message(LOG_WARNING, NULL, "%s; what is learned now is forgotten at the next restart",
                    error->text);
    store.failing = error->text != NULL;
}

static void on_written(UNUSED struct work *work) {
    CLEANUP(error_release) struct error error = task.error;
    struct state_entry *entry = TAKE(task.entry);
    task.error = (struct error){ 0 };
    log_outcome(entry, &error);
    if (!task.found.unseen)
        entry->foreign = task.foreign;
    if (!task.found.unseen && !task.foreign) {
        free(entry->file.text);
        entry->file.text = error.text ? TAKE(task.found.text) : TAKE(task.text);
        entry->file.fault = TAKE(task.found.fault);
    }
    state_file_release(&task.found);
    free(TAKE(task.known));
    free(TAKE(task.text));

    if (error.text || state_texts_equal(entry->file.text, entry->wanted))
        settle(entry, error.text ? &error : NULL);
    store.busy = false;
    begin_task();
}

static void on_listed(UNUSED struct work *work) {
    struct state_waiter *waiter = TAKE(store.refresher);
    adopt(&task.listing);
    store.journal_is_due = task.journal != JOURNAL_NONE;
    waiter->done(waiter, NULL);
    store.busy = false;
    begin_task();
}

static void take_in(const struct journal_write *write) {
    struct state_entry *entry = find_file(&write->file);
    if (entry)
        entry_free(entry);
    if (write->text)
        entry_new(state_file_for(write->file.kind, write->file.key))->file.text = must_strdup(write->text);
}

static void on_batch_written(UNUSED struct work *work) {
    CLEANUP(error_release) struct error error = task.error;
    struct state_batch *batch = TAKE(task.batch);
    task.error = (struct error){ 0 };
    store.batch = NULL;
    store.journal_is_due = !error.text && task.journal != JOURNAL_NONE;
    if (error.text)
        log_message(LOG_WARNING, NULL, "%s", error.text);
    for (size_t i = 0; !error.text && i < batch->count; i++)
        take_in(&batch->writes[i]);
    batch->done(batch, error.text ? &error : NULL);
    store.busy = false;
    begin_task();
}

static void on_journal_closed(UNUSED struct work *work) {
    if (task.error.text)
        log_message(LOG_WARNING, NULL,
                    "%s; the last change to the site stays in the journal, where it is safe",
                    task.error.text);
    error_release(&task.error);
    store.busy = false;
    begin_task();
}

static void begin_task(void) {
    struct state_entry *entry = TAILQ_FIRST(TAILQ_EMPTY(&store.soon) ? &store.later : &store.soon);
    if (store.busy || (!entry && !store.refresher && !store.batch && !store.journal_is_due))
        return;
    store.busy = true;
    if (store.journal_is_due) {
        store.journal_is_due = false;
        task.work = (struct work){ .run = close_journal, .done = on_journal_closed };
    } else if (store.refresher) {
        task.work = (struct work){ .run = list_files, .done = on_listed };
    } else if (store.batch) {
        task.batch = store.batch;
        task.work = (struct work){ .run = write_batch, .done = on_batch_written };
    } else {
        set_queue(entry, NULL);
        task.work = (struct work){ .run = write_file, .done = on_written };
        task.entry = entry;
        task.foreign = false;
        task.known = copy_text(entry->file.text);
        task.text = copy_text(entry->wanted);
        task.found = state_file_for(entry->file.kind, entry->file.key);
    }
    work_start(&task.work);
}

static const char *absolute_variable(const char *name) {
    const char *value = getenv(name);
    return value && value[0] == '/' ? value : NULL;
}

static char *find_directory(bool session) {
    const char *given = getenv("STATE_DIRECTORY");
    const char *state_home = absolute_variable("XDG_STATE_HOME");
    const char *home = absolute_variable("HOME");
    /* systemd separates several directories with colons. */
    if (given && strcspn(given, ":") > 0)
        return must_copy(given, strcspn(given, ":"));
    if (!session)
        return must_strdup("/var/lib/signaged");
    if (state_home)
        return must_format("%s/signaged", state_home);
    return home ? must_format("%s/.local/state/signaged", home) : NULL;
}

void state_init(bool session, const struct state_kind *const *kinds) {
    store.directory = find_directory(session);
    store.kinds = kinds;
    size_t count = 0;
    while (kinds[count])
        count++;
    store.by_name = must_alloc((count + 1) * sizeof(void *));
    TAILQ_INIT(&store.entries);
    TAILQ_INIT(&store.soon);
    TAILQ_INIT(&store.later);
    list_files(NULL);
    adopt(&task.listing);
}

void state_recover(void) {
    store.journal_is_due = task.journal != JOURNAL_NONE;
    begin_task();
}

void state_done(void) {
    for (struct state_entry *entry = TAILQ_FIRST(&store.entries), *next = NULL; entry; entry = next) {
        next = TAILQ_NEXT(entry, link);
        entry_free(entry);
    }
    free((void *)TAKE(store.by_name));
    free(TAKE(store.directory));
    store.failing = false;
}

void state_refresh(struct state_waiter *waiter) {
    store.refresher = waiter;
    begin_task();
}

void state_list_faults(struct buffer *lines) {
    const struct state_entry *entry = NULL;
    if (store.listing_failure)
        buffer_printf(lines, "the state directory %s cannot be listed, so nothing in it was read: %s\n",
                      store.directory, strerror(store.listing_failure));
    TAILQ_FOREACH (entry, &store.entries, link) {
        CLEANUP(error_release) struct error error = { 0 };
        if (!entry->file.fault)
            continue;
        state_file_explain(store.directory, &entry->file, &error);
        CLEANUP(freep) char *clean = text_clean(text_span(error.text));
        buffer_printf(lines, "%s. Until then %s\n", clean, entry->file.kind->loss);
    }
}

size_t state_count_unwritten(void) {
    const struct state_entry *entry = NULL;
    size_t count = store.batch ? store.batch->count : 0;
    TAILQ_FOREACH (entry, &store.entries, link)
        count += entry->unwritten;
    return count;
}

const char *state_load(const struct state_kind *kind, const char *key) {
    const struct state_entry *entry = find(kind, key);
    return entry ? text_of(entry) : NULL;
}

int state_check(const struct state_kind *kind, const char *key, struct error *error) {
    const struct state_entry *entry = find(kind, key);
    return entry && entry->file.fault ? state_file_explain(store.directory, &entry->file, error) : 0;
}

void state_each(const struct state_kind *kind,
                void (*visit)(void *context, const char *key, const char *text), void *context) {
    const struct state_entry *entry = NULL;
    TAILQ_FOREACH (entry, &store.entries, link)
        if (entry->file.kind == kind && (text_of(entry) || entry->file.fault))
            visit(context, entry->file.key, text_of(entry));
}

/* NULL if there is nothing to write. */
static struct state_entry *enqueue(const struct state_kind *kind, const char *key, const char *text,
                                   struct entry_list *queue) {
    struct state_entry *entry = find(kind, key);
    if (!entry && text)
        entry = entry_new(state_file_for(kind, key));
    if (!entry || entry->file.fault ||
        (!entry->unwritten && !entry->foreign && state_texts_equal(entry->file.text, text)))
        return NULL;
    char *wanted = copy_text(text);
    free(entry->wanted);
    entry->wanted = wanted;
    entry->unwritten = true;
    if (!entry->queue)
        set_queue(entry, queue);
    begin_task();
    return entry;
}

int state_save(const struct state_kind *kind, const char *key, const char *text, struct state_waiter *waiter,
               struct error *error) {
    if (waiter)
        state_stop_waiting(waiter);
    struct state_entry *entry = enqueue(kind, key, text, &store.soon);
    if (!entry)
        return error ? state_check(kind, key, error) : 0;
    if (waiter) {
        waiter->entry = entry;
        LIST_INSERT_HEAD(&entry->waiters, waiter, link);
    }
    return 1;
}

void state_save_later(const struct state_kind *kind, const char *key, const char *text) {
    enqueue(kind, key, text, &store.later);
}

void state_stop_waiting(struct state_waiter *waiter) {
    if (TAKE(waiter->entry))
        LIST_REMOVE(waiter, link);
}

void state_batch_add(struct state_batch *batch, const struct state_kind *kind, const char *key,
                     const char *text) {
    struct journal_write write = { state_file_for(kind, key), .text = copy_text(text) };
    const struct state_entry *entry = find_file(&write.file);
    write.known = entry ? copy_text(entry->file.text) : NULL;
    batch->writes = must_grow(batch->writes, batch->count, sizeof write);
    batch->writes[batch->count++] = write;
}

int state_commit(struct state_batch *batch, struct error *error) {
    for (size_t i = 0; i < batch->count; i++)
        if (state_check(batch->writes[i].file.kind, batch->writes[i].file.key, error) < 0)
            return -1;
    if (batch->count == 0)
        return 0;
    store.batch = batch;
    begin_task();
    return 1;
}

bool state_batch_withdraw(const struct state_batch *batch) {
    if (batch == task.batch)
        return false;
    store.batch = NULL;
    return true;
}

void state_batch_release(struct state_batch *batch) {
    journal_writes_free(TAKE(batch->writes), batch->count);
    batch->count = 0;
}
