/* SPDX-License-Identifier: MIT */
#include "tests/bench/figures.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double bench_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static int compare_samples(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

double median(double *samples, size_t count) {
    qsort(samples, count, sizeof *samples, compare_samples);
    return (samples[(count - 1) / 2] + samples[count / 2]) / 2;
}

void print_row(const char *work, const char *measured, const char *baseline, const char *ratio,
               const char *target, bool met) {
    printf("| %s | %s | %s | %s | %s | %s |\n", work, measured, baseline, ratio, target,
           met ? "met" : "missed");
    fflush(stdout);
}
