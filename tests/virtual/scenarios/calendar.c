/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/calendar.h"

#include <time.h>

#include "dbusd/1-platform/local-time.h"
#include "dbusd/6-control/follower.h"

int64_t seconds_of(const char *time) {
    struct tm parts = { 0 };
    cr_assert(strptime(time, "%F %R", &parts), "%s", time);
    return timegm(&parts);
}

void set_clock(const char *time) {
    clock_set_utc(seconds_of(time));
}

void run_until(const char *time) {
    const int64_t wait = seconds_of(time) * (int64_t)SECONDS(1) - utc_now();
    cr_assert_geq(wait, 0, "%s is over", time);
    clock_run_for((usec_t)wait);
}

const char *followed(const char *display, const char *property) {
    const struct value *value = value_get(followed_values(display_named(display)), property);
    return value ? text_of(value) : "-";
}

void cut_power(struct sim *sim, unsigned id, const char *power) {
    if (sim->cable->tcp)
        cable_plug(sim->cable, false);
    sim_fault(sim, id, "drop-request");
    clock_run_for(MINUTES(10));
    sim_set(sim, id, "Power", power);
    sim_fault(sim, id, "drop-request off");
    cable_plug(sim->cable, true);
}
