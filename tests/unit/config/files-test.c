/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "dbusd/2-config/config.h"

#define MDC(name, address) "[Display " name "]\nProtocol=samsung-mdc\nAddress=" address "\n"

/* Each test has a process of its own. */
static char directory[] = "/tmp/signaged-config-XXXXXX";
static struct config *config;
static struct error error;

static void enter_directory(void) {
    cr_assert(mkdtemp(directory) && chdir(directory) == 0);
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
                        UNUSED struct FTW *ftw) {
    return remove(path);
}

static void leave_directory(void) {
    config_free(config);
    error_release(&error);
    nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

TestSuite(files, .init = enter_directory, .fini = leave_directory);

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void expect_refused(const char *path, const char *part) {
    cr_assert_eq(config_load(path, &config, &error), -1);
    cr_expect(strstr(error.text, part), "%s", error.text);
}

Test(files, refuses_what_is_no_regular_file) {
    cr_assert_eq(mkfifo("fifo", 0600), 0);
    expect_refused("fifo", "fifo: is a pipe, socket or device, not a regular file");
    expect_refused(".", ".: is a directory");
    expect_refused("absent", "absent: cannot be read: No such file");
}

Test(files, refuses_a_huge_file) {
    write_file("huge", "");
    cr_assert_eq(truncate("huge", (16 << 20) + 1), 0);
    expect_refused("huge", "huge: is larger than the limit of 16 MiB");
}

Test(files, the_default_files_need_not_exist) {
    cr_assert_eq(config_load_directory("absent", &config, &error), 0);
    cr_expect_eq(config->display_count, 0);
}

Test(files, drop_ins_add_displays_and_are_checked_together) {
    cr_assert_eq(mkdir("conf.d", 0700), 0);
    write_file("signaged.conf", MDC("a", "one"));
    write_file("conf.d/b.conf", MDC("b", "two"));
    write_file("conf.d/b.conf~", "nonsense");
    write_file("conf.d/.#b.conf", "nonsense");
    cr_assert_eq(config_load_directory(".", &config, &error), 0, "%s", error.text);
    cr_expect_eq(config->display_count, 2);

    write_file("conf.d/c.conf", MDC("c", "one"));
    cr_assert_eq(config_load_directory(".", &config, &error), -1);
    cr_expect_str_eq(
        error.text,
        "./conf.d/c.conf:1: Id 0 on one:1515 already belongs to display \"a\" (./signaged.conf:1)");
}

Test(files, links_to_one_port_are_one_line_even_while_it_is_unplugged) {
    CLEANUP(freep)
    char *text = must_format(MDC("a", "%s/port") MDC("b", "%s/by-id/link"), directory, directory);
    write_file("f", text);
    cr_assert(mkdir("by-id", 0700) == 0 && symlink("../port", "by-id/link") == 0);
    expect_refused("f", "/port already belongs to display \"a\"");
    write_file("port", "");
    expect_refused("f", "/port already belongs to display \"a\"");
}

Test(files, a_loop_of_links_is_left_for_the_line_to_report) {
    CLEANUP(freep) char *text = must_format(MDC("a", "%s/loop"), directory);
    write_file("f", text);
    cr_assert_eq(symlink("loop", "loop"), 0);
    cr_expect_eq(config_load("f", &config, &error), 0);
}
