/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/identification.h"

#include <fnmatch.h>

#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/dialect.h"

static const struct command *command_of(const struct protocol *protocol, const char *property) {
    return catalog_find(catalog_get(protocol), property)->command;
}

static bool is_candidate(const struct identification *identification, const struct protocol *protocol) {
    return protocol->framing == identification->lead->framing;
}

static bool read_model_alike(const struct protocol *a, const struct protocol *b) {
    return a->framing == b->framing &&
           span_equal(code_span(&command_of(a, "Model")->get), code_span(&command_of(b, "Model")->get));
}

static bool is_new_question(const struct identification *identification, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (read_model_alike(protocols[i], protocols[index]))
            return false;
    return is_candidate(identification, protocols[index]);
}

static void move_on(struct identification *identification, size_t from) {
    identification->repeated = false;
    identification->next = from;
    while (protocols[identification->next] && !is_new_question(identification, identification->next))
        identification->next++;
}

static const struct protocol *asked_protocol(const struct identification *identification) {
    return identification->present ? protocols[identification->next] : identification->lead;
}

static const struct command *asked_command(const struct identification *identification) {
    const struct protocol *protocol = asked_protocol(identification);
    return command_of(protocol, identification->present ? "Model" : protocol->scan.presence);
}

static struct message asked_message(const struct identification *identification) {
    return (struct message){ .direction = DIRECTION_GET, .code = asked_command(identification)->get };
}

bool identification_question(const struct identification *identification, struct buffer *payload) {
    if (identification->protocol || !asked_protocol(identification))
        return false;
    const struct message message = asked_message(identification);
    asked_protocol(identification)->dialect->wrap_request(&message, payload);
    return true;
}

static void take_model(struct identification *identification, const struct value *model) {
    const struct protocol *match = NULL;
    size_t matches = 0;
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const char *pattern = (*protocol)->scan.models;
        if (pattern && read_model_alike(*protocol, asked_protocol(identification)) &&
            fnmatch(pattern, model->text, 0) == 0) {
            match = *protocol;
            matches++;
        }
    }
    if (matches == 1)
        identification->protocol = match;
    if (matches == 1 || !identification->model) {
        value_free(identification->model);
        identification->model = value_text(model->text);
    }
}

bool identification_take(struct identification *identification, struct span payload) {
    const struct message message = asked_message(identification);
    const struct reply reply = asked_protocol(identification)->dialect->match_reply(&message, payload);
    if (reply.kind == REPLY_UNRELATED)
        return false;

    CLEANUP(value_freep) struct value *values = NULL;
    if (reply.kind == REPLY_ACCEPTED)
        values = command_decode(asked_command(identification), reply.data);
    const struct value *power = value_get(values, "Power");
    const struct value *model = value_get(values, "Model");
    if (power && power->type == VALUE_BOOL)
        identification->power = value_bool(power->number != 0);
    if (model && model->count > 0)
        take_model(identification, model);
    move_on(identification, identification->present ? identification->next + 1 : 0);
    identification->present = true;
    return true;
}

bool identification_take_silence(struct identification *identification) {
    if (identification->present && identification->repeated)
        move_on(identification, identification->next + 1);
    else
        identification->repeated = true;
    return identification->present;
}

void identification_report(const struct identification *identification, struct value *finding) {
    CLEANUP(value_freep) struct value *candidates = value_list();
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if (identification->protocol ? *protocol == identification->protocol
                                     : is_candidate(identification, *protocol))
            value_append(candidates, value_text((*protocol)->name));
    if (candidates->count == 1)
        value_put(finding, "Protocol", value_copy(candidates->items[0]));
    else
        value_put(finding, "Candidates", TAKE(candidates));
    value_put(finding, "Id", value_unsigned(identification->id));
    if (identification->model)
        value_put(finding, "Model", value_copy(identification->model));
    if (identification->power)
        value_put(finding, "Power", value_copy(identification->power));
}

void identification_release(struct identification *identification) {
    value_free(identification->power);
    value_free(identification->model);
    *identification = (struct identification){ 0 };
}
