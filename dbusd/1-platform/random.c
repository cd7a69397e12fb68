/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/random.h"

#include <sys/random.h>
#include <unistd.h>

uint32_t random_number(void) {
    uint32_t number = 0;
    /* A board that has just booted may have no entropy yet, and waiting for it would stall the loop. */
    if (getrandom(&number, sizeof number, GRND_NONBLOCK) == sizeof number)
        return number;
    return (uint32_t)((usec_now(CLOCK_BOOTTIME) + (usec_t)getpid()) * 0x9E3779B97F4A7C15 >> 32);
}
