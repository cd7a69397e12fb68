/* SPDX-License-Identifier: MIT */
/* Opening hours on the command line, which the shell may have split at each rule or at each blank. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* Appends the words, which end in NULL, with a semicolon where a rule begins. Only the daemon judges them. */
int rules_join(const char *const *words, struct buffer *rules, struct error *error);
