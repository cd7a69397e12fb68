/* SPDX-License-Identifier: MIT */
/* Time zones from the host's database. The C library can use only one at a time, for all threads. */
#pragma once

#include <stdint.h>

#include "base/error.h"

struct zone;

/* By a name such as Europe/Oslo, in any letter case. Waits for the disk. Any thread may use these. */
int zone_load(const char *name, struct zone **zone, struct error *error);
/* Both take NULL. */
struct zone *zone_ref(struct zone *zone);
void zone_unref(struct zone *zone);

const char *zone_name(const struct zone *zone);
/* The seconds that its clocks are ahead of UTC at this moment. */
int32_t zone_offset(const struct zone *zone, int64_t utc);
