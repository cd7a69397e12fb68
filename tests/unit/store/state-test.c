/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-event.h>

#include "dbusd/1-platform/state.h"
#include "dbusd/1-platform/work.h"

static char directory[] = "/tmp/signage-state-XXXXXX";

static const struct state_kind note = { .name = "note" };
static const struct state_kind notes = { .name = "notes" };
static const struct state_kind *const kinds[] = { &note, &notes, NULL };
static sd_event *event;
static struct error outcome;
static bool waiting;

static void on_done(UNUSED struct state_waiter *waiter, const struct error *error) {
    waiting = false;
    if (error)
        error_format(&outcome, error->kind, "%s", error->text);
}

/* Waits for the disk, and leaves the error in `outcome`. */
static int save(const struct state_kind *kind, const char *key, const char *text) {
    struct state_waiter waiter = { .done = on_done };
    error_release(&outcome);
    for (waiting = state_save(kind, key, text, &waiter, &outcome) > 0; waiting;)
        cr_assert_geq(sd_event_run(event, UINT64_MAX), 0);
    return outcome.text ? -1 : 0;
}

static void read_again(void) {
    state_done();
    state_init(false, kinds);
}

static void enter(void) {
    cr_assert(sd_event_new(&event) >= 0 && loop_init(event) >= 0 && work_init() == 0);
    cr_assert(mkdtemp(directory) && chdir(directory) == 0);
    setenv("STATE_DIRECTORY", directory, 1);
    state_init(false, kinds);
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
                        UNUSED struct FTW *walk) {
    return remove(path);
}

