/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/command.h"

#include <string.h>
#include <sys/param.h>

#include "base/text.h"
#include "base/value-text.h"
#include "tools/client/json.h"
#include "tools/client/outcome.h"
#include "tools/client/output.h"
#include "tools/mqtt/uplink.h"

enum {
    MAX_PAYLOAD = 8192,
    MAX_SETTINGS = 64,
    MAX_RESPONSE_LEVELS = 32, /* a broker disconnects whoever uses too many */
    MAX_NAME_BYTES = 128,
    MAX_RESPONSE_BYTES = 1024, /* of the topic, and of the correlation data */
};

/* The bridge may publish where the sender may not, so a result must not pass for a state or a command. */
static bool may_respond_on(const struct settings *settings, const struct message *message) {
    const char *text = message->response_topic;
    CLEANUP(topic_release) struct topic topic = topic_parse(settings->prefix, text);
    if (strlen(text) > MAX_RESPONSE_BYTES || message->correlation.size > MAX_RESPONSE_BYTES)
        return false;
    size_t levels = 1;
    for (const char *at = text; *at; at++)
        levels += *at == '/';
    if (levels > MAX_RESPONSE_LEVELS || !*text || *text == '$' || strpbrk(text, "+#") || !text_is_clean(text))
        return false;
    return topic_below(settings->prefix, text)
               ? topic.kind == TOPIC_REPLY && strcmp(topic.site, settings->site) == 0
               : !topic_below(settings->discovery_prefix, text);
}

static int take_word(struct command *command, const char *member, struct span payload, struct error *error) {
    CLEANUP(freep) char *text = must_copy(payload.data, payload.size);
    if (strlen(text) != payload.size || !text_is_utf8(payload))
        return FAIL(error, ERROR_INVALID, "the payload is not UTF-8 text");
    /* As echo leaves it. */
    for (size_t size = payload.size; size > 0 && strchr("\r\n", text[size - 1]); size--)
        text[size - 1] = '\0';
    if (!*text)
        return FAIL(error, ERROR_INVALID, "the payload is empty; an empty text is written as \"\"");
    command->given = value_record();
    value_put(command->given, member, value_text(text));
    return 0;
}

/* JSON's strings mean just what they say, whereas a typed text loses its spaces and quotes. */
static int take_object(struct command *command, struct span payload, struct error *error) {
    CLEANUP(value_freep) struct value *object = json_read_record(payload, error);
    if (!object)
        return FAIL(error, ERROR_INVALID, "%s; send settings such as {\"Power\":true}", error->text);
    if (object->count == 0 || object->count > MAX_SETTINGS)
        return FAIL(error, ERROR_INVALID, "a command has 1 to %d settings", MAX_SETTINGS);
    command->given = value_record();
    command->is_json = true;
    for (size_t i = 0; i < object->count; i++)
        value_put(command->given, object->items[i]->key, value_copy(object->items[i]));
    return 0;
}

static int take_payload(struct command *command, const struct topic *topic, const struct message *message,
                        struct error *error) {
    if (message->response_topic && !command->response_topic)
        return FAIL(error, ERROR_INVALID,
                    "this response topic cannot be used; take one below PREFIX/SITE/reply/ or outside the "
                    "prefixes, without wildcards, and keep it and the correlation data within %d bytes",
                    MAX_RESPONSE_BYTES);
    if (message->retained)
        return FAIL(error, ERROR_INVALID,
                    "a retained command is never obeyed; publish it without the retain flag");
    if (!topic->name || strlen(topic->name) > MAX_NAME_BYTES)
        return FAIL(error, ERROR_INVALID,
                    "a name has 1 to %d bytes, and just / + # %% and the space are escaped, as in %%2F",
                    MAX_NAME_BYTES);
    if (message->payload.size > MAX_PAYLOAD)
        return FAIL(error, ERROR_INVALID, "the payload has %zu bytes, and at most %d are taken",
                    message->payload.size, MAX_PAYLOAD);
    if (topic->member && strlen(topic->member) > MAX_NAME_BYTES)
        return FAIL(error, ERROR_INVALID, "no member has so long a name");
    if (command->is_key || topic->member)
        return take_word(command, command->is_key ? "SendKey" : topic->member, message->payload, error);
    return take_object(command, message->payload, error);
}

/* Beside the command, also where its name is wrongly escaped. */
static char *result_topic_of(const struct settings *settings, const char *topic, char **level) {
    const char *at = topic_below(settings->prefix, topic);
    for (int skipped = 0; skipped < 2; skipped++)
        at = strchr(at, '/') + 1;
    const size_t size = strcspn(at, "/");
    *level = text_clean((struct span){ (const uint8_t *)at, MIN(size, MAX_NAME_BYTES) });
    return must_format("%.*s/result", (int)(at + size - topic), topic);
}

