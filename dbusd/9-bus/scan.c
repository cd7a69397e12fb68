/* SPDX-License-Identifier: MIT */
#include "dbusd/9-bus/scan.h"

#include <signage/bus-names.h>
#include <string.h>

#include "base/bus-value.h"
#include "base/text.h"
#include "dbusd/8-scan/scan.h"
#include "dbusd/9-bus/departure.h"
#include "dbusd/9-bus/emit.h"

enum {
    MAX_SCANS = 4
};

/* Free while `call` is NULL. */
struct seat {
    struct call *call;
    struct scan *scan;
    struct departure departure;
};

static struct seat seats[MAX_SCANS];
static sd_event_source *exit_source;

static const char *caller_of(const struct call *call) {
    const char *name = sd_bus_message_get_sender(call->message);
    return name ? name : "";
}

static struct seat *find_seat(const struct call *call) {
    for (size_t i = 0; i < MAX_SCANS; i++)
        if (seats[i].call && strcmp(caller_of(seats[i].call), caller_of(call)) == 0)
            return &seats[i];
    return NULL;
}

static void finish(void *context, const struct error *error) {
    struct seat *seat = context;
    if (error)
        call_fail(seat->call, error);
    else
        call_reply(seat->call, "aa{sv}", scan_findings(seat->scan));
    scan_free(seat->scan);
    departure_unwatch(&seat->departure);
    *seat = (struct seat){ 0 };
}

/* What a scan finds is for the one who was allowed to ask. */
static int new_signal(const struct seat *seat, const char *name, sd_bus_message **message) {
    const int r = signal_new(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE, name, message);
    return r < 0 ? r : sd_bus_message_set_destination(*message, caller_of(seat->call));
}

static void on_found(void *seat, const struct value *finding) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    const int r = new_signal(seat, "ScanFound", &message);
    signal_emit(message, r < 0 ? r : bus_value_append(message, finding));
}

static void on_noticed(void *seat, const char *text) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    CLEANUP(freep) char *clean = text_clean(text_span(text));
    const int r = new_signal(seat, "ScanNotice", &message);
    signal_emit(message, r < 0 ? r : sd_bus_message_append(message, "s", clean));
}

static void on_progressed(void *seat, uint32_t done, uint32_t total) {
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
    const int r = new_signal(seat, "ScanProgress", &message);
    signal_emit(message, r < 0 ? r : sd_bus_message_append(message, "uu", done, total));
}

static void abort_scan(struct seat *seat, enum error_kind kind, const char *why) {
    CLEANUP(error_release) struct error error = { 0 };
    error_format(&error, kind, "the scan was cancelled, because %s", why);
    finish(seat, &error);
}

static void on_departure(struct departure *departure) {
    abort_scan(CONTAINER_OF(departure, struct seat, departure), ERROR_FAILED, "its caller has left");
}

static int on_exit_event(UNUSED sd_event_source *source, UNUSED void *userdata) {
    for (size_t i = 0; i < MAX_SCANS; i++)
        if (seats[i].call)
            abort_scan(&seats[i], ERROR_OFFLINE, "the daemon is shutting down");
    exit_source = sd_event_source_unref(exit_source);
    return 0;
}

/* Before sd-bus closes the connection. */
static int watch_exit(sd_bus *bus) {
    if (exit_source)
        return 0;
    const int r = sd_event_add_exit(sd_bus_get_event(bus), &exit_source, on_exit_event, NULL);
    return r < 0 ? r : sd_event_source_set_priority(exit_source, SD_EVENT_PRIORITY_IMPORTANT);
}

int manager_scan(struct call *call, const struct object *object, struct value *const *arguments,
                 struct error *error) {
    static const struct scan_events events = { on_found, on_noticed, on_progressed, finish };
    if (find_seat(call))
        return FAIL(error, ERROR_BUSY, "this connection has a scan running; wait for it, or call CancelScan");
    struct seat *seat = seats;
    while (seat < seats + MAX_SCANS && seat->call)
        seat++;
    if (seat == seats + MAX_SCANS)
        return FAIL(error, ERROR_BUSY, "%d scans are running already; wait for one to end", MAX_SCANS);

    seat->scan = scan_start(object->site, arguments[0]->text, arguments[1], &events, seat, error);
    if (!seat->scan)
        return -1;
    seat->call = call;
    seat->departure.left = on_departure;
    int r = watch_exit(sd_bus_message_get_bus(call->message));
    if (r >= 0)
        r = departure_watch(&seat->departure, call);
    if (r < 0)
        abort_scan(seat, ERROR_FAILED, strerror(-r));
    return 0;
}

int manager_cancel_scan(struct call *call, UNUSED const struct object *object,
                        UNUSED struct value *const *arguments, UNUSED struct error *error) {
    struct seat *seat = find_seat(call);
    if (seat)
        finish(seat, NULL);
    call_reply(call, NULL, NULL);
    return 0;
}
