/* SPDX-License-Identifier: MIT */
/* What a set takes over from the display's report, for the values that it was not given. */
#include <string.h>
#include <strings.h>

#include "protocols/fields/fields.h"
#include "protocols/shape.h"

struct wanted {
    struct buffer names;
    const struct value *values;
    const char *row;
};

static void want(void *context, const struct field *field) {
    struct wanted *wanted = context;
    const char *name = field_name(field, wanted->row);
    if (!value_get(wanted->values, name))
        buffer_printf(&wanted->names, "%s%s", wanted->names.size ? ", " : "", name);
}

static bool is_only_reported(const struct field *field, const struct value *reported, enum view view) {
    return field->kind == FIELD_CHOICE && reported && choice_by_name(field, reported->text, VIEW_REPORT) &&
           !choice_by_name(field, reported->text, view);
}

/* A second code for a name is never sent, and an empty time may have anything as its AM or PM. */
bool kept_is_rewritten(const struct field *field, const struct value *reported) {
    if (field->kind == FIELD_CHOICE)
        return choice_by_name(field, reported->text, VIEW_REQUEST) != NULL;
    return field->kind == FIELD_TIME && reported->count == 0;
}

static bool is_unset_half(const struct field *field) {
    return field->flags & FIELD_ZERO_UNSET && field->bits == 4;
}

/* Two halves of a byte may be unset only together. */
static void want_halves(const struct field *pair, struct bit_reader base, struct wanted *wanted) {
    if (!is_unset_half(&pair[0]) || !is_unset_half(&pair[1]) || base.position % 8 != 0)
        return;
    bool filled[2];
    for (size_t i = 0; i < 2; i++)
        filled[i] = bits_read(&base, 4) != 0 || field_is_given(&pair[i], wanted->values, wanted->row);
    if (filled[0] != filled[1])
        want(wanted, &pair[filled[0] ? 1 : 0]);
}

static bool is_unused(const struct field *field, const struct value *values, const struct value *old) {
    CLEANUP(freep) char *cases = must_strdup(field->unused_while);
    for (char *rest = cases; rest;) {
        char *word = strsep(&rest, " ");
        const char *key = strsep(&word, "=");
        const struct value *value = value_get(value_get(values, key) ? values : old, key);
        if (!value || !word)
            continue;
        const char *state = value->number ? "on" : "off";
        if (strcasecmp(value->type == VALUE_TEXT ? value->text : state, word) == 0)
            return true;
    }
    return false;
}

static struct value *filler(const struct field *field) {
    if (field->kind != FIELD_TIME)
        return value_unsigned((uint64_t)field->minimum);
    return field->null_time ? value_text("") : time_value(field, &(struct moment){ 0 });
}

struct value *fill_unused(const struct field *layout, const struct value *values, struct decoder base) {
    CLEANUP(value_freep) struct value *old = value_record();
    struct decoder whole = base;
    decode_layout(layout, &whole, old);

    struct value *filled = NULL;
    FOR_EACH_FIELD(field, layout) {
        CLEANUP(value_freep) struct value *ignored = value_record();
        base.strays = 0;
        decode_field(field, &base, ignored);
        if (base.strays == 0 || !field->unused_while || value_get(values, field->name) ||
            !is_unused(field, values, old))
            continue;
        if (!filled)
            filled = values ? value_copy(values) : value_record();
        value_put(filled, field->name, filler(field));
    }
    return filled;
}

int check_kept(const struct field *layout, const struct value *values, struct decoder base,
               struct encoder *encoder) {
    struct wanted wanted = { .values = values, .row = encoder->row };
    FOR_EACH_FIELD(field, layout) {
        CLEANUP(value_freep) struct value *old = value_record();
        want_halves(field, base.in, &wanted);
        base.strays = 0;
        decode_field(field, &base, old);
        /* Records and forms are checked when their own layouts are written. */
        if (field->kind == FIELD_RECORD || field->kind == FIELD_FORMS || !field_in_view(field, encoder->view))
            continue;
        if (base.strays > 0 && field->kind == FIELD_PACKED)
            layout_visit_values(field->fields, want, &wanted);
        else if (base.strays > 0 ||
                 is_only_reported(field, value_get(old, field_name(field, encoder->row)), encoder->view))
            want(&wanted, field);
    }
    int r = 0;
    if (wanted.names.size > 0)
        r = REFUSE(encoder,
                   "%s: must be given too, in the same call: the display reports no value that could be kept",
                   buffer_text(&wanted.names));
    buffer_release(&wanted.names);
    return r;
}
