/* SPDX-License-Identifier: MIT */
/* signagectl hours. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define expect_rules(expected, ...)                                                                          \
    expect_contains(CTL(0, "hours", "--json", "attic", __VA_ARGS__), "\"Hours\":\"" expected "\"")

static void start_attic(const char *keys) {
    configure("attic", "samsung-mdc", "/absent/a", keys);
    daemon_start();
}

SCENARIO(week, is_drawn_within_80_columns) {
    start_attic("[Group roof]\nMembers=attic\nTimeZone=Europe/Oslo\nHours=Mon-Fri 07:30-22:00\n"
                "Hours=Sat 09:15-12:00,13:00-18:00,22:00-02:00\nHours=Dec 25 off");
    const char *text = CTL(0, "hours", "attic", "--from", "2026-12-21");
    expect_contains(text, "Hours        Mon-Fri 07:30-22:00; Sat 09:15-12:00,13:00-18:00,22:00-02:00;\n"
                          "             Dec 25 off\n"
                          "From         the group roof\n"
                          "Time zone    Europe/Oslo\n");
    expect_contains(text,
                    strstr(text, "Now          open\n") ? "\nNext switch  closes " : "\nNext switch  opens ");
    expect_contains(text, "\n\n"
                          "                0     3     6     9     12    15    18    21    24\n"
                          "Mon 2026-12-21  ...............#############################....  07:30-22:00\n"
                          "Tue 2026-12-22  ...............#############################....  07:30-22:00\n"
                          "Wed 2026-12-23  ...............#############################....  07:30-22:00\n"
                          "Thu 2026-12-24  ...............#############################....  07:30-22:00\n"
                          "Fri 2026-12-25  ................................................  closed\n"
                          "Sat 2026-12-26  ..................+#####..##########........####  09:15-12:00\n"
                          "                                                                  13:00-18:00\n"
                          "                                                                  22:00-24:00\n"
                          "Sun 2026-12-27  ####............................................  00:00-02:00\n");
    expect_contains(CTL(0, "hours", "roof", "--from", "2026-12-25", "--json"),
                    "\"Days\":[{\"Date\":\"2026-12-25\",\"Spans\":[]},");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "--clear"), "from the group roof");
    expect_contains(CTL_ERRORS(2, "hours", "roof", "24/7"), ".conf");
}

SCENARIO(week, rules_may_be_split_anywhere) {
    start_attic("");
    expect_rules("Mon-Fri 07:30-22:00; Sat off", "Mon-Fri 07:30-22:00", "Sat off");
    expect_rules("Mon-Fri 07:30-22:00; Sat off", "Mon-Fri", "07:30-22:00", "Sat", "off");
    expect_rules("Mo-Fr 07:30-22:00; Sa off", "Mo-Fr 07:30-22:00;", "Sa off");
    expect_rules("Sa 9:00 - 12:00, 13:00-18:00; Dec 25 off; 2030-01-01 off", "Sa", "9:00", "-", "12:00,",
                 "13:00-18:00", "Dec", "25", "off", "2030-01-01", "off");
    expect_rules("Sa 9:00-12:00 13:00-18:00; 24 Dec 9 am to 1 pm; Su 24/7", "Sa", "9:00-12:00", "13:00-18:00",
                 "24", "Dec", "9", "am", "to", "1", "pm", "Su", "24/7");
    expect_rules("24/7; Sun closed", "24/7", "Sun", "closed");
}

SCENARIO(week, hours_are_set_moved_and_cleared) {
    start_attic("");
    expect_text(CTL(0, "hours", "attic"), "attic has no hours.\n");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "--time-zone", "UTC"), "attic has no hours");
    expect_contains(CTL(0, "hours", "attic", "24/7"), "Hours        24/7\nFrom         the display attic\n"
                                                      "Time zone    the host's\nNow          open\n"
                                                      "Next switch  none within a year\n");
    expect_contains(CTL(0, "hours", "attic", "--time-zone", "Asia/Tokyo"), "Time zone    Asia/Tokyo\n");

    expect_contains(CTL_ERRORS(2, "hours", "attic", ""), "use --clear");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "off", "--clear"), "takes neither");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "Mon", "7:30"), "closing time");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "off", "--time-zone", "Mars/Base"), "Mars/Base");
    expect_contains(CTL_ERRORS(2, "hours", "attic", "off", "--from", "soon"), "soon");
    expect_contains(CTL(0, "hours", "attic"), "Hours        24/7\n");

    expect_text(CTL(0, "hours", "attic", "--clear", "--json"), "{}\n");
    CTL(0, "hours", "all", "off");
    expect_contains(CTL(0, "hours", "attic"), "From         the group all\n");
}

SCENARIO(week, shows_what_a_person_has_overridden) {
    start_lobby("samsung-mdc", OVER_PTY, "Hours=24/7");
    cr_assert_null(strstr(CTL(0, "hours", "lobby"), "Overridden"));
    CTL(0, "set", "lobby", "power=off");
    expect_contains(CTL(0, "hours", "lobby"), "Overridden   Power=off\n");
}

SCENARIO(week, each_of_a_list_has_its_own_hours) {
    configure("cellar", "samsung-mdc", "/absent/b", "[Group roof]\nMembers=cellar");
    start_attic("");
    expect_text(CTL(0, "hours", "attic,roof", "24/7"), "attic       ok\ngroup:roof  ok\n");
    expect_contains(CTL(0, "hours", "attic,roof"), "\n\nName         group:roof\nHours        24/7\n");
    expect_contains(CTL(2, "hours", "cellar,attic", "--clear"), "\nattic   ok\n");
    expect_contains(CTL(0, "hours", "attic,cellar", "--json"), "{\"attic\":{},\"cellar\":{\"");
}
