/* SPDX-License-Identifier: MIT */
/* The text is "on" or "off", a space and the time. */
#include "dbusd/6-control/override.h"

#include <inttypes.h>
#include <string.h>

#include "base/parse.h"

#define LATEST_TIME UINT64_C(253402300799) /* the end of the year 9999 */

static struct override parse(const char *text) {
    CLEANUP(freep) char *copy = must_strdup(text);
    char *rest = NULL;
    const char *power = strtok_r(copy, " \t\n", &rest);
    const char *time = strtok_r(NULL, " \t\n", &rest);
    uint64_t at = 0;
    if (!time || strtok_r(NULL, " \t\n", &rest) || !parse_unsigned(time, LATEST_TIME, &at))
        return (struct override){ 0 };
    const bool on = strcasecmp(power, "on") == 0;
    return (struct override){ on || strcasecmp(power, "off") == 0, on, (int64_t)at };
}

static bool is_readable(const char *text) {
    return parse(text).made;
}

const struct state_kind override_kind = {
    "override", is_readable, "a restart ends what a person has chosen against the display's hours"
};

struct override override_load(const char *display) {
    const char *text = state_load(&override_kind, display);
    return parse(text ? text : "");
}

void override_save(const char *display, struct override choice) {
    CLEANUP(freep)
    char *text = choice.made ? must_format("%s %" PRId64 "\n", choice.on ? "on" : "off", choice.at) : NULL;
    state_save_later(&override_kind, display, text);
}
