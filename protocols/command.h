/* SPDX-License-Identifier: MIT */
/* A command as a row of data, and the themes that rows are filed under. */
#pragma once

#include "base/error.h"
#include "base/value.h"
#include "protocols/field.h"

/* The bytes that select a command: the opcode, then any sub-command or fixed selector. */
struct code {
    uint8_t size; /* 0: this direction does not exist */
    uint8_t bytes[3];
};

enum command_kind {
    /* Each field that carries a value is a property; one with no name takes the row's name and summary.
     * `get` reads the layout and `set` writes it. */
    COMMAND_PROPERTIES,
    /* `fields` are the arguments and `reply` the results. With `get` it is a read, with `set` an action. */
    COMMAND_METHOD,
};

enum command_flag {
    COMMAND_ONCE = 1 << 0,             /* a set that is never resent; actions never are, flagged or not */
    COMMAND_READ_FIRST = 1 << 1,       /* written back in the length that the display reports */
    COMMAND_IN_STANDBY = 1 << 2,       /* works while the display is off */
    COMMAND_FALSE_IN_STANDBY = 1 << 3, /* answers while the display is off, with a wrong value */
    COMMAND_TOGGLES = 1 << 4,          /* "off" sent to a display that is off may wake it */
    COMMAND_POLLED = 1 << 5,           /* health: read at every poll, beside power, input, volume and mute */
    COMMAND_VOLATILE = 1 << 6,         /* changes by itself (a clock), so a read-back proves nothing */
    COMMAND_SECRET = 1 << 7,           /* never cached, signalled, logged or traced */
    COMMAND_INFERRED = 1 << 8,         /* the layout comes from a sibling document */
    COMMAND_RESTARTS = 1 << 9,         /* the display reboots and has to warm up again */
    /* A record that a display may acknowledge and ignore, unless it is first written with Enabled off. */
    COMMAND_DISABLE_FIRST = 1 << 10,
    /* A method whose last argument is a whole command, which follows in a frame of its own. Its only result
     * is the reply to that command. */
    COMMAND_CARRIES = 1 << 11,
    COMMAND_UNANSWERED = 1 << 12, /* an action that is never acknowledged: done once sent, unless refused */
    /* Left out of backups: identity, network, a passing state, or a second view of another row. */
    COMMAND_NO_BACKUP = 1 << 13,
    /* A method that is a get on the wire, but may change something: it needs manage, and is sent once. */
    COMMAND_ACTS = 1 << 14,
    /* An internal row that anybody may read, since a public one reports the same. */
    COMMAND_OPEN_READ = 1 << 15,
    COMMAND_ONE_WITNESS = 1 << 16, /* it rests on one document, program or report, which nothing confirms */
    /* Its one number ends at the maximum that comes with each reply, which may be below that of the row. */
    COMMAND_OWN_MAXIMUM = 1 << 20,
    COMMAND_CONFIRMS = 1 << 21, /* puts other settings into effect, so it is set after them */
};

/* When a restore sets a row, from first to last. */
enum restore_rank {
    RESTORE_BY_LAYOUT, /* not stated: a mode if it starts with a switch or a choice, and otherwise a value */
    RESTORE_PLAYER,    /* cannot be changed while it is the input */
    RESTORE_INPUT,     /* most of the picture's settings belong to one */
    RESTORE_CONTEXT,   /* decides which presets there are, or where settings apply */
    RESTORE_PRESET,
    RESTORE_MODE,
    RESTORE_VALUE,
    RESTORE_AFTER_VALUES, /* setting a value changes it: the volume unmutes */
    RESTORE_RESTART,      /* of every row with COMMAND_RESTARTS */
};

/* A set that picks what a read reports, such as one of several sensors. It changes no setting. */
struct selection {
    struct code code; /* empty for a read that needs none */
    uint8_t data[2];  /* the number of the item, high byte first */
};

struct command {
    const char *name;
    enum command_kind kind;
    struct code get;
    struct code set;
    unsigned flags;      /* enum command_flag */
    unsigned timeout_ms; /* for a command slower than its protocol's default */
    unsigned pause_ms;   /* the display is to be left alone for this long after the set */
    struct selection selection;
    enum restore_rank rank;
    const struct field *fields;
    const struct field *reply;
    const char *affects;  /* properties that a set may change too, with spaces between them */
    const char *mirrors;  /* a one-byte property of another row, which the first byte of this data repeats */
    const char *fallback; /* a property of another row, used instead where the display refuses this one */
    const char *switches; /* a property of flags: this action switches one, and is answered with them all */
    /* Both are optional, and see the keys of the row's one record. The first adds to a set what its keys
     * imply, given what the display holds (or NULL). The second refuses keys that do not go together, or,
     * in a row without a record, properties. */
    void (*imply)(struct value *given, const struct value *held);
    int (*check_together)(const struct value *keys, struct error *error);
    const char *together; /* the keys that check_together limits, with spaces between them */
    /* A property that is read before each call of this action, which is sent only if the check passes. */
    const char *needs;
    int (*check_needed)(const struct value *held, struct error *error);
    /* Its properties that tell a display from its neighbours, with spaces between them. */
    const char *place;
    const char *summary;
    const char *note; /* for the reference and Describe: how to use it, or what was inferred */
};

enum privilege {
    PRIVILEGE_NONE,
    PRIVILEGE_CONTROL,
    PRIVILEGE_MANAGE,
};

/* One vendor interface. A row's members belong to it unless org.signage1.Display claims their names. */
struct theme {
    const char *name;         /* "Picture" */
    enum privilege privilege; /* needed to change anything */
    bool internal;            /* the vendor's own commands: reading needs the privilege too */
    const struct command *commands;
    size_t count;
};
