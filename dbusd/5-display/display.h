/* SPDX-License-Identifier: MIT */
/* One display: its state, and what is known of its settings. */
#pragma once

#include "dbusd/4-line/line.h"
#include "dbusd/5-display/cache.h"
#include "dbusd/5-display/listener.h"
#include "dbusd/5-display/monitor.h"
#include "dbusd/5-display/reply-guard.h"
#include "dbusd/5-display/support.h"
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
    LOSS_SILENT,       /* the port is open, and probes go unanswered */
    LOSS_UNREACHABLE,  /* the port cannot be opened */
    LOSS_SHUT_OUT,     /* it is there, but secure mode keeps the daemon out */
    LOSS_WRONG_SERIES, /* it is there, but speaks another protocol with the same framing */
};

/* The members that the daemon itself relies on. Only `power` and `input` are in every protocol. */
struct roles {
    const struct member *power, *input, *volume, *mute, *model, *firmware;
    const struct member *status; /* a method that reports several of the others at once */
};

/* See series.c. Starts as { 0 }. */
struct series_check {
    const struct command *contradiction; /* the read that has shown another series */
    bool settled;                        /* the model is of the configured one */
    uint8_t question, silences;
};

/* After a row with a pause_ms. Starts as { 0 }. */
struct pause {
    const struct command *cause;
    usec_t until; /* it may be busy until then, whatever is changed meanwhile */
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
    const struct roles *roles;
    const struct display_observer *observer;
    struct line *line;
    struct station station;
    TAILQ_HEAD(, listener) listeners;

    enum state state;
    enum framing_choice framing; /* as last announced */
    char *reason;
    usec_t state_since;
    usec_t probed_at;
    enum loss loss;  /* how it was last found missing, until it answers again */
    unsigned losses; /* how often */
    bool known_on;   /* it has acknowledged or reported that it is on */
    bool last_heard_off;
    bool closing;
    usec_t busy_until; /* after a change it may refuse or ignore commands until then */
    struct pause pause;
    struct series_check series;
    struct support support;
    usec_t alert_log_at;
    struct value *announced_alerts; /* NULL, or a record of when each kind came last */

    struct display_jobs jobs;  /* oldest first */
    struct job *exclusive_job; /* a change under way, which nothing may come between */
    struct reply_guard guard;
    struct cache cache;
    usec_t cache_voided_at; /* what was seen before is too doubtful to answer a Get */
    const struct request
        *passing_read; /* optional: a row that nobody else asks for does not enter the cache */
    struct monitor monitor;
    struct display_statistics statistics;
    struct pending_changes *pending_changes; /* the observer's: what it has yet to pass on */
};

/* Takes the configuration over. */
struct display *display_new(struct display_config *config, struct line *line,
                            const struct display_observer *observer) RETURNS_NONNULL;
/* Takes over a configuration for which change_applies_in_place() holds. */
void display_reconfigure(struct display *display, struct display_config *config);
/* Whoever still waits is told `why`. */
void display_free(struct display *display, const char *why);

/* NULL for NULL. */
static inline struct display *display_at(const struct station *station) {
    return station ? CONTAINER_OF(station, struct display, station) : NULL;
}

static inline struct display *display_first_on(const struct line *line) {
    return display_at(LIST_FIRST(&line->stations));
}

static inline struct display *display_next_on_line(const struct display *display) {
    return display_at(LIST_NEXT(&display->station, link));
}

/* `kernel` or `user`; NULL until a port with Framing=auto has been opened. */
const char *display_framing_name(const struct display *display);

/* Power, or on a display that cannot report it, the input. */
static inline const struct command *display_probe_command(const struct display *display) {
    return (display->roles->power->readable ? display->roles->power : display->roles->input)->command;
}

/* power.c: the state machine. */
const char *state_name(enum state state);
bool display_is_live(const struct display *display);
/* Whether asking it will most likely cost a timeout. */
bool display_is_presumed_absent(const struct display *display);
/* Whether its state was confirmed within MaxAge. */
bool display_state_is_fresh(const struct display *display);
/* Makes this the exclusive job, or with NULL none. */
void display_reserve(struct display *display, struct job *job);
void display_set_state(struct display *display, enum state state, const char *reason);
/* Where power cannot be read: a probe was answered, or refused. */
void display_infer_power(struct display *display, bool answers);
void display_heard_power(struct display *display, bool on);
void display_switched(struct display *display, bool on);
void display_warm(struct display *display, const char *reason);
void display_lose(struct display *display, enum loss loss, const struct error *cause);

/* wake.c: sends Wake-on-LAN; false if that is not possible. */
bool display_wake(struct display *display);
/* What to tell the user if only a MAC is lacking for that; else NULL. */
const char *display_wake_advice(const struct display *display);

/* reports.c: what follows from a display's word. */
/* A probe was answered with this report, or with NULL refused. */
void display_probed(struct display *display, const struct span *report);
void display_report(struct display *display, const struct command *command, struct span report);
void display_written(struct display *display, const struct command *command, const struct value *values,
                     struct span report);
/* An action, or with NULL a raw command, may have changed anything. */
void display_acted(struct display *display, const struct command *command);
/* The row was sent and not answered, so its pause may have begun. */
void display_may_pause(struct display *display, const struct command *command);
/* These values were broadcast as `data`, so it may be as busy as after their acknowledgement. */
void display_may_have_changed(struct display *display, const struct command *command,
                              const struct value *values, struct span data);
/* A set of this row, or with NULL an action, may or may not have taken effect. */
void display_doubt(struct display *display, const struct command *command);

/* known.c: what is known. */
void display_store(struct display *display, const struct command *command, struct span report);
enum support_verdict display_supports(const struct display *display, const struct member *member);
/* The property's field, with the maximum that this display has reported if that is lower. */
struct field display_field(const struct display *display, const struct command *command,
                           const struct field *field);
void display_alert(struct display *display, const char *kind);
/* An alert that the display has sent unasked. */
void display_take_alert(struct display *display, const char *kind);
/* Puts each kind that it has ever sent into the record: true if it has in the last hour. */
void display_recent_alerts(const struct display *display, struct value *faults);
/* For a property that raises an alert; the value may be NULL. */
bool display_value_is_fault(const struct value *value);
/* Drops what does not hold in the present state, and adds what it held to the record. */
void display_forget(struct display *display, struct value *forgotten);
/* The row's properties if they are no older than MaxAge and no set of them waits; else NULL. */
struct value *display_fresh_values(const struct display *display, const struct command *command);
/* Every property that is known, however old. */
struct value *display_known_values(const struct display *display) RETURNS_NONNULL;

/* job.c: what waits. */
bool display_has_write_waiting(const struct display *display, const struct command *command);
/* Whether a client waits for it; with `in_a_group`, also one whose call is to a group. */
bool display_is_awaited(const struct display *display, bool in_a_group);
