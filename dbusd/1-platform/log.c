/* SPDX-License-Identifier: MIT */
#include "dbusd/1-platform/log.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/stat.h>
#include <systemd/sd-journal.h>

#include "base/text.h"

/* Whoever reads a log file after a call expects the call's lines in it. So a file is waited for, but for
 * no longer than this in each period. */
#define FILE_TIMEOUT MSEC(250)
#define FILE_PERIOD SECONDS(10)

enum {
    MAX_WAITING_BYTES = 4 << 20,
    STACK_SIZE = 256 * 1024,
};

struct message {
    int priority;
    char *display;
    char *line;
    uint64_t lost_after; /* messages that found no room behind this one */
    STAILQ_ENTRY(message) link;
};

static bool to_journal, to_file, has_thread;
static pthread_t writer;

static struct {
    pthread_mutex_t lock; /* for all of this */
    pthread_cond_t filled, emptied;
    STAILQ_HEAD(, message) messages; /* the first is being written */
    struct message *last;
    size_t bytes;
    bool closed;
} queue = {
    .lock = PTHREAD_MUTEX_INITIALIZER,
    .filled = PTHREAD_COND_INITIALIZER,
    .emptied = PTHREAD_COND_INITIALIZER,
    .messages = STAILQ_HEAD_INITIALIZER(queue.messages),
};

void log_init(void) {
    const char *stream = getenv("JOURNAL_STREAM");
    struct stat status;
    if (fstat(STDERR_FILENO, &status) < 0)
        return;
    CLEANUP(freep) char *ours = must_format("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    to_journal = stream && strcmp(stream, ours) == 0;
    to_file = !to_journal && S_ISREG(status.st_mode);
}

static void write_message(const struct message *message) {
    /* Without a display, the list of fields ends one early. */
    if (to_journal &&
        sd_journal_send("MESSAGE=%s", message->line, "PRIORITY=%d", message->priority,
                        message->display ? "SIGNAGE_DISPLAY=%s" : NULL, message->display, NULL) >= 0)
        return;
    /* Not through stdio, whose lock would keep the process from exiting. */
    CLEANUP(freep) char *line = must_format("%s\n", message->line);
    for (struct span rest = text_span(line); rest.size > 0;) {
        const ssize_t written = TEMP_FAILURE_RETRY(write(STDERR_FILENO, rest.data, rest.size));
        if (written > 0)
            rest = span_after(rest, (size_t)written);
        else if (written == 0 || errno != EAGAIN ||
                 poll(&(struct pollfd){ STDERR_FILENO, POLLOUT, 0 }, 1, -1) < 0)
            return;
    }
}

static size_t size_of(const struct message *message) {
    return sizeof *message + strlen(message->line) + (message->display ? strlen(message->display) : 0);
}

static void message_free(struct message *message) {
    free(message->display);
    free(message->line);
    free(message);
}

/* A message that others were lost behind stays, to tell of them. */
static void retire_first(void) {
    struct message *message = STAILQ_FIRST(&queue.messages);
    queue.bytes -= size_of(message);
    if (message->lost_after == 0) {
        STAILQ_REMOVE_HEAD(&queue.messages, link);
        message_free(message);
        return;
    }
    free(TAKE(message->display));
    free(message->line);
    message->line = must_format("%" PRIu64 " messages were lost here, because the log did not take them",
                                message->lost_after);
    message->priority = LOG_WARNING;
    message->lost_after = 0;
    queue.bytes += size_of(message);
}

static void *run_writer(UNUSED void *argument) {
    pthread_mutex_lock(&queue.lock);
    while (!queue.closed) {
        const struct message *message = STAILQ_FIRST(&queue.messages);
        if (!message) {
            pthread_cond_signal(&queue.emptied);
            pthread_cond_wait(&queue.filled, &queue.lock);
            continue;
        }
        pthread_mutex_unlock(&queue.lock);
        write_message(message);
        pthread_mutex_lock(&queue.lock);
        retire_first();
    }
    pthread_mutex_unlock(&queue.lock);
    return NULL;
}

int log_start_thread(void) {
    pthread_attr_t attributes;
    sigset_t all;
    sigset_t before;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int failure = pthread_create(&writer, &attributes, run_writer, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    has_thread = failure == 0;
    return -failure;
}

/* Under the lock. */
static bool await_empty(usec_t deadline) {
    const struct timespec until = { (time_t)(deadline / SECONDS(1)), (long)(deadline % SECONDS(1) * 1000) };
    while (!STAILQ_EMPTY(&queue.messages))
        if (pthread_cond_clockwait(&queue.emptied, &queue.lock, CLOCK_MONOTONIC, &until) != 0)
            return false;
    return true;
}

static void await_file(void) {
    static usec_t period_end;
    static usec_t waited;
    const usec_t now = usec_now(CLOCK_MONOTONIC);
    if (now >= period_end) {
        period_end = now + FILE_PERIOD;
        waited = 0;
    }
    if (waited >= FILE_TIMEOUT)
        return;
    await_empty(now + FILE_TIMEOUT - waited);
    waited += usec_now(CLOCK_MONOTONIC) - now;
}

static void enqueue(struct message *message) {
    pthread_mutex_lock(&queue.lock);
    if (queue.bytes >= MAX_WAITING_BYTES) {
        queue.last->lost_after++;
        message_free(message);
    } else {
        const bool was_idle = STAILQ_EMPTY(&queue.messages);
        STAILQ_INSERT_TAIL(&queue.messages, message, link);
        queue.last = message;
        queue.bytes += size_of(message);
        pthread_cond_signal(&queue.filled);
        if (to_file && was_idle)
            await_file();
    }
    pthread_mutex_unlock(&queue.lock);
}

bool log_finish(usec_t timeout) {
    if (!has_thread)
        return true;
    pthread_mutex_lock(&queue.lock);
    const bool written = queue.closed = await_empty(usec_now(CLOCK_MONOTONIC) + timeout);
    pthread_cond_signal(&queue.filled);
    pthread_mutex_unlock(&queue.lock);
    if (written)
        pthread_join(writer, NULL);
    has_thread = !written;
    return written;
}

void log_message(int priority, const char *display, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *raw = must_vformat(format, arguments);
    va_end(arguments);

    CLEANUP(freep) char *text = text_clean(text_span(raw));
    struct message *message = must_alloc(sizeof *message);
    message->priority = priority;
    message->display = display ? must_strdup(display) : NULL;
    message->line = display ? must_format("%s: %s", display, text) : TAKE(text);
    if (has_thread) {
        enqueue(message);
        return;
    }
    write_message(message);
    message_free(message);
}

void log_lines(int priority, const char *text) {
    CLEANUP(freep) char *copy = must_strdup(text);
    for (char *rest = copy; rest && *rest;)
        log_message(priority, NULL, "%s", strsep(&rest, "\n"));
}
