/* SPDX-License-Identifier: MIT */
#pragma once

#include "criterion.h"

void cr_redirect_stderr(void);
bool runner_stderr_is(const char *expected);

#define cr_assert_stderr_eq_str(expected) cr_assert(runner_stderr_is(expected))
