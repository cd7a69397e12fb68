/* SPDX-License-Identifier: MIT */
#include "tools/ctl/options.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "tools/client/table.h"

const struct verb *const verbs[] = {
#define VERB(name) &verb_##name,
#include "tools/ctl/verbs.h"
#undef VERB
    NULL,
};

const struct verb_option common_options[] = {
    { "json", NULL, "Print JSON", 'j' },
    { "session", NULL, "Use the session bus", 0 },
    { "host", "[USER@]HOST", "Use another machine's daemon, over ssh", 'H' },
    { "no-ask-password", NULL, "Never prompt for authorization", 0 },
    { "help", NULL, "Show this help", 'h' },
    { "version", NULL, "Show the version", 0 },
    { 0 },
};

const char *ctl_option(const struct ctl *ctl, const char *name) {
    for (size_t i = ctl->options->count; i-- > 0;)
        if (strcmp(ctl->options->items[i]->key, name) == 0)
            return ctl->options->items[i]->text;
    return NULL;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1]);
}

/* What follows the = of --host=x or the letter of -Hx. */
static const char *attached_value(const char *word) {
    if (word[1] != '-')
        return word[2] ? word + 2 : NULL;
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : NULL;
}

static const struct verb_option *find_among(const struct verb_option *option, const char *word) {
    size_t length = strcspn(word + 2, "=");
    for (; option && option->name; option++)
        if (word[1] == '-' ? strlen(option->name) == length && strncmp(option->name, word + 2, length) == 0
                           : option->letter == word[1] && (option->placeholder || !word[2]))
            return option;
    return NULL;
}

const struct verb_option *options_find(const struct verb *verb, const char *word) {
    const struct verb_option *option = find_among(common_options, word);
    for (size_t i = 0; !option && verbs[i]; i++)
        if (!verb || verb == verbs[i])
            option = find_among(verbs[i]->options, word);
    return option;
}

static int fail_unknown(const char *what, const char *word, const struct suggestion *suggestion,
                        struct error *error) {
    CLEANUP(buffer_release) struct buffer hint = { 0 };
    suggestion_format(suggestion, &hint);
    return FAIL(error, ERROR_INVALID, "unknown %s \"%s\"%s; see signagectl --help", what, word,
                buffer_text(&hint));
}

static int fail_option(const struct verb *verb, const char *word, struct error *error) {
    const char *start = word + strspn(word, "-");
    CLEANUP(freep) char *name = must_copy(start, strcspn(start, "="));
    struct suggestion suggestion = { .word = name };
    for (const struct verb_option *option = common_options; option->name; option++)
        suggestion_offer(&suggestion, option->name);
    for (const struct verb_option *option = verb ? verb->options : NULL; option && option->name; option++)
        suggestion_offer(&suggestion, option->name);
    CLEANUP(freep) char *best = suggestion.best ? must_format("--%s", suggestion.best) : NULL;
    suggestion.best = best;
    return fail_unknown("option", word, &suggestion, error);
}

static int take_verb(struct ctl *ctl, const char *word, struct error *error) {
    struct suggestion suggestion = { .word = word };
    for (size_t i = 0; verbs[i]; i++) {
        if (strcasecmp(verbs[i]->name, word) == 0) {
            ctl->verb = verbs[i];
            return 0;
        }
        if (!verbs[i]->hidden)
            suggestion_offer(&suggestion, verbs[i]->name);
    }
    return fail_unknown("command", word, &suggestion, error);
}

/* Returns how many words it took. */
static int take_option(struct ctl *ctl, const char *word, const char *next, struct error *error) {
    const struct verb_option *option = options_find(ctl->verb, word);
    if (!option)
        return fail_option(ctl->verb, word, error);
    const char *attached = attached_value(word);
    if (!option->placeholder && attached)
        return FAIL(error, ERROR_INVALID, "--%s takes no value", option->name);
    const char *text = attached ? attached : next;
    if (option->placeholder && (!text || !text[0]))
        return FAIL(error, ERROR_INVALID, "--%s needs %s", option->name, option->placeholder);
    value_put(ctl->options, option->name, value_text(option->placeholder ? text : ""));
    return option->placeholder && !attached ? 2 : 1;
}

