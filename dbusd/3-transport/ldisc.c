/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/ldisc.h"

#include <errno.h>
#include <limits.h>
#include <linux/tty.h>
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>

static void fclosep(FILE **file) {
    if (*file)
        (void)fclose(*file);
}

/* The number on the first line that starts with `prefix`, or 0, which is N_TTY and so never ours. */
static int read_number(FILE *file, const char *prefix) {
    char line[128];
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, prefix, strlen(prefix)) != 0)
            continue;
        long number = strtol(line + strlen(prefix), NULL, 10);
        return number > 0 && number <= INT_MAX ? (int)number : 0;
    }
    return 0;
}

/* The list says who holds a number now, but a sandbox may hide it. */
static int find_number(void) {
    CLEANUP(fclosep) FILE *list = fopen("/proc/tty/ldiscs", "re");
    if (list)
        return read_number(list, SIGNAGE_LDISC_NAME " ");
    CLEANUP(fclosep) FILE *parameter = fopen("/sys/module/" SIGNAGE_LDISC_NAME "/parameters/number", "re");
    return parameter ? read_number(parameter, "") : 0;
}

/* Unsent output goes first, because TIOCSETD waits for it without a timeout. */
static int set_discipline(int fd, int number) {
    tcflush(fd, TCOFLUSH);
    return ioctl(fd, TIOCSETD, &number) < 0 ? -errno : 0;
}

/* Without BRKINT a driver passes a break on as an ordinary 00; with it, N_TTY would flush its queues. */
static int flag_breaks(int fd, bool flagged) {
    struct termios settings;
    if (tcgetattr(fd, &settings) < 0)
        return -1;
    settings.c_iflag = flagged ? settings.c_iflag | BRKINT : settings.c_iflag & ~(tcflag_t)BRKINT;
    return tcsetattr(fd, TCSANOW, &settings);
}

static void explain_refusal(int cause, struct error *error) {
    if (cause == EINVAL)
        error_format(
            error, ERROR_NOT_SUPPORTED,
            "the loaded n_signage module is too old for this protocol; load the one that came with signaged");
    else
        error_format(error, ERROR_FAILED, "n_signage refused the framing: %s", strerror(cause));
}

int ldisc_attach(int fd, enum signage_framing framing, uint32_t *line_id, struct error *error) {
    int number = find_number();
    if (number == 0)
        return FAIL(error, ERROR_NOT_SUPPORTED, "the n_signage module is not loaded");

    int result = set_discipline(fd, number);
    if (result == -EPERM)
        return FAIL(error, ERROR_DENIED, "attaching n_signage needs CAP_SYS_TTY_CONFIG");
    if (result < 0)
        return FAIL(error, ERROR_FAILED, "n_signage cannot be attached: %s", strerror(-result));

    uint32_t wanted = framing;
    if (ioctl(fd, SIGNAGE_IOC_GET_LINE_ID, line_id) < 0)
        error_format(error, ERROR_FAILED, "line discipline %d is not n_signage", number);
    else if (ioctl(fd, SIGNAGE_IOC_SET_FRAMING, &wanted) < 0)
        explain_refusal(errno, error);
    else if (flag_breaks(fd, true) < 0)
        error_format(error, ERROR_FAILED, "the port refused its settings: %s", strerror(errno));
    else
        return 0;
    set_discipline(fd, N_TTY);
    return -1;
}

void ldisc_detach(int fd) {
    flag_breaks(fd, false);
    set_discipline(fd, N_TTY);
}

ssize_t ldisc_send(int fd, struct span packet) {
    if (packet.size <= SIGNAGE_WRITE_MAX)
        return write(fd, packet.data, packet.size);
    if (packet.size > SIGNAGE_PACKET_MAX) {
        errno = EMSGSIZE;
        return -1;
    }
    struct signage_send request = { .packet = (uintptr_t)packet.data,
                                    .size = (uint32_t)packet.size,
                                    .fd = fd };
    return ioctl(fd, SIGNAGE_IOC_SEND, &request);
}

struct answer {
    struct signage_counters counters;
    int result;
};

