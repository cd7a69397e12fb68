/* SPDX-License-Identifier: MIT */
/* What the parts of the benchmark share: a clock, medians and the table's rows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Monotonic, in seconds. */
double bench_now(void);
/* Sorts the samples. */
double median(double *samples, size_t count);
void print_row(const char *work, const char *measured, const char *baseline, const char *ratio,
               const char *target, bool met);
