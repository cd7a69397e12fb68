/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/pin-reading.h"

#include <pthread.h>

#include "dbusd/1-platform/work-queue.h"
#include "dbusd/3-transport/tls.h"

enum {
    THREADS = 8
};

struct pin_reading {
    struct queued_work work;
    struct pin_source source;
    char *address;
    pin_read_fn done; /* NULL once it is cancelled */
    void *context;
    struct pin pin;
    struct error error;
};

static struct work_queue queue = WORK_QUEUE(queue, THREADS);

int pin_read_now(const struct pin_source *source, const char *address, struct pin *pin, struct error *error) {
    static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&loading);
    const int r = tls_load(error);
    pthread_mutex_unlock(&loading);
    if (r < 0)
        return FAIL(error, ERROR_AUTHENTICATION, "%s wants secure mode, but %s", address, error->text);
    return pin_read(source->path, source->format, source->mode, pin, error);
}

static void reading_free(struct pin_reading *reading) {
    pin_wipe(&reading->pin);
    error_release(&reading->error);
    free(reading->source.path);
    free(reading->address);
    free(reading);
}

static void run(struct queued_work *work) {
    struct pin_reading *reading = CONTAINER_OF(work, struct pin_reading, work);
    pin_read_now(&reading->source, reading->address, &reading->pin, &reading->error);
}

static void on_done(struct queued_work *work) {
    struct pin_reading *reading = CONTAINER_OF(work, struct pin_reading, work);
    const bool failed = reading->error.text != NULL;
    if (reading->done)
        reading->done(reading->context, failed ? NULL : &reading->pin, failed ? &reading->error : NULL);
    reading_free(reading);
}

struct pin_reading *pin_reading_start(const struct pin_source *source, const char *address, pin_read_fn done,
                                      void *context) {
    struct pin_reading *reading = must_alloc(sizeof *reading);
    *reading = (struct pin_reading){
        .work = { .run = run, .done = on_done },
        .source = { must_strdup(source->path), source->format, source->mode },
        .address = must_strdup(address),
        .done = done,
        .context = context,
    };
    work_queue_add(&queue, &reading->work);
    return reading;
}

void pin_reading_cancel(struct pin_reading *reading) {
    if (!reading)
        return;
    reading->done = NULL;
    if (work_queue_withdraw(&reading->work))
        reading_free(reading);
}
