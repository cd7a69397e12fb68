/* SPDX-License-Identifier: MIT */
/* One display: its state, and what is known of its settings. */
#pragma once

#include "dbusd/2-config/config.h"
#include "dbusd/5-display/cache.h"
#include "dbusd/5-display/monitor.h"
#include "dbusd/5-display/sync.h"
#include "dbusd/6-control/clock.h"
#include "dbusd/6-control/keep.h"
#include "protocols/catalog.h"

enum state {
    STATE_CONNECTING,
    STATE_ONLINE,
    STATE_STANDBY,
    STATE_WARMING,
    STATE_OFFLINE,
};

enum loss {
    LOSS_NONE,
    LOSS_SILENT,      /* the port is open, and probes go unanswered */
    LOSS_UNREACHABLE, /* the port cannot be opened */
    LOSS_SHUT_OUT,    /* it is there, but secure mode keeps the daemon out */
};

/* The members that the daemon itself relies on. Only `power` and `input` are in every protocol. */
struct roles {
    const struct member *power, *input, *volume, *mute;
    const struct member *status; /* a method that reports several of the others at once */
};

struct display_statistics {
    uint64_t requests, replies, timeouts, refusals, resends;
    uint64_t reply_usec; /* summed over the replies */
};

struct display;

struct display_observer {
    /* Records of properties: one that is only in `before` is no longer known. */
    void (*changed)(struct display *display, const struct value *before, const struct value *after);
    void (*alerted)(struct display *display, const char *kind);
    /* The last that is heard of it before it is freed. */
    void (*leaving)(struct display *display);
    /* The site has gained a display, or has lost one and answered its calls. Neither at the start or the end.
     */
    void (*added)(struct display *display);
    void (*removed)(const char *name, const struct catalog *catalog);
};

TAILQ_HEAD(display_jobs, job);

struct display {
    struct display_config *config;
    const struct catalog *catalog;
    struct roles roles;
    const struct display_observer *observer;
    struct line *line;
    LIST_ENTRY(display) line_link;

    enum state state;
    char *reason;
    usec_t state_since;
    usec_t probed_at;
    enum loss loss;  /* how it was last found missing, until it answers again */
    unsigned losses; /* how often */
    bool known_on;   /* it has acknowledged or reported that it is on */
    bool closing;
    usec_t alert_log_at;
    enum framing_choice framing; /* as last announced */

    struct display_jobs jobs; /* oldest first */
    struct job *holder;       /* a change under way, which nothing may come between */
    LIST_HEAD(, turn) turns;  /* staggered power-ons that have not begun, newest first */
    struct sync sync;
    struct cache cache;
    usec_t cache_voided_at; /* what was seen before is too doubtful to answer a Get */
    struct monitor monitor;
    struct keeper *keeper;         /* NULL if nothing is held */
    struct clock_sync *clock_sync; /* NULL without SyncClock */
    struct display_statistics statistics;
    struct parcel *parcel; /* the observer's: changes that it has yet to pass on */
};

/* Takes the configuration over. */
struct display *display_new(struct display_config *config, struct line *line,
                            const struct display_observer *observer) RETURNS_NONNULL;
/* Takes over a configuration for which change_applies_in_place() holds. */
void display_reconfigure(struct display *display, struct display_config *config);
/* Whoever still waits is told `why`. */
void display_free(struct display *display, const char *why);

const char *state_name(enum state state);
/* `kernel` or `user`; NULL until a port with Framing=auto has been opened. */
const char *display_framing_name(const struct display *display);

/* Power, or on a display that cannot report it, the input. */
const struct command *display_probe_command(const struct display *display);
bool display_is_live(const struct display *display);
/* Whether asking it will most likely cost a timeout. */
bool display_is_long_shot(const struct display *display);
/* Whether its state was confirmed within MaxAge. */
bool display_state_is_fresh(const struct display *display);

/* power.c: the state machine. */
void display_set_state(struct display *display, enum state state, const char *reason);
/* A probe was answered with this report, or with NULL refused. */
void display_probed(struct display *display, const struct span *report);
void display_heard_power(struct display *display, bool on);
void display_switched(struct display *display, bool on);
void display_warm(struct display *display, const char *reason);
void display_lose(struct display *display, enum loss loss, const struct error *cause);

/* wake.c: sends Wake-on-LAN; false if that is not possible. */
bool display_wake(struct display *display);
/* What to tell the user if only a MAC is lacking for that; else NULL. */
const char *display_wake_advice(const struct display *display);

/* values.c: what is known. */
/* For a property that raises an alert; the value may be NULL. */
bool display_value_is_fault(const struct value *value);
void display_report(struct display *display, const struct command *command, struct span report);
void display_written(struct display *display, const struct command *command, const struct value *values,
                     struct span report);
/* An action, or with NULL a raw command, may have changed anything. */
void display_acted(struct display *display, const struct command *command);
/* A set of this row, or with NULL an action, may or may not have taken effect. */
void display_doubt(struct display *display, const struct command *command);
/* Drops what does not hold in the present state, and adds what it held to the record. */
void display_forget(struct display *display, struct value *forgotten);
/* The row's properties if they are no older than MaxAge and no set of them waits; else NULL. */
struct value *display_fresh_values(const struct display *display, const struct command *command);
/* Every property that is known, however old. */
struct value *display_known_values(const struct display *display) RETURNS_NONNULL;

/* From the line. */
void display_line_opened(struct display *display);
bool display_take_alert(struct display *display, struct span payload);
void display_heard_stray(struct display *display);
void display_alert(struct display *display, const char *kind);
