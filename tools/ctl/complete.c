/* SPDX-License-Identifier: MIT */
/* Serves completion.sh: takes the words typed so far, and prints what the last one could become. */
#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/output.h"
#include "tools/ctl/members.h"
#include "tools/ctl/options.h"
#include "tools/ctl/vocabulary.h"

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
    return text_compare_natural(((const struct candidate *)a)->text, ((const struct candidate *)b)->text);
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

/* What was typed up to the last of the separators, with that. */
static char *typed_up_to(const struct completion *completion, const char *separators) {
    size_t length = strlen(completion->word);
    while (length > 0 && !strchr(separators, completion->word[length - 1]))
        length--;
    return must_copy(completion->word, length);
}

static void offer_words(struct completion *completion, const char *head, const char *const *words) {
    for (; *words; words++)
        offer(completion, head, *words);
}

/* Also the next name of a list. */
static void offer_names(struct completion *completion, const char *prefix) {
    CLEANUP(value_freep) struct value *names = NULL;
    CLEANUP(freep) char *head = typed_up_to(completion, ",");
    const char *last = completion->word + strlen(head);
    /* ssh could prompt in the middle of the line. */
    if (ctl_option(&completion->line, "host") ||
        target_all_names(&completion->line, prefix, &names, &completion->ignored) < 0)
        return;
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i]->text;
        CLEANUP(freep) char *listed = must_format("%s%s", head, name);
        if (strncasecmp(name, completion->word, strlen(completion->word)) == 0)
            add_candidate(completion, name, RANK_WORKS);
        else if (strncasecmp(name, last, strlen(last)) == 0)
            add_candidate(completion, listed, RANK_WORKS);
    }
}

/* Offers a name such as PictureMode after `head`, in the way that it has been begun: PictureMode,
 * picturemode or picture-mode. */
static void offer_name(struct completion *completion, const char *head, const char *name, const char *tail,
                       enum member_rank rank) {
    CLEANUP(buffer_release) struct buffer spelt = { 0 };
    const char *typed = completion->word + strlen(head);
    const char *joint = strpbrk(typed, "-_");
    const bool lower = !isupper((unsigned char)*typed);
    for (const char *letter = name; *letter; letter++) {
        if (joint && letter > name && isupper((unsigned char)*letter))
            buffer_append_byte(&spelt, (uint8_t)*joint);
        buffer_append_byte(&spelt, (uint8_t)(lower ? tolower((unsigned char)*letter) : *letter));
    }
    buffer_append_text(&spelt, tail);
    offer_ranked(completion, head, buffer_text(&spelt), rank);
}

