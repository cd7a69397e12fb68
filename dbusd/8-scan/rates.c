/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/rates.h"

static const unsigned common[SCAN_MAX_RATES - 1] = { 9600, 115200, 19200, 38400, 57600, 4800, 2400, 1200 };

void rates_plan(struct rates *rates, unsigned first) {
    *rates = (struct rates){ .bauds = { first }, .count = 1 };
    for (size_t i = 0; i < ARRAY_SIZE(common); i++)
        if (common[i] != first)
            rates->bauds[rates->count++] = common[i];
}

size_t rates_left(const struct rates *rates) {
    return rates->count > 0 ? rates->count - rates->index - 1 : 0;
}

void rates_format_left(const struct rates *rates, struct buffer *out) {
    for (size_t i = rates->index + 1; i < rates->count; i++) {
        if (i > rates->index + 1)
            buffer_append_text(out, i + 1 < rates->count ? ", " : " and ");
        buffer_printf(out, "%u", rates->bauds[i]);
    }
}
