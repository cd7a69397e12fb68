/* SPDX-License-Identifier: MIT */
/* A report as editors save it. The errors leave the file's name to the caller. */
#pragma once

#include "protocols/report/report.h"

/* Takes any bytes. */
int report_decode(struct span bytes, struct display_report *report, struct error *error);
int report_load(const char *path, struct display_report *report, struct error *error);