static int on_line(struct nl_msg *message, void *context) {
    struct answer *answer = context;
    uint64_t *const fields[SIGNAGE_ATTR_COUNT] = {
        [SIGNAGE_ATTR_FRAMES_RECEIVED] = &answer->counters.frames_received,
        [SIGNAGE_ATTR_FRAMES_SENT] = &answer->counters.frames_sent,
        [SIGNAGE_ATTR_BAD_CHECKSUMS] = &answer->counters.bad_checksums,
        [SIGNAGE_ATTR_SKIPPED_BYTES] = &answer->counters.skipped_bytes,
        [SIGNAGE_ATTR_STALLED_FRAMES] = &answer->counters.stalled_frames,
        [SIGNAGE_ATTR_UART_ERRORS] = &answer->counters.uart_errors,
        [SIGNAGE_ATTR_OVERRUNS] = &answer->counters.overruns,
    };
    struct nlattr *attributes[SIGNAGE_ATTR_COUNT];

    if (genlmsg_parse(nlmsg_hdr(message), 0, attributes, SIGNAGE_ATTR_MAX, NULL) < 0)
        return NL_STOP;
    for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
        if (!fields[i])
            continue;
        if (!attributes[i] || nla_len(attributes[i]) != sizeof(uint64_t))
            return NL_STOP;
        *fields[i] = nla_get_u64(attributes[i]);
    }
    answer->result = 0;
    return NL_STOP;
}

static int on_refusal(UNUSED struct sockaddr_nl *sender, struct nlmsgerr *refusal, void *context) {
    struct answer *answer = context;
    answer->result = refusal->error;
    return NL_STOP;
}

DEFINE_CLEANUP(struct nl_sock *, nl_socket_free)
DEFINE_CLEANUP(struct nl_msg *, nlmsg_free)

int ldisc_read_counters(uint32_t line_id, struct signage_counters *counters) {
    CLEANUP(nl_socket_freep) struct nl_sock *netlink = nl_socket_alloc();
    CLEANUP(nlmsg_freep) struct nl_msg *request = nlmsg_alloc();
    if (!netlink || !request)
        return -ENOMEM;
    if (genl_connect(netlink) < 0)
        return -ECONNREFUSED;
    int family = genl_ctrl_resolve(netlink, SIGNAGE_GENL_NAME);
    if (family < 0)
        return -ENOENT;

    if (!genlmsg_put(request, NL_AUTO_PORT, NL_AUTO_SEQ, family, 0, 0, SIGNAGE_CMD_GET_LINE,
                     SIGNAGE_GENL_VERSION) ||
        nla_put_u32(request, SIGNAGE_ATTR_LINE_ID, line_id) < 0)
        return -ENOMEM;

    struct answer answer = { .result = -EPROTO };
    nl_socket_modify_cb(netlink, NL_CB_VALID, NL_CB_CUSTOM, on_line, &answer);
    nl_socket_modify_err_cb(netlink, NL_CB_CUSTOM, on_refusal, &answer);
    if (nl_socket_set_nonblocking(netlink) < 0 || nl_send_auto(netlink, request) < 0)
        return -EIO;
    nl_recvmsgs_default(netlink);
    if (answer.result == 0)
        *counters = answer.counters;
    return answer.result;
}

struct ldisc_drops {
    struct nl_sock *netlink;
    void (*announced)(const uint32_t *line_id);
};

static int on_drop(struct nl_msg *message, void *context) {
    const struct ldisc_drops *drops = context;
    struct nlattr *attributes[SIGNAGE_ATTR_COUNT];
    if (genlmsg_parse(nlmsg_hdr(message), 0, attributes, SIGNAGE_ATTR_MAX, NULL) < 0)
        return NL_SKIP;
    struct nlattr *attribute = attributes[SIGNAGE_ATTR_LINE_ID];
    if (!attribute || nla_len(attribute) != sizeof(uint32_t))
        return NL_SKIP;
    uint32_t line_id = nla_get_u32(attribute);
    drops->announced(&line_id);
    return NL_OK;
}

int ldisc_drops_open(struct ldisc_drops **drops) {
    CLEANUP(nl_socket_freep) struct nl_sock *netlink = nl_socket_alloc();
    if (!netlink)
        return -ENOMEM;
    if (genl_connect(netlink) < 0)
        return -ECONNREFUSED;
    int group = genl_ctrl_resolve_grp(netlink, SIGNAGE_GENL_NAME, SIGNAGE_GENL_GROUP_DROPS);
    if (group < 0)
        return -ENOENT;
    if (nl_socket_add_membership(netlink, group) < 0 || nl_socket_set_nonblocking(netlink) < 0)
        return -EIO;
    nl_socket_disable_seq_check(netlink);
    *drops = must_alloc(sizeof **drops);
    nl_socket_modify_cb(netlink, NL_CB_VALID, NL_CB_CUSTOM, on_drop, *drops);
    (*drops)->netlink = TAKE(netlink);
    return nl_socket_get_fd((*drops)->netlink);
}

void ldisc_drops_close(struct ldisc_drops *drops) {
    if (drops)
        nl_socket_free(drops->netlink);
    free(drops);
}

void ldisc_drops_read(struct ldisc_drops *drops, void (*announced)(const uint32_t *line_id)) {
    drops->announced = announced;
    int r = nl_recvmsgs_default(drops->netlink);
    if (r < 0 && r != -NLE_AGAIN)
        announced(NULL);
}
