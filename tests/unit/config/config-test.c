/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/2-config/config.h"

#define MDC(name, address) "[Display " name "]\nProtocol=samsung-mdc\nAddress=" address "\n"
#define SERIAL MDC("a", "/absent/tty")

static struct config *accepted(const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct config *config = NULL;
    cr_assert_eq(config_parse("f", text_span(text), &config, &error), 0, "%s", error.text);
    return config;
}

/* The text has exactly one mistake, whose message starts as given. */
static void expect_refused(const char *text, const char *start) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(config_freep) struct config *config = NULL;
    cr_assert_eq(config_parse("f", text_span(text), &config, &error), -1, "accepted: %s", text);
    cr_expect(strncmp(error.text, start, strlen(start)) == 0 && !strchr(error.text, '\n'), "%s\nis not\n%s",
              error.text, start);
}

Test(config, fills_in_defaults_and_sorts_by_name) {
    CLEANUP(config_freep)
    struct config *config = accepted("[Display menu]\nProtocol=neovo-qm\nAddress=192.0.2.7\n" SERIAL);
    cr_assert_eq(config->display_count, 2);
    const struct display_config *serial = config->displays[0];
    const struct display_config *menu = config->displays[1];
    cr_expect(serial->address.kind == ADDRESS_SERIAL && serial->id == 0 && serial->baud == 9600);
    cr_expect(serial->framing == FRAMING_AUTO && !serial->has_mac);
    cr_expect(serial->poll_interval == SECONDS(30) && serial->max_age == SECONDS(2));
    cr_expect(serial->timeout == serial->protocol->serial_timeout && serial->gap == serial->protocol->gap);
    cr_expect_str_eq(menu->name, "menu");
    cr_expect(menu->address.kind == ADDRESS_TCP && menu->id == 1);
    cr_expect(menu->address.port == menu->protocol->tcp_port && menu->timeout == menu->protocol->tcp_timeout);
}

Test(config, untidy_files_read_like_the_clean_one) {
    static const char *const cases[] = {
        "[Display Caf\u00E9 2]\nProtocol=samsung-mdc\nAddress=/absent/tty\nId=10\nBaud=19200\nFraming=user\n"
        "Timeout=1500ms\nGap=0\nPollInterval=2min\nMaxAge=0\nMac=00:00:5e:00:53:01\n",
        "\uFEFF; caf\xE9\r\n  [ display  Caf\u00E9 2 ] # \xE9\r\n\tID = 010 ; \xE9\r\n\tbaud = '19200'\r\n"
        "\tprotocol = SAMSUNG-MDC\r\n address = \"/absent/tty\"\r\nFRAMING=User\r\ntimeout=1.5\r\n"
        "gap=0 ms\r\npollinterval=120\r\nmaxage=0s\r\nmac=00-00-5E-00-53-01",
        "[DISPLAY \"Caf\u00E9 2\"]\rProtocol: samsung-mdc\u00A0\rAddress: \u201C/absent/tty\u201D\rId: 0x0A\r"
        "Baud: 19200\rFraming: user\rTimeout: 1.5s\rGap: 0\rPollInterval: 2 MIN\rMaxAge: 0\rMac: "
        "0000.5e00.5301\r",
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(config_freep) struct config *config = accepted(cases[i]);
        const struct display_config *display = config->displays[0];
        cr_expect_str_eq(display->name, "Caf\u00E9 2");
        cr_expect_str_eq(display->protocol->name, "samsung-mdc");
        cr_expect_str_eq(display->address.text, "/absent/tty");
        cr_expect(display->id == 10 && display->baud == 19200 && display->framing == FRAMING_USER);
        cr_expect(display->timeout == MSEC(1500) && display->gap == 0);
        cr_expect(display->poll_interval == MINUTES(2) && display->max_age == 0 && display->has_mac);
        cr_expect_arr_eq(&display->mac, "\x00\x00\x5E\x00\x53\x01", ETH_ALEN);
    }
}

