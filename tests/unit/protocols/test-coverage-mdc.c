/* SPDX-License-Identifier: MIT */
/* The Samsung tables have every command of the document. */
#include <string.h>

#include "tests/unit/protocols/support.h"

// clang-format off
static const char *const common_codes[] = {
    "00", "04", "06", "07", "08", "09", "0B", "0D", "0E", "0F", "10", "11", "12", "13", "14", "15", "17",
    "18", "19", "1A.81", "1A.82", "1B.82", "1B.85", "1B.8A", "1B.8B", "1B.A2", "1B.A4", "1C.81", "1C.82",
    "1C.83", "1D", "1F", "21.01", "21.02", "21.03", "21.04", "21.05", "21.06", "21.07", "21.08", "21.09",
    "21.0A", "21.0B", "21.0C", "21.50", "21.51", "21.52", "21.53", "21.54", "21.55", "21.56", "21.70",
    "21.71", "21.72", "24", "25", "26", "27", "28", "2F", "30", "31", "32", "33", "34", "36", "37", "38",
    "3C", "3D", "3E", "3F", "40", "42", "43", "44", "45", "47", "48", "4A", "4B", "4C", "50.00", "50.01",
    "50.02", "50.03", "51", "52", "53", "54", "55", "56", "57", "58", "59", "5A", "5B", "5C", "5D", "5F",
    "61", "62", "63", "65", "66", "67", "68", "70", "71", "72", "73", "75", "76", "77", "78", "79", "83",
    "84", "85", "86", "87", "89", "8A", "8B", "8C.81", "8F", "90", "92", "94", "95", "96", "9C", "9D",
    "9E", "9F", "A1", "A3", "A4", "A5", "A6", "A7", "A8", "A9", "AB", "AC", "AD", "AE", "AF", "B0", "B1",
    "B2", "B3", "B5", "B6", "B7", "B8", "B9", "C3", "C5", "C6.81", "C6.82", "C7.81", "C7.82", "C8.81",
    "C8.82", "C8.83", "C8.84", "C8.85", "C9.81", "C9.82", "C9.83", "C9.84", "C9.85", "CA.30", "CA.70",
    "CA.71", "CA.81", "CA.82", "CA.83", "CA.84", "CA.85", "CA.91", "CA.92", "CA.93", "CA.94", "CA.95",
    "CA.96", "CA.A1", "CA.B0", "CF.00", "D0.78", "D0.81", "D0.82", "D0.83", "D0.84", "D0.85", "D0.86",
    "D0.87", "D0.92", "D0.93", "D0.94", "D0.95", "D0.96", "D0.97", "D0.98", "D0.99", "D0.9A", "D0.9B",
    "D0.9C", "D0.9D", "D0.9E", "D0.9F", "D0.A2", "D0.A3", "D0.C2", "D0.C3", "D2.20", "E0", "E4", "F9",
    "FD", "FE.51", "FE.52", "FE.62", "FE.63", "FE.64", "FE.80", "FE.81", "FE.91", "FE.A1", "FE.B1",
    "FE.C1", "FE.D1", "FE.F3",
};
static const char *const internal_codes[] = {
    "01", "02", "03", "05", "0A.81", "16", "1B.10", "1B.2C", "1B.2D", "1B.2E", "1B.2F", "1B.30", "1B.31",
    "1B.32", "1B.33", "1B.34", "1B.35", "1B.36", "1B.37", "1B.38", "1B.39", "1B.3A", "1B.3B", "1B.3C",
    "1B.3D", "1B.3E", "1B.3F", "1B.40", "1B.50", "1B.60", "1B.61", "1B.62", "1B.72", "1B.80", "1B.81",
    "1B.83", "1B.84", "1B.86", "1B.87", "1B.88", "1B.89", "1B.90", "1B.91", "1B.92", "1B.93", "1B.94",
    "1B.95", "1B.96", "1B.97", "1B.98", "1B.99", "1B.9A", "1B.A1", "1B.A3", "1B.A5", "1B.E0", "1E",
    "20.40", "20.81", "20.82", "21.10", "21.11", "21.12", "21.13", "21.14", "21.18", "21.19", "21.1A",
    "21.1B", "21.20", "21.22", "21.30", "21.80", "22.00", "22.01", "22.02", "29", "2A", "2B", "2C", "2D",
    "2E", "41", "4E", "4F", "74", "7A", "7E", "7F", "81", "88", "8C.82", "8C.83", "8C.90", "8C.A0", "8D",
    "8E", "91", "93", "97", "A0", "A2", "B4", "BA.81", "C0.01", "C0.02", "C0.03", "C0.04", "C0.05",
    "C0.06", "C0.07", "C0.08", "C0.09", "C0.0A", "C0.0B", "C0.0C", "C0.0D", "C0.0E", "C0.0F", "C0.10",
    "C0.11", "C0.12", "C0.13", "C0.14", "C0.15", "C0.16", "C0.17", "C0.18", "C0.19", "C0.1A", "C0.1B",
    "C0.1C", "C0.1D", "C0.1E", "C0.1F", "C0.20", "C0.A0", "C1", "C2", "C4", "CB", "D0.3F", "D0.40",
    "D0.41", "D0.42", "D0.43", "D0.44", "D0.45", "D0.46", "D0.47", "D0.51", "D0.53", "D0.54", "D0.55",
    "D0.60", "D0.70", "D0.71", "D0.72", "D0.73", "D0.88", "D0.89", "D0.8A", "D0.8B", "D0.8C", "D0.8D",
    "D0.8E", "D0.8F", "D0.90", "D0.91", "D0.A0", "D0.A1", "D0.A4", "D0.A5", "D0.A6", "D0.A8", "D0.B0",
    "D0.B1", "D0.B2", "D0.B3", "D0.B4", "D0.C0", "D0.C1", "D0.C4", "D0.C5", "D0.C6", "D0.C7", "D0.C8",
    "D0.C9", "D1.90", "D1.91", "D2.21", "D2.30", "D2.31", "D2.32", "D2.33", "D2.40", "D2.41", "D2.42",
    "D2.43", "D2.44", "D2.50", "D2.60", "D2.90", "E1", "E2", "E3", "E5", "EE.00", "EE.01", "FE.40",
    "FE.41", "FE.53", "FE.61", "FE.71", "FE.E1", "FE.F1", "FE.F2",
};
// clang-format on
_Static_assert(ARRAY_SIZE(common_codes) == 234 && ARRAY_SIZE(internal_codes) == 217, "451 commands");

