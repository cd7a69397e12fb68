/* SPDX-License-Identifier: MIT */
#include "dbusd/5-display/exchange.h"

static struct job *job_of(const struct queue_entry *entry) {
    return CONTAINER_OF(entry, struct job, entry);
}

static usec_t ready_at(const struct queue_entry *entry) {
    return plan_ready_at(job_of(entry));
}

static bool prepare(struct queue_entry *entry) {
    return plan_prepare(job_of(entry));
}

static void begin(struct queue_entry *entry, struct exchange *exchange) {
    plan_exchange(job_of(entry), exchange);
}

static enum hearing hear(struct queue_entry *entry, struct packet packet) {
    struct job *job = job_of(entry);
    return packet.id == job->display->station.id ? outcome_hear(job, packet.payload) : HEARD_STRAY;
}

/* Only time seen on a serial wire is added to the bound of the calls. */
static bool wait_longer(struct queue_entry *entry, enum progress progress, usec_t step) {
    struct job *job = job_of(entry);
    struct request *request = NULL;
    if (progress == PROGRESS_UNKNOWN)
        return !TAILQ_EMPTY(&job->requests);
    if (job->reply_time >= port_wire_time(job->display->line->port, SIGNAGE_FRAME_MAX))
        return true;
    job->reply_time += step;
    TAILQ_FOREACH (request, &job->requests, link)
        job_set_deadline(job, request);
    return true;
}

static void on_answered(struct queue_entry *entry, struct span payload, usec_t latency) {
    struct job *job = job_of(entry);
    job->display->statistics.replies++;
    job->display->statistics.reply_usec += latency;
    outcome_answered(job, payload);
}

/* " (NAME in its menu)", or nothing. */
static char *menu_hint(const char *name) {
    return name ? must_format(" (%s in its menu)", name) : must_strdup("");
}

static void explain_no_bytes(const struct display *display, struct error *error) {
    const struct menu_names *menu = &display->config->protocol->menu;
    const char *address = display->line->address->text;
    const bool tcp = port_is_tcp(display->line->port);
    const unsigned id = display->config->id;
    CLEANUP(freep) char *of_id = menu_hint(menu->id);
    CLEANUP(freep) char *of_control = menu_hint(tcp ? menu->network_control : menu->serial_control);
    CLEANUP(freep) char *of_saving = menu_hint(menu->power_saving);

    if (tcp)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s (no bytes came); check Id=%s, Protocol= and that network "
                     "control is on%s",
                     id, address, of_id, of_control);
    else if (display->last_heard_off)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s since it was switched off; turn its power saving off%s, so "
                     "that it listens in standby, and switch it on by hand once",
                     id, address, of_saving);
    else
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s (no bytes came); check Id=%s, Protocol=, Baud=, the cable%s "
                     "and that the display has power, or run signagectl scan %s",
                     id, address, of_id, of_control, address);
}

static void explain_silence(const struct display *display, bool has_left, struct silence silence,
                            struct error *error) {
    const char *address = display->line->address->text;
    const bool tcp = port_is_tcp(display->line->port);
    const unsigned id = display->config->id;

    if (!has_left)
        error_format(error, ERROR_TIMEOUT, "%s did not take the request; check %s", address,
                     tcp ? "the network and that the display has power" : "the adapter, or plug it in again");
    else if (port_speaks_telnet(display->line->port))
        error_format(error, ERROR_TIMEOUT,
                     "%s speaks Telnet (or RFC 2217), which garbles the frames; switch the "
                     "serial-to-Ethernet box to raw TCP",
                     address);
    else if (silence.bad_bytes)
        error_format(error, ERROR_TIMEOUT, "only bad bytes came from %s, no valid reply; check %s", address,
                     tcp ? "Protocol= and the port" : "Baud=, Protocol= and the cable");
    else if (silence.foreign_id)
        error_format(error, ERROR_TIMEOUT,
                     "no reply from ID %u on %s, but another ID answered; check Id=", id, address);
    else if (display->guard.answers_late)
        error_format(error, ERROR_TIMEOUT, "replies from ID %u on %s come too late; raise Timeout=", id,
                     address);
    else
        explain_no_bytes(display, error);
}

/* After a change of power a display may keep its socket open and ignore it for good. */
static bool socket_looks_dead(const struct job *job, struct silence silence) {
    const struct display *display = job->display;
    if (!port_is_tcp(display->line->port) ||
        (!display_is_live(display) && line_is_shared(display->line, &display->station)))
        return false;
    return silence.count >= 2 || display->state == STATE_STANDBY || display->state == STATE_WARMING ||
           job_sets_power(job, false);
}

static void on_timed_out(struct queue_entry *entry, bool has_left) {
    CLEANUP(error_release) struct error error = { 0 };
    struct job *job = job_of(entry);
    struct display *display = job->display;
    if (has_left && outcome_ends_in_silence(job))
        return;
    if (display_is_presumed_absent(display))
        line_charge_timeout(display->line, &display->station);
    const struct silence silence = line_count_silence(display->line);
    explain_silence(display, has_left, silence, &error);
    line_explain_silence(display->line, error.text);
    if (socket_looks_dead(job, silence))
        line_disconnect(display->line);
    outcome_unanswered(job, &error);
}

static void on_lost(struct queue_entry *entry, const struct error *error) {
    outcome_unanswered(job_of(entry), error);
}

const struct entry_type job_entry_type = {
    .ready_at = ready_at,
    .prepare = prepare,
    .begin = begin,
    .hear = hear,
    .wait_longer = wait_longer,
    .answered = on_answered,
    .timed_out = on_timed_out,
    .lost = on_lost,
};