Test(config, reads_network_addresses) {
    static const char *const cases[][3] = {
        { "Wall.Example", "wall.example", "wall.example:1515" },
        { "192.000.002.010:04001", "192.0.2.10", "192.0.2.10:4001" },
        { "[2001:DB8:0::7]:23", "2001:db8::7", "[2001:db8::7]:23" },
        { "fe80::1%eth0", "fe80::1%eth0", "[fe80::1%eth0]:1515" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(freep) char *text = must_format(MDC("a", "%s"), cases[i][0]);
        CLEANUP(config_freep) struct config *config = accepted(text);
        cr_expect_str_eq(config->displays[0]->address.target, cases[i][1]);
        cr_expect_str_eq(config->displays[0]->address.key, cases[i][2]);
    }
}

Test(config, refuses_bad_addresses) {
    static const char *const cases[] = { "ttyUSB0",   "COM3",   "dev/ttyS0",  "tcp://wall",
                                         "wall:",     "wall:0", "wall:65536", ":1515",
                                         "a b",       "a..b",   "192.0.2",    "192.0.2.256",
                                         "1.2.3.4.5", "[::1",   "[::1]x",     "[wall]" };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(freep) char *text = must_format(MDC("a", "%s"), cases[i]);
        CLEANUP(freep) char *start = must_format("f:3: Address \"%s\" ", cases[i]);
        expect_refused(text, start);
    }
}

Test(config, refuses_bad_keys) {
    expect_refused(SERIAL "Buad=9600",
                   "f:4: unknown key \"Buad\" (did you mean Baud?); the choices are Protocol, ");
    expect_refused(SERIAL "Id=1\nid=1", "f:5: Id is given twice; the first is on line 4");
    expect_refused(SERIAL "Id=", "f:4: Id has no value");
    expect_refused(SERIAL "Id 1", "f:4: expected Key=Value");
    expect_refused("\n[Display a]\nAddress=wall", "f:2: display \"a\" lacks the required key Protocol");
    expect_refused("Id=1\nBaud=9600", "f:1: Id needs a heading");
}

Test(config, refuses_bad_headings) {
    expect_refused("[Dispaly a]\nId=1",
                   "f:1: a heading reads [KIND NAME]; unknown kind \"Dispaly\" (did you mean Display?)");
    expect_refused(MDC("", "wall"), "f:1: the display needs a name");
    expect_refused(SERIAL MDC("A", "wall"),
                   "f:4: the name \"A\" is given twice; there is already display \"a\" (f:1)");
    expect_refused(MDC("caf\xE9", "wall"), "f:1: \"caf\uFFFD\" is not UTF-8, perhaps in a legacy code page");
    CLEANUP(freep) char *text = must_format(MDC("%0129d", "wall"), 0);
    expect_refused(text, "f:1: the name \"000");
}

Test(config, refuses_bad_values) {
    expect_refused("[Display a]\nAddress=wall\nProtocol=samsung",
                   "f:3: unknown Protocol \"samsung\" (did you mean samsung-mdc?); the choices are ");
    expect_refused(SERIAL "Id=one", "f:4: Id \"one\" is not");
    expect_refused(SERIAL "Id=0xFE", "f:4: Id 254 is the broadcast ID");
    expect_refused(SERIAL "Id=257", "f:4: Id 257 is out of range; samsung-mdc takes 0 to 253 and 255");
    config_free(accepted(SERIAL "Id=255"));
    expect_refused(SERIAL "WallOrder=row-first",
                   "f:4: unknown WallOrder \"row-first\" (did you mean rows-first?)");
    expect_refused("[Display a]\nWallOrder=rows-first\nProtocol=neovo-pn\nAddress=wall",
                   "f:2: WallOrder does not apply to neovo-pn");
    expect_refused(SERIAL "Baud=96000", "f:4: unsupported Baud \"96000\" (did you mean 9600?)");
    expect_refused(SERIAL "Framing=yes", "f:4: unknown Framing \"yes\"; the choices are auto, kernel, user");
    expect_refused(MDC("a", "wall") "Framing=kernel", "f:4: Framing=kernel needs a serial port");
    expect_refused(SERIAL "MaxAge=1,5s", "f:4: MaxAge \"1,5s\" is not a duration");
    expect_refused(SERIAL "Mac=00:00:5e:00:53", "f:4: Mac \"00:00:5e:00:53\" is not");
    expect_refused(SERIAL "Mac=ff:ff:ff:ff:ff:ff", "f:4: Mac \"ff:ff:ff:ff:ff:ff\" is zero or multicast");
}

