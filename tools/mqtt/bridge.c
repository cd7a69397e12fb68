/* SPDX-License-Identifier: MIT */
/* The verb bridge: joins the daemon and the broker. */
#include <signal.h>
#include <systemd/sd-daemon.h>

#include "tools/mqtt/commands.h"
#include "tools/mqtt/complaints.h"
#include "tools/mqtt/daemon.h"
#include "tools/mqtt/mirror.h"
#include "tools/mqtt/uplink.h"
#include "tools/mqtt/verbs.h"

static const struct settings *settings;

/* The commands come last: the broker answers in order, so what is retained has arrived by then. */
static void on_connected(void) {
    mirror_subscribe();
    commands_subscribe(settings);
}

static void on_received(const struct message *message) {
    CLEANUP(topic_release) struct topic topic = topic_parse(settings->prefix, message->topic);
    if (topic.kind == TOPIC_SET || topic.kind == TOPIC_KEY)
        commands_take(settings, &topic, message);
    else
        mirror_take(message);
}

static void on_daemon_there(void) {
    complain(NULL, "signaged is running");
    mirror_restart();
}

static void on_daemon_gone(void) {
    complain(NULL, "signaged is not running, so the site is offline until it is");
    mirror_restart();
}

static int stop_on_signals(struct error *error) {
    static const int fatal[] = { SIGTERM, SIGINT };
    sigset_t mask;
    sigemptyset(&mask);
    for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
        sigaddset(&mask, fatal[i]);
    sigprocmask(SIG_BLOCK, &mask, NULL);
    int r = sd_event_set_watchdog(loop_get(), true);
    for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(fatal); i++)
        r = sd_event_add_signal(loop_get(), NULL, fatal[i], NULL, NULL);
    return r < 0 ? FAIL(error, ERROR_FAILED, "cannot start the event loop") : 0;
}

int run_bridge(const struct order *order, struct error *error) {
    static const struct uplink_events uplink_events = { on_connected, mirror_restart, on_received,
                                                        mirror_continue };
    static const struct daemon_events daemon_events = { on_daemon_there, on_daemon_gone, mirror_mark,
                                                        mirror_alert };
    settings = &order->settings;
    if (!settings->site)
        return FAIL(error, ERROR_INVALID,
                    "the site has no name; give --site NAME, or Site= in the configuration file");
    mirror_start(settings);
    int code = -1;
    if (stop_on_signals(error) == 0 && daemon_start(order->session, &daemon_events, error) == 0 &&
        uplink_start(settings, &uplink_events, error) == 0) {
        sd_notify(false, "READY=1");
        code = loop_run();
    }
    commands_stop();
    mirror_stop();
    uplink_stop();
    daemon_stop();
    return code;
}
