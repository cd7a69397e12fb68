/* SPDX-License-Identifier: MIT */
/* The journal has a line "KIND KEY TEXT" for each file, without TEXT if it goes, and then the line "end". */
#include "dbusd/1-platform/state-journal.h"

#include <errno.h>
#include <string.h>

#include "base/buffer.h"

#define LAST_LINE "end"
#define BLANKS " \t"

enum {
    MAX_JOURNAL_MEBIBYTES = 256
};

static const struct state_kind journal_kind = {
    .name = "journal",
    .loss = "the last change to the site may be there only in part, and no other is taken",
};

struct journal {
    struct state_file file;
    struct journal_write *writes;
    size_t count;
};

void journal_writes_free(struct journal_write *writes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        state_file_release(&writes[i].file);
        free(writes[i].known);
        free(writes[i].text);
    }
    free(writes);
}

static void journal_release(struct journal *journal) {
    state_file_release(&journal->file);
    journal_writes_free(journal->writes, journal->count);
}

static struct state_file journal_file(void) {
    struct state_file file = state_file_for(&journal_kind, "site");
    file.max_mebibytes = MAX_JOURNAL_MEBIBYTES;
    return file;
}

static char *format_writes(const struct journal_write *writes, size_t count) {
    struct buffer lines = { 0 };
    for (size_t i = 0; i < count; i++) {
        CLEANUP(freep) char *key = state_escape(writes[i].file.key);
        CLEANUP(freep) char *text = writes[i].text ? state_escape(writes[i].text) : NULL;
        /* The quotes keep an empty word from vanishing. */
        buffer_printf(&lines, "%s \"%s\"", writes[i].file.kind->name, key);
        if (text)
            buffer_printf(&lines, " \"%s\"", text);
        buffer_append_byte(&lines, '\n');
    }
    buffer_append_text(&lines, LAST_LINE "\n");
    return (char *)lines.data;
}

/* NULL unless it is in quotes. */
static char *decode_word(char *word) {
    const size_t length = word ? strlen(word) : 0;
    if (length < 2 || word[0] != '"' || word[length - 1] != '"')
        return NULL;
    word[length - 1] = '\0';
    return state_unescape(word + 1);
}

static bool parse_write(const char *kind, char **words, const struct state_kind *const *kinds,
                        struct journal *journal) {
    while (*kinds && strcmp((*kinds)->name, kind) != 0)
        kinds++;
    CLEANUP(freep) char *key = decode_word(strtok_r(NULL, BLANKS, words));
    char *last = strtok_r(NULL, BLANKS, words);
    CLEANUP(freep) char *text = decode_word(last);
    if (!*kinds || !key || (last && !text) || strtok_r(NULL, BLANKS, words))
        return false;
    journal->writes = must_grow(journal->writes, journal->count, sizeof *journal->writes);
    journal->writes[journal->count++] =
        (struct journal_write){ state_file_for(*kinds, key), .text = TAKE(text) };
    return true;
}

static bool parse_writes(char *rest, const struct state_kind *const *kinds, struct journal *journal) {
    while (rest) {
        char *words = NULL;
        const char *kind = strtok_r(strsep(&rest, "\n"), BLANKS, &words);
        if (kind && strcmp(kind, LAST_LINE) == 0)
            return !rest || !rest[strspn(rest, BLANKS "\n")];
        if (kind && !parse_write(kind, &words, kinds, journal))
            return false;
    }
    return false;
}

/* Its file is left without a text. The writes count only if that has no fault either. */
static struct journal journal_read(const char *directory, const struct state_kind *const *kinds,
                                   bool *exists) {
    struct journal journal = { .file = journal_file() };
    state_file_read(directory, &journal.file);
    CLEANUP(freep) char *text = TAKE(journal.file.text);
    *exists = text || journal.file.fault;
    if (text && !parse_writes(text, kinds, &journal))
        journal.file.fault = must_strdup("is garbled after its second line");
    return journal;
}

static int compare_writes(const void *a, const void *b) {
    return strcmp(((const struct journal_write *)a)->file.name, ((const struct journal_write *)b)->file.name);
}

static void move_into(struct state_listing *listing, struct state_file *file) {
    listing->files = must_grow(listing->files, listing->count, sizeof *file);
    listing->files[listing->count++] = *file;
    *file = (struct state_file){ 0 };
}

