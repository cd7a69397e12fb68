/* SPDX-License-Identifier: MIT */
/* A display's state.
 *
 *   1. connecting, offline -> online or standby   a probe is answered
 *   2. online -> standby                          it acknowledges or reports "off"
 *   3. standby -> warming                         it acknowledges or reports "on"
 *   4. standby, offline -> warming                Wake-on-LAN was sent, or a power-on got no answer
 *   5. warming -> online                          the monitor finds it answering ordinary reads
 *   6. warming -> standby                         it reports "off", and will not get there by itself
 *   7. standby -> standby                         it leaves the network, or cannot report its power
 *   8. any other -> offline                       it is lost or of another series, or its warm-up has no end
 */
#include <string.h>
#include <sys/param.h>

#include "dbusd/1-platform/log.h"
#include "dbusd/5-display/job.h"

const char *state_name(enum state state) {
    static const char *const names[] = {
        [STATE_CONNECTING] = "connecting", [STATE_ONLINE] = "online",   [STATE_STANDBY] = "standby",
        [STATE_WARMING] = "warming",       [STATE_OFFLINE] = "offline",
    };
    return names[state];
}

bool display_is_live(const struct display *display) {
    return display->state != STATE_CONNECTING && display->state != STATE_OFFLINE;
}

/* Where power cannot be read, silence does not tell standby from absence. */
static bool is_inferred_asleep(const struct display *display) {
    return display->state == STATE_STANDBY && !display->roles->power->readable;
}

bool display_is_presumed_absent(const struct display *display) {
    return display->state == STATE_OFFLINE || (display->state == STATE_STANDBY && display->loss != LOSS_NONE);
}

bool display_state_is_fresh(const struct display *display) {
    return display->probed_at > 0 && loop_now() - display->probed_at < display->config->max_age;
}

/* Traffic can jam a display that warms up, and nothing comes between the steps of a change. */
void display_reserve(struct display *display, struct job *job) {
    display->exclusive_job = job;
    display->station.reserved = job || display->state == STATE_WARMING;
}

void display_set_state(struct display *display, enum state state, const char *reason) {
    bool moved = state != display->state;
    if (!moved && strcmp(reason, display->reason) == 0)
        return;

    CLEANUP(value_freep) struct value *before = value_record();
    CLEANUP(value_freep) struct value *after = value_record();
    char *old_reason = display->reason; /* `reason` may point into it */
    display->reason = must_strdup(reason);
    if (moved) {
        if (state == STATE_STANDBY && display->state == STATE_ONLINE)
            display->busy_until =
                MAX(loop_now() + display->config->protocol->power.shutdown, display->pause.until);
        /* It may tell its model now, or be another display when it returns. */
        if (!display->series.contradiction && (state == STATE_OFFLINE || !display->series.settled))
            display->series = (struct series_check){ 0 };
        if (state == STATE_STANDBY || state == STATE_ONLINE || display->known_on)
            display->last_heard_off = state == STATE_STANDBY;
        display->state = state;
        display->state_since = loop_now();
        display->known_on &= state == STATE_ONLINE || state == STATE_WARMING;
        value_put(after, "State", value_text(state_name(state)));
        display_forget(display, before);
        station_set_live(display->line, &display->station, display_is_live(display));
        display_reserve(display, display->exclusive_job);
        tell_state_changed(display);
        line_kick(display->line);
    }
    value_put(after, "StateReason", value_text(reason));
    log_message(state == STATE_OFFLINE ? LOG_WARNING : LOG_INFO, display->config->name, "%s: %s",
                state_name(state), reason);
    display->observer->changed(display, before, after);
    free(old_reason);
}

static bool awaits_power_on(const struct display *display) {
    return display->exclusive_job && job_sets_power(display->exclusive_job, true);
}

void display_heard_power(struct display *display, bool on) {
    usec_t now = display->probed_at = loop_now();
    bool warming = display->state == STATE_WARMING;

    if (!on && warming && !awaits_power_on(display) &&
        now - display->state_since < display->config->protocol->power.reports_off)
        return;
    display->known_on = on;
    if (!on)
        display_set_state(display, STATE_STANDBY, "it is switched off");
    else if (display->state == STATE_STANDBY)
        display_set_state(display, STATE_WARMING, "it reports that it is on");
    else if (!warming)
        display_set_state(display, STATE_ONLINE, "it answers");
}

/* An ordinary answer is the only sign of being on. */
void display_infer_power(struct display *display, bool answers) {
    if (!display_is_live(display) || (answers && display->state == STATE_STANDBY))
        display_set_state(display, STATE_ONLINE, "it answers");
    if (display->state == STATE_ONLINE)
        display->known_on = answers;
    else if (!answers && display->state == STATE_WARMING && awaits_power_on(display))
        display_set_state(display, STATE_STANDBY, "it is switched off");
}

void display_warm(struct display *display, const char *reason) {
    display->known_on = false;
    display_set_state(display, STATE_WARMING, reason);
}

void display_switched(struct display *display, bool on) {
    display->probed_at = loop_now();
    if (!on) {
        display_set_state(display, STATE_STANDBY, "it is switched off");
        return;
    }
    if (display->state != STATE_ONLINE || (!display->known_on && !display->roles->power->readable))
        display_warm(display, "it acknowledged power-on");
    display->known_on = true;
}

void display_lose(struct display *display, enum loss loss, const struct error *cause) {
    bool tcp = port_is_tcp(display->line->port);
    display->loss = loss;
    display->losses++;

    if (cause->kind == ERROR_AUTHENTICATION)
        display->loss = LOSS_SHUT_OUT;
    if (display->loss == LOSS_SHUT_OUT || loss == LOSS_WRONG_SERIES) {
        display_set_state(display, STATE_OFFLINE, cause->text);
        return;
    }
    if (display->state == STATE_WARMING) {
        /* Without a readable power state, a connection is all that shows a display awake enough for "on". */
        if (loss == LOSS_SILENT && !display->roles->power->readable && awaits_power_on(display) &&
            display->exclusive_job->sends == 0) {
            display->exclusive_job->losses_seen = display->losses;
            if (display->last_heard_off)
                display_set_state(display, STATE_STANDBY, "it is switched off");
            else
                display_set_state(display, STATE_OFFLINE, cause->text);
        }
    } else if (is_inferred_asleep(display) && loss == LOSS_SILENT) {
        guard_relax(&display->guard);
        display->probed_at = loop_now();
    } else if (display->state == STATE_STANDBY && tcp) {
        display_set_state(display, STATE_STANDBY,
                          "it is switched off and has left the network; switching it on takes Wake-on-LAN");
    } else if (display->state == STATE_STANDBY && loss == LOSS_SILENT &&
               display->line->sent_at < display->busy_until) {
        /* It may only be shutting down. */
        monitor_check(display, display->busy_until - MIN(display->busy_until, loop_now()));
    } else {
        display_set_state(display, STATE_OFFLINE, cause->text);
    }
}
