/* SPDX-License-Identifier: MIT */
#include "tests/soak/ledger.h"

const char *const key_names[KEYS] = { "menu",  "input", "up",   "down",      "left",
                                      "right", "ok",    "back", "volume-up", "volume-down" };

static moment now;

void ledger_open(struct chain *chain) {
    bool has_contrast = strcmp(chain->sim->protocol, "neovo-pd") != 0;
    const char *const names[SETTINGS] = { "Volume", "Brightness", has_contrast ? "Contrast" : "Backlight" };
    for (unsigned id = 1; id <= chain->length; id++) {
        struct screen *screen = &chain->screens[id - 1];
        for (size_t i = 0; i < SETTINGS; i++) {
            screen->settings[i].name = names[i];
            screen->settings[i].value = (unsigned)strtoul(sim_get(chain->sim, id, names[i]), NULL, 10);
        }
        /* No call has earned a press yet. */
        for (size_t i = 0; i < KEYS; i++)
            screen->keys[i].presses = 1;
    }
}

static void note_value(struct screen *screen, const char *name, const char *value) {
    for (struct setting *setting = screen->settings; setting < screen->settings + SETTINGS; setting++) {
        if (strcmp(setting->name, name) != 0)
            continue;
        if (setting->value <= UINT8_MAX)
            setting->replaced_at[setting->value] = ++now;
        setting->value = (unsigned)strtoul(value, NULL, 10);
    }
}

static void note_press(struct screen *screen, const char *name) {
    size_t i = 0;
    while (i < KEYS && strcmp(key_names[i], name) != 0)
        i++;
    if (i == KEYS || ++screen->keys[i].presses > 1)
        cr_assert_fail("%s: the key %s was pressed twice for one call, or for none", screen->name, name);
}

/* "4.210391 1 set 1 Volume=30" or "4.210391 1 action 1 SendKey Key=up" */
static void note_event(struct chain *chain, char *words) {
    strsep(&words, " ");
    strsep(&words, " ");
    const char *event = strsep(&words, " ");
    bool pressed = strcmp(event, "action") == 0;
    if (!pressed && strcmp(event, "set") != 0)
        return;
    unsigned long id = strtoul(strsep(&words, " "), NULL, 10);
    if (id < 1 || id > chain->length)
        cr_assert_fail("the log names the ID %lu, which is not on the chain", id);
    while (words) {
        char *value = strsep(&words, " ");
        const char *name = strsep(&value, "=");
        if (value && pressed)
            note_press(&chain->screens[id - 1], value);
        else if (value)
            note_value(&chain->screens[id - 1], name, value);
    }
}

moment ledger_update(struct chain *chain) {
    const char *log = sim_log(chain->sim);
    for (const char *end; (end = strchr(log + chain->log_read, '\n'));) {
        const char *start = log + chain->log_read;
        CLEANUP(freep) char *line = must_copy(start, (size_t)(end - start));
        note_event(chain, line);
        chain->log_read = (size_t)(end + 1 - log);
    }
    return now;
}

bool ledger_held_since(const struct setting *setting, unsigned value, moment since) {
    return setting->value == value || (value <= UINT8_MAX && setting->replaced_at[value] > since);
}