static void offer_keys(struct completion *completion, const char *head, const struct value *shape,
                       const char *tail) {
    const struct value *fields = value_get(shape, "Fields");
    for (size_t i = 0; fields && i < fields->count; i++)
        offer_name(completion, head, record_text(fields->items[i], "Name", ""), tail, RANK_WORKS);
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

/* The key of a record whose name starts the text. */
static const struct value *key_at(struct completion *completion, const struct value *entry,
                                  const char *text) {
    CLEANUP(freep) char *key = must_copy(text, strcspn(text, "="));
    return member_require_key(entry, key, &completion->ignored);
}

/* After MEMBER= or MEMBER.KEY=: a value, the next item of a list, or a key of a record or its value. */
static void offer_after_equals(struct completion *completion, const struct value *entry) {
    CLEANUP(freep) char *head = typed_up_to(completion, "=,{[");
    CLEANUP(freep) char *before_item = typed_up_to(completion, ",{");
    const char *end = completion->word + strcspn(completion->word, ".=");
    const char *value = strchr(end, '=') + 1;
    const char *item = *before_item ? completion->word + strlen(before_item) : value;
    if (*end == '.')
        offer_values(completion, head, key_at(completion, entry, end + 1));
    else if (!value_get(entry, "Fields"))
        offer_values(completion, head, entry);
    else if (strchr(item, '='))
        offer_values(completion, head, key_at(completion, entry, item));
    else
        offer_keys(completion, head, entry, "=");
}

/* `tail` is "=" for a setting. */
static void offer_members(struct completion *completion, const struct value *entries, const char *kind,
                          const char *unless_access, const char *tail) {
    const size_t length = strcspn(completion->word, ".=");
    CLEANUP(freep) char *member = must_copy(completion->word, length);
    CLEANUP(freep) char *head = must_format("%s.", member);
    if (*tail && strchr(completion->word, '='))
        offer_after_equals(completion, members_find(entries, member));
    else if (completion->word[length] == '.')
        offer_keys(completion, head, members_find(entries, member), tail);
    for (size_t i = 0; !completion->word[length] && i < entries->count; i++) {
        const struct value *entry = entries->items[i];
        if ((!kind || member_is(entry, kind)) && strcmp(record_text(entry, "Access", ""), unless_access) != 0)
            offer_name(completion, "", record_text(entry, "Member", ""), tail, member_rank(entry));
    }
}

static void offer_argument(struct completion *completion, const struct value *method, size_t index) {
    const struct value *shapes = value_get(method, "Arguments");
    if (shapes && index < shapes->count)
        offer_values(completion, "", shapes->items[index]);
}

static void offer_described(struct completion *completion, const char *role, const struct value *entries) {
    const struct ctl *line = &completion->line;
    if (strcmp(role, "MEMBER=VALUE") == 0)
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

static void offer_for_target(struct completion *completion, const char *role) {
    static const char *const roles[] = { "MEMBER=VALUE", "MEMBER", "METHOD", "WORD", "KEY", "ARGUMENT" };
    struct ctl *line = &completion->line;
    bool described = false;
    for (size_t i = 0; i < ARRAY_SIZE(roles); i++)
        described |= strcmp(role, roles[i]) == 0;
    if (!described || line->argument_count == 0 || ctl_option(line, "host") ||
        members_load(line, line->arguments[0], NULL, &completion->members, &completion->ignored) < 0)
        return;
    /* If this fails, only the order suffers. */
    if (!strchr(completion->word, '=') && strcmp(role, "KEY") != 0 && strcmp(role, "ARGUMENT") != 0)
        members_merge_support(line, &completion->members, DISPLAYS_ASKED, &completion->ignored);
    for (size_t i = 0; i < completion->members.described->count; i++)
        offer_described(completion, role, completion->members.described->items[i]);
}

static void offer_configuration(struct completion *completion) {
    CLEANUP(freep) char *head = typed_up_to(completion, "=");
    if (strcasecmp(head, "Protocol=") == 0)
        offer_words(completion, head, protocol_names);
    for (const char *const *key = completion->line.verb == &verb_group ? group_keys : display_keys; *key;
         key++)
        offer_name(completion, "", *key, "=", RANK_WORKS);
}

static void offer_role(struct completion *completion, const char *role) {
    const bool is_name = strcmp(role, "NAME") == 0;
    if (is_name || strcmp(role, "DISPLAY") == 0)
        offer_names(completion, SIGNAGE_DISPLAY_PATH);
    if (is_name || strcmp(role, "GROUP") == 0)
        offer_names(completion, SIGNAGE_GROUP_PATH);
    for (size_t i = 0; strcmp(role, "ACTION") == 0 && group_actions[i].name; i++)
        offer(completion, "", group_actions[i].name);

    if (strcmp(role, "FILE") == 0 || strcmp(role, "ADDRESS") == 0 || strcmp(role, "TARGET") == 0)
        puts(FILES_WANTED);
    else if (strcmp(role, "PROTOCOL") == 0)
        offer_words(completion, "", protocol_names);
    else if (strcmp(role, "KEY=VALUE") == 0)
        offer_configuration(completion);
    else if (islower((unsigned char)*role))
        offer(completion, "", role);
    else
        offer_for_target(completion, role);
}

/* The word of a usage that stands for this argument; the last one repeats. */
static char *roles_of(const char *usage, size_t index) {
    for (; index > 0 && strchr(usage, ' '); index--)
        usage = strchr(usage, ' ') + 1;
    usage += strspn(usage, "[");
    return must_copy(usage, strcspn(usage, " ]."));
}

static void offer_for_verb(struct completion *completion) {
    const struct ctl *line = &completion->line;
    const char *usage = line->verb->usage;
    size_t index = line->argument_count;
    for (size_t i = 0; line->verb == &verb_group && line->argument_count > 0 && group_actions[i].name; i++)
        if (strcasecmp(group_actions[i].name, line->arguments[0]) == 0) {
            usage = group_actions[i].usage;
            index--;
        }
    CLEANUP(freep) char *roles = roles_of(usage, index);
    for (char *rest = roles; rest;)
        offer_role(completion, strsep(&rest, "|"));
}

static void offer_option_value(struct completion *completion, const struct verb_option *option) {
    static const char *const separators[] = { "comma", "semicolon", "tab", NULL };
    CLEANUP(freep) char *head = typed_up_to(completion, "=,");
    if (strcmp(option->name, "state") == 0)
        offer_words(completion, head, display_states);
    else if (strcmp(option->name, "protocol") == 0)
        offer_words(completion, head, protocol_names);
    else if (strcmp(option->name, "separator") == 0)
        offer_words(completion, head, separators);
    else if (strcmp(option->name, "directory") == 0)
        puts(FILES_WANTED);
}

/* The option, if the word names one that takes a value. */
static const struct verb_option *option_with_value(const struct verb *verb, const char *word) {
    const struct verb_option *option = word[0] == '-' && word[1] ? options_find(verb, word) : NULL;
    return option && option->placeholder ? option : NULL;
}

static void offer_all(struct completion *completion) {
    const struct verb *verb = completion->line.verb;
    if (option_with_value(verb, completion->word) && strchr(completion->word, '=')) {
        offer_option_value(completion, option_with_value(verb, completion->word));
    } else if (completion->word[0] == '-') {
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
    } else {
        /* The line may be wrong only in that its last option awaits this word. */
        const struct verb_option *option =
            option_with_value(completion.line.verb, ctl->arguments[ctl->argument_count - 2]);
        if (option)
            offer_option_value(&completion, option);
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
