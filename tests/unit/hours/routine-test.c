/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/routine.h"

#define MENU "[Display menu]\nProtocol=neovo-pd\nAddress=/absent/2\n"
/* It comes last, so that keys can follow. */
#define LOBBY "[Display lobby]\nProtocol=samsung-mdc\nAddress=/absent/1\n"

static struct config *accepted(const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct config *config = NULL;
    cr_assert_eq(config_parse("f", text_span(text), &config, &error), 0, "%s", error.text);
    return config;
}

static void describe(const struct routine *routine, struct buffer *out) {
    if (routine && routine->hours)
        buffer_printf(out, "%s of %s ", routine->hours->text,
                      routine->hours_group ? routine->hours_group : "its own");
    if (routine && routine->zone)
        buffer_printf(out, "in %s ", zone_name(routine->zone));
    if (routine && routine->stagger_group)
        buffer_printf(out, "with %s ", routine->stagger_group);
    if (routine && routine->held)
        value_format(routine->held, out);
    for (size_t i = 0; routine && i < routine->period_count; i++) {
        buffer_printf(out, " %s@%s", routine->periods[i].name,
                      routine->periods[i].zone ? zone_name(routine->periods[i].zone) : "host");
        value_format(routine->periods[i].held, out);
    }
}

Test(routine, a_display_gets_what_it_and_its_groups_say) {
    static const char *const cases[][2] = {
        { MENU LOBBY, "|" },
        { "[Group g]\nMembers=lobby menu\nhours=Mo 1:00-2:00 # early\nHOURS=Dec 25 "
          "off\ntimezone=asia/tokyo\n" MENU LOBBY "Hours=24/7",
          "24/7 of its own in Asia/Tokyo |Mo 1:00-2:00; Dec 25 off of g in Asia/Tokyo " },
        { "[Group a]\nMembers=lobby\nHours=Mo-Tu\n[Group b]\nMembers=lobby\nHours=mon,tue\nStagger=2\n" LOBBY
          "TimeZone=UTC",
          "Mo-Tu of a in UTC with b " },
        { "[Group a]\nMembers=lobby\nHours=Mo\nKeep.Volume=1\n[Group "
          "b]\nMembers=lobby\nHours=Tu\nKeep.Volume=2\nKeep.Mute=on\n" LOBBY "Hours=We\nKeep.Volume=3",
          "We of its own {Volume=3, Mute=on}" },
        { "[Group g]\nMembers=lobby\nTimeZone=UTC\n[Period p]\nMembers=G Lobby "
          "display:menu\nHours=Mo\nKeep.Volume=40%\n"
          "[Period q]\nMembers=all\nHours=Mo\nTimeZone=Asia/Tokyo\nKeep.Mute=on\n" MENU LOBBY,
          "in UTC  p@UTC{Volume=40} q@Asia/Tokyo{Mute=on}| p@host{Volume=40} q@Asia/Tokyo{Mute=on}" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(config_freep) struct config *config = accepted(cases[i][0]);
        CLEANUP(buffer_release) struct buffer text = { 0 };
        const struct site_parts parts = { config->displays,    config->display_count, config->groups,
                                          config->group_count, config->periods,       config->period_count,
                                          .all = NULL };
        CLEANUP(freep) struct routine **routines = routines_resolve(&parts, &(struct routine_findings){ 0 });
        for (size_t at = 0; at < config->display_count; at++) {
            buffer_append_text(&text, at > 0 ? "|" : "");
            describe(routines[at], &text);
            routine_free(routines[at]);
        }
        cr_expect_str_eq(buffer_text(&text), cases[i][1], "%zu: %s", i, buffer_text(&text));
        cr_expect_str_eq(buffer_text(&config->warnings), "");
    }
}

Test(routine, a_value_that_only_some_members_take_is_a_warning) {
    CLEANUP(config_freep)
    struct config *config = accepted("[Group g]\nMembers=lobby menu\nKeep.WallColumns=2\n" MENU LOBBY);
    cr_expect(text_starts_with(buffer_text(&config->warnings),
                               "f:3: the neovo-pd displays of \"g\" go without Keep.WallColumns"),
              "%s", buffer_text(&config->warnings));
}

#define TWO_GROUPS(a, b) "[Group a]\nMembers=lobby\n" a "\n[Group b]\nMembers=lobby\n" b "\n"
#define PERIOD "[Period p]\nMembers=lobby\nHours=Mo\nKeep.Mute=on\n"

Test(routine, each_mistake_has_its_line_and_cause) {
    static const char *const cases[][2] = {
        { TWO_GROUPS("Hours=Mo", "Hours=Tu"),
          "f:6: the groups \"a\" and \"b\" give the display \"lobby\" different Hours" },
        { TWO_GROUPS("TimeZone=UTC", "TimeZone=Asia/Tokyo"),
          "f:6: the groups \"a\" and \"b\" give the display \"lobby\" different TimeZone" },
        { TWO_GROUPS("Keep.Volume=1", "keep.volume=2"),
          "f:6: the groups \"a\" and \"b\" give the display \"lobby\" different Keep.Volume" },
        { TWO_GROUPS("Hours=Mo-Fr 07:30-22:00 ; Sa off", ""),
          "f:3: \"; Sa off\" is a comment, so its rule would be lost" },
        { TWO_GROUPS("Hours='Mo-Fr 07:30-22:00'; Sa off", ""), "f:3: \"; Sa off\" is a comment" },
        { TWO_GROUPS("Hours=Mo 7-8", ""), "f:3: Hours \"Mo 7-8\": expected" },
        { TWO_GROUPS("Hours=Dec 25 off", ""), "f:3: Hours \"Dec 25 off\" never open" },
        { TWO_GROUPS("TimeZone=UTC\nTimeZone=UTC", ""),
          "f:4: TimeZone is given twice; the first is on line 3" },
        { TWO_GROUPS("Keep.Volume=1\nKeep.VOLUME=1", ""), "f:4: Keep.VOLUME is given twice" },
        { TWO_GROUPS("Keep.Volum=1", ""),
          "f:3: samsung-mdc has no setting named \"Volum\" to keep (did you mean Volume?)" },
        { "[Group g]\nMembers=menu\nKeep.WallColumns=2\n", "f:3: no member of \"g\" can hold this" },
        { PERIOD "Keep.Power=on\n", "f:5: a period cannot hold Power" },
        { PERIOD "Stagger=1\n", "f:5: unknown key \"Stagger\"" },
        { PERIOD "Members=loby\n",
          "f:1: the period \"p\" has the unknown member \"loby\" (did you mean lobby?)" },
        { PERIOD PERIOD, "f:5: the period \"p\" is given twice" },
        { "[Period p]\nMembers=lobby\nKeep.Mute=on\n", "f:1: period \"p\" lacks the required key Hours" },
        { "[Period p]\nMembers=lobby\nHours=Mo\n", "f:1: period \"p\" lacks the required key Keep.<Member>" },
        { "[Period p]\nHours=Mo\nKeep.Mute=on\n", "f:1: period \"p\" lacks the required key Members" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(freep) char *text = must_format("%s" MENU LOBBY, cases[i][0]);
        struct config *config = NULL;
        cr_assert_lt(config_parse("f", text_span(text), &config, &error), 0, "%s", cases[i][0]);
        cr_expect(text_starts_with(error.text, cases[i][1]) && !strchr(error.text, '\n'), "%s", error.text);
    }
}

Test(routine, a_display_is_in_16_periods_at_most) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(buffer_release) struct buffer text = { 0 };
    struct config *config = NULL;
    buffer_append_text(&text, LOBBY);
    for (int i = 0; i <= CONFIG_MAX_PERIODS_OF_DISPLAY; i++) {
        config_free(accepted(buffer_text(&text)));
        buffer_printf(&text, "[Period p%d]\nMembers=lobby\nHours=Mo\nKeep.Mute=on\n", i);
    }
    cr_assert_lt(config_parse("f", buffer_span(&text), &config, &error), 0);
    cr_expect(strstr(error.text, "limit of 16 periods"));
}

/* The member that is left out may be the one that can hold the value. */
Test(routine, a_stored_member_that_is_left_out_makes_no_mistake) {
    CLEANUP(config_freep)
    struct config *config = accepted("[Group g]\nMembers=lobby menu\nKeep.WallColumns=2\n"
                                     "[Period p]\nMembers=g\nHours=Mo\nKeep.WallRows=2\n" MENU LOBBY);
    CLEANUP(buffer_release) struct buffer clashes = { 0 };
    struct mistakes mistakes = { 0 };
    const struct site_parts parts = { config->displays + 1, 1, config->groups, 1,
                                      config->periods,      1, .all = NULL };
    routines_check(&parts, &(struct routine_findings){ &mistakes, &clashes, NULL });
    cr_assert_eq(mistakes.count, 0, "%s", buffer_text(&mistakes.text));
    cr_expect(strstr(buffer_text(&clashes), "no member of \"g\"") &&
              strstr(buffer_text(&clashes), "no member of \"p\""));
}
