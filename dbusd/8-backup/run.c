/* SPDX-License-Identifier: MIT */
/* For each row, in a working order:
 *   1. read it; not sooner, since an earlier write may have changed it;
 *   2. to restore, write the properties that differ;
 *   3. if several were refused together, write them one by one.
 * If anything was written, all rows are then read again: a display may acknowledge what it ignores, and one
 * setting may undo another. */
#include "dbusd/8-backup/run.h"

#include <string.h>

#include "dbusd/6-control/batch.h"
#include "protocols/codec.h"

enum phase {
    PHASE_READ,
    PHASE_WRITE,
    PHASE_WRITE_SINGLY,
    PHASE_VERIFY,
};

struct run {
    LIST_ENTRY(run) link;
    struct request request;
    struct display *display;
    struct backup_caller caller;
    struct settings settings;
    bool restore;
    bool wrote;
    enum phase phase;
    size_t first, end; /* the present row's settings */
};

/* Each has a request waiting, so none outlives its display. */
static LIST_HEAD(, run) runs;

/* What ends a run is about the display, so the row that happened to be next is not named. */
static const char *without_row(const struct run *run, const char *text) {
    const char *colon = strstr(text, ": ");
    CLEANUP(freep) char *name = must_copy(text, colon ? (size_t)(colon - text) : 0);
    for (size_t i = run->first; colon && i < run->end; i++) {
        const struct member *member = run->settings.items[i].member;
        if (strcmp(name, member->name) == 0 || strcmp(name, member->command->name) == 0)
            return colon + 2;
    }
    return text;
}

static void finish(struct run *run, const struct error *cause) {
    CLEANUP(error_release) struct error plain = { 0 };
    if (cause)
        error_format(&plain, cause->kind, "%s", without_row(run, cause->text));
    const struct error *error = cause ? &plain : NULL;
    for (size_t i = 0; error && run->wrote && i < run->settings.count; i++) {
        struct setting *setting = &run->settings.items[i];
        if (setting->outcome == OUTCOME_UNFINISHED || setting->outcome == OUTCOME_DIFFERS) {
            setting->outcome = OUTCOME_UNFINISHED;
            error_format(&setting->error, error->kind, "%s", error->text);
        }
    }
    if (run->display->passing_read == &run->request)
        run->display->passing_read = NULL;
    LIST_REMOVE(run, link);
    run->caller.done(run->caller.context, &run->settings, run->wrote ? NULL : error);
    settings_release(&run->settings);
    free(run);
}

static const struct command *present_command(const struct run *run) {
    return run->settings.items[run->first].member->command;
}

static void enter_row(struct run *run, size_t first) {
    run->first = run->end = first;
    while (run->end < run->settings.count &&
           run->settings.items[run->end].member->command == present_command(run))
        run->end++;
}

/* The codec's comparison lets a record leave keys out, and knows 0x21 for hdmi1 and days in any order. */
static bool holds(const struct run *run, const struct setting *setting, const struct value *found) {
    const struct value *wanted = setting->wanted;
    const struct command *command = setting->member->command;
    const struct cache_entry *entry = cache_find(&run->display->cache, command);
    if (value_equal(wanted, found) || !entry)
        return value_equal(wanted, found);
    for (size_t i = 0; wanted->type == VALUE_RECORD && i < wanted->count; i++)
        if (!value_get(found, wanted->items[i]->key))
            return false;

    CLEANUP(value_freep) struct value *values = value_record();
    CLEANUP(buffer_release) struct buffer data = { 0 };
    CLEANUP(error_release) struct error error = { 0 };
    const struct span report = cache_entry_span(entry);
    value_put(values, setting->member->name, value_copy(wanted));
    return command_encode(command, values, &report, &data, &error) == 0 &&
           command_agrees(command, values, buffer_span(&data), report) == AGREEMENT_SAME;
}

