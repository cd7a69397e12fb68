/* SPDX-License-Identifier: MIT */
/* The tables pass the lint, bad rows do not, and the Neovo tables have their documents' opcodes. */
#include <string.h>

#include "protocols/dialect.h"
#include "tests/unit/protocols/lint.h"
#include "tests/unit/protocols/support.h"

/* A failure for each line, because Criterion cuts long messages short. */
static void expect_no_findings(const struct buffer *findings) {
    for (const char *line = buffer_text(findings); *line; line += strcspn(line, "\n") + 1)
        cr_expect_fail("%.*s", (int)strcspn(line, "\n"), line);
    cr_expect_eq(findings->size, 0);
}

Test(lint, passes_every_table) {
    CLEANUP(buffer_release) struct buffer findings = { 0 };
    lint_protocols(protocols, &findings);
    expect_no_findings(&findings);
}

// clang-format off
#define SAID .summary = "Something"
static const struct command bad_rows[] = {
    { "Two-Words", GET(0x01), VALUE(SWITCH), SAID },
    { "3d", SET(0x02), METHOD, SAID },
    { "State", GET(0x03), VALUE(SWITCH), SAID },
    { "Twin", GET(0x04), SET(0x04), VALUE(SWITCH), SAID },
    { "Twin", GET(0x04), SET(0x04), VALUE(SWITCH), SAID },
    { "Page1", SET(0x05), PROPERTIES({ FIXED(1) }, { SWITCH }), SAID },
    { "Page2", SET(0x05), PROPERTIES({ FIXED(2) }, { SWITCH }), SAID },
    { "Page3", SET(0x05), PROPERTIES({ FIXED(2) }, { SWITCH }), SAID },
    { "Wide", GET(0x06), VALUE(NUMBER(0, 256)), SAID },
    { "Empty", GET(0x07), VALUE(NUMBER(2, 1)), SAID },
    { "Nibble", GET(0x08), VALUE(SWITCH, .bits = 4), SAID },
    { "Astray", SET(0x09), PROPERTIES({ FIXED(0), .bits = 4 }, { IPV4 }, { FIXED(16), .bits = 4 }), SAID },
    { "Names", GET(0x0A), VALUE(CHOICE(IS(0, "Big"), IS(1, "a"), IS(2, "a"), IS(2, "b"), IS(256, "c"))), SAID },
    { "Silent", GET(0x0B), PROPERTIES({ "Part", SWITCH }) },
    { "Guess", GET(0x0C), VALUE(BYTES(UP_TO(4))), .flags = COMMAND_INFERRED, SAID },
    { "Ghost", GET(0x0D), METHOD, RETURNS({ "Nobody", SWITCH, .flags = FIELD_FEEDS }), .affects = "Guess2", SAID },
    { "Model", GET(0x0E), VALUE(TEXT(UP_TO(4))), .flags = COMMAND_SECRET | COMMAND_POLLED, SAID },
    { "Volume", GET(0x0F), VALUE(SWITCH), SAID },
    { "Odd", SET(0x10), VALUE(NUMBER(0, 9), .example = "10"), SAID },
    { "Keys", GET(0x11), VALUE(RECORD({ "A", SWITCH }, { "A", SWITCH }, { SWITCH })), SAID },
    { "Grid", GET(0x12), PROPERTIES({ PACKED(1, { "X", NUMBER(1, 16), SAID }, { "Y", NUMBER(1, 16), SAID }) }), SAID },
    { "SendKey", SET(0x13), METHOD, TAKES({ "Key", NUMBER(0, 9) }), SAID },
    { "Echo", GET(0x14), VALUE(SWITCH), .mirrors = "Echo", SAID },
    { "Loop", GET(0x15), VALUE(SWITCH), .fallback = "Loop", SAID },
    { "Lamp", SET(0x16), VALUE(SWITCH), .affects = "Echo Loop", SAID },
    { "Restart", SET(0x16), METHOD, TAKES({ FIXED(2) }), SAID },
    { "Light", SET(0x16), METHOD, TAKES({ FIXED(1) }), SAID },
    { "GetCell", GET(0x17), METHOD, TAKES({ "Cell", CHOICE(IS(0, "a")) }), SAID },
    { "GetPage", GET(0x17, 0x09), METHOD, TAKES({ "Page", NUMBER(0, 9), .flags = FIELD_INDEX }), SAID },
    { "ResetCell", SET(0x17), METHOD, TAKES({ FIXED(0x0F) }), SAID },
    { "ResetPage", SET(0x17), METHOD, TAKES({ FIXED(0x09) }, { FIXED(0x09) }), SAID },
    { "Peek", GET(0x18), METHOD, TAKES({ "Register", NUMBER(0, 9) }), SAID },
    { "Ask", GET(0x19), METHOD, TAKES({ "Words", TEXT(UP_TO(4)) }), SAID },
    { "Poke", GET(0x1A), METHOD, TAKES({ "Register", NUMBER(0, 9) }), .flags = COMMAND_ACTS, SAID },
    { "Busy", GET(0x1B), VALUE(SWITCH), .flags = COMMAND_ACTS, SAID },
    { "Mood", SET(0x22), VALUE(CHOICE(IS(0, "a"))), SAID },
    { "Seat", GET(0x1D), VALUE(SWITCH), .place = "Seat Echo", SAID },
    { "Late", GET(0x1E), VALUE(SWITCH), .flags = COMMAND_RESTARTS, .rank = RESTORE_INPUT, SAID },
    { "Hop", SET(0x1F), METHOD, .needs = "Nobody", SAID },
    { "Alias", SET(0x1C), VALUE(CHOICE(IS(0, "a"), ALSO(1, "b")), .excluded = "c"), .switches = "Echo", SAID },
};
static const struct command managed_rows[] = {
    { "Mute", GET(0x20), VALUE(SWITCH), .flags = COMMAND_POLLED, SAID },
    { "Wipe", SET(0x22, 0x01), METHOD, SAID },
};
static const struct command internal_rows[] = { { "Blank", GET(0x21), VALUE(SWITCH), .flags = COMMAND_POLLED, SAID } };
static const struct theme *const bad_themes[] = {
    &(const struct theme)THEME("T", PRIVILEGE_CONTROL, bad_rows),
    &(const struct theme)THEME("M", PRIVILEGE_MANAGE, managed_rows),
    &(const struct theme){ "I", PRIVILEGE_CONTROL, true, internal_rows, 1 },
    NULL,
};

