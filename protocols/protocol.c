/* SPDX-License-Identifier: MIT */
#include "protocols/protocol.h"

#include <strings.h>

#include "protocols/iiyama/iiyama.h"
#include "protocols/lg/lg.h"
#include "protocols/nec/nec.h"
#include "protocols/neovo/neovo.h"
#include "protocols/philips/philips.h"
#include "protocols/samsung/mdc.h"

const struct protocol *const protocols[] = {
    &samsung_mdc, &neovo_pn, &neovo_qm, &neovo_ifp, &neovo_pd, &iiyama, &lg, &philips_sicp, &nec, NULL,
};

const struct protocol *protocol_find(const char *name) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if (strcasecmp((*protocol)->name, name) == 0)
            return *protocol;
    return NULL;
}

bool protocol_has_id(const struct protocol *protocol, uint64_t id) {
    return id >= protocol->min_id && id <= protocol->max_id && id != protocol->broadcast_id;
}

void protocol_format_ids(const struct protocol *protocol, struct buffer *out) {
    const char *separator = "";
    for (unsigned id = protocol->min_id; id <= protocol->max_id; id++) {
        if (!protocol_has_id(protocol, id))
            continue;
        const unsigned first = id;
        while (protocol_has_id(protocol, id + 1))
            id++;
        buffer_printf(out, "%s%u", separator, first);
        if (id > first)
            buffer_printf(out, " to %u", id);
        separator = " and ";
    }
}

void protocol_format_code(const struct protocol *protocol, const struct code *code, struct buffer *out) {
    if (code->size > 0 && protocol->dialect->format_code) {
        protocol->dialect->format_code(code, out);
        return;
    }
    if (code->size > 0)
        buffer_printf(out, "%02X", code->bytes[0]);
    if (code->size > 1 && protocol->dialect->sub_commands)
        buffer_printf(out, ".%02X", code->bytes[1]);
}

const char *protocol_name_at(size_t index) {
    return protocols[index] ? protocols[index]->name : NULL;
}