/* Whether it is a switch that is on, and has to be set again to put changes of its theme into effect. */
static bool has_to_confirm(const struct run *run, const struct setting *setting) {
    if (!(setting->member->command->flags & COMMAND_CONFIRMS) || !setting->wanted || !setting->wanted->number)
        return false;
    for (const struct setting *other = run->settings.items; other < setting; other++)
        if (other->member->theme == setting->member->theme && other->outcome == OUTCOME_CHANGED)
            return true;
    return false;
}

static void note_reading(const struct run *run, struct setting *setting, const struct value *report,
                         const struct error *error) {
    const struct value *found = error ? NULL : member_pick(setting->member, report, &setting->error);
    if (found) {
        setting->found = value_copy(found);
        setting->outcome = !setting->wanted || holds(run, setting, found) ? OUTCOME_SAME : OUTCOME_DIFFERS;
        if (has_to_confirm(run, setting))
            setting->outcome = OUTCOME_DIFFERS;
        return;
    }
    if (error)
        error_format(&setting->error, error->kind, "%s", error->text);
    /* Some models take what they will not report. */
    setting->outcome = run->restore ? OUTCOME_DIFFERS : OUTCOME_UNKNOWN;
}

static bool is_settled(const struct setting *setting) {
    return setting->outcome == OUTCOME_SAME || setting->outcome == OUTCOME_CHANGED;
}

static void verify(const struct run *run, struct setting *setting, const struct value *report) {
    const struct value *found = value_get(report, setting->member->name);
    if (!is_settled(setting) || !found || holds(run, setting, found))
        return;
    error_format(&setting->error, ERROR_REJECTED, "%s: %s; check the display's limits and mode",
                 setting->member->name,
                 setting->outcome == OUTCOME_CHANGED ? "the display acknowledged it, but holds another value"
                                                     : "it changed while the other settings were written");
    setting->outcome = OUTCOME_REFUSED;
    value_free(setting->found);
    setting->found = value_copy(found);
}

/* What the present phase has to write of the present row; perhaps nothing. */
static struct value *differences(const struct run *run) {
    struct value *values = value_record();
    for (size_t i = run->first; i < run->end && (run->phase == PHASE_WRITE || values->count == 0); i++)
        if (run->settings.items[i].outcome == OUTCOME_DIFFERS)
            value_put(values, run->settings.items[i].member->name, value_copy(run->settings.items[i].wanted));
    return values;
}

static void note_writing(struct run *run, const struct error *error) {
    CLEANUP(value_freep) struct value *values = differences(run);
    if (error && values->count > 1) {
        run->phase = PHASE_WRITE_SINGLY;
        return;
    }
    for (size_t i = run->first; i < run->end; i++) {
        struct setting *setting = &run->settings.items[i];
        if (!value_get(values, setting->member->name))
            continue;
        const bool only_confirmed = setting->found && value_equal(setting->found, setting->wanted);
        setting->outcome = error ? OUTCOME_REFUSED : only_confirmed ? OUTCOME_SAME : OUTCOME_CHANGED;
        error_release(&setting->error);
        setting->error = (struct error){ 0 };
        if (error)
            error_format(&setting->error, error->kind, "%s", error->text);
    }
}

static bool is_worth_reading(const struct run *run) {
    for (size_t i = run->first; i < run->end; i++)
        if (run->phase == PHASE_READ || is_settled(&run->settings.items[i]))
            return true;
    return false;
}

static void leave_row(struct run *run) {
    const size_t count = run->settings.count;
    run->caller.progress(run->caller.context, (run->phase == PHASE_VERIFY ? count : 0) + run->end,
                         run->restore ? 2 * count : count);
    if (run->phase != PHASE_VERIFY && run->end == count && run->wrote) {
        run->phase = PHASE_VERIFY;
        enter_row(run, 0);
        return;
    }
    if (run->phase != PHASE_VERIFY)
        run->phase = PHASE_READ;
    enter_row(run, run->end);
}

