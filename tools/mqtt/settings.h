/* SPDX-License-Identifier: MIT */
/* What the configuration file and the command line can both say. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

enum setting {
    SETTING_BROKER,
    SETTING_SITE,
    SETTING_PREFIX,
    SETTING_USER,
    SETTING_PASSWORD_FILE,
    SETTING_TLS,
    SETTING_CA_FILE,
    SETTING_CERT_FILE,
    SETTING_KEY_FILE,
    SETTING_HOME_ASSISTANT,
    SETTING_DISCOVERY_PREFIX,
    SETTING_COUNT,
};

struct setting_name {
    const char *key, *option;
    bool is_switch;
};

extern const struct setting_name setting_names[SETTING_COUNT];

/* Starts as { 0 }; declare it with CLEANUP(settings_release). */
struct settings {
    char *texts[SETTING_COUNT]; /* NULL where nothing is said */

    /* From settings_complete(). */
    char *host;
    uint16_t port;
    bool tls, home_assistant;
    const char *site, *prefix, *discovery_prefix;
};

void settings_release(struct settings *settings);
/* Checks the text, and replaces an earlier one. The error leaves the setting's name to the caller. */
int settings_put(struct settings *settings, enum setting setting, const char *text, struct error *error);
/* Takes from the file what has not been said yet. The error has a line for each mistake. */
int settings_read(struct settings *settings, const char *path, struct error *error);
int settings_complete(struct settings *settings, struct error *error);
/* The first line of PasswordFile, to be freed; or NULL and the error. */
char *settings_read_password(const struct settings *settings, struct error *error);
