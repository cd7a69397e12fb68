/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/advice.h"

#include <string.h>

#include "dbusd/2-config/address.h"
#include "dbusd/8-scan/configured.h"
#include "signage/bus-names.h"

enum {
    MAX_IDS_NAMED = 8
};

/* Stand for a value that the user has to choose. */
#define ANY_SERIES "SERIES"
#define ANY_ID "ID"

struct comparison {
    const struct display_config *asked;
    const struct answers *answers;
    const struct line *line;  /* NULL if no display is configured there */
    struct answers unclaimed; /* those that no display has */
    size_t line_changes;      /* displays of the line that need another rate or framing */
    bool together;            /* there are several, so an edit of one would be refused */
};

static const struct answering_id *find_answer(const struct answers *answers, display_id id) {
    for (size_t i = 0; i < answers->count; i++)
        if (answers->items[i].id == id)
            return &answers->items[i];
    return NULL;
}

/* The protocols with this framing, and the last of them. Returns how many there are. */
static size_t list_series(enum signage_framing framing, struct buffer *names, const struct protocol **last) {
    size_t count = 0;
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        if ((*protocol)->framing != framing)
            continue;
        buffer_printf(names, "%s%s", count++ > 0 ? ", " : "", (*protocol)->name);
        *last = *protocol;
    }
    return count;
}

static void put_text(struct value *changes, const char *key, char *text) {
    value_put(changes, key, value_text(text));
    free(text);
}

/* Returns the protocol that the display will have, or one that is addressed like it. */
static const struct protocol *compare_protocol(const struct display_config *config,
                                               const struct display_config *asked,
                                               const struct answering_id *answer, struct value *changes,
                                               struct buffer *choices) {
    CLEANUP(buffer_release) struct buffer names = { 0 };
    const struct protocol *right = answer ? answer->protocol : NULL;
    if (!right && config->protocol->framing == asked->protocol->framing)
        return config->protocol;
    if (!right && list_series(asked->protocol->framing, &names, &right) > 1) {
        value_put(changes, "Protocol", value_text(ANY_SERIES));
        buffer_printf(choices, "; " ANY_SERIES " is one of %s, as the display's label tells",
                      buffer_text(&names));
    } else if (right && right != config->protocol) {
        value_put(changes, "Protocol", value_text(right->name));
    }
    return right ? right : asked->protocol;
}

/* A port that is not written follows the protocol. */
static void compare_port(const struct display_config *config, const struct protocol *protocol, uint16_t port,
                         struct value *changes) {
    CLEANUP(address_release) struct address written = { 0 };
    CLEANUP(error_release) struct error ignored = { 0 };
    if (address_parse(config->address.text, &written, &ignored) == 0 &&
        (written.port != 0 ? written.port : protocol->tcp_port) != port)
        put_text(changes, "Address",
                 must_format(strchr(written.target, ':') ? "[%s]:%u" : "%s:%u", written.target, port));
}

static void append_word(struct buffer *command, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,@";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    buffer_printf(command, " %s", quote);
    for (; *word; word++)
        buffer_printf(command, "%c%s", *word, *word == '\'' ? "\\''" : "");
    buffer_append_text(command, quote);
}

static void append_command(struct buffer *out, const char *name, const struct value *changes) {
    buffer_printf(out, "run: signagectl edit%s", name[0] == '-' ? " --" : "");
    CLEANUP(freep)
    char *target = must_format("%s%s", strcasecmp(name, "all") == 0 ? SIGNAGE_DISPLAY_PREFIX : "", name);
    append_word(out, target);
    for (size_t i = 0; i < changes->count; i++) {
        CLEANUP(freep) char *pair = must_format("%s=%s", changes->items[i]->key, changes->items[i]->text);
        append_word(out, pair);
    }
}

static void append_edit(struct buffer *out, const struct display_config *config,
                        const struct value *changes) {
    buffer_append_text(out, "set");
    for (size_t i = 0; i < changes->count; i++)
        buffer_printf(out, "%s %s=%s", i > 0 ? " and" : "", changes->items[i]->key, changes->items[i]->text);
    if (config->file)
        buffer_printf(out, " in its section at %s:%u, and run signagectl reload", config->file, config->line);
    else
        buffer_append_text(out, " in its row of signagectl export");
}

static void append_ids(struct buffer *out, const struct answers *answers) {
    for (size_t i = 0; i < answers->count && i < MAX_IDS_NAMED; i++)
        buffer_printf(out, "%s%u", i > 0 ? ", " : "", answers->items[i].id);
    buffer_append_text(out, answers->count > MAX_IDS_NAMED ? ", ..." : "");
}

