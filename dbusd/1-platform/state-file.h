/* SPDX-License-Identifier: MIT */
/* The files of the state directory. These calls wait for the disk, and any thread may make them. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

/* The start of an error; it takes the directory. */
#define STATE_CANNOT_WRITE "cannot write to the state directory %s: "

struct state_kind {
    const char *name;                      /* a lower-case word, such as "neighbour" */
    bool (*is_readable)(const char *text); /* NULL takes any text; called from any thread */
    const char *loss;                      /* what follows from a file that cannot be read */
};

/* With neither `text` nor `fault`, there is no such file. */
struct state_file {
    const struct state_kind *kind;
    char *name;
    char *key;
    char *text;
    char *fault; /* why it cannot be read, as in "is empty" */
    bool unseen; /* the fault kept its content from being seen, and may pass */
    unsigned max_mebibytes;
};

struct state_listing {
    struct state_file *files;
    size_t count;
    int failure; /* an errno, if the directory cannot be listed */
};

/* The file for this key, not read yet. This one call does not touch the disk. */
struct state_file state_file_for(const struct state_kind *kind, const char *key);
void state_file_release(struct state_file *file);
void state_file_read(const char *directory, struct state_file *file);
/* Reads a file that is about to be replaced. Fails unless it is missing or has one of the two texts. */
int state_file_inspect(const char *directory, struct state_file *file, const char *known, const char *wanted,
                       struct error *error);
/* Fails with the file's fault. */
int state_file_explain(const char *directory, const struct state_file *file, struct error *error);
/* Replaces a file that was just read, or with NULL removes it. A kill or a power cut leaves the old text or
 * the new one. */
int state_file_replace(const char *directory, const struct state_file *file, const char *text,
                       struct error *error);

/* Creates it if need be. Returns a descriptor or a negative errno. */
int state_directory_open(const char *directory);
/* Replaces or removes a file, and leaves the directory unsynced. Returns 0 or a negative errno. */
int state_file_put(int directory, const struct state_file *file, const char *text, bool sync);
/* Whether the text is within the file's limit. */
bool state_file_takes(const struct state_file *file, const char *text);

/* Any text as one word, and back. */
char *state_escape(const char *text) RETURNS_NONNULL;
char *state_unescape(const char *text) RETURNS_NONNULL;
/* Either may be NULL. */
bool state_texts_equal(const char *a, const char *b);

/* Reads every file of these kinds, which end with NULL. */
struct state_listing state_listing_read(const char *directory, const struct state_kind *const *kinds);
void state_listing_release(struct state_listing *listing);
