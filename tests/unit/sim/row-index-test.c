/* SPDX-License-Identifier: MIT */
#include <criterion/criterion.h>

#include "protocols/catalog.h"
#include "tools/sim/row-index.h"

static bool is_found(const struct protocol *protocol, const struct command *row, struct message request) {
    CLEANUP(buffer_release) struct buffer payload = { 0 };
    protocol->dialect->wrap_request(&request, &payload);
    const struct row_uses uses = row_index_find(protocol, buffer_span(&payload));
    for (size_t i = 0; i < uses.count; i++)
        if (uses.items[i].row == row && uses.items[i].direction == request.direction)
            return true;
    return false;
}

/* The index is made from requests without data, so data must not move or change the opcode. FF would be no
 * set on LG. */
Test(row_index, finds_every_row_by_a_request_with_data) {
    const struct span data = { (const uint8_t[]){ 0xFE, 0x01, 0x02 }, 3 };
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct catalog *catalog = catalog_get(*protocol);
        for (size_t i = 0; i < catalog->member_count; i++) {
            const struct command *row = catalog->members[i].command;
            const struct message requests[] = { { DIRECTION_GET, row->get, data },
                                                { DIRECTION_SET, row->set, data } };
            for (size_t j = 0; j < ARRAY_SIZE(requests); j++)
                cr_expect_eq(is_found(*protocol, row, requests[j]), requests[j].code.size > 0, "%s of %s",
                             row->name, (*protocol)->name);
        }
    }
}

Test(row_index, leaves_out_the_rows_of_other_opcodes) {
    const struct span volume = { (const uint8_t[]){ 0x12 }, 1 };
    const struct row_uses uses = row_index_find(protocol_find("samsung-mdc"), volume);
    cr_assert_eq(uses.count, 2);
    cr_expect_str_eq(uses.items[0].row->name, "Volume");
}