/* Those before the verb were taken without knowing it. */
static int check_options(const struct ctl *ctl, struct error *error) {
    for (size_t i = 0; ctl->verb && i < ctl->options->count; i++) {
        CLEANUP(freep) char *word = must_format("--%s", ctl->options->items[i]->key);
        if (!options_find(ctl->verb, word))
            return fail_option(ctl->verb, word, error);
    }
    if (ctl_option(ctl, "session") && ctl_option(ctl, "host"))
        return FAIL(error, ERROR_INVALID, "--host reaches only the system bus; leave out --session");
    return 0;
}

int options_parse(struct ctl *ctl, const char *const *words, size_t count, struct error *error) {
    ctl->options = value_record();
    ctl->arguments = must_alloc((count + 1) * sizeof(char *));
    bool options_ended = false;
    for (size_t i = 0; i < count; i++) {
        const char *word = words[i];
        if (!options_ended && strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && is_option(word)) {
            int taken = take_option(ctl, word, i + 1 < count ? words[i + 1] : NULL, error);
            if (taken < 0)
                return -1;
            i += (size_t)taken - 1;
        } else if (ctl->verb) {
            ctl->arguments[ctl->argument_count++] = word;
        } else if (strcasecmp(word, "help") == 0) {
            value_put(ctl->options, "help", value_text(""));
        } else if (take_verb(ctl, word, error) < 0) {
            return -1;
        }
    }
    ctl->json = ctl_option(ctl, "json");
    return check_options(ctl, error);
}

void ctl_release(struct ctl *ctl) {
    sd_bus_close_unref(ctl->bus);
    value_free(ctl->options);
    free(ctl->arguments);
}

int options_check_count(const struct ctl *ctl, struct error *error) {
    const struct verb *verb = ctl->verb;
    if (ctl->argument_count >= verb->min_arguments && ctl->argument_count <= verb->max_arguments)
        return 0;
    return FAIL(error, ERROR_INVALID, "too %s arguments; usage: signagectl %s%s%s",
                ctl->argument_count < verb->min_arguments ? "few" : "many", verb->name,
                verb->usage[0] ? " " : "", verb->usage);
}

static void add_options(struct table *table, const struct verb_option *option) {
    for (; option && option->name; option++) {
        char letter[] = { '-', option->letter, ',', 0 };
        table_cell(table, STYLE_PLAIN, "  %s --%s %s", option->letter ? letter : "   ", option->name,
                   option->placeholder ? option->placeholder : "");
        table_cell(table, STYLE_PLAIN, "%s", option->summary);
    }
}

static void print_verbs(void) {
    CLEANUP(table_release) struct table table = { .columns = 2 };
    puts("Usage: signagectl [OPTION...] COMMAND [ARGUMENT...]\n\n"
         "Controls displays through signaged. NAME is a display or a group, a list such as lobby,menu,\n"
         "or a pattern such as 'wall-*'.\n\nCommands:");
    for (size_t i = 0; verbs[i]; i++) {
        if (verbs[i]->hidden)
            continue;
        table_cell(&table, STYLE_PLAIN, "  %s %s", verbs[i]->name, verbs[i]->usage);
        table_cell(&table, STYLE_PLAIN, "%s", verbs[i]->summary);
    }
    table_print(&table);
}

void options_print_help(const struct verb *verb) {
    CLEANUP(table_release) struct table table = { .columns = 2 };
    if (verb) {
        printf("Usage: signagectl [OPTION...] %s %s\n\n%s.\n", verb->name, verb->usage, verb->summary);
        if (verb->details)
            printf("\n%s\n", verb->details);
        add_options(&table, verb->options);
    } else {
        print_verbs();
    }
    add_options(&table, common_options);
    puts("\nOptions:");
    table_print(&table);
    puts("\nSee signagectl COMMAND --help and signagectl(1) for more.");
}
