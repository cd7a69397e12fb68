/* SPDX-License-Identifier: MIT */
/* What must hold for every row of every table. A finding is a line: "protocol Theme.Row (code): fault". */
#pragma once

#include "protocols/catalog.h"

/* The list ends with NULL. Its protocols must outlive the process's use of catalogs. */
void lint_protocols(const struct protocol *const *list, struct buffer *findings);

/* The row under inspection. */
struct lint {
    const struct catalog *catalog;
    const struct theme *theme;
    const struct command *row;
    struct buffer *findings;
};

void lint_report(const struct lint *lint, const char *format, ...) PRINTF_LIKE(2, 3);
bool lint_is_bus_name(const char *name);
/* The row's fields and results. */
void lint_layouts(const struct lint *lint);
/* That no argument turns the row into a request that needs more privilege. */
void lint_privilege(const struct lint *lint);
