/* SPDX-License-Identifier: MIT */
/* The discipline and the daemon's serial transport on two emulated 16550s that are wired together. */
#include <fcntl.h>
#include <linux/tty.h>
#include <string.h>
#include <sys/fsuid.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "dbusd/3-transport/serial.h"
#include "tests/vm/module/harness.h"

#define HOST_PORT "/dev/ttyS2"
#define DISPLAY_PORT "/dev/ttyS3"
/* QEMU reads what goes to HOST_PORT as telnet. */
#define TELNET_BREAK 0xFF, 0xF3

static struct serial *open_port(const char *path, unsigned baud) {
    struct error error = { 0 };
    struct serial *serial = NULL;
    if (serial_open(path, baud, &serial, &error) < 0)
        fail_check(__FILE__, __LINE__, error.text);
    return serial;
}

static void expect_refusal(const char *path, unsigned baud, const char *cause) {
    struct error error = { 0 };
    struct serial *serial = NULL;
    CHECK(serial_open(path, baud, &serial, &error) < 0 && error.kind == ERROR_OFFLINE);
    CHECK(strstr(error.text, path) && strstr(error.text, cause));
}

/* Reads past the telnet greeting and the like. A port that is not raw yet may echo a part of it, so the
 * padding completes any command that QEMU is in the middle of. */
static void clear_cable(int from, int to) {
    put(from, BYTES('.', '.', '.', 'U'));
    for (uint8_t byte = 0; byte != 'U';)
        CHECK(read(to, &byte, 1) == 1);
}

static struct wire attach_uart(enum signage_framing framing) {
    struct wire wire = { .host = serial_fd(open_port(HOST_PORT, 115200)),
                         .display = serial_fd(open_port(DISPLAY_PORT, 115200)) };
    set_blocking(wire.host, true);
    set_blocking(wire.display, true);

    clear_cable(wire.host, wire.display);
    clear_cable(wire.display, wire.host);
    attach(&wire, framing);
    return wire;
}

TEST(uart_resumes_a_partial_write) {
    struct wire wire = attach_uart(SIGNAGE_FRAMING_MDC);
    struct buffer packet = { 0 };
    struct buffer frame = { 0 };
    make_wide_request(10000, &packet, &frame);
    put(wire.host, buffer_span(&packet));
    put(wire.host, VOLUME_SET_PACKET);
    expect_bytes(wire.display, buffer_span(&frame));
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}

/* A break arrives as a flagged 00, which must not reach the framer as a byte. */
TEST(uart_break_is_counted_and_left_out) {
    struct wire wire = attach_uart(SIGNAGE_FRAMING_A8);
    put_off_stalls(&wire);
    put(wire.display, BYTES(TELNET_BREAK));
    while (read_counters(&wire).uart_errors == 0)
        pause_briefly();
    put(wire.display, BYTES(0x25, 0x06, 0x01, 0x00, 0x2B, 0x69, 0x0D));
    expect_packet(wire.host, BYTES(0x01, 0x2B, 0x69));
    struct signage_counters counters = read_counters(&wire);
    CHECK(counters.uart_errors == 1 && counters.skipped_bytes == 0);
}

TEST(uart_works_again_after_a_hang_up) {
    struct serial *old = open_port(HOST_PORT, 9600);
    struct wire wire = { .host = serial_fd(old) };
    uint8_t packet[8];
    attach(&wire, SIGNAGE_FRAMING_MDC);
    CHECK(ioctl(wire.host, TIOCVHANGUP) == 0);
    CHECK(read(wire.host, packet, sizeof packet) == 0);
    serial_close(old);

    wire = attach_uart(SIGNAGE_FRAMING_MDC);
    put(wire.host, VOLUME_SET_PACKET);
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}

/* The tty outlives the hang-up for as long as its old owner keeps a descriptor. */
TEST(uart_opens_without_the_capability_after_a_hang_up) {
    struct wire wire = { .host = open(HOST_PORT, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC) };
    int discipline = -1;
    attach(&wire, SIGNAGE_FRAMING_MDC);
    CHECK(ioctl(wire.host, TIOCVHANGUP) == 0);

    CHECK(seteuid(65534) == 0);
    setfsuid(0);
    int again = open(HOST_PORT, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    CHECK(again >= 0);
    CHECK(ioctl(again, TIOCGETD, &discipline) == 0 && discipline == N_TTY);
}

static void check_one_owner(const char *path) {
    struct termios settings;
    uint8_t byte = 0;
    struct serial *owner = open_port(path, 19200);
    expect_refusal(path, 9600, "in use");
    CHECK(tcgetattr(serial_fd(owner), &settings) == 0 && cfgetospeed(&settings) == B19200);
    CHECK(fcntl(serial_fd(owner), F_GETFD) == FD_CLOEXEC);
    CHECK_ERRNO(read(serial_fd(owner), &byte, 1), EAGAIN);
    serial_close(owner);
    serial_close(open_port(path, 9600));
}

TEST(serial_port_behind_a_link_has_one_owner) {
    CHECK(symlink(HOST_PORT, "/tmp/by-id") == 0);
    check_one_owner("/tmp/by-id");
    CHECK(unlink("/tmp/by-id") == 0);
}

TEST(serial_pty_has_one_owner) {
    check_one_owner(ptsname(open_pty().display));
}

TEST(serial_honours_tiocexcl_as_root) {
    int other = open(HOST_PORT, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    CHECK(other >= 0 && ioctl(other, TIOCEXCL) == 0);
    expect_refusal(HOST_PORT, 9600, "in use");
}

TEST(serial_removes_a_discipline_left_behind) {
    struct wire wire = attach_pty(SIGNAGE_FRAMING_MDC);
    put(serial_fd(open_port(ptsname(wire.display), 9600)), VOLUME_SET_FRAME);
    expect_bytes(wire.display, VOLUME_SET_FRAME);
}

TEST(serial_errors_name_their_cause) {
    expect_refusal("/dev/ttyUSB9", 9600, "does not exist");
    expect_refusal("/dev/null", 9600, "not a serial port");
    expect_refusal("/init", 9600, "not a serial port");
    expect_refusal(HOST_PORT, 9601, "not a standard baud rate");
    expect_refusal(HOST_PORT, 4000000, "cannot run at");
}
