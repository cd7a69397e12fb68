/* SPDX-License-Identifier: MIT */
/* The registry and the catalog. The rules for rows are in test-lint.c. */
#include <string.h>

#include "tests/unit/protocols/support.h"

static void for_each_member(void (*check)(const struct catalog *catalog, const struct member *member)) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        cr_assert_gt(catalog->member_count, 0);
        for (size_t i = 0; i < catalog->member_count; i++)
            check(catalog, &catalog->members[i]);
    }
}

Test(registry, finds_protocols_in_any_case) {
    cr_expect_str_eq(protocol_find("Samsung-MDC")->name, "samsung-mdc");
    cr_expect_null(protocol_find("neovo"));
}

Test(registry, prints_sub_commands_but_not_selectors) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    protocol_format_code(protocol_find("samsung-mdc"), &(struct code)CODE(0x1B, 0x82), &text);
    buffer_append_byte(&text, ' ');
    protocol_format_code(protocol_find("neovo-pn"), &(struct code)CODE(0xA1, 0x00), &text);
    cr_expect_str_eq(buffer_text(&text), "1B.82 A1");
}

Test(registry, every_protocol_has_what_the_daemon_and_a_scan_rely_on) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        const char *name = (*protocol)->name;
        cr_assert_not_null((*protocol)->scan.presence, "%s has no scan.presence", name);
        cr_expect_not_null(catalog_find(catalog, "Power"), "%s has no Power", name);
        const char *const readable[] = { "Input", "Model", (*protocol)->scan.presence };
        for (size_t i = 0; i < ARRAY_SIZE(readable); i++) {
            const struct member *member = catalog_find(catalog, readable[i]);
            cr_expect(member && member->field && member->readable, "%s cannot read %s", name, readable[i]);
        }
    }
}

Test(catalog, files_members_under_their_interfaces) {
    const struct catalog *qm = catalog_get(protocol_find("neovo-qm"));
    cr_expect_str_eq(qm->interfaces[0].name, "org.signage1.Display");
    cr_expect_eq(member_of("neovo-qm", "Volume")->interface, &qm->interfaces[0]);
    cr_expect_str_eq(member_of("neovo-qm", "AudioOutVolume")->interface->name, "org.signage1.NeovoQm.Sound");
    cr_expect_null(catalog_find(qm, "Mute"));
    cr_expect_null(catalog_find(qm, "volume"));

    const struct member *power = member_of("neovo-pd", "Power");
    cr_expect(power->writable && !power->readable);
    cr_expect_eq(member_read_privilege(power), PRIVILEGE_NONE);
    cr_expect_eq(member_write_privilege(power), PRIVILEGE_CONTROL);
}

Test(catalog, guards_secrets_and_internal_commands) {
    const struct command plain = { 0 };
    const struct command secret = { .flags = COMMAND_SECRET };
    const struct theme open = { .privilege = PRIVILEGE_CONTROL };
    const struct theme internal = { .privilege = PRIVILEGE_MANAGE, .internal = true };
    cr_expect_eq(member_read_privilege(&(struct member){ .theme = &open, .command = &secret }),
                 PRIVILEGE_MANAGE);
    cr_expect_eq(member_read_privilege(&(struct member){ .theme = &internal, .command = &plain }),
                 PRIVILEGE_MANAGE);
}

static bool raises(const char *protocol, const char *kind) {
    const char *const *alert = catalog_get(protocol_find(protocol))->alerts;
    while (*alert && strcmp(*alert, kind) != 0)
        alert++;
    return *alert != NULL;
}

Test(catalog, lists_alerts_from_fields_and_dialects) {
    cr_expect(raises("samsung-mdc", "fan"));
    cr_expect(raises("neovo-pd", "signal-loss"));
    cr_expect_not(raises("neovo-pd", "fan"));
}

static void check_place(const struct catalog *catalog, const struct member *member) {
    const struct interface *interface = member->interface;
    cr_expect_eq(catalog_find(catalog, member->name), member, "%s is not found", member->name);
    cr_expect(member >= interface->members && member < interface->members + interface->count);
}

Test(catalog, finds_every_member_in_its_interface) {
    for_each_member(check_place);
}

static void check_row(UNUSED const struct catalog *catalog, const struct member *member) {
    expect_sound_row(member->command);
}

Test(tables, round_trip_at_both_ends_of_their_ranges) {
    for_each_member(check_row);
}

static void check_like_ranks(const struct catalog *catalog, const struct member *member) {
    const struct member *model = catalog_find(catalog_get(protocols[0]), member->name);
    if (model && model->command->rank != RESTORE_BY_LAYOUT)
        cr_expect_eq(member->command->rank, model->command->rank, "%s of %s", member->name,
                     catalog->protocol->name);
}

/* A table that forgets the rank of its Mute would have a restore unmute the display. */
Test(tables, rank_a_setting_as_the_first_protocol_does) {
    for_each_member(check_like_ranks);
}
