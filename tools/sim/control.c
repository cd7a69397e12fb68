/* SPDX-License-Identifier: MIT */
#include "tools/sim/control.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "tools/sim/parse.h"

#define COMMAND_MAX 4096

/* What one command asks of each display that it names. */
struct instruction {
    int (*run)(struct instruction *instruction, struct sim_line *line, struct sim_display *display,
               struct error *error);
    const char *name; /* of a member, an alert or a fault */
    const char *value;
    struct buffer answer;
};

static struct {
    struct sim_site *site;
    struct sim_watch input;
    struct buffer pending;
} control;

static const struct member *find_property(const struct sim_display *display, const char *name,
                                          struct error *error) {
    const struct member *member = catalog_find(display->catalog, name);
    if (member && member->field)
        return member;
    error_format(error, ERROR_INVALID, "%s has no property \"%s\"", display->catalog->protocol->name, name);
    return NULL;
}

static int run_set(struct instruction *instruction, struct sim_line *line UNUSED, struct sim_display *display,
                   struct error *error) {
    CLEANUP(freep) char *name = must_strdup(instruction->name);
    char *key = name;
    const struct member *member = find_property(display, strsep(&key, "."), error);
    if (!member)
        return -1;
    CLEANUP(value_freep)
    struct value *value = parse_value(member->field, name, key, instruction->value, error);
    return value ? sim_display_set(display, member, value, error) : -1;
}

static int run_get(struct instruction *instruction, struct sim_line *line UNUSED, struct sim_display *display,
                   struct error *error) {
    if (instruction->answer.size > 0)
        return FAIL(error, ERROR_INVALID, "get reads one display: name it as LINE/ID");
    const struct member *member = find_property(display, instruction->name, error);
    if (!member)
        return -1;
    CLEANUP(value_freep) struct value *value = sim_display_get(display, member);
    if (!value)
        return FAIL(error, ERROR_NOT_SUPPORTED, "the display's data holds no %s", member->name);
    buffer_append_byte(&instruction->answer, ' ');
    value_format(value, &instruction->answer);
    return 0;
}

static int run_alert(struct instruction *instruction, struct sim_line *line, struct sim_display *display,
                     struct error *error) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    if (sim_display_raise_alert(display, instruction->name, &payload, error) < 0)
        return -1;
    if (payload.size > 0)
        sim_line_announce(line, display, buffer_span(&payload));
    return 0;
}

static int run_fault(struct instruction *instruction, struct sim_line *line UNUSED,
                     struct sim_display *display, struct error *error) {
    return faults_set(&display->faults, display->catalog, instruction->name, instruction->value, error);
}

/* The target is "[LINE/]ID"; without a line it means every line, and NULL means every display. */
static int run_instruction(struct sim_site *site, const char *target, struct instruction *instruction,
                           struct error *error) {
    int64_t number = 0;
    int64_t id = -1;
    const char *slash = target ? strchr(target, '/') : NULL;
    if (slash) {
        CLEANUP(freep) char *text = must_copy(target, (size_t)(slash - target));
        if (parse_number("LINE", text, 1, (int64_t)site->count, &number, error) < 0)
            return -1;
    }
    const int64_t highest = MAX(UINT8_MAX, site->lines[0].protocol->max_id);
    if (target && parse_number("ID", slash ? slash + 1 : target, 0, highest, &id, error) < 0)
        return -1;

    bool found = false;
    size_t end = slash ? (size_t)number : site->count;
    for (size_t index = slash ? end - 1 : 0; index < end; index++) {
        struct sim_line *line = &site->lines[index];
        for (size_t i = 0; i < line->display_count; i++) {
            if (target && line->displays[i].id != id)
                continue;
            if (instruction->run(instruction, line, &line->displays[i], error) < 0)
                return -1;
            found = true;
        }
        outage_review(line);
    }
    return found ? 0 : FAIL(error, ERROR_INVALID, "no display has ID %d", (int)id);
}

