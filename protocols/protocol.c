/* SPDX-License-Identifier: MIT */
#include "protocols/protocol.h"

#include <strings.h>

#include "protocols/neovo/neovo.h"
#include "protocols/samsung/mdc.h"

const struct protocol *const protocols[] = {
    &samsung_mdc, &neovo_pn, &neovo_qm, &neovo_ifp, &neovo_pd, NULL,
};

const struct protocol *protocol_find(const char *name) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if (strcasecmp((*protocol)->name, name) == 0)
            return *protocol;
    return NULL;
}

void protocol_format_code(const struct protocol *protocol, const struct code *code, struct buffer *out) {
    if (code->size > 0)
        buffer_printf(out, "%02X", code->bytes[0]);
    if (code->size > 1 && protocol->dialect->sub_commands)
        buffer_printf(out, ".%02X", code->bytes[1]);
}

const char *protocol_name_at(size_t index) {
    return protocols[index] ? protocols[index]->name : NULL;
}