struct command *command_new(const struct settings *settings, const struct topic *topic,
                            const struct message *message, struct error *error) {
    CLEANUP(freep) char *level = NULL;
    const uint32_t life =
        message->expires ? MIN(message->expiry_seconds, COMMAND_LIFE_SECONDS) : COMMAND_LIFE_SECONDS;
    struct command *command = must_alloc(sizeof *command);
    *command = (struct command){
        .of_group = topic->of_group,
        .is_key = topic->kind == TOPIC_KEY,
        /* A broker rounds what is left of a life down. */
        .stale_at = message->arrived_after + SECONDS(MAX(life, 1)),
        .outcomes = value_record(),
        .result_topic = result_topic_of(settings, message->topic, &level),
    };
    command->name =
        topic->name && strlen(topic->name) <= MAX_NAME_BYTES ? must_strdup(topic->name) : TAKE(level);
    if (message->response_topic && may_respond_on(settings, message)) {
        command->response_topic = must_strdup(message->response_topic);
        buffer_assign(&command->correlation, message->correlation);
    }
    take_payload(command, topic, message, error);
    return command;
}

void command_free(struct command *command) {
    free(command->name);
    value_free(command->given);
    value_free(command->described);
    value_free(command->settings);
    value_free(command->displays);
    value_free(command->outcomes);
    free(command->result_topic);
    free(command->response_topic);
    buffer_release(&command->correlation);
    free(command);
}

static struct value *parse_for(const struct command *command, const struct value *entry,
                               const struct value *given, struct error *error) {
    const char *member = record_text(entry, "Member", "");
    CLEANUP(buffer_release) struct buffer text = { 0 };
    CLEANUP(value_freep) struct value *value = NULL;
    const bool is_free_text =
        strcmp(record_text(entry, "Type", ""), "s") == 0 && !value_get(entry, "Choices");
    if (!command->is_key && (strcmp(record_text(entry, "Kind", ""), "property") != 0 ||
                             !strstr(record_text(entry, "Access", ""), "write"))) {
        error_format(error, ERROR_INVALID, "%s cannot be set", member);
        return NULL;
    }
    if (given->type == VALUE_TEXT && !(command->is_json && is_free_text))
        buffer_append_text(&text, given->text);
    else
        value_unparse(given, &text);
    if (value_parse(entry, buffer_text(&text), &value, error) < 0) {
        error_format(error, ERROR_INVALID, "%s: %s", member, error->text);
        return NULL;
    }
    if (value->type == VALUE_UNSIGNED && buffer_text(&text)[0] == '+') {
        error_format(error, ERROR_INVALID, "%s: there are no steps over MQTT; give the value without a +",
                     member);
        return NULL;
    }
    /* The daemon scales it to each display's own range. */
    return value_is_number(value) && strchr(buffer_text(&text), '%') ? value_text(buffer_text(&text))
                                                                     : TAKE(value);
}

/* A value will do if any protocol takes it; the daemon tells which displays do not. */
static int settle_one(struct command *command, const struct value *given, struct error *error) {
    CLEANUP(value_freep) struct value *value = NULL;
    const char *member = NULL;
    error_format(error, ERROR_INVALID, "%s has no member named \"%.80s\"", command->name, given->key);
    for (size_t i = 0; i < command->described->count; i++) {
        const struct value *entries = command->described->items[i];
        for (size_t at = 0; at < entries->count; at++) {
            const struct value *entry = entries->items[at];
            const char *name = record_text(entry, "Member", "");
            if (!text_spells(given->key, name))
                continue;
            if (strcmp(record_text(entry, "Privilege", ""), "control") != 0)
                return FAIL(error, ERROR_DENIED,
                            "%s needs the manage privilege, which is not to be had over MQTT", name);
            if (!value && (value = parse_for(command, entry, given, error)))
                member = name;
        }
    }
    if (!value)
        return -1;
    if (value_get(command->settings, member))
        return FAIL(error, ERROR_INVALID, "%s is given twice", member);
    value_put(command->settings, member, TAKE(value));
    error_release(error);
    return 0;
}

int command_settle(struct command *command, struct error *error) {
    if (command->described->count == 0)
        return FAIL(error, ERROR_FAILED, "the group %s has no displays", command->name);
    command->settings = value_record();
    for (size_t i = 0; i < command->given->count; i++)
        if (settle_one(command, command->given->items[i], error) < 0)
            return -1;
    return 0;
}

void command_note(struct command *command, const char *name, const char *failure) {
    CLEANUP(error_release) struct error error = { 0 };
    if (failure)
        error_from_result(failure, &error);
    value_put(command->outcomes, name, outcome_record(failure, error.text, NULL));
}

void command_note_error(struct command *command, const char *name, const struct error *error) {
    CLEANUP(freep) char *failure = error_as_result(error);
    command_note(command, name, failure);
}

void command_finish(struct command *command) {
    CLEANUP(freep) char *payload = json_text_of(command->outcomes);
    if (command->response_topic)
        uplink_tell(command->response_topic, payload, buffer_span(&command->correlation));
    uplink_tell(command->result_topic, payload, (struct span){ 0 });
    command_free(command);
}
