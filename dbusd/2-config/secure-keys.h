/* SPDX-License-Identifier: MIT */
/* The keys of secure mode: PinFile, PinFormat and Fingerprint. */
#pragma once

#include "dbusd/2-config/draft.h"

int secure_keys_parse(struct display_config *display, enum display_key key, const char *value,
                      struct error *error);
/* Needs the draft's protocol and address. */
void secure_keys_settle(const struct draft *draft, struct mistakes *mistakes);
bool secure_keys_equal(const struct display_config *a, const struct display_config *b);
/* `other` describes `first`, with which `later` shares a line. */
void secure_keys_compare(const struct draft *first, const struct draft *later, const char *other,
                         struct mistakes *mistakes);
