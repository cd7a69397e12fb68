/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/peer.h"

#include <errno.h>
#include <fcntl.h>
#include <pty.h>
#include <sys/socket.h>

#include "tests/integration/harness/cable.h"

struct rule {
    const char *request;
    const char *reply;
};

struct peer {
    const char *address;
    sd_event_source *listener;
    sd_event_source *stream;
    int terminal; /* held open, or the pty would hang up whenever the daemon closes it */
    struct rule *rules;
    size_t rule_count;
    const char *prelude;
    size_t connections;
    bool turns_away;
    bool pours;
    struct buffer input;
    struct buffer requests; /* each as "[hex]" */
};

enum {
    NEC_START = 0x01,
    SICP_SHORTEST = 5,
    SICP_LONGEST = 41,
};

static bool is_sicp(uint8_t first) {
    return first >= SICP_SHORTEST && first <= SICP_LONGEST;
}

static bool is_lg(uint8_t first) {
    return first >= 'a' && first <= 'z';
}

/* 0 while the length has not come yet. */
static size_t request_size(struct span input) {
    const uint8_t *bytes = input.data;
    if (input.size < 5)
        return 0;
    if (bytes[0] == 0xAA && (bytes[1] == 0xD1 || bytes[1] == 0xD2))
        return 6U + (bytes[3] * 256U) + bytes[4];
    if (bytes[0] == 0xAA)
        return 5U + bytes[3];
    if (bytes[0] == 0xA6)
        return input.size > 5 ? 6U + bytes[5] : 0;
    if (is_sicp(bytes[0]))
        return bytes[0];
    if (is_lg(bytes[0]))
        return bytes[input.size - 1] == '\r' ? input.size : 0;
    if (bytes[0] == NEC_START)
        return input.size > 6 ? 9 + strtoul(rig_format("%.2s", (const char *)bytes + 5), NULL, 16) : 0;
    cr_assert(bytes[0] == 0xA8, "the daemon sent bytes that start no frame: %s", hex_text(input));
    return 1U + bytes[1];
}

static const char *hex_of_text(const char *text) {
    return hex_text((struct span){ (const uint8_t *)text, strlen(text) });
}

/* A command gets the null message, and a parameter the result 01. */
static const char *nec_refusal(const uint8_t *request) {
    const char *checked = request[4] == 'A' ? rig_format("00%cB04\002BE\003", request[2])
                                            : rig_format("00%c%c12\00201%.4s0000000000\003", request[2],
                                                         request[4] + 1, (const char *)request + 8);
    unsigned check = 0;
    for (const char *byte = checked; *byte; byte++)
        check ^= (uint8_t)*byte;
    return rig_format("01 %s %02X 0D", hex_of_text(checked), check);
}

static const char *refusal(const uint8_t *request) {
    if (is_sicp(request[0]))
        return rig_format("06 %02X 01 00 18 %02X", request[1], 0x1F ^ request[1]);
    if (is_lg(request[0]))
        return hex_of_text(
            rig_format("%c %.2s NG%.2sx", request[1], (const char *)request + 3, (const char *)request + 6));
    if (request[0] == NEC_START)
        return nec_refusal(request);
    if (request[0] == 0xAA)
        return rig_format("AA FF %02X 03 4E %02X 01 %02X", request[2], request[1],
                          (0xFF + request[2] + 0x03 + 0x4E + request[1] + 0x01) & 0xFF);
    if (request[0] == 0xA6)
        return rig_format("21 %02X 00 00 04 01 00 03 %02X", request[1], 0x27 ^ request[1]);
    return rig_format("25 07 %02X 00 2D %02X 02 0D", request[2], request[5]);
}

static void answer(struct peer *peer, struct span frame) {
    const char *request = hex_text(frame);
    buffer_printf(&peer->requests, "[%s]", request);
    if (peer->pours)
        return;
    if (peer->prelude)
        peer_send(peer, TAKE(peer->prelude));
    size_t i = peer->rule_count;
    while (i > 0 && strcmp(peer->rules[i - 1].request, request) != 0)
        i--;
    peer_send(peer, i > 0 ? peer->rules[i - 1].reply : refusal(frame.data));
}