/* Returns 0 if a request waits, 1 if the row needs none, and -1 if the run cannot go on. */
static int send_next(struct run *run, struct error *error) {
    const struct command *command = present_command(run);
    /* A backup would leave each display several times its size. A comparison needs the report's bytes. */
    if (!run->settings.items[run->first].wanted)
        run->display->passing_read = &run->request;
    if (run->phase == PHASE_READ || run->phase == PHASE_VERIFY)
        return is_worth_reading(run) ? request_read(&run->request, run->display, command, NULL, error) : 1;
    for (;;) {
        CLEANUP(value_freep) struct value *values = differences(run);
        if (values->count == 0)
            return 1;
        if (request_write(&run->request, run->display, command, values, WRITE_STORED, error) == 0) {
            run->wrote = true;
            return 0;
        }
        if (error->kind != ERROR_INVALID && error->kind != ERROR_NOT_SUPPORTED)
            return -1;
        note_writing(run, error);
    }
}

static void advance(struct run *run) {
    CLEANUP(error_release) struct error error = { 0 };
    int r = 1;
    while (run->first < run->settings.count && (r = send_next(run, &error)) > 0)
        leave_row(run);
    if (r != 0)
        finish(run, r < 0 ? &error : NULL);
}

/* Whether the error is about this command, and not about the display or the line. */
static bool is_about_the_row(const struct run *run, const struct error *error) {
    enum error_kind kind = error->kind;
    return run->display->state == STATE_ONLINE &&
           (kind == ERROR_REJECTED || kind == ERROR_NOT_SUPPORTED || kind == ERROR_BAD_REPLY ||
            kind == ERROR_INVALID || kind == ERROR_TIMEOUT);
}

static void on_answer(struct request *request, const struct value *report, const struct error *error) {
    struct run *run = CONTAINER_OF(request, struct run, request);
    if (error && (loop_now() >= request->deadline || !is_about_the_row(run, error))) {
        finish(run, error);
        return;
    }
    if (run->phase == PHASE_WRITE || run->phase == PHASE_WRITE_SINGLY) {
        note_writing(run, error);
        advance(run);
        return;
    }
    for (size_t i = run->first; i < run->end; i++)
        if (run->phase == PHASE_READ)
            note_reading(run, &run->settings.items[i], report, error);
        else
            verify(run, &run->settings.items[i], report);
    if (run->phase == PHASE_READ && run->restore)
        run->phase = PHASE_WRITE;
    else
        leave_row(run);
    advance(run);
}

/* Restores are counted apart, so that readers, who need no privilege, cannot keep one out. */
static int check_room(const struct display *display, client_id client, bool restore, struct error *error) {
    size_t of_client = 0;
    size_t alike = 0;
    const struct run *run = NULL;
    LIST_FOREACH (run, &runs, link) {
        of_client += run->caller.client == client;
        alike += run->display == display && run->restore == restore;
    }
    if (restore && alike > 0)
        return FAIL(error, ERROR_BUSY, "the display is being restored already; wait for that to end");
    if (alike >= MAX_READING_RUNS_PER_DISPLAY || of_client >= MAX_RUNS_PER_CLIENT)
        return FAIL(
            error, ERROR_BUSY,
            "too many backups are being taken or compared (at most %d a display and %d a client); wait "
            "for them to end",
            MAX_READING_RUNS_PER_DISPLAY, MAX_RUNS_PER_CLIENT);
    return 0;
}

int backup_run(struct display *display, struct settings *settings, bool restore,
               const struct backup_caller *caller, struct error *error) {
    if (check_room(display, caller->client, restore, error) < 0)
        return -1;
    struct run *run = must_alloc(sizeof *run);
    *run = (struct run){
        .request = { .done = on_answer, .client = caller->client, .deadline = caller->deadline },
        .display = display,
        .caller = *caller,
        .settings = *settings,
        .restore = restore,
    };
    *settings = (struct settings){ 0 };
    LIST_INSERT_HEAD(&runs, run, link);
    settings_sort(&run->settings);
    enter_row(run, 0);
    advance(run);
    return 0;
}
