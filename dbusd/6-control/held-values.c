/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/held-values.h"

#include <string.h>

#include "base/value-text.h"
#include "dbusd/1-platform/log.h"
#include "protocols/codec.h"
#include "protocols/shape.h"

/* The text has a line Member=value for each. */
const struct state_kind earlier_kind = { .name = "earlier",
                                         .loss = "a restart forgets what the display had before a period" };

static size_t index_of(const struct value *record, const char *key) {
    size_t index = 0;
    while (index < record->count && strcmp(record->items[index]->key, key) != 0)
        index++;
    return index;
}

/* Takes the item over. */
static void record_set(struct value *record, const char *key, struct value *item) {
    const size_t index = index_of(record, key);
    if (index == record->count) {
        value_put(record, key, item);
        return;
    }
    free(item->key);
    item->key = TAKE(record->items[index]->key);
    value_free(record->items[index]);
    record->items[index] = item;
}

static bool record_remove(struct value *record, const char *key) {
    const size_t index = index_of(record, key);
    if (index == record->count)
        return false;
    value_free(record->items[index]);
    memmove(&record->items[index], &record->items[index + 1],
            (--record->count - index) * sizeof(struct value *));
    return true;
}

void record_merge(struct value *record, const struct value *top) {
    for (size_t i = 0; top && i < top->count; i++) {
        const struct value *item = top->items[i];
        const size_t index = index_of(record, item->key);
        if (index < record->count && item->type == VALUE_RECORD && record->items[index]->type == VALUE_RECORD)
            record_merge(record->items[index], item);
        else
            record_set(record, item->key, value_copy(item));
    }
}

/* The keys that are held, with the values of `given` where it has them. */
static struct value *overlay(const struct value *held, const struct value *given) {
    if (!given || held->type != VALUE_RECORD || given->type != VALUE_RECORD)
        return value_copy(given ? given : held);
    struct value *record = value_record();
    for (size_t i = 0; i < held->count; i++) {
        const struct value *item = held->items[i];
        value_put(record, item->key, overlay(item, value_get(given, item->key)));
    }
    return record;
}

/* False for one that does not fit, as after a change of protocol. */
static bool load_line(struct held_values *values, char *line) {
    CLEANUP(error_release) struct error error = { 0 };
    line += strspn(line, " \t");
    if (!*line || *line == '#')
        return true;
    const struct member *member = catalog_find(values->display->catalog, strsep(&line, "="));
    if (!line || !member || !member->field || !member->readable || !member->writable ||
        member_write_privilege(member) == PRIVILEGE_MANAGE || member == values->display->roles->power)
        return false;
    CLEANUP(value_freep) struct value *shape = field_describe(member->field);
    struct value *value = NULL;
    if (value_parse(shape, line, &value, &error) < 0)
        return false;
    record_set(values->earlier, member->name, value);
    return true;
}

static void save_earlier(const struct held_values *values) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t i = 0; i < values->earlier->count; i++) {
        buffer_printf(&text, "%s=", values->earlier->items[i]->key);
        value_unparse(values->earlier->items[i], &text);
        buffer_append_byte(&text, '\n');
    }
    state_save_later(&earlier_kind, values->display->config->name, text.size > 0 ? buffer_text(&text) : NULL);
}

void held_values_init(struct held_values *values, const struct display *display) {
    const char *stored = state_load(&earlier_kind, display->config->name);
    CLEANUP(freep) char *text = stored ? must_strdup(stored) : NULL;
    *values = (struct held_values){
        display, { value_record(), value_record() }, { value_record(), value_record() }, value_record()
    };
    bool whole = true;
    for (char *rest = text; rest;)
        whole &= load_line(values, strsep(&rest, "\n"));
    if (whole)
        return;
    log_message(LOG_WARNING, display->config->name,
                "a stored value from before a period does not fit %s, and is dropped",
                display->config->protocol->name);
    save_earlier(values);
}

static void layer_release(struct held_layer *layer) {
    value_free(layer->configured);
    value_free(layer->current);
}

void held_values_release(struct held_values *values) {
    layer_release(&values->ordinary);
    layer_release(&values->timed);
    value_free(values->earlier);
}

static bool layer_configure(struct held_layer *layer, const struct value *configured) {
    if (configured ? value_equal(configured, layer->configured) : layer->configured->count == 0)
        return false;
    const struct held_layer next = { configured ? value_copy(configured) : value_record(), value_record() };
    for (size_t i = 0; i < next.configured->count; i++) {
        const struct value *item = next.configured->items[i];
        const bool stays = value_equal(item, value_get(layer->configured, item->key));
        value_put(next.current, item->key, value_copy(stays ? value_get(layer->current, item->key) : item));
    }
    layer_release(layer);
    *layer = next;
    return true;
}

bool held_values_configure(struct held_values *values, const struct value *ordinary,
                           const struct value *timed) {
    const bool differs = layer_configure(&values->ordinary, ordinary);
    return layer_configure(&values->timed, timed) || differs;
}

struct value *held_values_in_force(const struct held_values *values) {
    struct value *record = value_copy(values->earlier);
    record_merge(record, values->ordinary.current);
    record_merge(record, values->timed.current);
    return record;
}

static void add_overridden(struct value *record, const struct held_layer *layer, const struct value *hidden) {
    for (size_t i = 0; i < layer->configured->count; i++) {
        const struct value *configured = layer->configured->items[i];
        CLEANUP(value_freep)
        struct value *current = overlay(configured, value_get(layer->current, configured->key));
        if (!value_get(hidden, configured->key) && !value_equal(current, configured))
            value_put(record, configured->key, TAKE(current));
    }
}

struct value *held_values_overridden(const struct held_values *values) {
    struct value *record = value_record();
    add_overridden(record, &values->ordinary, values->timed.configured);
    add_overridden(record, &values->timed, NULL);
    return record;
}

/* Also where there is an ordinary value, which may lack keys of a record or be taken out meanwhile. */
void held_values_note_shown(struct held_values *values, const struct value *shown) {
    const struct value *timed = values->timed.current;
    CLEANUP(value_freep) struct value *earlier = value_record();
    for (size_t i = 0; i < timed->count; i++) {
        const struct value *item = timed->items[i];
        if (value_get(shown, item->key))
            value_put(earlier, item->key, overlay(item, value_get(shown, item->key)));
    }
    record_merge(earlier, values->earlier);
    if (value_equal(earlier, values->earlier))
        return;
    value_free(values->earlier);
    values->earlier = TAKE(earlier);
    save_earlier(values);
}

bool held_values_note_agreement(struct held_values *values, const struct value *members) {
    bool ended = false;
    for (size_t i = 0; i < members->count; i++)
        if (!value_get(values->timed.current, members->items[i]->key))
            ended |= record_remove(values->earlier, members->items[i]->key);
    if (ended)
        save_earlier(values);
    return ended;
}

void held_values_adopt(struct held_values *values, const struct value *members,
                       const struct write_report *report) {
    /* What either side only implies must not undo the set. */
    CLEANUP(value_freep) struct value *held = command_implied_values(report->command, members, NULL);
    CLEANUP(value_freep)
    struct value *given = command_implied_values(report->command, report->values, &report->sent);
    for (size_t i = 0; i < held->count; i++) {
        const struct value *item = held->items[i];
        struct value *layer =
            value_get(values->timed.current, item->key) ? values->timed.current : values->ordinary.current;
        if (value_get(layer, item->key))
            record_set(layer, item->key, overlay(item, value_get(given, item->key)));
    }
    held_values_note_agreement(values, given);
}
