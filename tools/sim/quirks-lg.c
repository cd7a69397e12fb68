/* SPDX-License-Identifier: MIT */
#include "tools/sim/vendor-quirks.h"

const struct vendor_quirk lg_quirks[] = {
    { .name = NULL },
};