Test(config, a_timeout_must_fit_the_bound_on_calls) {
    config_free(accepted(SERIAL "Timeout=18\nGap=1"));
    expect_refused(SERIAL "Timeout=0", "f:4: Timeout \"0\" is out of range: ");
    expect_refused(SERIAL "Timeout=500", "f:4: Timeout \"500\" is out of range (a bare number is seconds)");
    expect_refused(SERIAL "Timeout=18\nGap=1001ms", "f:4: Timeout (18000ms) and Gap (1001ms) together");
}

Test(config, displays_on_one_line_must_agree) {
#define SECOND SERIAL MDC("b", "/absent//tty")
    config_free(accepted(SECOND "Id=1"));
    config_free(accepted(MDC("a", "wall") MDC("b", "wall:1516")));
    expect_refused(MDC("a", "wall") MDC("b", "WALL:1515"),
                   "f:4: Id 0 on wall:1515 already belongs to display \"a\" (f:1)");
    expect_refused(SECOND "Id=1\nBaud=19200", "f:8: Baud is 19200 here but 9600 for display \"a\"");
    expect_refused(SECOND "Id=1\nFraming=user", "f:8: Framing is user here but auto for display \"a\"");
    expect_refused(SERIAL "[Display b]\nProtocol=neovo-qm\nAddress=/absent/tty",
                   "f:5: neovo-qm cannot share /absent/tty with display \"a\"");
}

static char *many_displays(unsigned count) {
    struct buffer text = { 0 };
    while (count-- > 0)
        buffer_printf(&text, MDC("d%06u", "host%u") "Id=%u\n", count, count / 100, count % 100);
    return (char *)text.data;
}

Test(config, takes_displays_up_to_the_limit) {
    CLEANUP(freep) char *most = many_displays(CONFIG_MAX_DISPLAYS);
    CLEANUP(config_freep) struct config *config = accepted(most);
    cr_assert_eq(config->display_count, 100000);
    cr_expect_str_eq(config->displays[4711]->name, "d004711");
    CLEANUP(freep) char *too_many = many_displays(CONFIG_MAX_DISPLAYS + 1);
    expect_refused(too_many, "f:400001: more than the limit of 100000 displays");
}

Test(config, lists_several_mistakes_but_not_without_end) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (int i = 0; i < 1000; i++)
        buffer_append_text(&text, "nonsense\n");
    CLEANUP(error_release) struct error error = { 0 };
    struct config *config = NULL;
    cr_assert_eq(config_parse("f", buffer_span(&text), &config, &error), -1);
    cr_expect(strstr(error.text, "\nf:50: ") && !strstr(error.text, "f:51: "));
    cr_expect_str_eq(strrchr(error.text, '\n'), "\nstopped after 50 mistakes");
}

Test(config, builds_a_display_from_pairs) {
    static const struct config_pair pairs[] = {
        { "Protocol", "neovo-pd" }, { "address", "wall" }, { "Id", "7" }, { "Gap", "1\n" }
    };
    CLEANUP(error_release) struct error error = { 0 };
    struct display_config *display = NULL;
    cr_assert_eq(display_config_build("a", pairs, 3, &display, &error), 0);
    cr_expect_eq(display->id, 7);
    display_config_free(display);
    cr_assert_eq(display_config_build("a", pairs, 4, &display, &error), -1);
    cr_expect_str_eq(error.text, "Gap holds a control character or is not UTF-8");
}
