/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/settings.h"

#include <string.h>

#include "base/inifile.h"
#include "base/parse.h"
#include "base/text.h"
#include "base/textfile.h"
#include "base/value-text.h"

enum {
    MAX_FILE_MEBIBYTES = 1,
    MAX_NAME_BYTES = 128,
    MAX_TEXT_BYTES = 4095,
    MAX_PASSWORD_BYTES = 65535,
    MAX_MISTAKES = 10,
    PLAIN_PORT = 1883,
    TLS_PORT = 8883,
};

const struct setting_name setting_names[SETTING_COUNT] = {
    [SETTING_BROKER] = { "Broker", "broker", false },
    [SETTING_SITE] = { "Site", "site", false },
    [SETTING_PREFIX] = { "Prefix", "prefix", false },
    [SETTING_USER] = { "User", "user", false },
    [SETTING_PASSWORD_FILE] = { "PasswordFile", "password-file", false },
    [SETTING_TLS] = { "Tls", "tls", true },
    [SETTING_CA_FILE] = { "CaFile", "ca-file", false },
    [SETTING_CERT_FILE] = { "CertFile", "cert-file", false },
    [SETTING_KEY_FILE] = { "KeyFile", "key-file", false },
    [SETTING_HOME_ASSISTANT] = { "HomeAssistant", "home-assistant", true },
    [SETTING_DISCOVERY_PREFIX] = { "DiscoveryPrefix", "discovery-prefix", false },
};

void settings_release(struct settings *settings) {
    for (size_t i = 0; i < SETTING_COUNT; i++)
        free(settings->texts[i]);
    free(settings->host);
}

/* The port is 0 unless one is written. Returns what is wrong, or NULL. */
static const char *split_broker(const char *text, char **host, uint16_t *port) {
    if (strstr(text, "://"))
        return "is a URL; write only HOST or HOST:PORT, and ask for TLS apart";
    const char *colon = strrchr(text, ':');
    const char *end = colon && colon == strchr(text, ':') ? colon : text + strlen(text);
    const char *after = end;
    if (*text == '[') {
        end = strchrnul(++text, ']');
        if (!*end || (end[1] && end[1] != ':'))
            return "is not of the form [IPv6] or [IPv6]:PORT";
        after = end + 1;
    }
    uint64_t number = 0;
    if (*after && (!parse_unsigned(after + 1, UINT16_MAX, &number) || number == 0))
        return "needs a port from 1 to 65535 after the colon";
    if (end == text || strpbrk(text, " /@"))
        return "is none of HOST, HOST:PORT and [IPv6]:PORT";
    *host = must_copy(text, (size_t)(end - text));
    *port = (uint16_t)number;
    return NULL;
}

static const char *objection(enum setting setting, const char *text) {
    CLEANUP(freep) char *host = NULL;
    const bool is_prefix = setting == SETTING_PREFIX || setting == SETTING_DISCOVERY_PREFIX;
    if (!*text)
        return "is empty";
    if (!text_is_clean(text))
        return "is not UTF-8 text without control characters";
    if ((is_prefix || setting == SETTING_SITE) && strlen(text) > MAX_NAME_BYTES)
        return "is longer than 128 bytes";
    if (strlen(text) > MAX_TEXT_BYTES)
        return "is longer than 4095 bytes";
    if (setting == SETTING_SITE && strcmp(text, "*") == 0)
        return "cannot be *, which stands for every site";
    if (is_prefix && (strpbrk(text, "+#") || strchr("$/", *text) || text[strlen(text) - 1] == '/'))
        return "cannot have + or #, begin with $ or /, or end with /";
    return setting == SETTING_BROKER ? split_broker(text, &host, &(uint16_t){ 0 }) : NULL;
}

static int parse_switch(const char *text, bool *on, struct error *error) {
    CLEANUP(value_freep) struct value *shape = value_record();
    CLEANUP(value_freep) struct value *value = NULL;
    value_put(shape, "Type", value_text("b"));
    if (value_parse(shape, text, &value, error) < 0)
        return FAIL(error, ERROR_INVALID, "is not yes or no");
    *on = value->number;
    return 0;
}

int settings_put(struct settings *settings, enum setting setting, const char *text, struct error *error) {
    const char *wrong = objection(setting, text);
    if (wrong)
        return FAIL(error, ERROR_INVALID, "%s", wrong);
    if (setting_names[setting].is_switch && parse_switch(text, &(bool){ false }, error) < 0)
        return -1;
    free(settings->texts[setting]);
    settings->texts[setting] = must_strdup(text);
    return 0;
}

struct reading {
    const char *path;
    struct settings found;
    bool in_section;
    struct buffer mistakes;
    unsigned mistake_count;
};

PRINTF_LIKE(3, 4) static bool add_mistake(struct reading *reading, unsigned line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *cause = must_vformat(format, arguments);
    va_end(arguments);
    buffer_printf(&reading->mistakes, "%s:%u: %s\n", reading->path, line, cause);
    return ++reading->mistake_count < MAX_MISTAKES;
}

