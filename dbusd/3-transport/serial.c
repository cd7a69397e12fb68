/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/major.h>
#include <linux/tty.h>
#include <stdbool.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

struct serial {
    int fd;               /* holds the lock, and carries the traffic */
    bool exclusive;       /* the tty is ours to change */
    struct sp_port *port; /* NULL where libserialport refuses the tty: a pty, or one without modem lines */
};

#define RATE(baud)                                                                                           \
    { baud, B##baud }

static const struct rate {
    unsigned baud;
    speed_t speed;
} rates[] = {
    RATE(50),      RATE(75),      RATE(110),     RATE(134),     RATE(150),     RATE(200),
    RATE(300),     RATE(600),     RATE(1200),    RATE(1800),    RATE(2400),    RATE(4800),
    RATE(9600),    RATE(19200),   RATE(38400),   RATE(57600),   RATE(115200),  RATE(230400),
    RATE(460800),  RATE(500000),  RATE(576000),  RATE(921600),  RATE(1000000), RATE(1152000),
    RATE(1500000), RATE(2000000), RATE(2500000), RATE(3000000), RATE(3500000), RATE(4000000),
};

static const struct rate *find_rate(unsigned baud) {
    for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
        if (rates[i].baud == baud)
            return &rates[i];
    return NULL;
}

int serial_fail_as_stuck(const char *path, struct error *error) {
    return FAIL(error, ERROR_OFFLINE, "%s is stuck; unplug the adapter and plug it in again", path);
}

static int fail_open(const char *path, int cause, struct error *error) {
    switch (cause) {
    case ENOENT:
        return FAIL(error, ERROR_OFFLINE,
                    "%s does not exist; check Address and that the adapter is plugged in", path);
    case EBUSY:
    case EWOULDBLOCK:
        return FAIL(error, ERROR_OFFLINE, "%s is in use by another program; stop that program", path);
    case EACCES:
    case EPERM:
        return FAIL(error, ERROR_OFFLINE, "cannot open %s: %s; check that the daemon is in the port's group",
                    path, strerror(cause));
    case EINTR:
        return serial_fail_as_stuck(path, error);
    case ENOTTY:
        return FAIL(error, ERROR_OFFLINE, "%s is not a serial port; check Address", path);
    default:
        return FAIL(error, ERROR_OFFLINE, "cannot open %s: %s; check Address and the adapter", path,
                    strerror(cause));
    }
}

/* Changes nothing, so that a refused open leaves the owner's settings alone. */
static int open_locked(struct serial *serial, const char *device) {
    struct stat status;
    if (stat(device, &status) < 0)
        return -errno;
    if (!S_ISCHR(status.st_mode))
        return -ENOTTY;

    serial->fd = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (serial->fd < 0)
        return -errno;
    int exclusive = 0;
    /* qemu-user lacks this ioctl; the lock still holds there. */
    if (ioctl(serial->fd, TIOCGEXCL, &exclusive) < 0 && errno != ENOSYS)
        return errno == EINVAL ? -ENOTTY : -errno;
    if (flock(serial->fd, LOCK_EX | LOCK_NB) < 0)
        return -errno;

    /* TIOCEXCL does not stop root, so honour it here. On a pty it proves nothing: it outlives an owner
     * that was killed, for as long as the master is open. */
    unsigned driver = major(status.st_rdev);
    bool pty = driver >= UNIX98_PTY_SLAVE_MAJOR && driver < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
    return exclusive && !pty ? -EBUSY : 0;
}

/* A discipline outlives the program that attached it while anything else keeps the tty open. */
static int reset_discipline(int fd) {
    int discipline = N_TTY;
    if (ioctl(fd, TIOCGETD, &discipline) < 0)
        return -errno;
    if (discipline == N_TTY)
        return 0;
    tcflush(fd, TCOFLUSH);
    discipline = N_TTY;
    return ioctl(fd, TIOCSETD, &discipline) < 0 ? -errno : 0;
}

/* libserialport 0.1.2 takes the lock itself, on a descriptor of its own, so the lock moves there. */
static int open_port(struct serial *serial, const char *device) {
    struct sp_port *port = NULL;
    int modem_lines = 0;
    if (ioctl(serial->fd, TIOCMGET, &modem_lines) < 0 || sp_get_port_by_name(device, &port) != SP_OK)
        return 0;

    flock(serial->fd, LOCK_UN);
    errno = EIO;
    if (sp_open(port, SP_MODE_READ_WRITE) != SP_OK) {
        int cause = errno;
        sp_free_port(port);
        return -cause;
    }
    close(serial->fd);
    serial->port = port;
    sp_get_port_handle(port, &serial->fd);
    if (fcntl(serial->fd, F_SETFD, FD_CLOEXEC) < 0 || flock(serial->fd, LOCK_EX | LOCK_NB) < 0)
        return -errno;
    return 0;
}

static int take_port(struct serial *serial, const char *device) {
    int result = open_locked(serial, device);
    if (result == 0)
        result = reset_discipline(serial->fd);
    if (result == 0)
        result = open_port(serial, device);
    if (result < 0)
        return result;
    if (ioctl(serial->fd, TIOCEXCL) < 0)
        return -errno;
    serial->exclusive = true;
    return 0;
}

static int configure_port(struct sp_port *port) {
    errno = EIO;
    if (sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE) != SP_OK || sp_set_bits(port, 8) != SP_OK ||
        sp_set_parity(port, SP_PARITY_NONE) != SP_OK || sp_set_stopbits(port, 1) != SP_OK)
        return -errno;
    return 0;
}

