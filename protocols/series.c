/* SPDX-License-Identifier: MIT */
#include "protocols/series.h"

#include <fnmatch.h>

#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/dialect.h"

static const struct command *model_read(const struct protocol *protocol) {
    return catalog_find(catalog_get(protocol), "Model")->command;
}

static bool reads_with(const struct protocol *protocol, const struct command *question) {
    return span_equal(code_span(&model_read(protocol)->get), code_span(&question->get));
}

static bool adds_a_question(const struct protocol *own, const struct protocol *const *other) {
    if ((*other)->framing != own->framing || reads_with(own, model_read(*other)))
        return false;
    for (const struct protocol *const *earlier = protocols; earlier < other; earlier++)
        if ((*earlier)->framing == own->framing && reads_with(*earlier, model_read(*other)))
            return false;
    return true;
}

const struct command *series_question(const struct protocol *protocol, size_t index) {
    for (const struct protocol *const *other = protocols; *other; other++) {
        if (index == 0 && *other != protocol && (*other)->framing == protocol->framing)
            return model_read(protocol);
        if (index > 0 && adds_a_question(protocol, other) && --index == 0)
            return model_read(*other);
    }
    return NULL;
}

const struct protocol *series_of_answer(const struct protocol *protocol, const struct command *question,
                                        struct span data) {
    CLEANUP(value_freep) struct value *values = command_decode(question, data);
    const struct value *model = value_get(values, "Model");
    const struct protocol *match = NULL;
    for (const struct protocol *const *other = protocols; model && *other; other++) {
        const char *pattern = (*other)->scan.models;
        if ((*other)->framing != protocol->framing || !pattern || fnmatch(pattern, model->text, 0) != 0)
            continue;
        if (match)
            return NULL;
        match = *other;
    }
    return match;
}
