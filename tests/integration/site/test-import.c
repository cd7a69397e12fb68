/* SPDX-License-Identifier: MIT */
/* signagectl import and export, with the daemon. */
#include "tests/integration/harness/ctl.h"
#include "tests/integration/harness/harness.h"

#define HEADINGS "Name,Protocol,Address,Id,Groups"
#define SITE                                                                                                 \
    HEADINGS "\r\n"                                                                                          \
             "lobby,samsung-mdc,/absent/a,1,\"entrance, ground floor\"\r\n"                                  \
             "menu,neovo-qm,/absent/b,,entrance\r\n"

static const char *file_of(const char *text) {
    return rig_write("site.csv", text);
}

/* The program is $0 in the script. */
static struct process *in_shell(const char *script, const char *argument) {
    return process_run(ARGS("bash", "-c", script, SIGNAGECTL_PATH, argument));
}

SCENARIO(import, is_tried_made_and_repeated) {
    daemon_start();
    expect_text(CTL(0, "import", file_of(SITE), "--dry-run"),
                "Would add 2 displays: lobby, menu\nWould add 2 groups: entrance, \"ground floor\"\n");
    expect_text(CTL(0, "export"), HEADINGS "\r\n");
    expect_text(CTL(0, "import", file_of(SITE)),
                "Added 2 displays: lobby, menu\nAdded 2 groups: entrance, \"ground floor\"\n");
    expect_text(CTL(0, "export"), SITE);
    expect_text(CTL(0, "import", file_of(SITE)), "2 displays are unchanged\n");
    expect_contains(CTL(0, "import", "--json", file_of(SITE)), "\"Unchanged\":[\"lobby\",\"menu\"]");
    expect_contains(CTL(0, "export", "--json"), "\"Groups\":[\"entrance\",\"ground floor\"]");
}

SCENARIO(import, changes_only_the_columns_and_rows_that_it_has) {
    daemon_start();
    CTL(0, "import", file_of(SITE));
    expect_text(CTL(0, "import", file_of("name;id;hours\nLOBBY;;\"Mo 07:00-09:00\nSa off\"\n")),
                "Changed 1 display: lobby\n");
    expect_text(CTL(0, "export", "--separator", "tab"),
                "Name\tProtocol\tAddress\tId\tGroups\tHours\r\n"
                "lobby\tsamsung-mdc\t/absent/a\t\t\"entrance, ground floor\"\t\"Mo 07:00-09:00; Sa off\"\r\n"
                "menu\tneovo-qm\t/absent/b\t\tentrance\t\r\n");
    expect_contains(CTL_ERRORS(2, "export", "--separator", "x"), "is not comma, semicolon or tab");
}

SCENARIO(import, takes_a_european_excel_file) {
    daemon_start();
    const char *file =
        file_of("Roll-out;;;;;;\r\n;;;;;;\r\nNAME;PROTOCOL;ADDRESS;ID;SYNCCLOCK;KEEP.VOLUME;\r\n"
                "Caf\xE9\xA0;Samsung-MDC;/absent/a;2,0;TRUE;40,00%;\r\n;;;;;;\r\n");
    const char *errors = CTL_ERRORS(0, "import", file);
    expect_contains(errors, "is read as Windows-1252, as in \"Café");
    expect_contains(errors, "has its headings in row 3");
    expect_text(CTL(0, "export", "--separator", ";"),
                "\uFEFFName;Protocol;Address;Id;Groups;Keep.Volume;SyncClock\r\n"
                "Café;Samsung-MDC;/absent/a;2;;40%;TRUE\r\n");
}

SCENARIO(import, names_its_own_and_the_daemons_mistakes_by_row) {
    daemon_start();
    const char *errors = CTL_ERRORS(2, "import",
                                    file_of("Name,Protocol,Address,Id,Group,Boud\n"
                                            "good,neovo-qm,/absent/a,1,x\n"
                                            "\n"
                                            "wrong,neovo-qn,/absent/b\n"
                                            "long,neovo-qm,/absent/c,1,,,x\n"
                                            "twin,neovo-qm,/absent/a,1\n"));
    const char *const *lines =
        ARGS("row 1: column E has the unknown heading \"Group\" (did you mean Groups?)",
             "row 1: column F has the unknown heading \"Boud\" (did you mean Baud?)",
             "row 4: unknown Protocol \"neovo-qn\"", "row 5: the cell in column G has no heading",
             "row 6: Id 1 on /absent/a", "nothing was imported");
    cr_assert_eq(count_occurrences(errors, "\n"), 6, "%s", errors);
    for (; *lines; errors = strstr(errors, *lines++))
        expect_contains(errors, *lines);
    expect_text(CTL(0, "export"), HEADINGS "\r\n");
}

