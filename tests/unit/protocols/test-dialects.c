/* SPDX-License-Identifier: MIT */
/* Which payloads answer a request, with bytes from the vendors' documents and from real displays. */
#include "tests/unit/protocols/support.h"

#define GETS(...) (&(const struct message){ .direction = DIRECTION_GET, .code = CODE(__VA_ARGS__) })
#define SETS(...) (&(const struct message){ .direction = DIRECTION_SET, .code = CODE(__VA_ARGS__) })
#define RAW(bytes) (&(const struct message){ .direction = DIRECTION_RAW, .data = hex(bytes) })

static const struct dialect *dialect_of(const char *protocol) {
    return protocol_find(protocol)->dialect;
}

static struct reply expect_reply(const char *protocol, const struct message *request, const char *payload,
                                 enum reply_kind kind) {
    struct reply reply = dialect_of(protocol)->match_reply(request, hex(payload));
    cr_expect_eq(reply.kind, kind, "%s: %s is of kind %d", protocol, payload, reply.kind);
    return reply;
}

Test(mdc, acknowledgements_repeat_the_code) {
    const char *mdc = "samsung-mdc";
    expect_bytes(expect_reply(mdc, GETS(0x12), "FF 41 12 14", REPLY_ACCEPTED).data, "14");
    expect_bytes(expect_reply(mdc, GETS(0x1B, 0x82), "FF 41 1B 82 C0", REPLY_ACCEPTED).data, "C0");
    expect_bytes(expect_reply(mdc, RAW("1B 82"), "FF 41 1B 82 C0", REPLY_ACCEPTED).data, "82 C0");
    expect_reply(mdc, GETS(0x12), "FF 41 13 00", REPLY_UNRELATED);
    expect_reply(mdc, GETS(0x1B, 0x82), "FF 41 1B 85 00", REPLY_UNRELATED);
    expect_reply(mdc, GETS(0x1B, 0x82), "FF 41 1B", REPLY_AMBIGUOUS);
    expect_reply(mdc, GETS(0x12), "12 41 12 14", REPLY_UNRELATED);
}

Test(mdc, refusals_have_one_data_byte_or_two) {
    const char *mdc = "samsung-mdc";
    cr_expect_eq(expect_reply(mdc, GETS(0x0D), "FF 4E 0D 01", REPLY_REFUSED).status, 1);
    cr_expect_eq(expect_reply(mdc, GETS(0x22, 0x10), "FF 4E 22 10 01", REPLY_REFUSED).status, 1);
    cr_expect_eq(expect_reply(mdc, GETS(0x22, 0x10), "FF 4E 22 02", REPLY_REFUSED).status, 2);
    cr_expect_eq(expect_reply(mdc, RAW("22 10"), "FF 4E 22 10 01", REPLY_REFUSED).status, 1);
    expect_reply(mdc, GETS(0x22, 0x11), "FF 4E 22 10 01", REPLY_UNRELATED);
}

Test(a6, a_status_is_never_a_value) {
    const char *const series[] = { "neovo-pn", "neovo-qm", "neovo-ifp" };
    for (size_t i = 0; i < ARRAY_SIZE(series); i++) {
        struct reply refusal = expect_reply(series[i], GETS(0x45), "00 03", REPLY_REFUSED);
        cr_expect(refusal.anonymous && refusal.status == 3 && refusal.meaning && !refusal.no_such_command);
        cr_expect_null(expect_reply(series[i], SETS(0x44), "00 77", REPLY_REFUSED).meaning);
        cr_expect(expect_reply(series[i], SETS(0x44), "00 00", REPLY_ACCEPTED).anonymous);
        expect_reply(series[i], GETS(0x45), "00 00", REPLY_AMBIGUOUS);
        expect_reply(series[i], SETS(0x44), "45 32", REPLY_UNRELATED);
        expect_bytes(expect_reply(series[i], GETS(0x45), "45 03", REPLY_ACCEPTED).data, "03");
        expect_bytes(expect_reply(series[i], RAW("45"), "45 03", REPLY_ACCEPTED).data, "03");
    }
}

