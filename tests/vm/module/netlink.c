/* SPDX-License-Identifier: MIT */
/* The parts of the netlink family that the daemon's own client does not use. */
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>
#include <string.h>

#include "tests/vm/module/harness.h"

struct seen {
    size_t messages;
    uint8_t command;
    uint32_t line_id;
    uint32_t causes;
    uint64_t bad_checksums;
};

static int on_message(struct nl_msg *message, void *context) {
    struct seen *seen = context;
    struct nlattr *attributes[SIGNAGE_ATTR_COUNT];
    CHECK(genlmsg_parse(nlmsg_hdr(message), 0, attributes, SIGNAGE_ATTR_MAX, NULL) == 0);
    CHECK(strncmp(nla_get_string(attributes[SIGNAGE_ATTR_TTY_NAME]), "pts", 3) == 0);
    CHECK(nla_get_u32(attributes[SIGNAGE_ATTR_FRAMING]) == SIGNAGE_FRAMING_A6);
    CHECK(nla_get_u64(attributes[SIGNAGE_ATTR_SEND_ERRORS]) == 0);

    uint32_t line_id = nla_get_u32(attributes[SIGNAGE_ATTR_LINE_ID]);
    seen->command = genlmsg_hdr(nlmsg_hdr(message))->cmd;
    if (seen->command == SIGNAGE_CMD_DROP_NOTIFY)
        seen->causes |= nla_get_u32(attributes[SIGNAGE_ATTR_DROP_CAUSES]);
    else
        CHECK(line_id > seen->line_id);
    seen->line_id = line_id;
    seen->bad_checksums = nla_get_u64(attributes[SIGNAGE_ATTR_BAD_CHECKSUMS]);
    seen->messages++;
    return NL_OK;
}

static struct nl_sock *connect_netlink(struct seen *seen) {
    struct nl_sock *netlink = nl_socket_alloc();
    CHECK(netlink && genl_connect(netlink) == 0);
    CHECK(nl_socket_modify_cb(netlink, NL_CB_VALID, NL_CB_CUSTOM, on_message, seen) == 0);
    return netlink;
}

static int ask(struct nl_sock *netlink, int flags) {
    int family = genl_ctrl_resolve(netlink, SIGNAGE_GENL_NAME);
    CHECK(family > 0);
    CHECK(genl_send_simple(netlink, family, SIGNAGE_CMD_GET_LINE, SIGNAGE_GENL_VERSION, flags) >= 0);
    return nl_recvmsgs_default(netlink);
}

TEST(dump_lists_each_line_once_to_anyone) {
    const size_t lines = 250; /* more than one buffer of messages */
    struct wire last = { 0 };
    for (size_t i = 0; i < lines; i++)
        last = attach_pty(SIGNAGE_FRAMING_A6);
    CHECK(setuid(65534) == 0);

    struct seen seen = { 0 };
    CHECK(ask(connect_netlink(&seen), NLM_F_DUMP) == 0);
    CHECK(seen.messages == lines && seen.line_id == last.line_id && seen.command == SIGNAGE_CMD_GET_LINE);
}

TEST(get_needs_a_line_id) {
    struct seen seen = { 0 };
    CHECK(ask(connect_netlink(&seen), 0) == -NLE_INVAL);
}

TEST(drops_are_announced) {
    struct seen seen = { 0 };
    struct nl_sock *netlink = connect_netlink(&seen);
    int group = genl_ctrl_resolve_grp(netlink, SIGNAGE_GENL_NAME, SIGNAGE_GENL_GROUP_DROPS);
    CHECK(group > 0 && nl_socket_add_membership(netlink, group) == 0);
    nl_socket_disable_seq_check(netlink);

    struct wire wire = attach_pty(SIGNAGE_FRAMING_A6);
    put(wire.display, BYTES(0x21, 0x01, 0x00, 0x00, 0x04, 0x01, 0x00, 0x00, 0x26, 0x21, 0x01));
    while (!(seen.causes & SIGNAGE_DROP_STALLED_FRAME))
        CHECK(nl_recvmsgs_default(netlink) == 0);
    CHECK(seen.causes ==
          (SIGNAGE_DROP_BAD_CHECKSUM | SIGNAGE_DROP_SKIPPED_BYTES | SIGNAGE_DROP_STALLED_FRAME));
    CHECK(seen.line_id == wire.line_id && seen.bad_checksums == 1);
}
