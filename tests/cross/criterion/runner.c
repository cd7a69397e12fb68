/* SPDX-License-Identifier: MIT */
/* Runs each test in a process of its own. */
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "redirect.h"

/* Not 0, so that a test that exits half-way does not pass. */
#define EXIT_PASSED 42

static struct entry *entries;
static bool failed;
static FILE *captured;

void runner_add(struct entry *entry) {
    entry->next = entries;
    entries = entry;
}

void runner_fail(bool fatal, const char *file, int line, const char *condition, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("# %s:%d: %s is false.", file, line, condition);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
    failed = true;
    if (fatal)
        exit(EXIT_FAILURE);
}

void cr_redirect_stderr(void) {
    captured = tmpfile();
    cr_assert(captured && dup2(fileno(captured), STDERR_FILENO) >= 0);
}

bool runner_stderr_is(const char *expected) {
    cr_assert(fflush(stderr) == 0 && fseek(captured, 0, SEEK_SET) == 0);
    for (; *expected; expected++)
        if (fgetc(captured) != (unsigned char)*expected)
            return false;
    return fgetc(captured) == EOF;
}

static void call(void (*function)(void)) {
    if (function)
        function();
}

static bool passes(const struct entry *test) {
    const struct entry *suite = entries;
    while (suite && (suite->body || strcmp(suite->suite, test->suite) != 0))
        suite = suite->next;
    pid_t child = fork();
    if (child == 0) {
        call(suite ? suite->init : NULL);
        call(test->init);
        call(test->body);
        call(test->fini);
        call(suite ? suite->fini : NULL);
        exit(failed ? EXIT_FAILURE : EXIT_PASSED);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == EXIT_PASSED;
}

int main(void) {
    unsigned tested = 0;
    unsigned passing = 0;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (const struct entry *test = entries; test; test = test->next) {
        if (!test->body)
            continue;
        tested++;
        if (passes(test))
            passing++;
        else
            printf("not ok - %s::%s\n", test->suite, test->name);
    }
    printf("Tested: %u | Passing: %u\n", tested, passing);
    return tested > 0 && passing == tested ? EXIT_SUCCESS : EXIT_FAILURE;
}
