/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/commands.h"

#include <string.h>

#include "base/text.h"
#include "tools/client/index.h"
#include "tools/mqtt/command.h"
#include "tools/mqtt/complaints.h"
#include "tools/mqtt/daemon.h"
#include "tools/mqtt/uplink.h"

/* Over the daemon's own bounds. A group's depends on the site, and the bus reports a daemon that has died. */
#define DISPLAY_TIMEOUT SECONDS(100)
#define GROUP_TIMEOUT MINUTES(24 * 60)

enum {
    MAX_QUEUED = 256,
    /* The system bus lets a client wait for 128 answers. */
    MAX_ACTIONS = 112,
    /* Each holds the names of its displays. */
    MAX_GROUP_ACTIONS = 16,
};

/* A call that acts. */
struct action {
    struct question question;
    struct command *command;
    const char *display; /* NULL for the whole group */
    LIST_ENTRY(action) link;
};

static void on_described(struct question *question, struct value *reply, const char *failure);
static void on_listed(struct question *question, struct value *names, const char *failure);
static void on_stale(struct alarm *alarm);
static void advance(void);

/* The first in the queue is being looked up or sent. One that has left it belongs to its actions. */
static struct {
    TAILQ_HEAD(, command) queue;
    size_t queued;
    struct question description, listing;
    struct alarm stale;
    LIST_HEAD(, action) actions;
    size_t action_count, group_action_count;
} commands = { .queue = TAILQ_HEAD_INITIALIZER(commands.queue),
               .description.answered = on_described,
               .listing.answered = on_listed,
               .stale.expired = on_stale };

static struct command *first(void) {
    return TAILQ_FIRST(&commands.queue);
}

static struct command *take_first(void) {
    struct command *command = first();
    question_cancel(&commands.description);
    question_cancel(&commands.listing);
    alarm_stop(&commands.stale);
    TAILQ_REMOVE(&commands.queue, command, link);
    commands.queued--;
    return command;
}

static void release_first(void) {
    struct command *command = take_first();
    if (command->waiting == 0)
        command_finish(command);
}

static bool goes_to_each(const struct command *command) {
    return command->of_group && command->is_key;
}

static void fail_first(const struct error *error) {
    struct command *command = first();
    for (size_t i = command->sent; command->sent > 0 && i < command->displays->count; i++)
        command_note_error(command, command->displays->items[i]->text, error);
    if (command->sent == 0)
        command_note_error(command, command->name, error);
    release_first();
}

static void note_group(struct command *command, const struct value *failures) {
    CLEANUP(index_release) struct index failure_of = index_of(failures);
    for (size_t i = 0; i < command->displays->count; i++) {
        const char *name = command->displays->items[i]->text;
        command_note(command, name, index_text(&failure_of, name, NULL));
    }
    /* A member that is left out for a clash has a failure and no display. */
    CLEANUP(index_release) struct index noted = index_of(command->outcomes);
    for (size_t i = 0; failures && i < failures->count; i++)
        if (!index_get(&noted, failures->items[i]->key))
            command_note(command, failures->items[i]->key, failures->items[i]->text);
}

/* Returns whether its command has ended with it. */
static bool action_free(struct action *action) {
    struct command *command = action->command;
    question_cancel(&action->question);
    LIST_REMOVE(action, link);
    commands.action_count--;
    commands.group_action_count -= !action->display;
    free(action);
    return --command->waiting == 0 && command != first();
}

static void on_acted(struct question *question, struct value *reply, const char *failure) {
    struct action *action = CONTAINER_OF(question, struct action, question);
    struct command *command = action->command;
    if (failure && text_starts_with(failure, SD_BUS_ERROR_NO_REPLY ":"))
        failure = SIGNAGE_ERROR(
            "Timeout") ": signaged stopped before it answered; the command may have taken effect";
    if (action->display || failure)
        command_note(command, action->display ? action->display : command->name, failure);
    else
        note_group(command, reply);
    value_free(reply);
    if (action_free(action))
        command_finish(command);
    advance();
}

static int act(struct command *command, struct error *error) {
    const bool whole_group = command->of_group && !command->is_key;
    const char *name = goes_to_each(command) ? command->displays->items[command->sent]->text : command->name;
    const struct daemon_call call = { name,
                                      whole_group,
                                      command->is_key ? "SendKey" : "Apply",
                                      { command->is_key ? command->settings->items[0] : command->settings },
                                      whole_group ? GROUP_TIMEOUT : DISPLAY_TIMEOUT };
    struct action *action = must_alloc(sizeof *action);
    *action = (struct action){ .question.answered = on_acted,
                               .command = command,
                               .display = whole_group ? NULL : name };
    if (daemon_ask(&action->question, &call, error) < 0) {
        free(action);
        return -1;
    }
    LIST_INSERT_HEAD(&commands.actions, action, link);
    commands.action_count++;
    commands.group_action_count += whole_group;
    command->sent++;
    command->waiting++;
    return 0;
}

