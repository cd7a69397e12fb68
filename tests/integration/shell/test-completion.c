/* SPDX-License-Identifier: MIT */
/* What bash offers. */
#include "protocols/protocol.h"
#include "tests/integration/shell/shell.h"

/* Each case is a line and its completions. */
static void expect_completions(const char *const (*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++)
        cr_expect_str_eq(completions(cases[i][0]), cases[i][1], "\"%s\" gives \"%s\"", cases[i][0],
                         completions(cases[i][0]));
}

SCENARIO(completion, members_keys_and_values) {
    static const char *const cases[][2] = {
        { "set lobby aspect=16:", "9 9-pc " },
        { "set lobby aspect=16", "16:9 16:9-pc " },
        { "set lobby picture-mod", "picture-mode= " },
        { "get lobby Picture_Mod", "Picture_Mode " },
        { "set menu schedule1=st", "start= " },
        { "set menu schedule1=start=07:30,En", "30,Enabled= 30,End= " },
        { "set menu schedule1=weekly=on,input=hd", "hdmi1 hdmi2 " },
        { "set menu schedule1.w", "schedule1.weekly= " },
        { "set menu schedule1.days=monday,t", "monday,thursday monday,tuesday " },
        { "set lobby timer1.on-t", "timer1.on-time= " },
        { "get menu schedule1.st", "schedule1.start " },
        { "set menu volume.x=", " " },
        { "set lobby,menu mute=", "off on " },
    };
    configure("lobby", MDC, ABSENT, "");
    configure("menu", "neovo-pn", ABSENT "2", "");
    daemon_start();
    expect_completions(cases, ARRAY_SIZE(cases));
}

SCENARIO(completion, names_options_and_site_verbs) {
    static const char *const cases[][2] = {
        { "status St", "Store\\ 2 Store\\ 10 " },
        { "status Store\\ ", "Store\\ 2 Store\\ 10 " },
        { "get Store\\ 2 mut", "mute " },
        { "set hall,lo", "hall,lobby " },
        { "tile hall o", "off " },
        { "list --state o", "offline online " },
        { "list --state=online,st", "online,standby " },
        { "scan --protocol sam", "samsung-mdc " },
        { "export --separator s", "semicolon " },
        { "hours h", "hall " },
        { "hours hall --c", "--clear " },
        { "rename l", "lobby " },
        { "edit lobby poll", "pollinterval= " },
        { "edit lobby protocol=sam", "samsung-mdc " },
        { "group re", "remove rename " },
        { "group remove h", "hall " },
        { "group remove hall ", " " },
        { "group include hall l", "lobby " },
        { "group edit hall st", "stagger= " },
        { "group add new lobby St", "Stagger= Store\\ 2 Store\\ 10 " },
    };
    configure_chain(ARGS("lobby", "Store 10", "Store 2"), "on", "[Group hall]\nMembers=lobby");
    daemon_start();
    expect_completions(cases, ARRAY_SIZE(cases));
    expect_text(CTL(0, "complete", "--", "import", ""), ":files\n");
    expect_text(CTL(0, "complete", "--", "backup", "all", "--directory", ""), ":files\n");
}

SCENARIO(completion, every_protocol_is_offered) {
    const char *offered = CTL(0, "complete", "--", "add", "new", "");
    size_t count = 0;
    for (; protocols[count]; count++)
        expect_contains(offered, rig_format("%s\n", protocols[count]->name));
    cr_assert_eq(count_occurrences(offered, "\n"), count);
}

/* The words that `pattern` finds in what the command prints are exactly those that are offered.
 */
static void expect_offered(const char *message, const char *pattern, const char *line) {
    const char *known =
        tail_text(run_bash(rig_format("{ %s; } 2>&1 | grep -oP '%s' | sort", message, pattern))->output);
    cr_assert_geq(count_occurrences(known, "\n"), 3, "%s: %s", message, known);
    expect_text(tail_text(run_bash(rig_format("ctl complete -- %s '' | tr -d = | sort", line))->output),
                tail_text(run_bash(rig_format("printf %%s '%s' | tr A-Z a-z | sort", known))->output));
}

SCENARIO(completion, every_key_and_action_is_offered) {
    static const char keys[] = "(?<=, |choices are )[A-Z][A-Za-z]+(?=,|$)";
    daemon_start();
    expect_offered("ctl group --help", "(?<=  group )[a-z]+", "group");
    expect_offered("ctl add a samsung-mdc " ABSENT " zzzzzzzz=1", keys, "edit a");
    expect_offered("ctl group add a zzzzzzzz=1", keys, "group edit a");
}