static bool is_on_host(const struct display *display, const struct address *address) {
    struct address own_port = *address;
    own_port.port = display->config->address.port;
    return address->kind == ADDRESS_TCP && port_is_tcp(display->line->port) &&
           (strcasecmp(display->config->address.target, address->target) == 0 ||
            port_was_reached_at(display->line->port, &own_port));
}

static void advise(struct comparison *comparison, const struct display *display, struct buffer *lines) {
    const struct display_config *config = display->config;
    const struct display_config *asked = comparison->asked;
    const struct answers *unclaimed = &comparison->unclaimed;
    const bool here = display->line == comparison->line;
    const struct answering_id *own = here ? find_answer(comparison->answers, config->id) : NULL;
    const bool guessed = !own && !display_has_answered(display) && unclaimed->count > 0;
    if (!here && !(guessed && is_on_host(display, &asked->address)))
        return;

    const struct answering_id *answer = guessed ? find_answer(unclaimed, config->id) : own;
    if (guessed && unclaimed->count == 1)
        answer = &unclaimed->items[0];
    CLEANUP(value_freep) struct value *changes = value_record();
    CLEANUP(buffer_release) struct buffer choices = { 0 };
    const struct protocol *protocol = compare_protocol(config, asked, answer, changes, &choices);
    if (asked->address.kind == ADDRESS_TCP)
        compare_port(config, protocol, asked->address.port, changes);
    /* An ID that is not written follows the protocol too. */
    const bool default_moves =
        config->id == config->protocol->default_id && config->id != protocol->default_id;
    if (guessed && !answer) {
        value_put(changes, "Id", value_text(ANY_ID));
        buffer_append_text(&choices, "; " ANY_ID " is one of ");
        append_ids(&choices, unclaimed);
    } else if (answer && (answer->id != config->id || default_moves)) {
        put_text(changes, "Id", must_format("%u", answer->id));
    }
    if (asked->address.kind == ADDRESS_SERIAL && asked->baud != config->baud)
        put_text(changes, "Baud", must_format("%u", asked->baud));
    if (changes->count == 0)
        return;

    const bool changes_line =
        here && (value_get(changes, "Baud") || protocol->framing != config->protocol->framing);
    comparison->line_changes += changes_line;
    buffer_printf(lines, "%s ", config->name);
    if (own)
        buffer_append_text(lines, "answers with other settings");
    else if (!guessed)
        buffer_append_text(lines, "is on a line that answers with other settings");
    else if (answer)
        buffer_printf(lines, "has never answered, but ID %u does", answer->id);
    else
        buffer_append_text(lines, "has never answered, but other IDs do");
    buffer_printf(lines, "%s; %s", buffer_text(&choices), guessed ? "if that is the display, " : "");
    if (config->file || (changes_line && comparison->together))
        append_edit(lines, config, changes);
    else
        append_command(lines, config->name, changes);
    buffer_append_byte(lines, '\n');
}

void advice_write(const struct site *site, const struct display_config *asked, const struct answers *answers,
                  struct buffer *lines) {
    CLEANUP(freep) struct answering_id *unclaimed = must_resize(NULL, answers->count + 1, sizeof *unclaimed);
    struct comparison comparison = {
        .asked = asked,
        .answers = answers,
        .line = configured_line_at(site, &asked->address),
        .unclaimed.items = unclaimed,
    };
    for (size_t i = 0; i < answers->count; i++)
        if (!comparison.line || !station_find(comparison.line, answers->items[i].id))
            unclaimed[comparison.unclaimed.count++] = answers->items[i];
    /* The first round only counts. */
    CLEANUP(buffer_release) struct buffer draft = { 0 };
    for (size_t i = 0; i < site->display_count; i++)
        advise(&comparison, site->displays[i], &draft);
    comparison.together = comparison.line_changes > 1;
    for (size_t i = 0; i < site->display_count; i++)
        advise(&comparison, site->displays[i], lines);
    if (comparison.together)
        buffer_printf(lines,
                      "the displays on %s have to agree, so change all of them before you reload or import\n",
                      asked->address.text);
}

void advice_list_untried(const struct scan_order *order, bool shared, bool every_rate, struct buffer *lines) {
    CLEANUP(buffer_release) struct buffer list = { 0 };
    if (!scan_order_has_every_id(order))
        buffer_append_text(&list, ", other IDs (--ids)");
    if (order->serial && !shared && !every_rate)
        buffer_append_text(&list, ", other rates (--baud)");
    if (!shared && !scan_order_has_every_framing(order))
        buffer_append_text(&list, ", other framings (--protocol)");
    if (!order->serial)
        buffer_append_text(&list, ", other TCP ports (--port)");
    if (list.size > 0)
        buffer_printf(lines, "not tried:%s\n", buffer_text(&list) + 1);
}