static void fail_look_up(const char *failure) {
    struct command *command = first();
    CLEANUP(freep)
    char *unknown = must_format(SD_BUS_ERROR_INVALID_ARGS ": this site has no %s named \"%s\"",
                                command->of_group ? "group" : "display", command->name);
    command_note(command, command->name,
                 !failure || text_starts_with(failure, SD_BUS_ERROR_UNKNOWN_OBJECT ":") ? unknown : failure);
    release_first();
}

static void on_described(UNUSED struct question *question, struct value *reply, const char *failure) {
    struct command *command = first();
    if (!reply) {
        fail_look_up(failure);
    } else if (command->of_group) {
        command->described = reply;
    } else {
        command->described = value_record();
        value_put(command->described, "", reply);
    }
    advance();
}

static void on_listed(UNUSED struct question *question, struct value *names, const char *failure) {
    first()->displays = names;
    if (!names)
        fail_look_up(failure);
    advance();
}

static int look_up(struct command *command, struct error *error) {
    CLEANUP(value_freep) struct value *members = value_list();
    for (size_t i = 0; i < command->given->count; i++)
        value_append(members, value_text(command->given->items[i]->key));
    const struct daemon_call describe = { command->name, command->of_group, .member = "DescribeMembers",
                                          .arguments = { members } };
    const struct daemon_call list = { command->name, .of_group = true, .member = "GetDisplayNames" };
    if (daemon_ask(&commands.description, &describe, error) < 0)
        return -1;
    return command->of_group ? daemon_ask(&commands.listing, &list, error) : 0;
}

static bool has_room_for(const struct command *command) {
    return commands.action_count < MAX_ACTIONS &&
           (!command->of_group || command->is_key || commands.group_action_count < MAX_GROUP_ACTIONS);
}

/* Returns 1 if the command has to wait. */
static int step(struct command *command, struct error *error) {
    if (command->settings && command->sent == (goes_to_each(command) ? command->displays->count : 1)) {
        release_first();
        return 0;
    }
    if (loop_now() >= command->stale_at)
        return FAIL(error, ERROR_TIMEOUT, "the command was too old by its turn, and was not sent");
    if (commands.description.slot || commands.listing.slot)
        return 1;
    if (!command->described)
        return look_up(command, error);
    if (!command->settings)
        return command_settle(command, error);
    return has_room_for(command) ? act(command, error) : 1;
}

static void advance(void) {
    for (struct command *command; (command = first());) {
        CLEANUP(error_release) struct error error = { 0 };
        const usec_t now = loop_now();
        const int r = step(command, &error);
        if (r < 0)
            fail_first(&error);
        if (r > 0) {
            alarm_start_unless_running(&commands.stale, command->stale_at - now);
            return;
        }
    }
}

static void on_stale(UNUSED struct alarm *alarm) {
    advance();
}

void commands_subscribe(const struct settings *settings) {
    static const char *const endings[] = { "set", "set/+", "key" };
    for (size_t i = 0; i < 2 * ARRAY_SIZE(endings); i++)
        uplink_subscribe(topic_of_target(settings->prefix, settings->site, i % 2, NULL, endings[i / 2]),
                         SUBSCRIBE_COMMANDS);
}

void commands_take(const struct settings *settings, const struct topic *topic,
                   const struct message *message) {
    CLEANUP(error_release) struct error error = { 0 };
    /* Somebody clears a retained command. */
    if (message->retained && message->payload.size == 0)
        return;
    if (uplink_is_backed_up()) {
        complain(NULL, "commands come faster than the broker takes their results, so some are ignored");
        return;
    }
    struct command *command = command_new(settings, topic, message, &error);
    if (error.kind == ERROR_NONE && commands.queued == MAX_QUEUED)
        error_format(&error, ERROR_BUSY, "%d commands are waiting already; this one was not sent",
                     MAX_QUEUED);
    if (error.kind != ERROR_NONE) {
        command_note_error(command, command->name, &error);
        command_finish(command);
        return;
    }
    TAILQ_INSERT_TAIL(&commands.queue, command, link);
    commands.queued++;
    advance();
}

void commands_stop(void) {
    for (struct action *action = LIST_FIRST(&commands.actions), *next = NULL; action; action = next) {
        struct command *command = action->command;
        next = LIST_NEXT(action, link);
        if (action_free(action))
            command_free(command);
    }
    while (first())
        command_free(take_first());
}
