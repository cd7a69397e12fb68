/* SPDX-License-Identifier: MIT */
/* A value that takes `manage` to read leaves the daemon only in the reply to that read. */
#include "base/bus-value.h"
#include "protocols/catalog.h"
#include "tests/integration/access/routes.h"

static int note_signal(sd_bus_message *message, void *seen, UNUSED sd_bus_error *error) {
    struct value *value = NULL;
    sd_bus_message_rewind(message, true);
    for (; bus_value_read(message, &value) > 0; value_free(value))
        value_format(value, seen);
    return 0;
}

static void expect_none_in(const char *text, const char *where, const struct catalog *catalog) {
    expect_contains(text, "Volume=");
    for (const struct member *one = catalog->members; one < catalog->members + catalog->member_count; one++)
        if (one->field && member_read_privilege(one) != PRIVILEGE_NONE)
            cr_assert(!strstr(text, rig_format("{%s=", one->name)) &&
                          !strstr(text, rig_format(" %s=", one->name)),
                      "%s is in %s", one->name, where);
}

SYSTEM_SCENARIO(access, what_root_has_read_stays_with_root) {
    const struct catalog *catalog = catalog_get(protocol_find("samsung-mdc"));
    CLEANUP(buffer_release) struct buffer signals = { 0 };
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *slot = NULL;
    system_start();
    sd_bus *admin = connect_as(&root);
    sd_bus *anybody = connect_as(&ordinary);
    cr_assert(sd_bus_match_signal(anybody, &slot, NULL, LOBBY, NULL, NULL, note_signal, &signals) >= 0);

    size_t read = 0;
    for (const struct member *one = catalog->members; one < catalog->members + catalog->member_count; one++)
        if (one->field && one->readable && member_read_privilege(one) != PRIVILEGE_NONE)
            read += !await_answer(send_message(message_from(
                                      admin, rig_format(GET "%s %s", one->interface->name, one->name))))
                         ->error;
    cr_assert_gt(read, 50);
    expect_ok(send_message(message_from(admin, GET "org.signage1.Mdc.InternalNetwork Imei")));
    expect_ok(send_message(message_from(admin, DISPLAY "Apply a{sv} 1 SerialSpeed s 115200")));
    expect_ok(send_message(message_from(admin, SET "org.signage1.Display Volume u 77")));

    static const char *const ways[] = {
        LOBBY " " PROPERTIES " GetAll s ",
        SIGNAGE_PATH " org.freedesktop.DBus.ObjectManager GetManagedObjects",
        GROUP "Read as 0",
    };
    for (size_t i = 0; i < ARRAY_SIZE(ways); i++)
        expect_none_in(text_of(expect_ok(send_message(message_from(anybody, ways[i])))), ways[i], catalog);
    WAIT_UNTIL(strstr(buffer_text(&signals), "Volume=77"), "no signal comes");
    expect_none_in(buffer_text(&signals), "a signal", catalog);
}
