/* SPDX-License-Identifier: MIT */
/* Runs a part's scenarios one at a time, so that none is timed beside another. */
#include <criterion/criterion.h>
#include <criterion/options.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    struct criterion_test_set *scenarios = criterion_initialize();
    bool passed = true;
    if (criterion_handle_args(argc, argv, true)) {
        criterion_options.jobs = 1;
        passed = criterion_run_all_tests(scenarios);
    }
    criterion_finalize(scenarios);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
