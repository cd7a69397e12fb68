/* SPDX-License-Identifier: MIT */
#include "tools/mqtt/loop.h"

#include <string.h>
#include <sys/random.h>

#include "tools/client/output.h"

static sd_event *event;

/* These calls fail only for want of memory or descriptors. */
static void require(int result) {
    if (result >= 0)
        return;
    print_problem("the event loop has failed: %s", strerror(-result));
    abort();
}

sd_event *loop_get(void) {
    if (!event)
        require(sd_event_new(&event));
    return event;
}

int loop_run(void) {
    const int code = sd_event_loop(loop_get());
    require(code);
    return code;
}

void loop_stop(int code) {
    sd_event_exit(loop_get(), code);
}

void loop_release(void) {
    event = sd_event_unref(event);
}

static int on_time(UNUSED sd_event_source *source, UNUSED uint64_t now, void *context) {
    struct alarm *alarm = context;
    alarm_stop(alarm);
    alarm->expired(alarm);
    return 0;
}

void alarm_start(struct alarm *alarm, usec_t delay) {
    alarm_stop(alarm);
    if (sd_event_get_state(loop_get()) != SD_EVENT_FINISHED)
        require(sd_event_add_time(loop_get(), &alarm->source, CLOCK_BOOTTIME, loop_now() + delay, 1, on_time,
                                  alarm));
}

void alarm_start_unless_running(struct alarm *alarm, usec_t delay) {
    if (!alarm->source)
        alarm_start(alarm, delay);
}

void alarm_stop(struct alarm *alarm) {
    alarm->source = sd_event_source_disable_unref(alarm->source);
}

usec_t random_part_of(usec_t duration) {
    uint64_t random = 0;
    /* Early in a boot there may be none yet. */
    if (getrandom(&random, sizeof random, GRND_NONBLOCK) != sizeof random)
        random = usec_now(CLOCK_REALTIME);
    return duration - random % (duration / 2 + 1);
}
