/* SPDX-License-Identifier: MIT */
#include "tools/sim/vendor-quirks.h"

const struct vendor_quirk nec_quirks[] = {
    { .name = NULL },
};
