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
/* So many displays of a group decide the order of its members, since each costs a call. */
#define DISPLAYS_ASKED 16

struct candidate {
    char *text;
    enum member_rank rank;
};

struct completion {
    struct ctl line; /* the words before the last */
    const char *word;
    struct members members;
    struct error ignored;
    struct candidate *candidates;
    size_t count;
};

static void add_candidate(struct completion *completion, const char *text, enum member_rank rank) {
    completion->candidates =
        must_grow(completion->candidates, completion->count, sizeof *completion->candidates);
    completion->candidates[completion->count++] = (struct candidate){ must_strdup(text), rank };
}

static int compare_texts(const void *a, const void *b) {
    const struct candidate *first = a;
    const struct candidate *second = b;
    const int order = strcasecmp(first->text, second->text);
    return order != 0 ? order : strcmp(first->text, second->text);
}

/* By rank, and then by the alphabet. What several protocols offer comes once, with its best rank. */
static void print_candidates(struct completion *completion) {
    struct candidate *all = completion->candidates;
    size_t count = 0;
    if (completion->count > 0)
        qsort(all, completion->count, sizeof *all, compare_texts);
    for (size_t i = 0; i < completion->count; i++) {
        if (count == 0 || strcmp(all[i].text, all[count - 1].text) != 0) {
            all[count++] = all[i];
            continue;
        }
        if (all[i].rank < all[count - 1].rank)
            all[count - 1].rank = all[i].rank;
        free(all[i].text);
    }
    completion->count = count;
    for (enum member_rank rank = RANK_WORKS; rank < RANK_COUNT; rank++)
        for (size_t i = 0; i < count; i++)
            if (all[i].rank == rank)
                print_line("%s", all[i].text);
}

/* What was typed keeps its letter case, so that the shell finds a common beginning. */
static void offer_ranked(struct completion *completion, const char *head, const char *tail,
                         enum member_rank rank) {
    CLEANUP(freep) char *candidate = must_format("%s%s", head, tail);
    size_t typed = strlen(completion->word);
    if (strncasecmp(candidate, completion->word, typed) != 0)
        return;
    memcpy(candidate, completion->word, typed);
    add_candidate(completion, candidate, rank);
}

static void offer(struct completion *completion, const char *head, const char *tail) {
    offer_ranked(completion, head, tail, RANK_WORKS);
}

static void offer_options(struct completion *completion, const struct verb_option *option) {
    for (; option && option->name; option++)
        offer(completion, "--", option->name);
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
            add_candidate(completion, name, RANK_WORKS);
    }
}

static void offer_values(struct completion *completion, const char *head, const struct value *shape) {
    const struct value *choices = value_get(shape, "Choices");
    for (size_t i = 0; choices && i < choices->count; i++)
        offer(completion, head, choices->items[i]->text);
    if (strcmp(record_text(shape, "Type", ""), "b") == 0) {
        offer(completion, head, "on");
        offer(completion, head, "off");
    }
}

static void offer_members(struct completion *completion, const struct value *entries, const char *kind,
                          const char *unless_access, const char *tail) {
    bool lower = !isupper((unsigned char)completion->word[0]);
    for (size_t i = 0; i < entries->count; i++) {
        const struct value *entry = entries->items[i];
        if ((kind && !member_is(entry, kind)) || strcmp(record_text(entry, "Access", ""), unless_access) == 0)
            continue;
        CLEANUP(freep) char *name = must_strdup(record_text(entry, "Member", ""));
        for (char *letter = name; lower && *letter; letter++)
            *letter = (char)tolower((unsigned char)*letter);
        offer_ranked(completion, name, tail, member_rank(entry));
    }
}

static void offer_argument(struct completion *completion, const struct value *method, size_t index) {
    const struct value *shapes = value_get(method, "Arguments");
    if (shapes && index < shapes->count)
        offer_values(completion, "", shapes->items[index]);
}

static void offer_described(struct completion *completion, const char *role, const struct value *entries) {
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
    /* If this fails, only the order suffers. */
    if (!strchr(completion->word, '=') && strcmp(role, "KEY") != 0 && strcmp(role, "ARGUMENT") != 0)
        members_merge_support(line, &completion->members, DISPLAYS_ASKED, &completion->ignored);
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
                offer(completion, "", verbs[i]->name);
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
    print_candidates(&completion);
    for (size_t i = 0; i < completion.count; i++)
        free(completion.candidates[i].text);
    free(completion.candidates);
    members_release(&completion.members);
    error_release(&completion.ignored);
    ctl_release(&completion.line);
    return EXIT_DONE;
}

const struct verb verb_complete = {
    "complete", "-- WORD...", "Complete a command line", 1, ANY_NUMBER, .hidden = true, .run = run_complete,
};