static int on_bytes(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED, void *context) {
    struct peer *peer = context;
    uint8_t byte = 0;
    ssize_t count = 0;
    while ((count = read(fd, &byte, 1)) == 1) {
        buffer_append_byte(&peer->input, byte);
        if (request_size(buffer_span(&peer->input)) == peer->input.size) {
            answer(peer, buffer_span(&peer->input));
            buffer_truncate(&peer->input, 0);
        }
    }
    if (count == 0 || errno != EAGAIN)
        peer->stream = sd_event_source_disable_unref(peer->stream);
    return 0;
}

static void watch(struct peer *peer, sd_event_source **source, int fd, sd_event_io_handler_t handler) {
    *source = sd_event_source_disable_unref(*source);
    cr_assert(sd_event_add_io(rig_event(), source, fd, EPOLLIN, handler, peer) >= 0);
    sd_event_source_set_io_fd_own(*source, true);
}

static int on_connection(sd_event_source *source UNUSED, int fd, uint32_t events UNUSED, void *context) {
    struct peer *peer = context;
    buffer_truncate(&peer->input, 0);
    watch(peer, &peer->stream, accept4(fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC), on_bytes);
    peer->connections++;
    if (peer->turns_away)
        peer_turn_away(peer);
    return 0;
}

static void open_pty(struct peer *peer) {
    struct termios raw = { .c_cflag = CREAD | CLOCAL };
    cfmakeraw(&raw);
    int master = -1;
    cr_assert(openpty(&master, &peer->terminal, NULL, &raw, NULL) == 0, "openpty: %s", strerror(errno));
    fcntl(master, F_SETFL, O_NONBLOCK);
    fcntl(master, F_SETFD, FD_CLOEXEC);
    fcntl(peer->terminal, F_SETFD, FD_CLOEXEC);
    peer->address = rig_format("%s", ptsname(master));
    watch(peer, &peer->stream, master, on_bytes);
}

static void open_port(struct peer *peer) {
    int fd = cable_bind(&peer->address);
    cr_assert(listen(fd, 4) == 0, "listen: %s", strerror(errno));
    watch(peer, &peer->listener, fd, on_connection);
}

static void peer_free(void *object) {
    struct peer *peer = object;
    sd_event_source_unref(peer->listener);
    sd_event_source_unref(peer->stream);
    closep(&peer->terminal);
    buffer_release(&peer->input);
    buffer_release(&peer->requests);
    free(peer->rules);
    free(peer);
}

struct peer *peer_start(enum medium medium) {
    struct peer *peer = rig_own(must_alloc(sizeof *peer), peer_free);
    peer->terminal = -1;
    if (medium == OVER_PTY)
        open_pty(peer);
    else
        open_port(peer);
    return peer;
}

const char *peer_address(const struct peer *peer) {
    return peer->address;
}

void peer_on(struct peer *peer, const char *request, const char *reply) {
    peer->rules = must_grow(peer->rules, peer->rule_count, sizeof *peer->rules);
    peer->rules[peer->rule_count++] = (struct rule){ request, reply };
}

void peer_send(struct peer *peer, const char *hex) {
    cr_assert(peer->stream, "the daemon is not connected");
    if (*hex)
        cable_write(sd_event_source_get_io_fd(peer->stream), hex);
}

void peer_before_next_reply(struct peer *peer, const char *hex) {
    peer->prelude = hex;
}

size_t peer_pour(struct peer *peer, struct span bytes) {
    peer->pours = true;
    ssize_t count = peer->stream ? write(sd_event_source_get_io_fd(peer->stream), bytes.data, bytes.size) : 0;
    return count > 0 ? (size_t)count : 0;
}

void peer_turn_away(struct peer *peer) {
    peer->turns_away = true;
    peer->stream = sd_event_source_disable_unref(peer->stream);
}

size_t peer_connections(const struct peer *peer) {
    return peer->connections;
}

size_t peer_count(const struct peer *peer, const char *request) {
    return count_occurrences(buffer_text(&peer->requests), rig_format("[%s]", request));
}

void peer_await(struct peer *peer, const char *request) {
    WAIT_UNTIL(peer_count(peer, request) > 0, "%s never came; these did: %s", request,
               buffer_text(&peer->requests));
}