int control_preset(struct sim_site *site, const char *preset, struct error *error) {
    CLEANUP(freep) char *copy = must_strdup(preset);
    char *value = copy;
    char *name = strsep(&value, "=");
    if (!value)
        return FAIL(error, ERROR_INVALID, "--set takes [ID:]MEMBER=VALUE, not \"%s\"", preset);
    const char *target = strchr(name, ':') ? strsep(&name, ":") : NULL;
    struct instruction instruction = { .run = run_set, .name = name, .value = value };
    if (run_instruction(site, target, &instruction, error) < 0)
        return FAIL(error, ERROR_INVALID, "--set %s: %s", preset, error->text);
    return 0;
}

int control_preset_fault(struct sim_site *site, const char *fault, struct error *error) {
    CLEANUP(freep) char *copy = must_strdup(fault);
    char *value = copy;
    char *name = strsep(&value, "=");
    const char *target = strchr(name, ':') ? strsep(&name, ":") : NULL;
    struct instruction instruction = { .run = run_fault, .name = name, .value = value ? value : "" };
    if (run_instruction(site, target, &instruction, error) < 0)
        return FAIL(error, ERROR_INVALID, "--fault: %s", error->text);
    return 0;
}

static const char *next_word(char **rest) {
    char *word = *rest + strspn(*rest, " \t");
    char *end = word + strcspn(word, " \t");
    *rest = end + strspn(end, " \t");
    *end = '\0';
    return word;
}

static int run_command(char *text, struct instruction *instruction, struct error *error) {
    if (strlen(text) > COMMAND_MAX)
        return FAIL(error, ERROR_INVALID, "a command has at most %d bytes", COMMAND_MAX);
    const char *verb = next_word(&text);
    const char *target = next_word(&text);
    instruction->name = next_word(&text);
    instruction->value = text;
    if (strcmp(verb, "set") == 0)
        instruction->run = run_set;
    else if (strcmp(verb, "get") == 0 && !*text)
        instruction->run = run_get;
    else if (strcmp(verb, "alert") == 0 && !*text)
        instruction->run = run_alert;
    else if (strcmp(verb, "fault") == 0)
        instruction->run = run_fault;
    if (!instruction->run || !*instruction->name)
        return FAIL(
            error, ERROR_INVALID,
            "the commands are set ID MEMBER VALUE, get ID MEMBER, alert ID KIND, fault ID NAME [VALUE]");
    return run_instruction(control.site, target, instruction, error);
}

static void answer_pending(void) {
    CLEANUP(freep) char *text = must_strdup(buffer_text(&control.pending));
    CLEANUP(error_release) struct error error = { 0 };
    struct instruction instruction = { 0 };
    if (run_command(text, &instruction, &error) < 0)
        printf("error %s\n", error.text);
    else
        printf("ok%s\n", buffer_text(&instruction.answer));
    fflush(stdout);
    buffer_release(&instruction.answer);
    buffer_truncate(&control.pending, 0);
}

/* False once the input has ended. */
static bool read_commands(void) {
    uint8_t bytes[1024];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n')
            answer_pending();
        else if (bytes[i] != '\r' && control.pending.size <= COMMAND_MAX)
            buffer_append_byte(&control.pending, bytes[i]);
    }
    if (count > 0 || (count < 0 && errno == EAGAIN))
        return true;
    if (control.pending.size > 0)
        answer_pending();
    return false;
}

static void on_input(struct sim_watch *watch) {
    if (!read_commands())
        watch_set(watch, 0);
}

void control_start(struct sim_site *site) {
    control.site = site;
    control.input = (struct sim_watch){ .fd = STDIN_FILENO, .ready = on_input };
    /* epoll refuses a plain file, which never makes its reader wait. */
    if (watch_set(&control.input, EPOLLIN) == -EPERM)
        while (read_commands())
            ;
}

void control_stop(void) {
    watch_set(&control.input, 0);
    buffer_release(&control.pending);
}
