/* SPDX-License-Identifier: MIT */
/* What a finding needs beside the display's answers to become configuration. */
#pragma once

#include "base/value.h"
#include "dbusd/7-site/site.h"

/* Adds Address and the keys on which displays of one line have to agree. */
void finding_add_line(struct value *finding, const struct display_config *config);
/* Adds a Name made of the address and any Id, which no display, group or earlier finding has. */
void finding_add_name(struct value *finding, const struct site *site, const struct value *earlier);
/* Sorts a list of findings by address and ID. */
void findings_sort(struct value *findings);
