/* SPDX-License-Identifier: MIT */
/* The parts of a random run. */
#pragma once

#include "tests/virtual/history.h"
#include "tests/virtual/host.h"

/* Summed over the runs of one process and its children. */
struct tally {
    uint64_t calls, answers[ERROR_DENIED + 1], requests, broadcasts, reloads, scans, departures;
    uint64_t faults[FAULT_COUNT];
    usec_t time;
};

extern struct tally tally;

/* layout.c: the site and its configuration. */
enum {
    BROADCAST_GROUP = 2, /* whole lines */
    GROUP_COUNT,
};

void layout_start(unsigned seed);
/* Changes something, and reloads. */
void layout_change(void);
/* Puts every display back, and reloads. */
void layout_restore(void);
struct screen *any_screen(void);
/* A code that a client may set. */
unsigned any_code(const struct setting *setting);
bool is_held(const struct screen *screen, enum setting_name name);

/* clients.c: calls, at random. */
void clients_start(void);
/* Returns once every call has been answered. */
void clients_stop(void);

/* trouble.c: faults, people at the displays, cables, reloads, scans and traces. */
void trouble_start(void);
void trouble_stop(void);
void touch_every_display(void);
bool scan_is_running(void);
/* The name of a fault of the simulator that the runs lack, or NULL. */
const char *fault_without_recipe(void);

/* wishes.c: what reaches a display has to be what a client is waiting for. */
struct wish {
    struct screen *screen;
    enum setting_name name; /* SETTING_COUNT for a key */
    unsigned code;
    uint64_t order; /* among plain sets; 0 for a step of a longer call */
    usec_t since;
    usec_t landed_at; /* 0 until the display has obeyed it */
    LIST_ENTRY(wish) link;
};

enum {
    KEY_COUNT = 10
};

extern const char *const key_names[KEY_COUNT];

void wishes_start(void);
void wish_begin(struct wish *wish, struct screen *screen, enum setting_name name, unsigned code, bool plain);
void wish_end(struct wish *wish, bool succeeded);
bool is_wished(const struct screen *screen, enum setting_name name, unsigned code);
/* A value that the daemon gives out has to have been the display's since then. */
void check_value(const struct screen *screen, enum setting_name name, const struct value *value,
                 usec_t since);
bool may_have_misled(const struct screen *screen, enum setting_name name, usec_t since);
/* When the last plain set that has succeeded reached the display. */
usec_t last_landing(const struct screen *screen, enum setting_name name);

/* watch.c: what the daemon does by itself. */
void watch_start_run(void);
void watch_forget_waits(void);
/* With no fault left, demands that every display is soon seen as it is. */
void await_recovery(void);
