/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/identification.h"

#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/dialect.h"
#include "protocols/series.h"

static const struct command *command_of(const struct protocol *protocol, const char *property) {
    return catalog_find(catalog_get(protocol), property)->command;
}

static bool is_candidate(const struct identification *identification, const struct protocol *protocol) {
    return protocol->framing == identification->lead->framing;
}

static void move_on(struct identification *identification) {
    identification->repeated = false;
    identification->next += identification->present;
}

/* NULL after the last. */
static const struct command *asked_command(const struct identification *identification) {
    const struct protocol *lead = identification->lead;
    if (!identification->present)
        return command_of(lead, identification->by_model ? "Model" : lead->scan.presence);
    return identification->next == 0 ? command_of(lead, "Model")
                                     : series_question(lead, identification->next);
}

static struct message asked_message(const struct identification *identification) {
    return (struct message){ .direction = DIRECTION_GET, .code = asked_command(identification)->get };
}

bool identification_question(const struct identification *identification, struct buffer *payload) {
    if (identification->protocol || !asked_command(identification))
        return false;
    const struct message message = asked_message(identification);
    identification->lead->dialect->wrap_request(&message, payload);
    return true;
}

static void take_model(struct identification *identification, struct span data, const struct value *model) {
    identification->protocol = series_of_answer(identification->lead, asked_command(identification), data);
    if (identification->protocol || !identification->model) {
        value_free(identification->model);
        identification->model = value_text(model->text);
    }
}

bool identification_take(struct identification *identification, struct span payload) {
    const struct message message = asked_message(identification);
    const struct reply reply = identification->lead->dialect->match_reply(&message, payload);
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
        take_model(identification, reply.data, model);
    move_on(identification);
    identification->present = true;
    return true;
}

bool identification_take_silence(struct identification *identification) {
    if (identification->present && identification->repeated)
        move_on(identification);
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
