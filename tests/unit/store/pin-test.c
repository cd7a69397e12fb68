/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>
#include <string.h>
#include <sys/mman.h>

#include "dbusd/3-transport/pin.h"

Test(pin, a_file_holds_whatever_a_pin_can_be) {
    static const char *const cases[][2] = {
        { "0491\n", "0491" },
        { "04917 # lobby", "04917" },
        { "aB3-x9\r\n", "aB3-x9" },
        { "\u00A0049173\u200B", "049173" },
        { "\" a#;b\"", " a#;b" },
        { "'it''s'", "it's" },
        { "049", NULL },
        { "0491734", NULL },
        { "0491#x", NULL },
        { "0491'", NULL },
        { "'0491''", NULL },
        { "'04\n91'", NULL },
        { "0491 73", NULL },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        CLEANUP(closep) const int fd = memfd_create("pin", MFD_CLOEXEC);
        CLEANUP(freep) char *path = must_format("/proc/self/fd/%d", fd);
        CLEANUP(error_release) struct error error = { 0 };
        struct pin pin = { 0 };
        cr_assert_gt(write(fd, cases[i][0], strlen(cases[i][0])), 0);
        cr_assert_eq(pin_read(path, PIN_BARE, &(struct secure_mode){ 0 }, &pin, &error), cases[i][1] ? 0 : -1,
                     "%s", cases[i][0]);
        cr_assert_str_eq(pin.message, cases[i][1] ? cases[i][1] : "");
    }
}
