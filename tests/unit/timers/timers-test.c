/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>

#include "base/memory.h"
#include "base/timers.h"

Test(timers, the_first_is_the_earliest_after_any_changes) {
    struct timers timers = { 0 };
    struct timer all[100] = { 0 };
    unsigned seed = 1;
    for (int step = 0; step < 10000; step++) {
        struct timer *timer = &all[(size_t)rand_r(&seed) % ARRAY_SIZE(all)];
        if (rand_r(&seed) % 3 == 0)
            timers_remove(&timers, timer);
        else
            timers_set(&timers, timer, (uint64_t)rand_r(&seed) % 500);

        size_t running = 0;
        for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
            running += all[i].slot != 0;
            cr_assert(all[i].slot == 0 || timers_first(&timers)->due <= all[i].due);
        }
        cr_assert_eq(timers.count, running);
    }
    timers_release(&timers);
    cr_assert(timers_first(&timers) == NULL);
}
