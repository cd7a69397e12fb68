/* SPDX-License-Identifier: MIT */
/* IDs above 255, with a made-up protocol that the linker puts in the place of the real ones. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/text.h"
#include "dbusd/8-scan/identification.h"
#include "dbusd/8-scan/order.h"

#define DISPLAY(name, id) "[Display " name "]\nProtocol=wide\nAddress=/absent/1\nId=" id "\n"

static struct protocol wide;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
const struct protocol *const __wrap_protocols[] = { &wide, NULL };
const struct protocol *__real_protocol_find(const char *name);
const struct protocol *__wrap_protocol_find(const char *name);

const struct protocol *__wrap_protocol_find(const char *name) {
    return strcmp(name, wide.name) == 0 ? &wide : NULL;
}

static void make_up_protocol(void) {
    wide = *__real_protocol_find("neovo-pn");
    wide.name = "wide";
    wide.max_id = 1000;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

TestSuite(wide_ids, .init = make_up_protocol);

Test(wide_ids, that_share_their_low_byte_do_not_clash) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(config_freep) struct config *config = NULL;
    const char *text = DISPLAY("a", "232") DISPLAY("b", "488") DISPLAY("c", "1000");
    cr_assert_eq(config_parse("f", text_span(text), &config, &error), 0, "%s", error.text);
    cr_expect_eq(config->displays[1]->id, 488);
    cr_expect_eq(config->displays[2]->id, 1000);
}

Test(wide_ids, are_refused_twice_on_a_line_and_out_of_range) {
    static const char *const cases[][2] = {
        { DISPLAY("a", "1000") DISPLAY("b", "232") DISPLAY("c", "1000"),
          "f:12: Id 1000 on /absent/1 already belongs to display \"a\" (f:1)" },
        { DISPLAY("a", "1001"), "wide takes 1 to 1000" },
        { DISPLAY("a", "65537"), "wide takes 1 to 1000" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(config_freep) struct config *config = NULL;
        cr_assert_eq(config_parse("f", text_span(cases[i][0]), &config, &error), -1);
        cr_expect_not_null(strstr(error.text, cases[i][1]), "%s", error.text);
    }
}

static int order_scan(const char *ids, struct scan_order *order, struct error *error) {
    CLEANUP(value_freep) struct value *options = value_record();
    value_put(options, "Ids", value_text(ids));
    return scan_order_parse("/absent/1", options, order, error);
}

Test(wide_ids, a_scan_asks_those_that_were_named_and_no_others) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(scan_order_release) struct scan_order order = { 0 };
    cr_assert_eq(order_scan("1000,254-257", &order, &error), 0, "%s", error.text);
    for (unsigned id = 0; id <= UINT16_MAX; id++)
        if (id_set_has(&order.ids, (display_id)id) != (id == 1000 || (id >= 254 && id <= 257)))
            cr_assert_fail("ID %u", id);
    cr_expect_eq(scan_order_count_ids(&order, &wide, 0), 5);
    cr_expect_eq(scan_order_count_ids(&order, &wide, 257), 2);
}

Test(wide_ids, a_scan_takes_none_beyond_the_protocols) {
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(scan_order_release) struct scan_order order = { 0 };
    cr_assert_eq(order_scan("1-1001", &order, &error), -1);
    cr_expect_str_eq(error.text, "Ids \"1-1001\" is not a list of IDs from 0 to 1000, such as 1,4,10-20");
}

Test(wide_ids, a_finding_has_the_whole_id) {
    CLEANUP(value_freep) struct value *finding = value_record();
    identification_report(&(struct identification){ .lead = &wide, .id = 1000 }, finding);
    cr_expect_eq(value_get(finding, "Id")->number, 1000);
}