SCENARIO(import, a_mistake_that_only_signagectl_sees_stops_every_row) {
    daemon_start();
    expect_contains(CTL_ERRORS(2, "import", file_of(SITE "\"open")), "row 4: ");
    expect_contains(CTL_ERRORS(2, "import", file_of("Name,Protocol,Address,Floor\na,neovo-qm,/absent/a,\n")),
                    "unknown heading \"Floor\"");
    expect_text(CTL(0, "export"), HEADINGS "\r\n");
}

SCENARIO(import, shows_the_first_fifty_mistakes) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    daemon_start();
    buffer_append_text(&text, "Name,Protocol,Address\n");
    for (unsigned row = 2; row < 200; row++)
        buffer_printf(&text, "d%u,acme,/absent/%u%s\n", row, row, row % 2 ? ",x" : "");
    const char *errors = CTL_ERRORS(2, "import", file_of(buffer_text(&text)));
    cr_assert_eq(count_occurrences(errors, ": row "), 50, "%s", errors);
    expect_contains(errors, ": row 51: ");
    cr_assert_eq(count_occurrences(errors, "stopped after 50 mistakes"), 1);
}

SCENARIO(import, leaves_what_a_file_defines) {
    configure("attic", "samsung-mdc", "/absent/a", "[Group roof]\nMembers=attic");
    daemon_start();
    expect_text(CTL(0, "import", file_of(CTL(0, "export"))), "1 display is unchanged\n");
    const char *errors = CTL_ERRORS(2, "import", file_of("Name,Id\nattic,7\n"));
    expect_contains(errors, "row 2: ");
    expect_contains(errors, ".conf");
}

SCENARIO(import, reads_pipes_and_refuses_what_is_no_sheet) {
    daemon_start();
    expect_contains(tail_text(in_shell("printf %s \"$1\" | \"$0\" --session import -", SITE)->output),
                    "Added 2");
    expect_text(tail_text(in_shell("\"$0\" --session import <(\"$0\" --session export)", "")->output),
                "2 displays are unchanged\n");
    expect_contains(tail_text(in_shell("yes | \"$0\" --session import -", "")->errors),
                    "standard input is larger than the limit of 16 MiB");
    expect_contains(CTL_ERRORS(2, "import", rig_path("absent.csv")), "absent.csv cannot be read");
    expect_contains(CTL_ERRORS(2, "import", rig_path(".")), "is a directory");
    expect_contains(CTL_ERRORS(2, "import", file_of("PK\x03\x04")), "save it as CSV");
    expect_text(CTL(0, "import", file_of(HEADINGS)), "The sheet has no displays\n");
}

SCENARIO(import, without_a_daemon_still_names_its_own_mistakes) {
    bus_start();
    expect_contains(CTL_ERRORS(3, "import", file_of(SITE)), "signaged is not running");
    expect_contains(CTL_ERRORS(2, "import", file_of(SITE ",x")), "row 4: the Name is empty");
}

SCENARIO(import, awkward_names_come_back_exactly) {
    const char *const *names = ARGS("a,b", "a;=1", "\"q\"", "Café", "=1+1", "+1", "-1", "@a", "'", "'=1",
                                    " a ", "007", "#1", "Name", "sep=;");
    daemon_start();
    for (size_t i = 0; names[i]; i++) {
        CTL(0, "add", names[i], "samsung-mdc", "/absent/a", rig_format("id=%zu", i), "hours=24/7");
        CTL(0, "group", "add", rig_format("%s.", names[i]), rig_format("display:%s", names[i]));
    }
    const char *before = CTL(0, "export", "--json");
    const char *file = file_of(CTL(0, "export"));
    expect_text(CTL(0, "import", file), "15 displays are unchanged\n");
    for (size_t i = 0; names[i]; i++) {
        CTL(0, "remove", rig_format("display:%s", names[i]));
        CTL(0, "group", "remove", rig_format("%s.", names[i]));
    }
    expect_text(CTL(0, "export", "--json"), "[]\n");
    CTL(0, "import", file);
    expect_text(CTL(0, "export", "--json"), before);
}

SCENARIO(import, ten_thousand_rows) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    daemon_start();
    buffer_append_text(&text, HEADINGS "\r\n");
    for (unsigned i = 0; i < 10000; i++)
        buffer_printf(&text, "d%05u,samsung-mdc,/absent/%u,%u,g%u\r\n", i, i / 100, i % 100, i / 100);
    expect_contains(CTL(0, "import", file_of(buffer_text(&text))), "d00009 and 9990 more\nAdded 100 groups");
    cr_assert(strcmp(CTL(0, "export"), buffer_text(&text)) == 0);
}
