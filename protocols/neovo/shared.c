/* SPDX-License-Identifier: MIT */
#include "protocols/neovo/tables.h"

// clang-format off
const struct choice a6_locks[] = { IS(1, "unlocked"), IS(2, "locked"), END_OF_CHOICES };

const struct choice a6_remote_locks[] = {
    IS(1, "unlocked"), IS(2, "locked"), IS(3, "locked-except-power"), IS(4, "locked-except-volume"),
    END_OF_CHOICES,
};

const struct choice a6_weekdays[] = {
    IS(0, "monday"), IS(1, "tuesday"), IS(2, "wednesday"), IS(3, "thursday"), IS(4, "friday"), IS(5, "saturday"),
    IS(6, "sunday"), END_OF_CHOICES,
};
// clang-format on
