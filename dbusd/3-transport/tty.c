/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/tty.h"

#include <limits.h>
#include <string.h>
#include <termios.h>

#include "dbusd/1-platform/work.h"
#include "dbusd/3-transport/ldisc.h"
#include "dbusd/3-transport/serial.h"

/* Twice what the kernel gives a USB control transfer. */
#define OPEN_TIMEOUT SECONDS(10)
/* For the last bytes in a UART's own buffer. */
#define CLOSE_TIMEOUT SECONDS(1)

enum tty_state {
    TTY_WAITING, /* for earlier work under its key to end */
    TTY_LOOKING_UP,
    TTY_OPENING,
    TTY_IDLE, /* open, or it could not be opened */
    TTY_CLOSING,
};

struct tty {
    char *key; /* the path until that is looked up, and then the device that it leads to */
    bool looked_up;
    char *path;
    struct tty_settings settings;

    enum tty_state state;
    TAILQ_ENTRY(tty) link;
    struct work work;
    struct timer timeout;
    tty_done_fn done;
    void *context;
    bool given_up; /* by its owner */

    /* These belong to the thread while there is one. */
    char *device; /* the next key */
    struct serial *serial;
    struct tty_opening opening;
    struct error error;
};

/* All that are not idle. The first of each key has the thread. */
static TAILQ_HEAD(, tty) busy = TAILQ_HEAD_INITIALIZER(busy);

static struct tty *first_of(const char *key) {
    struct tty *tty = NULL;
    TAILQ_FOREACH (tty, &busy, link)
        if (strcmp(tty->key, key) == 0)
            break;
    return tty;
}

static void run_close(struct work *work) {
    struct tty *tty = CONTAINER_OF(work, struct tty, work);
    /* Only the last close makes usb-serial drop its output, and only a signal keeps it from waiting first.
     * That close takes the discipline along. */
    const bool stuck = serial_holds_output(tty->serial);
    work_interrupt_after(stuck ? 0 : CLOSE_TIMEOUT);
    if (!stuck && tty->opening.framing == FRAMING_KERNEL)
        ldisc_detach(tty->opening.fd);
    serial_close(TAKE(tty->serial));
}

static void run_look_up(struct work *work) {
    struct tty *tty = CONTAINER_OF(work, struct tty, work);
    work_interrupt_after(OPEN_TIMEOUT);
    tty->device = realpath(tty->path, NULL);
}

static void run_open(struct work *work) {
    struct tty *tty = CONTAINER_OF(work, struct tty, work);
    struct tty_opening *opening = &tty->opening;
    work_interrupt_after(OPEN_TIMEOUT);
    if (serial_open(tty->path, tty->settings.baud, &tty->serial, &tty->error) < 0)
        return;
    opening->fd = serial_fd(tty->serial);
    /* A link can have moved since it was looked up. */
    char device[PATH_MAX];
    if (ttyname_r(opening->fd, device, sizeof device) == 0)
        tty->device = must_strdup(device);
    opening->framing = FRAMING_USER;
    if (tty->settings.choice == FRAMING_USER)
        return;
    if (ldisc_attach(opening->fd, tty->settings.frames, &opening->kernel_line, &opening->no_kernel) == 0)
        opening->framing = FRAMING_KERNEL;
    else if (tty->settings.choice == FRAMING_KERNEL)
        error_format(&tty->error, ERROR_OFFLINE, "cannot use Framing=kernel on %s: %s", tty->path,
                     opening->no_kernel.text);
}

static void on_looked_up(struct work *work);
static void on_opened(struct work *work);

static void start_next(const char *key) {
    struct tty *tty = first_of(key);
    if (!tty || tty->state != TTY_WAITING)
        return;
    tty->state = tty->looked_up ? TTY_OPENING : TTY_LOOKING_UP;
    tty->work = tty->looked_up ? (struct work){ .run = run_open, .done = on_opened }
                               : (struct work){ .run = run_look_up, .done = on_looked_up };
    work_start(&tty->work);
}

static void take_device_as_key(struct tty *tty) {
    if (!tty->device)
        return;
    CLEANUP(freep) char *before = tty->key;
    tty->key = TAKE(tty->device);
    start_next(before);
}

static void discard(struct tty *tty) {
    TAILQ_REMOVE(&busy, tty, link);
    start_next(tty->key);
    error_release(&tty->opening.no_kernel);
    error_release(&tty->error);
    free(tty->key);
    free(tty->device);
    free(tty->path);
    free(tty);
}

static void on_closed(struct work *work) {
    discard(CONTAINER_OF(work, struct tty, work));
}

static void start_closing(struct tty *tty) {
    if (!tty->serial) {
        discard(tty);
        return;
    }
    tty->state = TTY_CLOSING;
    tty->work = (struct work){ .run = run_close, .done = on_closed };
    work_start(&tty->work);
}

static void on_looked_up(struct work *work) {
    struct tty *tty = CONTAINER_OF(work, struct tty, work);
    if (tty->given_up) {
        discard(tty);
        return;
    }
    TAILQ_REMOVE(&busy, tty, link);
    TAILQ_INSERT_TAIL(&busy, tty, link);
    tty->looked_up = true;
    tty->state = TTY_WAITING;
    take_device_as_key(tty);
    start_next(tty->key);
}

static void on_opened(struct work *work) {
    struct tty *tty = CONTAINER_OF(work, struct tty, work);
    take_device_as_key(tty);
    if (tty->given_up) {
        start_closing(tty);
        return;
    }
    timer_stop(&tty->timeout);
    tty->state = TTY_IDLE;
    TAILQ_REMOVE(&busy, tty, link);
    start_next(tty->key);
    CLEANUP(error_release) struct error error = tty->error;
    tty->error = (struct error){ 0 };
    const bool failed = error.kind != ERROR_NONE;
    tty->done(tty->context, failed ? NULL : &tty->opening, failed ? &error : NULL);
}

static void on_timeout(struct timer *timer) {
    struct tty *tty = CONTAINER_OF(timer, struct tty, timeout);
    CLEANUP(error_release) struct error error = { 0 };
    serial_fail_as_stuck(tty->path, &error);
    tty->done(tty->context, NULL, &error);
}

struct tty *tty_open(const struct address *address, struct tty_settings settings, tty_done_fn done,
                     void *context) {
    struct tty *tty = must_alloc(sizeof *tty);
    *tty = (struct tty){
        .key = must_strdup(address->target),
        .path = must_strdup(address->target),
        .settings = settings,
        .timeout.expired = on_timeout,
        .done = done,
        .context = context,
    };
    timer_start(&tty->timeout, OPEN_TIMEOUT);
    TAILQ_INSERT_TAIL(&busy, tty, link);
    start_next(tty->key);
    return tty;
}

void tty_close(struct tty *tty) {
    timer_stop(&tty->timeout);
    tty->given_up = true;
    if (tty->state == TTY_WAITING) {
        discard(tty);
    } else if (tty->state == TTY_IDLE) {
        if (tty->serial)
            tcflush(tty->opening.fd, TCOFLUSH);
        TAILQ_INSERT_HEAD(&busy, tty, link);
        start_closing(tty);
    }
}
