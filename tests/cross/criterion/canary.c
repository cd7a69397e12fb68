/* SPDX-License-Identifier: MIT */
/* Shows that the runner notices failures: only the first of these may pass. */
#include "redirect.h"

Test(canary, passes) {
    cr_assert_str_eq("a", "a");
}

Test(canary, fails_an_assertion) {
    cr_assert_eq(1, 2);
}

Test(canary, fails_an_expectation) {
    cr_expect_str_eq("a", "b");
}

Test(canary, exits_early) {
    exit(EXIT_SUCCESS);
}

Test(canary, writes_too_much) {
    cr_redirect_stderr();
    fputs("ab", stderr);
    cr_assert_stderr_eq_str("a");
}