static bool on_mistake(void *reading, unsigned line, const char *cause) {
    return add_mistake(reading, line, "%s", cause);
}

static bool on_section(void *context, unsigned line, const char *kind, const char *name) {
    struct reading *reading = context;
    reading->in_section = true;
    return !kind || (strcasecmp(kind, "MQTT") == 0 && !*name) ||
           add_mistake(reading, line, "the only section is [MQTT]");
}

static bool on_pair(void *context, unsigned line, const char *key, const char *text) {
    struct reading *reading = context;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = key };
    if (!reading->in_section) {
        reading->in_section = true;
        return add_mistake(reading, line, "the line [MQTT] has to come first");
    }
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
        const char *name = setting_names[setting].key;
        suggestion_offer(&suggestion, name);
        if (!text_spells(key, name))
            continue;
        if (reading->found.texts[setting])
            return add_mistake(reading, line, "%s is given twice", name);
        return !text || settings_put(&reading->found, setting, text, &error) == 0 ||
               add_mistake(reading, line, "%s %s", name, error.text);
    }
    suggestion_format(&suggestion, &hint);
    return add_mistake(reading, line, "there is no key %.40s%s", key, buffer_text(&hint));
}

int settings_read(struct settings *settings, const char *path, struct error *error) {
    static const struct inifile_visitor visitor = { .section = on_section,
                                                    .pair = on_pair,
                                                    .mistake = on_mistake };
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    struct reading reading = { .path = path };
    if (textfile_read(path, MAX_FILE_MEBIBYTES, &bytes, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: %s", path, error->text);
    inifile_walk(buffer_span(&bytes), &visitor, &reading);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (!settings->texts[i])
            settings->texts[i] = TAKE(reading.found.texts[i]);
    const int r =
        reading.mistake_count > 0 ? FAIL(error, ERROR_INVALID, "%s", buffer_text(&reading.mistakes)) : 0;
    settings_release(&reading.found);
    buffer_release(&reading.mistakes);
    return r;
}

static int complete_tls(struct settings *settings, struct error *error) {
    char *const *texts = settings->texts;
    const bool has_files = texts[SETTING_CA_FILE] || texts[SETTING_CERT_FILE];
    settings->tls = has_files || settings->port == TLS_PORT;
    if (texts[SETTING_TLS] && parse_switch(texts[SETTING_TLS], &settings->tls, error) < 0)
        return -1;
    if (has_files && !settings->tls)
        return FAIL(error, ERROR_INVALID, "Tls=no does not go with CaFile or CertFile");
    if (!texts[SETTING_CERT_FILE] != !texts[SETTING_KEY_FILE])
        return FAIL(error, ERROR_INVALID, "CertFile (--cert-file) and KeyFile (--key-file) need each other");
    if (settings->port == 0)
        settings->port = settings->tls ? TLS_PORT : PLAIN_PORT;
    return 0;
}

int settings_complete(struct settings *settings, struct error *error) {
    char *const *texts = settings->texts;
    if (!texts[SETTING_BROKER])
        return FAIL(error, ERROR_INVALID,
                    "no broker is named; give --broker HOST, or Broker= in the configuration file");
    if (texts[SETTING_PASSWORD_FILE] && !texts[SETTING_USER])
        return FAIL(error, ERROR_INVALID, "PasswordFile (--password-file) needs User (--user)");
    split_broker(texts[SETTING_BROKER], &settings->host, &settings->port);
    settings->site = texts[SETTING_SITE];
    settings->prefix = texts[SETTING_PREFIX] ? texts[SETTING_PREFIX] : "signage";
    settings->discovery_prefix =
        texts[SETTING_DISCOVERY_PREFIX] ? texts[SETTING_DISCOVERY_PREFIX] : "homeassistant";
    if (texts[SETTING_HOME_ASSISTANT] &&
        parse_switch(texts[SETTING_HOME_ASSISTANT], &settings->home_assistant, error) < 0)
        return -1;
    return complete_tls(settings, error);
}

char *settings_read_password(const struct settings *settings, struct error *error) {
    const char *path = settings->texts[SETTING_PASSWORD_FILE];
    CLEANUP(buffer_release) struct buffer bytes = { 0 };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    if (textfile_read(path, MAX_FILE_MEBIBYTES, &bytes, error) < 0 ||
        textfile_decode(buffer_span(&bytes), &text, error) < 0) {
        error_format(error, ERROR_INVALID, "%s: %s", path, error->text);
        return NULL;
    }
    const size_t length = strcspn(buffer_text(&text), "\n");
    if (length > 0 && length <= MAX_PASSWORD_BYTES)
        return must_copy(text.data, length);
    error_format(error, ERROR_INVALID, "%s: its first line has to be a password of 1 to %d bytes", path,
                 MAX_PASSWORD_BYTES);
    return NULL;
}
