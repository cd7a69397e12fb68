/* SPDX-License-Identifier: MIT */
/* What the parts "scale" and "shell" share. */
#pragma once

#include <systemd/sd-bus.h>

enum {
    SOME = 1000,
    MANY = 10000,
    FIRST_PORT = 20000, /* below those that the kernel hands out */
};

/* For what sd-bus returns. A passing cr_assert() may report to the runner, which would be timed too. */
int must(int result, const char *what);
void raise_descriptor_limit(void);
/* Not the harness's bus, whose client keeps every signal. This one has the system bus's limits. */
sd_bus *connect_to_own_bus(void);
/* Of the array that the reply holds. */
size_t count_items(sd_bus_message *reply, const char *type);

void print_ratio(const char *work, const char *unit, double measured, double baseline, const char *of_what,
                 double target);
void print_memory(const char *work, double mebibytes, double target);