static const char *const bad_findings[] = {
    "bad T.Two-Words (01): \"Two-Words\" is not a D-Bus name with a capital first\n",
    "bad T.3d (02): \"3d\" is not a D-Bus name with a capital first\n",
    "bad T.State (03): State is a fixed member of every display\n",
    "bad T.Twin (04): another member is named Twin\n",
    "bad T.Twin (04): has the get code of Twin\n",
    "bad T.Twin (04): has the set code of Twin\n",
    "bad T.Loop (15): falls back to Loop, which is no like property of another row\n",
    "bad T.Light (16): has the set code of Lamp\n",
    "bad T.Page3 (05): has the set code of Page2\n",
    "bad T.Wide (06): Wide: the range does not fit 8 bits\n",
    "bad T.Empty (07): Empty: the range is empty\n",
    "bad T.Nibble (08): the report is not in whole bytes\n",
    "bad T.Astray (09): the request is not in whole bytes\n",
    "bad T.Astray (09): a field with no value: code 0x10 does not fit 4 bits\n",
    "bad T.Names (0A): Names: choice \"Big\" is not a lower-case name\n",
    "bad T.Names (0A): Names: choice \"a\" is there twice\n",
    "bad T.Names (0A): Names: \"a\" and \"b\" have one code\n",
    "bad T.Names (0A): Names: code 0x100 does not fit 8 bits\n",
    "bad T.Silent (0B): has no summary\n",
    "bad T.Silent (0B): Part: has no summary of its own\n",
    "bad T.Guess (0C): an inferred row needs a note\n",
    "bad T.Guess (0C): Guess: plain bytes need a note\n",
    "bad T.Ghost (0D): affects Guess2, which is no property\n",
    "bad T.Ghost (0D): Nobody: feeds no readable property\n",
    "bad T.Model (0E): is restricted but polled\n",
    "bad T.Model (0E): Model is restricted but on org.signage1.Display\n",
    "bad T.Volume (0F): Volume is b here and u in neovo-pd\n",
    "bad T.Odd (10): the middle example: Odd: must be a number from 0 to 9\n",
    "bad T.Keys (11): A: is in its layout twice\n",
    "bad T.Keys (11): a key, argument or result has no name\n",
    "bad T.Grid (12): the packed numbers do not fit 8 bits\n",
    "bad T.SendKey (13): SendKey is a method (u) -> () here and a method (s) -> () in neovo-pd\n",
    "bad T.Echo (14): mirrors Echo, which is no property of another row\n",
    "bad T.GetCell (17): Cell: a read without privilege takes only indexes and named choices\n",
    "bad T.GetCell (17): its arguments can make it ResetCell\n",
    "bad T.GetPage (17.09): its arguments can make it ResetPage\n",
    "bad T.Peek (18): Register: a read without privilege takes only indexes and named choices\n",
    "bad T.Ask (19): Words: a read without privilege takes only indexes and named choices\n",
    "bad T.Ask (19): a read without privilege has too many requests to try\n",
    "bad T.Busy (1B): only a method with a get code is flagged as acting\n",
    "bad T.Mood (22): takes raw codes, and has the code of Wipe, which needs manage\n",
    "bad T.Seat (1D): its place has Echo, which is no property of this row\n",
    "bad T.Late (1E): has a rank that no restore goes by\n",
    "bad T.Hop (1F): needs Nobody, which takes an action, a readable property and a check\n",
    "bad T.Alias (1C): switches Echo, which takes flags, a choice and a switch\n",
    "bad T.Alias (1C): Alias: excludes \"c\", which is no choice\n",
    "bad T.Alias (1C): Alias: synonym \"b\" follows no choice with its code\n",
    "bad M.Mute (20): is restricted but polled\n",
    "bad M.Mute (20): Mute is restricted but on org.signage1.Display\n",
    "bad I.Blank (21): is restricted but polled\n",
    "bad I.Blank (21): Blank is restricted but on org.signage1.Display\n",
};
// clang-format on

