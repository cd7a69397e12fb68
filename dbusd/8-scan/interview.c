/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/interview.h"

#include <fnmatch.h>

#include "protocols/catalog.h"
#include "protocols/codec.h"
#include "protocols/dialect.h"

static const struct command *command_of(const struct protocol *protocol, const char *property) {
    return catalog_find(catalog_get(protocol), property)->command;
}

static bool is_candidate(const struct interview *interview, const struct protocol *protocol) {
    return protocol->framing == interview->lead->framing;
}

static bool read_model_alike(const struct protocol *a, const struct protocol *b) {
    return a->framing == b->framing &&
           span_equal(code_span(&command_of(a, "Model")->get), code_span(&command_of(b, "Model")->get));
}

static bool is_new_question(const struct interview *interview, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (read_model_alike(protocols[i], protocols[index]))
            return false;
    return is_candidate(interview, protocols[index]);
}

static void move_on(struct interview *interview, size_t from) {
    interview->repeated = false;
    interview->next = from;
    while (protocols[interview->next] && !is_new_question(interview, interview->next))
        interview->next++;
}

static const struct protocol *asked_protocol(const struct interview *interview) {
    return interview->present ? protocols[interview->next] : interview->lead;
}

static const struct command *asked_command(const struct interview *interview) {
    const struct protocol *protocol = asked_protocol(interview);
    return command_of(protocol, interview->present ? "Model" : protocol->scan.presence);
}

static struct message asked_message(const struct interview *interview) {
    return (struct message){ .direction = DIRECTION_GET, .code = asked_command(interview)->get };
}

bool interview_question(const struct interview *interview, struct buffer *packet) {
    if (interview->protocol || !asked_protocol(interview))
        return false;
    const struct message message = asked_message(interview);
    buffer_append_byte(packet, interview->id);
    asked_protocol(interview)->dialect->wrap_request(&message, packet);
    return true;
}

static void take_model(struct interview *interview, const struct value *model) {
    const struct protocol *match = NULL;
    size_t matches = 0;
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const char *pattern = (*protocol)->scan.models;
        if (pattern && read_model_alike(*protocol, asked_protocol(interview)) &&
            fnmatch(pattern, model->text, 0) == 0) {
            match = *protocol;
            matches++;
        }
    }
    if (matches == 1)
        interview->protocol = match;
    if (matches == 1 || !interview->model) {
        value_free(interview->model);
        interview->model = value_text(model->text);
    }
}

bool interview_take(struct interview *interview, struct span payload) {
    const struct message message = asked_message(interview);
    const struct reply reply = asked_protocol(interview)->dialect->match_reply(&message, payload);
    if (reply.kind == REPLY_UNRELATED)
        return false;

    CLEANUP(value_freep) struct value *values = NULL;
    if (reply.kind == REPLY_ACCEPTED)
        values = command_decode(asked_command(interview), reply.data);
    const struct value *power = value_get(values, "Power");
    const struct value *model = value_get(values, "Model");
    if (power && power->type == VALUE_BOOL)
        interview->power = value_bool(power->number != 0);
    if (model && model->count > 0)
        take_model(interview, model);
    move_on(interview, interview->present ? interview->next + 1 : 0);
    interview->present = true;
    return true;
}

bool interview_take_silence(struct interview *interview) {
    if (interview->present && interview->repeated)
        move_on(interview, interview->next + 1);
    else
        interview->repeated = true;
    return interview->present;
}

void interview_report(const struct interview *interview, struct value *finding) {
    CLEANUP(value_freep) struct value *candidates = value_list();
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if (interview->protocol ? *protocol == interview->protocol : is_candidate(interview, *protocol))
            value_append(candidates, value_text((*protocol)->name));
    if (candidates->count == 1)
        value_put(finding, "Protocol", value_copy(candidates->items[0]));
    else
        value_put(finding, "Candidates", TAKE(candidates));
    value_put(finding, "Id", value_unsigned(interview->id));
    if (interview->model)
        value_put(finding, "Model", value_copy(interview->model));
    if (interview->power)
        value_put(finding, "Power", value_copy(interview->power));
}

void interview_release(struct interview *interview) {
    value_free(interview->power);
    value_free(interview->model);
    *interview = (struct interview){ 0 };
}