static bool is_code(const struct protocol *protocol, const struct code *code, const char *text) {
    CLEANUP(buffer_release) struct buffer formatted = { 0 };
    if (code->size > 0)
        protocol_format_code(protocol, code, &formatted);
    return strcmp(buffer_text(&formatted), text) == 0;
}

static size_t count_members(const char *code, bool (*matches)(const struct member *member)) {
    const struct protocol *protocol = protocol_find("samsung-mdc");
    const struct catalog *catalog = catalog_get(protocol);
    size_t count = 0;
    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct command *row = catalog->members[i].command;
        if (is_code(protocol, &row->get, code) || is_code(protocol, &row->set, code))
            count += !matches || matches(&catalog->members[i]);
    }
    return count;
}

static bool is_open(const struct member *member) {
    /* GetSound tells this one to anybody. */
    if (strcmp(member->name, "Balance") == 0)
        return member_write_privilege(member) != PRIVILEGE_MANAGE;
    return member_read_privilege(member) != PRIVILEGE_MANAGE ||
           member_write_privilege(member) != PRIVILEGE_MANAGE;
}

static bool layout_has_bytes(const struct field *layout) {
    for (const struct field *field = layout; field && field->kind != FIELD_END; field++)
        if (field->kind == FIELD_BYTES || layout_has_bytes(field->fields))
            return true;
    return false;
}

static bool has_bytes(const struct member *member) {
    return layout_has_bytes(member->command->fields) || layout_has_bytes(member->command->reply);
}

Test(mdc_coverage, every_command_has_a_member) {
    for (size_t i = 0; i < ARRAY_SIZE(common_codes); i++)
        cr_expect_gt(count_members(common_codes[i], NULL), 0, "%s has no member", common_codes[i]);
    for (size_t i = 0; i < ARRAY_SIZE(internal_codes); i++)
        cr_expect_gt(count_members(internal_codes[i], NULL), 0, "%s has no member", internal_codes[i]);
}

Test(mdc_coverage, internal_commands_need_manage) {
    for (size_t i = 0; i < ARRAY_SIZE(internal_codes); i++)
        cr_expect_eq(count_members(internal_codes[i], is_open), 0, "%s needs less", internal_codes[i]);
}

Test(mdc_coverage, few_commands_have_plain_bytes) {
    size_t count = 0;
    for (size_t i = 0; i < ARRAY_SIZE(common_codes); i++)
        count += count_members(common_codes[i], has_bytes) > 0;
    for (size_t i = 0; i < ARRAY_SIZE(internal_codes); i++)
        count += count_members(internal_codes[i], has_bytes) > 0;
    cr_expect_leq(count, 25, "%zu commands have plain bytes", count);
}
