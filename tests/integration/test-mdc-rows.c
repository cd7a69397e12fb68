/* SPDX-License-Identifier: MIT */
/* Every Samsung row through the daemon and the simulator, at the ends of its range. */
#include "protocols/catalog.h"
#include "protocols/example.h"
#include "tests/integration/harness/harness.h"

static const char *full_name(const struct member *member) {
    return rig_format("%s.%s", member->interface->name, member->name);
}

static bool succeeds(struct call *call) {
    await_answer(call);
    cr_expect_null(call->error, "%s: %.300s", call->what, call->message);
    return !call->error;
}

/* A record may read back with more keys than can be written. */
static bool shows(const struct value *shown, const struct value *sent) {
    if (!shown || sent->type != VALUE_RECORD)
        return value_equal(shown, sent);
    for (size_t i = 0; i < sent->count; i++)
        if (!shows(value_get(shown, sent->items[i]->key), sent->items[i]))
            return false;
    return true;
}

static void check_property(struct sim *sim, const struct member *member, const struct value *value) {
    const char *name = full_name(member);
    if (value && member->writable && !succeeds(set_to("lobby", name, value)))
        return;
    if (!member->readable) {
        cr_expect(sim_count(sim, rig_format(" %s=", member->name)) > 0, "%s never arrived", name);
        return;
    }
    struct call *call = get("lobby", name);
    if (succeeds(call) && value && member->writable)
        cr_expect(shows(call->value, value), "%s: wrote %.200s, read %.200s", name, text_of(value),
                  text_of(call->value));
}

static void check_method(struct sim *sim, const struct member *member, struct value *arguments) {
    const struct command *row = member->command;
    if (row->flags & COMMAND_CARRIES) {
        struct value *carried = arguments->items[arguments->count - 1];
        carried->count = 1;
        carried->bytes[0] = 0x12;
    }
    const char *event = rig_format(" action 0 %s", member->name);
    size_t before = sim_count(sim, event);
    if (succeeds(invoke_with("lobby", full_name(member), arguments)) && member->writable) {
        WAIT_UNTIL(sim_count(sim, event) > before, "%s did not arrive", member->name);
        cr_expect_eq(sim_count(sim, event), before + 1, "%s was repeated", member->name);
    }
}

static bool is_in_another_form(const struct member *member, enum example end) {
    CLEANUP(buffer_release) struct buffer report = { 0 };
    command_example_report(member->command, end, &report);
    CLEANUP(value_freep) struct value *shown = command_decode(member->command, buffer_span(&report));
    return member->command->fields->kind == FIELD_FORMS && !member->writable &&
           !value_get(shown, member->name);
}

static void check_member(struct sim *sim, const struct member *member, enum example end) {
    CLEANUP(value_freep) struct value *values = command_example_values(member->command, end);
    if (member->field && member->readable && is_in_another_form(member, end))
        expect_error(get("lobby", full_name(member)), SIGNAGE_ERROR("NotSupported"));
    else if (member->field)
        check_property(sim, member, value_get(values, member->name));
    else
        check_method(sim, member, values);
    if (member->command->flags & COMMAND_RESTARTS)
        await_state("lobby", "online");
}

static bool has_forms(const struct field *layout) {
    for (const struct field *field = layout; field && field->kind != FIELD_END; field++)
        if ((field->kind == FIELD_FORMS && !(field->flags & FIELD_SELECTABLE)) || has_forms(field->fields))
            return true;
    return false;
}

static void check_rows(enum example end) {
    const struct catalog *catalog = catalog_get(protocol_find("samsung-mdc"));
    struct sim *sim = start_lobby("samsung-mdc", OVER_TCP, "");
    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct member *member = &catalog->members[i];
        /* The low example is in a row's first form. */
        if (end == EXAMPLE_LOW && member->field && member->readable && has_forms(member->command->fields))
            sim_fault(sim, 0, rig_format("other-form %s", member->name));
        if (strcmp(member->name, "Power") != 0)
            check_member(sim, member, end);
    }
    check_member(sim, catalog_find(catalog, "Power"), end);
}

SCENARIO(mdc_rows, round_trip_at_the_low_end) {
    check_rows(EXAMPLE_LOW);
}

SCENARIO(mdc_rows, round_trip_at_the_high_end) {
    check_rows(EXAMPLE_HIGH);
}
