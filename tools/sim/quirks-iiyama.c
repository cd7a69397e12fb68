/* SPDX-License-Identifier: MIT */
#include "tools/sim/vendor-quirks.h"

const struct vendor_quirk iiyama_quirks[] = {
    { .name = NULL },
};
