/* SPDX-License-Identifier: MIT */
/* For builds without TLS, in which no line ever becomes secure. */
#include "tools/sim/options.h"
#include "tools/sim/secure.h"

int secure_open(const struct options *options, struct error *error) {
    return options->pin ? FAIL(error, ERROR_FAILED, "--pin needs TLS, which was left out of this build") : 0;
}

void secure_close(void) {
}

void secure_connected(UNUSED struct sim_line *line) {
}

void secure_release(UNUSED struct sim_line *line) {
}

void secure_receive(UNUSED struct sim_line *line, UNUSED struct span bytes) {
    abort();
}

void secure_send(UNUSED struct sim_line *line, UNUSED struct span bytes) {
    abort();
}