Test(lint, lists_every_fault_of_bad_rows) {
    static const struct dialect dialect = { .wrap_request = dialect_append_message,
                                            .match_request = dialect_match_code,
                                            .sub_commands = true };
    static const struct protocol bad = { "bad", "Bad", .dialect = &dialect, .themes = bad_themes };
    CLEANUP(buffer_release) struct buffer findings = { 0 };
    lint_protocols((const struct protocol *const[]){ protocol_find("neovo-pd"), &bad, NULL }, &findings);
    size_t size = 0;
    for (size_t i = 0; i < ARRAY_SIZE(bad_findings); i++) {
        cr_expect_not_null(strstr(buffer_text(&findings), bad_findings[i]), "not found: %s", bad_findings[i]);
        size += strlen(bad_findings[i]);
    }
    cr_expect_eq(findings.size, size, "there are other findings:\n%s", buffer_text(&findings));
}

enum use {
    USE_GET = 1 << 0,
    USE_SET = 1 << 1,
    USE_ALERT = 1 << 2,
};

static void mark(unsigned *uses, struct span opcodes, enum use use) {
    for (size_t i = 0; i < opcodes.size; i++)
        uses[opcodes.data[i]] |= use;
}

static struct span opcode_of(const struct code *code) {
    return (struct span){ code->bytes, code->size > 0 };
}

static void expect_opcodes(const char *name, size_t count, const char *gets, const char *sets,
                           const char *alerts) {
    const struct catalog *catalog = catalog_get(protocol_find(name));
    unsigned documented[256] = { 0 };
    unsigned tabled[256] = { 0 };
    mark(documented, hex(gets), USE_GET);
    mark(documented, hex(sets), USE_SET);
    mark(documented, hex(alerts), USE_ALERT);
    mark(tabled, opcode_of(&catalog->protocol->dialect->alert_code), USE_ALERT);
    for (size_t i = 0; i < catalog->member_count; i++) {
        mark(tabled, opcode_of(&catalog->members[i].command->get), USE_GET);
        mark(tabled, opcode_of(&catalog->members[i].command->set), USE_SET);
    }
    size_t found = 0;
    for (size_t opcode = 0; opcode < ARRAY_SIZE(tabled); opcode++) {
        cr_expect_eq(tabled[opcode], documented[opcode],
                     "%s %02zX: used as %u, documented as %u (1 get, 2 set, 4 alert)", name, opcode,
                     tabled[opcode], documented[opcode]);
        found += tabled[opcode] != 0;
    }
    cr_expect_eq(found, count, "%s has %zu opcodes", name, found);
}

/* The lists are those of the documents' summaries, as docs/errata.md corrects them, less the status 00. */
Test(opcodes, pn) {
    expect_opcodes("neovo-pn", 54,
                   "A2 A1 19 1D 1B A4 AD 33 35 37 3B 45 43 0F 15 2F 23 31 AF 5B 72 6F 41 E5 AB C3 B1 C1",
                   "18 1C 1A A3 AC 32 34 36 3A 44 42 70 FD 22 24 30 AE 5A 71 6E 40 E4 AA C2 B2 C0", "");
}

Test(opcodes, qm) {
    expect_opcodes("neovo-qm", 31, "A2 A1 19 1D 1B AD 33 35 3B 45 43 0F 15 5B C0 B1 2F",
                   "18 1C 1A A3 AC 32 34 3A 44 42 70 5A C1 B2", "");
}

Test(opcodes, ifp) {
    expect_opcodes("neovo-ifp", 38, "A9 7B 7D 7F 6B 69 79 45 E1 AD 3B C0 D1 31 35 1D A2 1B 19",
                   "A8 7A 7C 7E 6A 68 78 44 E0 AC 3A C1 D0 30 34 FD 1C 1A 18", "");
}

Test(opcodes, pd) {
    expect_opcodes("neovo-pd", 24, "A1 69 5F 2E 20 2A 2C 50 51 9B 9E 5B 67 59 7D 62 63 A3 A4 A5 A6",
                   "5D 69 5F 2E 20 2A 2C 50 51 9B 9E 5B 67 59 7D 62 63 66", "37");
}
