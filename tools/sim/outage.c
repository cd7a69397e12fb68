/* SPDX-License-Identifier: MIT */
#include "tools/sim/outage.h"

#include <sys/param.h>

#include "tools/sim/log.h"
#include "tools/sim/quirk.h"
#include "tools/sim/reply.h"

#define NEVER UINT64_MAX
#define SPEW_PAUSE (2 * NSEC_PER_MSEC)
#define SPEW_SIZE 256

static struct sim_display *find_afflicted(const struct sim_line *line, enum fault_name name) {
    for (size_t i = 0; i < line->display_count; i++)
        if (faults_get(&line->displays[i].faults, name))
            return &line->displays[i];
    return NULL;
}

static void close_connection(struct sim_line *line) {
    wire_clear(&line->inbound);
    wire_clear(&line->outbound);
    signage_framer_discard(&line->framer);
    link_hang_up(&line->link);
    link_pause(&line->link, false);
    line->outage.deaf = line->outage.closing = false;
}

static nsec_t idle_limit(const struct sim_line *line) {
    const struct sim_display *display = find_afflicted(line, FAULT_IDLE_DISCONNECT);
    if (!display || !link_is_connected(&line->link))
        return NEVER;
    return MAX(line->outage.active_at, line->outbound.free_at) +
           display->faults.of[FAULT_IDLE_DISCONNECT].duration;
}

/* The last reply still gets out. */
static nsec_t departure(const struct sim_line *line) {
    const struct sim_display *display = find_afflicted(line, FAULT_LEAVE_NETWORK);
    if (!display || display->was_on || line->outage.woken_at > display->switched_at)
        return NEVER;
    return MAX(display->switched_at + display->faults.of[FAULT_LEAVE_NETWORK].duration,
               line->outbound.queued > 0 ? line->outbound.free_at + 1 : 0);
}

static void set_reachable(struct sim_line *line, bool reachable) {
    if (!link_is_tcp(&line->link) || reachable != line->link.away)
        return;
    if (!reachable)
        close_connection(line);
    link_set_away(&line->link, !reachable);
    log_event(line->number, "network %s", reachable ? "joined" : "left");
}

static nsec_t spew(struct sim_line *line, nsec_t now) {
    struct sim_display *display = find_afflicted(line, FAULT_SPEW);
    if (!display)
        return NEVER;
    if (line->outbound.queued == 0 && !line->link.ended)
        reply_send_noise(line, display, SPEW_SIZE, now);
    return now + SPEW_PAUSE;
}

static void review(struct timer *timer) {
    struct sim_line *line = CONTAINER_OF(timer, struct sim_line, outage.timer);
    struct outage *outage = &line->outage;
    nsec_t now = sim_loop_now();
    bool idle = idle_limit(line) <= now;

    if (idle)
        log_fault(find_afflicted(line, FAULT_IDLE_DISCONNECT), FAULT_IDLE_DISCONNECT);
    if (idle || outage->closing)
        close_connection(line);
    set_reachable(line, now >= outage->blocked_until && now < departure(line));

    const nsec_t moments[] = { idle_limit(line), departure(line), outage->blocked_until, spew(line, now) };
    nsec_t next = NEVER;
    for (size_t i = 0; i < ARRAY_SIZE(moments); i++)
        if (moments[i] > now)
            next = MIN(next, moments[i]);
    if (next != NEVER)
        timer_arm(timer, next);
}

static const struct sim_display *find_telnet(const struct sim_line *line) {
    return link_is_tcp(&line->link) ? find_afflicted(line, FAULT_TELNET) : NULL;
}

/* WILL SUPPRESS-GO-AHEAD, DO BINARY */
void outage_greet(struct sim_line *line) {
    static const uint8_t offers[] = { 0xFF, 0xFB, 0x03, 0xFF, 0xFD, 0x00 };
    if (!find_telnet(line))
        return;
    log_fault(find_telnet(line), FAULT_TELNET);
    link_write(&line->link, (struct span){ offers, sizeof offers });
}

void outage_write(struct sim_line *line, struct span bytes) {
    CLEANUP(buffer_release) struct buffer doubled = { 0 };
    const bool telnet = find_telnet(line);
    for (size_t i = 0; telnet && i < bytes.size; i++)
        for (int copies = bytes.data[i] == UINT8_MAX ? 2 : 1; copies > 0; copies--)
            buffer_append_byte(&doubled, bytes.data[i]);
    link_write(&line->link, telnet ? buffer_span(&doubled) : bytes);
}

void outage_init(struct sim_line *line) {
    line->outage = (struct outage){ .timer.expired = review };
}

void outage_review(struct sim_line *line) {
    for (size_t i = 0; i < line->display_count; i++)
        quirk_note_power(&line->displays[i]);
    /* Later, because a wire that is delivering must not be cleared. */
    timer_arm(&line->outage.timer, sim_loop_now());
}

void outage_disconnect(struct sim_line *line) {
    if (link_is_connected(&line->link))
        line->outage.deaf = line->outage.closing = true;
    outage_review(line);
}

void outage_switched(struct sim_line *line, const struct sim_display *display) {
    enum fault_name deafness = display->was_on ? FAULT_DEAF_AFTER_ON : FAULT_DEAF_AFTER_OFF;
    if (link_is_connected(&line->link) && faults_get(&display->faults, deafness)) {
        log_fault(display, deafness);
        line->outage.deaf = true;
    }
    outage_review(line);
}

void outage_hang_up(struct sim_line *line) {
    const struct sim_display *display = line->link.reset ? find_afflicted(line, FAULT_UNCLEAN_CLOSE) : NULL;
    if (display) {
        log_fault(display, FAULT_UNCLEAN_CLOSE);
        line->outage.blocked_until = sim_loop_now() + display->faults.of[FAULT_UNCLEAN_CLOSE].duration;
        outage_review(line);
    }
    link_hang_up(&line->link);
    line->outage.deaf = line->outage.closing = false;
}

void outage_wake(struct sim_line *line) {
    CLEANUP(value_freep) struct value *on = value_bool(true);
    CLEANUP(error_release) struct error error = { 0 };
    log_event(line->number, "wake-on-lan");
    line->outage.woken_at = sim_loop_now();
    for (size_t i = 0; i < line->display_count; i++) {
        struct sim_display *display = &line->displays[i];
        if (faults_get(&display->faults, FAULT_WAKE_POWERS_ON))
            sim_display_set(display, catalog_find(display->catalog, "Power"), on, &error);
    }
    outage_review(line);
}