Test(a6, only_the_ifp_acknowledges_with_the_code_of_the_set) {
    cr_expect_not(expect_reply("neovo-ifp", SETS(0x44), "44 00", REPLY_ACCEPTED).anonymous);
    cr_expect_eq(expect_reply("neovo-ifp", SETS(0x44), "44 01", REPLY_REFUSED).status, 1);
    expect_reply("neovo-ifp", SETS(0x44), "18 00", REPLY_UNRELATED);
    expect_reply("neovo-pn", SETS(0x44), "44 00", REPLY_UNRELATED);
}

Test(a8, replies_have_a_type) {
    const char *pd = "neovo-pd";
    expect_reply(pd, SETS(0x20), "2B 20", REPLY_ACCEPTED);
    expect_reply(pd, SETS(0x20), "2B 20 32", REPLY_ACCEPTED);
    expect_reply(pd, SETS(0x20), "72 20 32", REPLY_UNRELATED);
    expect_reply(pd, SETS(0x37), "66 37 01", REPLY_UNRELATED);
    expect_reply(pd, GETS(0x20), "2B 20 32", REPLY_AMBIGUOUS);
    expect_bytes(expect_reply(pd, RAW("67 50"), "72 50 0D", REPLY_ACCEPTED).data, "0D");
    cr_expect(expect_reply(pd, GETS(0x20), "2D 20 01", REPLY_REFUSED).no_such_command);
    cr_expect_not(expect_reply(pd, SETS(0x20), "2D 20 02", REPLY_REFUSED).no_such_command);
}

Test(a8, alerts_come_unasked) {
    const struct dialect *a8 = dialect_of("neovo-pd");
    cr_expect_str_eq(a8->match_alert(hex("66 37 01")), "signal-loss");
    cr_expect_str_eq(a8->match_alert(hex("66 37 02")), "overheat");
    cr_expect_null(a8->match_alert(hex("66 37 03")));
    cr_expect_null(a8->match_alert(hex("66 37")));
    cr_expect_null(a8->match_alert(hex("72 37 01")));

    CLEANUP(buffer_release) struct buffer payload = { 0 };
    cr_expect_not(a8->wrap_alert("fan", &payload));
    cr_expect(a8->wrap_alert("overheat", &payload));
    expect_bytes(buffer_span(&payload), "66 37 02");
}

Test(dialects, pass_raw_requests_through_and_take_empty_payloads) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        CLEANUP(buffer_release) struct buffer payload = { 0 };
        (*protocol)->dialect->wrap_request(RAW("67 50"), &payload);
        expect_bytes(buffer_span(&payload), "67 50");
        expect_reply((*protocol)->name, GETS(0x12), "", REPLY_UNRELATED);
        expect_reply((*protocol)->name, RAW(""), "FF", REPLY_UNRELATED);
    }
}

Test(dialects, answer_as_displays_do) {
    static const struct {
        const char *protocol, *request, *acceptance, *refusal;
    } cases[] = {
        { "samsung-mdc", "12 32", "FF 41 12 32", "FF 4E 12 01" },
        { "neovo-qm", "44 32", "00 00", "00 03" },
        { "neovo-ifp", "44 32", "44 00", "00 03" },
        { "neovo-pd", "73 50 32", "2B 50", "2D 50 01" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        const struct dialect *dialect = dialect_of(cases[i].protocol);
        struct message set = { .direction = DIRECTION_SET,
                               .code = member_of(cases[i].protocol, "Volume")->command->set };
        cr_assert(dialect->match_request(DIRECTION_SET, &set.code, hex(cases[i].request), &set.data));
        expect_bytes(set.data, "32");
        cr_expect_not(
            dialect->match_request(DIRECTION_SET, &(struct code){ 0 }, hex(cases[i].request), &set.data));

        CLEANUP(buffer_release) struct buffer payload = { 0 };
        dialect->wrap_acceptance(&set, set.data, &payload);
        expect_bytes(buffer_span(&payload), cases[i].acceptance);
        buffer_truncate(&payload, 0);
        dialect->wrap_refusal(hex(cases[i].request), REFUSAL_UNKNOWN_COMMAND, &payload);
        expect_bytes(buffer_span(&payload), cases[i].refusal);
    }
}
