/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/dialect.h"
#include "tools/sim/vendor-quirks.h"

static bool reads_hours(const struct quirk_request *request) {
    return request->row && strcmp(request->row->name, "OperatingHours") == 0;
}

static void repeat_selector(const struct quirk_request *request, struct buffer *reply) {
    if (reply->size != 3)
        return;
    const uint8_t hours[] = { reply->data[1], reply->data[2] };
    buffer_assign(reply, code_span(&request->row->get));
    buffer_append(reply, hours, sizeof hours);
}

const struct vendor_quirk iiyama_quirks[] = {
    { "hours-selector", "the report of the hours repeats its selector", reads_hours,
      .rewrite = repeat_selector },
    { .name = NULL },
};