static void leave(void) {
    work_finish(SECONDS(30));
    state_done();
    loop_done();
    sd_event_unref(event);
    error_release(&outcome);
    nftw(directory, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

TestSuite(state, .init = enter, .fini = leave);

static void expect_entry(const char *key, const char *expected) {
    read_again();
    const char *text = state_load(&note, key);
    cr_assert_str_eq(text ? text : "(none)", expected);
}

static void write_file(const char *name, const char *content) {
    FILE *file = fopen(name, "we");
    cr_assert(file && fputs(content, file) >= 0 && fclose(file) == 0);
}

static void count_own_keys(void *count, const char *key, const char *text) {
    cr_assert_str_eq(key, text);
    ++*(size_t *)count;
}

Test(state, any_key_is_one_file) {
    CLEANUP(freep) char *long_a = must_format("%1000s", "a");
    CLEANUP(freep) char *long_b = must_format("%1000s", "b");
    const char *keys[] = {
        "", ".", "..", "../up", "a/b", "a%2Fb", "two\nlines", "caf\xc3\xa9", long_a, long_b
    };
    for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
        cr_assert_eq(save(&note, keys[i], keys[i]), 0);
    cr_assert_eq(save(&notes, "other", "kind"), 0);
    for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
        expect_entry(keys[i], keys[i]);
    size_t count = 0;
    state_each(&note, count_own_keys, &count);
    cr_assert_eq(count, ARRAY_SIZE(keys));
}

Test(state, only_a_change_is_written) {
    struct stat first, second;
    cr_assert(save(&note, "a", "one") == 0 && link("note.a", "old") == 0);
    cr_assert(save(&note, "a", "one") == 0 && stat("note.a", &first) == 0);
    cr_assert(save(&note, "a", "two") == 0 && stat("note.a", &second) == 0);
    cr_assert_eq(first.st_nlink, 2);
    cr_assert_eq(second.st_nlink, 1, "the file was changed in place");
    cr_assert_eq(second.st_mode & 0077, 0);
    expect_entry("a", "two");
    cr_assert(save(&note, "a", NULL) == 0 && save(&note, "a", NULL) == 0);
    expect_entry("a", "(none)");
}

Test(state, only_whole_files_of_this_format_are_read) {
    static const char *const bad[] = { "", "signaged-state 1\na", "signaged-state 2\na\nx",
                                       "signaged-state 1\nb\nx" };
    for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
        write_file("note.a", bad[i]);
        expect_entry("a", "(none)");
    }
    write_file("note.a", "signaged-state 1\na\nx");
    expect_entry("a", "x");
}

Test(state, the_last_of_several_saves_is_what_stays) {
    state_save_later(&note, "a", "one");
    state_save_later(&note, "b", "one");
    state_save_later(&note, "a", "two");
    state_save_later(&note, "b", NULL);
    cr_assert_str_eq(state_load(&note, "a"), "two");
    cr_assert_null(state_load(&note, "b"));
    while (state_count_unwritten() > 0)
        cr_assert_geq(sd_event_run(event, UINT64_MAX), 0);
    expect_entry("a", "two");
    expect_entry("b", "(none)");
}

Test(state, a_text_that_was_never_read_is_not_replaced) {
    cr_redirect_stderr();
    write_file("note.a", "signaged-state 1\na\ntheirs");
    cr_assert_eq(save(&note, "a", "ours"), -1);
    cr_assert_eq(save(&note, "a", "ours"), -1);
    cr_assert_eq(save(&note, "a", NULL), -1);
    CLEANUP(freep)
    char *log = must_format("the state file %s/note.a was changed by somebody else; reload\n", directory);
    cr_assert_stderr_eq_str(log);
    expect_entry("a", "theirs");
    cr_assert_eq(save(&note, "a", "ours"), 0);
}

Test(state, a_text_that_somebody_replaced_does_not_count_as_stored) {
    cr_assert_eq(save(&note, "a", "one"), 0);
    write_file("note.a", "signaged-state 1\na\ntheirs");
    cr_assert_eq(save(&note, "a", "two"), -1);
    cr_assert_eq(save(&note, "a", "one"), -1);
    cr_assert_eq(unlink("note.a"), 0);
    cr_assert_eq(save(&note, "a", "one"), 0);
    expect_entry("a", "one");
}

Test(state, what_a_killed_write_left_is_replaced) {
    write_file(".draft", "signaged-sta");
    cr_assert_eq(save(&note, "a", "one"), 0);
    expect_entry("a", "one");
    cr_assert_neq(access(".draft", F_OK), 0);
}

static void on_batch_done(UNUSED struct state_batch *batch, const struct error *error) {
    on_done(NULL, error);
}

/* Sets the notes "a" and "b". Waits for the answer, but not for the journal to be closed. */
static int commit(const char *a, const char *b) {
    CLEANUP(state_batch_release) struct state_batch batch = { .done = on_batch_done };
    state_batch_add(&batch, &note, "a", a);
    state_batch_add(&batch, &note, "b", b);
    error_release(&outcome);
    for (waiting = state_commit(&batch, &outcome) > 0; waiting;)
        cr_assert_geq(sd_event_run(event, UINT64_MAX), 0);
    return outcome.text ? -1 : 0;
}

/* A write waits behind the closing of the journal. */
static void await_rest(void) {
    cr_assert(save(&notes, "mark", "") == 0 && save(&notes, "mark", NULL) == 0);
}

Test(state, a_batch_ends_as_ordinary_files) {
    cr_assert(commit("one", "") == 0 && commit(NULL, "two\n%41 \"end\"\n") == 0);
    cr_assert_null(state_load(&note, "a"));
    await_rest();
    cr_assert(access("journal.site", F_OK) < 0 && access("note.a", F_OK) < 0);
    expect_entry("b", "two\n%41 \"end\"\n");
}

Test(state, a_batch_with_a_file_in_its_way_changes_nothing) {
    cr_redirect_stderr();
    write_file("note.b", "signaged-state 1\nb\ntheirs");
    cr_assert_eq(commit("one", "two"), -1);
    cr_assert_null(state_load(&note, "a"));
    expect_entry("a", "(none)");
    expect_entry("b", "theirs");
}

Test(state, a_journal_counts_before_the_files_that_a_power_cut_left) {
    write_file("note.a", "");
    write_file("note.b", "signaged-state 1\nb\nold");
    write_file("journal.site",
               "signaged-state 1\nsite\nnote \"a\" \"x%20y\"\nnote \"b\"\nnote \"c\" \"\"\nend\n");
    for (int closed = 0; closed < 2; closed++) {
        expect_entry("a", "x y");
        expect_entry("b", "(none)");
        expect_entry("c", "");
        cr_assert_eq(access("journal.site", F_OK), -closed);
        state_recover();
        await_rest();
    }
}

Test(state, a_garbled_journal_is_kept_and_stops_batches) {
    cr_redirect_stderr();
    write_file("journal.site", "signaged-state 1\nsite\nnote \"a\" \"x\"\n");
    expect_entry("a", "(none)");
    cr_assert_eq(commit("one", "two"), -1);
    cr_assert_not_null(strstr(outcome.text, "journal.site is garbled"));
    cr_assert_eq(unlink("journal.site"), 0);
    cr_assert_eq(commit("one", "two"), 0);
}

Test(state, a_session_uses_the_state_home) {
    state_done();
    unsetenv("STATE_DIRECTORY");
    setenv("XDG_STATE_HOME", directory, 1);
    state_init(true, kinds);
    cr_assert_eq(save(&note, "a", "one"), 0);
    cr_assert_eq(access("signaged/note.a", F_OK), 0);
}

Test(state, an_unwritable_directory_is_logged_once) {
    cr_redirect_stderr();
    write_file("file", "");
    state_done();
    setenv("STATE_DIRECTORY", "file/state", 1);
    state_init(false, kinds);
    cr_assert_eq(save(&note, "a", "one"), -1);
    cr_assert_eq(save(&note, "b", "two"), -1);
    cr_assert_str_eq(outcome.text, "cannot write to the state directory file/state: Not a directory");
    cr_assert_stderr_eq_str(
        "cannot write to the state directory file/state: Not a directory; what is learned "
        "now is forgotten at the next restart\n");
}
