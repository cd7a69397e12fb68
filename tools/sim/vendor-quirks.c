/* SPDX-License-Identifier: MIT */
#include "tools/sim/vendor-quirks.h"

#include <string.h>

#include "tools/sim/log.h"

const struct vendor_quirk *vendor_quirks_of(const struct protocol *protocol) {
    static const struct vendor_quirk none[] = { { .name = NULL } };
    static const struct {
        const char *protocol;
        const struct vendor_quirk *quirks;
    } vendors[] = { { "iiyama", iiyama_quirks },
                    { "lg", lg_quirks },
                    { "nec", nec_quirks },
                    { "philips-sicp", philips_quirks } };
    for (size_t i = 0; i < ARRAY_SIZE(vendors); i++)
        if (strcmp(vendors[i].protocol, protocol->name) == 0)
            return vendors[i].quirks;
    return none;
}

bool vendor_quirks_answer(const struct quirk_request *request, struct buffer *reply) {
    struct sim_display *display = request->display;
    const struct vendor_quirk *quirks =
        display->faults.own ? vendor_quirks_of(display->catalog->protocol) : NULL;
    bool answered = false;
    for (size_t i = 0; quirks && quirks[i].name; i++) {
        struct fault *fault = &display->faults.own[i];
        fault->strikes = !answered && fault->active && (!quirks[i].applies || quirks[i].applies(request)) &&
                         fault_roll(&display->faults, fault);
        if (!fault->strikes)
            continue;
        log_event(display->line_number, "fault %u %s", display->id, quirks[i].name);
        answered = quirks[i].answer != NULL;
        if (answered)
            quirks[i].answer(request, reply);
    }
    return answered;
}

void vendor_quirks_rewrite(const struct quirk_request *request, struct buffer *reply) {
    const struct sim_display *display = request->display;
    const struct vendor_quirk *quirks =
        display->faults.own ? vendor_quirks_of(display->catalog->protocol) : NULL;
    for (size_t i = 0; quirks && quirks[i].name && reply->size > 0; i++)
        if (display->faults.own[i].strikes && quirks[i].rewrite)
            quirks[i].rewrite(request, reply);
}

void vendor_quirks_reframe(const struct sim_display *display, struct buffer *frame) {
    const struct vendor_quirk *quirks =
        display->faults.own ? vendor_quirks_of(display->catalog->protocol) : NULL;
    for (size_t i = 0; quirks && quirks[i].name && frame->size > 0; i++)
        if (display->faults.own[i].strikes && quirks[i].reframe)
            quirks[i].reframe(frame);
}
