/* SPDX-License-Identifier: MIT */
/* The truth about each simulated display: what it has held and when, as the simulator's log hooks tell it. */
#pragma once

#include "tests/virtual/cable.h"

enum {
    MAX_CHAIN = 4,
    MAX_SCREENS = MAX_CABLES * (MAX_CHAIN + 1),
    MAX_CODES = 256,
};

enum setting_name {
    VOLUME,
    BRIGHTNESS,
    CONTRAST, /* Backlight where there is none; on some protocols it shares a command with Brightness */
    INPUT,
    MUTE,
    POWER,
    SETTING_COUNT,
};

/* Its values are codes: a number or a switch is its own, and a choice has its place in the list. */
struct setting {
    const struct member *member;
    unsigned code;
    usec_t left_at[MAX_CODES];
    usec_t changed_at;
    usec_t touched_at; /* by somebody at the display */
};

struct screen {
    char name[16];
    struct cable *cable;
    display_id id;
    struct sim_display *display; /* NULL for an ID that nobody has */
    struct setting settings[SETTING_COUNT];
    usec_t struck_at[FAULT_COUNT];
    usec_t form_changed_at; /* which makes it forget its timers */
};

extern struct screen screens[MAX_SCREENS];
extern unsigned screen_count;
extern uint64_t faults_struck[FAULT_COUNT];
/* Optional. The display has obeyed a set or an action. */
extern void (*screen_obeyed)(struct screen *screen, const struct command *row, const struct value *values);
/* Optional. An event in the words of signage-sim's log, with or without a screen. */
extern void (*simulator_logged)(unsigned line, const char *text);

struct screen *screen_add(struct cable *cable, display_id id);
/* NULL if there is none. */
struct screen *screen_at(unsigned line, display_id id);
struct screen *screen_named(const char *name);
void screens_release(void);

unsigned code_of(const struct setting *setting, const struct value *value);
struct value *value_of(const struct setting *setting, unsigned code) RETURNS_NONNULL;

static inline bool has_held(const struct setting *setting, unsigned code, usec_t since) {
    return setting->code == code || setting->left_at[code] >= since;
}

/* As with the remote control. */
void screen_touch(struct screen *screen, enum setting_name name, unsigned code);
/* As signage-sim's control takes it; "off" ends the fault. */
void screen_fault(struct screen *screen, const char *name, const char *value);
