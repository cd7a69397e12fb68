/* SPDX-License-Identifier: MIT */
/* One command from the broker: what it asks for, and the result that it gets. */
#pragma once

#include <sys/queue.h>

#include "base/value.h"
#include "tools/mqtt/broker.h"
#include "tools/mqtt/topic.h"

struct command {
    char *name;
    bool of_group, is_key, is_json;
    usec_t stale_at;
    struct value *given;     /* a record of members as they were written; a key is given to SendKey */
    struct value *described; /* lists of their entries of Describe, by protocol */
    struct value *settings;  /* the same as `given`, typed and with the members' own names */
    struct value *displays;  /* a group's, by name */
    struct value *outcomes;  /* a record by display, as in signagectl's JSON */
    size_t sent, waiting;    /* calls that act */

    char *result_topic;
    char *response_topic; /* or NULL */
    struct buffer correlation;
    TAILQ_ENTRY(command) link;
};

/* The topic is one of a set or a key. If the command cannot be obeyed, the error says why. */
struct command *command_new(const struct settings *settings, const struct topic *topic,
                            const struct message *message, struct error *error) RETURNS_NONNULL;
void command_free(struct command *command);

/* Makes `settings` from `given` and `described`. Refuses whatever needs the manage privilege. */
int command_settle(struct command *command, struct error *error);

/* `failure` is NULL, or "ERROR.NAME: message". */
void command_note(struct command *command, const char *name, const char *failure);
void command_note_error(struct command *command, const char *name, const struct error *error);
/* Publishes what was noted, and frees it. */
void command_finish(struct command *command);
