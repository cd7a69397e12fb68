/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/change.h"

#define MDC(name, address) "[Display " name "]\nProtocol=samsung-mdc\nAddress=" address "\n"
#define DISPLAYS MDC("lobby", "/absent/1") MDC("Caf\u00E9, 2", "/absent/2") MDC("joe's", "/absent/3")

static struct config *accepted(const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct config *config = NULL;
    cr_assert_eq(config_parse("f", text_span(text), &config, &error), 0, "%s", error.text);
    return config;
}

Test(groups, quoted_words_are_names_unless_a_display_has_them_all) {
    CLEANUP(config_freep)
    struct config *split = accepted("[Group g]\nMembers=\"joe's LOBBY\"\n[Period p]\nMembers='g "
                                    "lobby'\nHours=24/7\nKeep.Volume=1\n" DISPLAYS);
    CLEANUP(config_freep)
    struct config *whole =
        accepted("[Group g]\nMembers=\"joe's lobby\"\n" DISPLAYS MDC("joe's lobby", "/absent/4"));
    cr_assert(split->groups[0]->member_count == 2 && split->periods[0]->member_count == 2);
    cr_expect_str_eq(split->groups[0]->members[1], "lobby");
    cr_assert_eq(whole->groups[0]->member_count, 1);
}

Test(groups, members_keep_their_order_however_they_are_written) {
    static const char *const cases[] = {
        "[Group hall]\nMembers=lobby \"Caf\u00E9, 2\" joe's\n",
        "[ GROUP 'hall' ]\r\n\tmembers = LOBBY,'Caf\u00E9, 2' ,\t'joe''s', # caf\xE9\r\n",
        "[group hall]\nMembers: lobby ; one\nMembers=\u201CCaf\u00E9, 2\u201D# two\nMembers=\u00A0joe's\n",
        "[Group hall]\nMembers=\"lobby,\" \"Caf\u00E9, 2\" \" joe's \"\n",
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(freep) char *text = must_format("[Group z]\nMembers=lobby\n%s" DISPLAYS, cases[i]);
        CLEANUP(config_freep) struct config *config = accepted(text);
        cr_assert_eq(config->group_count, 2);
        const struct group_config *group = config->groups[0];
        cr_expect_str_eq(group->name, "hall");
        cr_assert_eq(group->member_count, 3);
        cr_expect_str_eq(group->members[0], "lobby");
        cr_expect_str_eq(group->members[1], "Caf\u00E9, 2");
        cr_expect_str_eq(group->members[2], "joe's");
    }
}

Test(groups, each_mistake_has_its_line_and_cause) {
    static const char *const cases[][2] = {
        { "[Group g]\nMembers=lobby\nBroadcast=perhaps", "f:3: Broadcast \"perhaps\" is neither yes nor no" },
        { "[Group g]\nBroadcast=no\nMembers=lobby\nbroadcast=YES",
          "f:4: Broadcast is given twice; the first is on line 2" },
        { "[Period p]\nMembers=lobby\nHours=24/7\nKeep.Volume=1\nBroadcast=yes",
          "f:5: unknown key \"Broadcast\"" },
        { "[Group g]\nMembers=x z\nBroadcast=yes\n" MDC("x", "host")
              MDC("y", "HOST:1515") "Id=1\n" MDC("z", "host") "Id=2\n",
          "f:3: the display \"y\" shares HOST:1515 with \"x\", and would obey the broadcasts of the group "
          "\"g\"" },
        { "[Group g]\nMembers=joe's loby", "f:2: unknown member \"loby\" (did you mean lobby?)" },
        { "[Group g]\nMembers=\"lobby hall\"",
          "f:2: unknown member \"lobby hall\"; no display has that name" },
        { "[Group g]\nMembers=lobby\nMembers=Lobby",
          "f:3: the member \"Lobby\" is given twice; the first is on line 2" },
        { "[Group g]\nMembers='Cafe\u0301, 2'",
          "f:2: unknown member \"Cafe\u0301, 2\" (did you mean Caf\u00E9, 2?); an accent is a separate" },
        { "[Group g]\nMembers='Caf\u00E9,\u00A02'",
          "f:2: unknown member \"Caf\u00E9,\u00A02\" (did you mean Caf\u00E9, 2?); only one of the names "
          "holds a no-break" },
        { "[Group All]\nMembers=lobby", "f:1: the name \"All\" is reserved" },
        { "[Group]\nMembers=lobby", "f:1: the group needs a name" },
        { "[Group g]", "f:1: group \"g\" lacks the required key Members" },
        { "[Group g]\nMembers= , # none", "f:2: Members lacks a display's name" },
        { "[Group g]\nMember=lobby", "f:2: unknown key \"Member\" (did you mean Members?)" },
        { "[Group g]\nMembers=lobby \"joe", "f:2: the closing quote is missing" },
        { "[Group g]\nMembers=\"lobby\"joe's", "f:2: a space or a comma has to follow" },
        { "[Group g]\nMembers=caf\xE9", "f:2: \"caf\uFFFD\" is not UTF-8, perhaps in a legacy code page" },
        { "[Group g]\nMembers=lobby\n[Group G]\nMembers=lobby",
          "f:3: the group \"G\" is given twice; the first is at f:1" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(freep) char *text = must_format("%s\n" DISPLAYS, cases[i][0]);
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(config_freep) struct config *config = NULL;
        cr_assert_eq(config_parse("f", text_span(text), &config, &error), -1, "accepted: %s", cases[i][0]);
        cr_expect(strstr(error.text, cases[i][1]) == error.text && !strchr(error.text, '\n'), "%s",
                  error.text);
    }
}

Test(groups, one_line_holds_ten_thousand_members) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    buffer_append_text(&text, "[Group wall]\nMembers=");
    for (unsigned i = 10000; i-- > 0;)
        buffer_printf(&text, "d%u, ", i);
    for (unsigned i = 0; i < 10000; i++)
        buffer_printf(&text, "\n" MDC("d%u", "host%u"), i, i);
    CLEANUP(config_freep) struct config *config = accepted(buffer_text(&text));
    cr_assert_eq(config->groups[0]->member_count, 10000);
    for (unsigned i = 0; i < 10000; i++)
        cr_assert_eq(strtoul(config->groups[0]->members[i] + 1, NULL, 10), 9999 - i);
}

Test(change, only_timing_and_mac_apply_in_place) {
#define SECURE MDC("a", "wall") "PinFile=/pin\n"
    static const struct {
        const char *text;
        bool in_place;
    } cases[] = {
        { SECURE "Timeout=3\nGap=1\nPollInterval=0\nMaxAge=0\nMac=00:00:5e:00:53:01", true },
        { SECURE "Id=0\nBaud=9600\nFraming=auto\nPinFormat=bare", true },
        { SECURE "Id=1", false },
        { SECURE "Baud=19200", false },
        { SECURE "Framing=user", false },
        { SECURE "PinFormat=wrapped", false },
        { SECURE "Fingerprint=0123456789012345678901234567890123456789012345678901234567890123", false },
        { MDC("a", "wall") "PinFile=/other", false },
        { MDC("a", "wall"), false },
        { MDC("a", "wall:1") "PinFile=/pin", false },
    };
    CLEANUP(config_freep) struct config *before = accepted(SECURE);
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(config_freep) struct config *after = accepted(cases[i].text);
        cr_expect_eq(change_applies_in_place(before->displays[0], after->displays[0]), cases[i].in_place,
                     "%s", cases[i].text);
    }
}
