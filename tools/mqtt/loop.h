/* SPDX-License-Identifier: MIT */
/* The program's event loop, and timers on it. */
#pragma once

#include <stdbool.h>
#include <systemd/sd-event.h>

#include "base/duration.h"

/* Starts as { .expired = FUNCTION }. */
struct alarm {
    void (*expired)(struct alarm *alarm);
    sd_event_source *source;
};

/* It also counts the time that the machine was suspended. */
static inline usec_t loop_now(void) {
    return usec_now(CLOCK_BOOTTIME);
}

sd_event *loop_get(void);
/* Until loop_stop(), whose exit code it returns. */
int loop_run(void);
void loop_stop(int code);
void loop_release(void);

void alarm_start(struct alarm *alarm, usec_t delay);
/* Leaves one that is running alone. */
void alarm_start_unless_running(struct alarm *alarm, usec_t delay);
void alarm_stop(struct alarm *alarm);

/* From half of it up to the whole, so that many sites do not act at one moment. */
usec_t random_part_of(usec_t duration);