/* For every kind of tty, since libserialport leaves VMIN at 0, with which an empty read looks like a
 * hang-up, and has the driver keep framing errors to itself. */
static int configure_termios(int fd, speed_t speed) {
    struct termios settings;
    if (tcgetattr(fd, &settings) < 0)
        return -errno;
    cfmakeraw(&settings);
    settings.c_iflag = INPCK;
    settings.c_cflag &= ~(tcflag_t)(CSTOPB | CRTSCTS);
    settings.c_cflag |= CLOCAL | CREAD;
    if (cfsetspeed(&settings, speed) < 0 || tcsetattr(fd, TCSANOW, &settings) < 0 ||
        tcflush(fd, TCIOFLUSH) < 0)
        return -errno;
    return 0;
}

/* A driver that cannot reach a rate picks another and reports success. */
static bool runs_at(int fd, speed_t speed) {
    struct termios settings;
    return tcgetattr(fd, &settings) == 0 && cfgetospeed(&settings) == speed;
}

DEFINE_CLEANUP(struct serial *, serial_close)

int serial_open(const char *path, unsigned baud, struct serial **serial, struct error *error) {
    const struct rate *rate = find_rate(baud);
    if (!rate)
        return FAIL(error, ERROR_OFFLINE, "%s: %u is not a standard baud rate; check Baud", path, baud);
    CLEANUP(freep) char *device = realpath(path, NULL);
    if (!device)
        return fail_open(path, errno, error);

    CLEANUP(serial_closep) struct serial *opened = must_alloc(sizeof *opened);
    opened->fd = -1;
    int result = take_port(opened, device);
    if (result == 0 && opened->port)
        result = configure_port(opened->port);
    if (result == 0)
        result = configure_termios(opened->fd, rate->speed);
    if (result < 0)
        return fail_open(path, -result, error);
    if (serial_holds_output(opened))
        return serial_fail_as_stuck(path, error);
    if (!runs_at(opened->fd, rate->speed))
        return FAIL(error, ERROR_OFFLINE, "%s cannot run at %u baud; check Baud", path, baud);

    *serial = TAKE(opened);
    return 0;
}

int serial_fd(const struct serial *serial) {
    return serial->fd;
}

bool serial_holds_output(const struct serial *serial) {
    int queued = 0;
    return ioctl(serial->fd, TIOCOUTQ, &queued) == 0 && queued > 0;
}

void serial_close(struct serial *serial) {
    if (!serial)
        return;
    if (serial->exclusive) {
        tcflush(serial->fd, TCOFLUSH);
        ioctl(serial->fd, TIOCNXCL);
    }
    if (serial->port) {
        sp_close(serial->port);
        sp_free_port(serial->port);
    } else {
        closep(&serial->fd);
    }
    free(serial);
}