struct state_listing journal_list(const char *directory, const struct state_kind *const *kinds,
                                  enum journal_stage *stage) {
    bool exists = false;
    CLEANUP(journal_release) struct journal journal = journal_read(directory, kinds, &exists);
    struct state_listing listing = state_listing_read(directory, kinds);
    *stage = exists && !journal.file.fault ? JOURNAL_WRITTEN : JOURNAL_NONE;
    if (listing.failure)
        return listing;
    if (journal.file.fault) {
        move_into(&listing, &journal.file);
        return listing;
    }
    if (journal.count == 0)
        return listing;

    qsort(journal.writes, journal.count, sizeof *journal.writes, compare_writes);
    for (size_t i = 0; i < listing.count; i++) {
        const struct journal_write listed = { .file = listing.files[i] };
        if (bsearch(&listed, journal.writes, journal.count, sizeof listed, compare_writes))
            state_file_release(&listing.files[i]);
    }
    for (size_t i = 0; i < journal.count; i++) {
        journal.writes[i].file.text = TAKE(journal.writes[i].text);
        move_into(&listing, &journal.writes[i].file);
    }
    return listing;
}

static int unpack(int directory, const struct journal_write *writes, size_t count) {
    int r = 0;
    for (size_t i = 0; r == 0 && i < count; i++)
        r = state_file_put(directory, &writes[i].file, writes[i].text, false);
    return r;
}

int journal_close(const char *directory, const struct state_kind *const *kinds, enum journal_stage *stage,
                  struct error *error) {
    bool exists = true;
    CLEANUP(journal_release)
    struct journal journal = *stage == JOURNAL_UNPACKED ? (struct journal){ .file = journal_file() }
                                                        : journal_read(directory, kinds, &exists);
    if (journal.file.unseen)
        return FAIL(error, ERROR_FAILED, STATE_CANNOT_WRITE "%s %s", directory, journal.file.name,
                    journal.file.fault);
    if (journal.file.fault)
        return state_file_explain(directory, &journal.file, error);
    if (!exists && *stage == JOURNAL_NONE)
        return 0;

    /* What a failed sync has left in the cache proves nothing, so the next attempt writes it all again. */
    *stage = JOURNAL_WRITTEN;
    CLEANUP(closep) const int fd = state_directory_open(directory);
    int r = fd < 0 ? fd : unpack(fd, journal.writes, journal.count);
    if (r == 0)
        r = syncfs(fd) < 0 ? -errno : state_file_put(fd, &journal.file, NULL, true);
    /* A journal that came back would undo later changes. */
    if (r == 0 && fsync(fd) < 0)
        r = -errno;
    if (r < 0)
        return FAIL(error, ERROR_FAILED, STATE_CANNOT_WRITE "%s", directory, strerror(-r));
    *stage = JOURNAL_NONE;
    return 0;
}

static int inspect(const char *directory, struct journal_write *write, struct error *error) {
    if (!state_file_takes(&write->file, write->text))
        return FAIL(error, ERROR_INVALID, "the state file %s would be larger than the limit of %u MiB",
                    write->file.name, write->file.max_mebibytes);
    return state_file_inspect(directory, &write->file, write->known, write->text, error);
}

int journal_commit(const char *directory, const struct state_kind *const *kinds, struct journal_write *writes,
                   size_t count, enum journal_stage *stage, struct error *error) {
    if (directory && journal_close(directory, kinds, stage, error) < 0)
        return -1;
    for (size_t i = 0; i < count; i++)
        if (inspect(directory, &writes[i], error) < 0)
            return -1;
    if (count == 1)
        return state_file_replace(directory, &writes->file, writes->text, error);

    CLEANUP(state_file_release) struct state_file file = journal_file();
    CLEANUP(freep) char *text = format_writes(writes, count);
    if (!state_file_takes(&file, text))
        return FAIL(error, ERROR_INVALID, "the change is larger than the limit of %d MiB; make it in parts",
                    MAX_JOURNAL_MEBIBYTES);
    if (state_file_replace(directory, &file, text, error) < 0)
        return -1;
    CLEANUP(closep) const int fd = state_directory_open(directory);
    *stage = fd >= 0 && unpack(fd, writes, count) == 0 ? JOURNAL_UNPACKED : JOURNAL_WRITTEN;
    return 0;
}
