/* SPDX-License-Identifier: MIT */
/* Serves completion.sh: takes the words typed so far, and prints what the last one could become. */
#include <ctype.h>
#include <string.h>

#include "tools/ctl/members.h"
#include "tools/ctl/options.h"
#include "tools/ctl/output.h"

#define FILES_WANTED ":files"
/* A stuck daemon must not hold the user's shell. */
#define TIMEOUT_SECONDS 10

struct completion {
    struct ctl line; /* the words before the last */
    const char *word;
    struct members members;
    struct error ignored;
};

/* What was typed keeps its letter case, so that the shell finds a common beginning. */
static void offer(const struct completion *completion, const char *head, const char *middle,
                  const char *tail) {
    CLEANUP(freep) char *candidate = must_format("%s%s%s", head, middle, tail);
    size_t typed = strlen(completion->word);
    if (strncasecmp(candidate, completion->word, typed) == 0)
        print_line("%s%s", completion->word, candidate + typed);
}

static void offer_options(const struct completion *completion, const struct verb_option *option) {
    for (; option && option->name; option++)
        offer(completion, "--", option->name, "");
}

static void offer_names(struct completion *completion, const char *prefix) {
    CLEANUP(value_freep) struct value *xml = NULL;
    static const char node[] = "<node name=\"";
    const struct call call = { prefix, "org.freedesktop.DBus.Introspectable", .member = "Introspect" };
    if (ctl_call(&completion->line, &call, &xml, &completion->ignored) < 0 || xml->type != VALUE_TEXT)
        return;
    for (const char *at = strstr(xml->text, node); at; at = strstr(at, node)) {
        at += strlen(node);
        CLEANUP(freep) char *path = must_format("%s/%.*s", prefix, (int)strcspn(at, "\""), at);
        CLEANUP(freep) char *name = NULL;
        if (sd_bus_path_decode(path, prefix, &name) > 0 &&
            strncasecmp(name, completion->word, strlen(completion->word)) == 0)
            print_line("%s", name);
    }
}

static void offer_values(const struct completion *completion, const char *head, const struct value *shape) {
    const struct value *choices = value_get(shape, "Choices");
    for (size_t i = 0; choices && i < choices->count; i++)
        offer(completion, head, choices->items[i]->text, "");
    if (strcmp(record_text(shape, "Type", ""), "b") == 0) {
        offer(completion, head, "on", "");
        offer(completion, head, "off", "");
    }
}

static void offer_members(const struct completion *completion, const struct value *entries, const char *kind,
                          const char *unless_access, const char *tail) {
    bool lower = !isupper((unsigned char)completion->word[0]);
    for (size_t i = 0; i < entries->count; i++) {
        const struct value *entry = entries->items[i];
        if ((kind && !member_is(entry, kind)) || strcmp(record_text(entry, "Access", ""), unless_access) == 0)
            continue;
        CLEANUP(freep) char *name = must_strdup(record_text(entry, "Member", ""));
        for (char *letter = name; lower && *letter; letter++)
            *letter = (char)tolower((unsigned char)*letter);
        offer(completion, "", name, tail);
    }
}

static void offer_argument(const struct completion *completion, const struct value *method, size_t index) {
    const struct value *shapes = value_get(method, "Arguments");
    if (shapes && index < shapes->count)
        offer_values(completion, "", shapes->items[index]);
}

static void offer_described(const struct completion *completion, const char *role,
                            const struct value *entries) {
    const struct ctl *line = &completion->line;
    size_t length = strcspn(completion->word, "=");
    CLEANUP(freep) char *member = must_copy(completion->word, length);
    CLEANUP(freep) char *head = must_format("%s=", member);
    if (strcmp(role, "MEMBER=VALUE") == 0 && completion->word[length])
        offer_values(completion, head, members_find(entries, member));
    else if (strcmp(role, "MEMBER=VALUE") == 0)
        offer_members(completion, entries, "property", "read", "=");
    else if (strcmp(role, "MEMBER") == 0)
        offer_members(completion, entries, "property", "write", "");
    else if (strcmp(role, "METHOD") == 0)
        offer_members(completion, entries, "method", "", "");
    else if (strcmp(role, "WORD") == 0)
        offer_members(completion, entries, NULL, "", "");
    else if (strcmp(role, "KEY") == 0)
        offer_argument(completion, members_find(entries, "SendKey"), 0);
    else if (strcmp(role, "ARGUMENT") == 0 && line->argument_count >= 2)
        offer_argument(completion, members_find(entries, line->arguments[1]), line->argument_count - 2);
}

/* The word of the verb's usage that stands for this argument; the last one repeats. */
static char *role_of(const struct verb *verb, size_t index) {
    const char *usage = verb->usage;
    for (; index > 0 && strchr(usage, ' '); index--)
        usage = strchr(usage, ' ') + 1;
    usage += strspn(usage, "[");
    return must_copy(usage, strcspn(usage, " ]."));
}

static void offer_for_verb(struct completion *completion) {
    struct ctl *line = &completion->line;
    CLEANUP(freep) char *role = role_of(line->verb, line->argument_count);
    if (strcmp(role, "FILE") == 0 || strcmp(role, "ADDRESS") == 0 || strcmp(role, "TARGET") == 0) {
        puts(FILES_WANTED);
        return;
    }
    /* ssh could prompt in the middle of the line. */
    if (ctl_option(line, "host"))
        return;
    if (strcmp(role, "NAME") == 0 || strcmp(role, "DISPLAY") == 0)
        offer_names(completion, SIGNAGE_DISPLAY_PATH);
    if (strcmp(role, "NAME") == 0 || strcmp(role, "GROUP") == 0)
        offer_names(completion, SIGNAGE_GROUP_PATH);
    if (line->argument_count == 0 ||
        members_load(line, line->arguments[0], NULL, &completion->members, &completion->ignored) < 0)
        return;
    for (size_t i = 0; i < completion->members.described->count; i++)
        offer_described(completion, role, completion->members.described->items[i]);
}

static void offer_all(struct completion *completion) {
    const struct verb *verb = completion->line.verb;
    if (completion->word[0] == '-') {
        offer_options(completion, common_options);
        offer_options(completion, verb ? verb->options : NULL);
    } else if (!verb) {
        for (size_t i = 0; verbs[i]; i++)
            if (!verbs[i]->hidden)
                offer(completion, "", verbs[i]->name, "");
    } else if (completion->line.argument_count < verb->max_arguments) {
        offer_for_verb(completion);
    }
}

static int run_complete(struct ctl *ctl, UNUSED struct error *error) {
    struct completion completion = { .word = ctl->arguments[ctl->argument_count - 1] };
    alarm(TIMEOUT_SECONDS);
    if (options_parse(&completion.line, ctl->arguments, ctl->argument_count - 1, &completion.ignored) == 0) {
        if (ctl_option(ctl, "session"))
            value_put(completion.line.options, "session", value_text(""));
        offer_all(&completion);
    }
    members_release(&completion.members);
    error_release(&completion.ignored);
    ctl_release(&completion.line);
    return EXIT_DONE;
}

const struct verb verb_complete = {
    "complete", "-- WORD...", "Complete a command line", 1, ANY_NUMBER, .hidden = true, .run = run_complete,
};
