/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <string.h>

#include "dbusd/8-scan/scan.h"
#include "dbusd/8-trace/tracer.h"
#include "tests/virtual/run.h"

enum {
    MAX_TROUBLES = 12
};

/* Every fault of the simulator but those of secure mode, which lie below the port. Each lasts for up to
 * `longest` seconds. */
// clang-format off
static const struct recipe {
    const char *name, *value;
    unsigned longest;
    const char *with, *with_value; /* another fault that goes with it */
} recipes[] = {
    { "drop-request", "10%", 60, NULL, NULL }, { "drop-request", "on", 30, NULL, NULL }, { "drop-request", "50%", 30, "only-sets", "on" },
    { "drop-reply", "10%", 60, NULL, NULL }, { "drop-reply", "on", 15, NULL, NULL }, { "drop-reply", "50%", 30, "only", "Volume" },
    { "corrupt", "15%", 60, NULL, NULL }, { "double", "30%", 60, NULL, NULL }, { "split", "50%", 30, NULL, NULL }, { "noise", "30%", 60, NULL, NULL },
    { "delay", "15%", 60, "delay-time", "350ms" }, { "delay", "15%", 60, "delay-time", "1700ms" },
    { "delay", "5%", 60, "delay-time", "7s" }, { "delay", "20%", 60, "drop-request", "20%" },
    { "double", "50%", 60, "drop-request", "20%" },
    { "foreign", "30%", 60, NULL, NULL }, { "echo", "30%", 60, NULL, NULL }, { "stray-request", "30%", 60, NULL, NULL }, { "disconnect", "5%", 60, NULL, NULL },
    { "status-to-get", "10%", 60, NULL, NULL }, { "transient-input", "30%", 30, NULL, NULL }, { "spew", "on", 0, NULL, NULL },
    { "idle-disconnect", "1s", 120, NULL, NULL }, { "unclean-close", "20s", 600, NULL, NULL },
    { "warm-up", "5s", 600, NULL, NULL }, { "warm-up", "40s", 300, "jam", "30" }, { "warm-up", "30s", 100, "jam", "2" },
    { "warm-up-refusing", "15s", 600, NULL, NULL }, { "slow-power", "3s", 600, NULL, NULL },
    { "busy", "2s", 60, NULL, NULL }, { "busy-refusing", "2s", 60, NULL, NULL }, { "power-saving", "on", 120, NULL, NULL },
    { "shutdown", "15s", 600, NULL, NULL }, { "shutdown-refusing", "15s", 600, NULL, NULL }, { "telnet", "on", 20, NULL, NULL },
    { "deaf-after-off", "on", 600, NULL, NULL }, { "deaf-after-on", "on", 600, NULL, NULL }, { "close-at-off", "on", 600, NULL, NULL },
    { "leave-network", "2s", 600, NULL, NULL }, { "leave-network", "0", 600, "wake-powers-on", "on" },
    { "fast-commands", "8", 60, NULL, NULL }, { "refuse", "Input=hdmi1", 120, NULL, NULL }, { "unsupported", "Brightness", 60, NULL, NULL },
    { "no-ack", "Volume", 60, NULL, NULL }, { "no-ack", "SendKey", 60, NULL, NULL }, { "no-ack", "Power", 300, NULL, NULL }, { "ignore", "Volume", 20, NULL, NULL },
    { "other-form", "Timer1", 600, NULL, NULL }, { "miss-broadcast", "50%", 600, NULL, NULL }, { "answer-broadcast", "on", 600, NULL, NULL },
    { "disable-first", "on", 600, NULL, NULL }, { "long-report", "Volume", 60, NULL, NULL }, { "short-report", "Brightness", 60, NULL, NULL },
    { "volume-unmutes", "on", 600, NULL, NULL }, { "alias-input", "on", 600, NULL, NULL }, { "long-nak", "on", 600, NULL, NULL },
};
// clang-format on

/* A fault, or with no recipe a cable that is out. */
struct trouble {
    struct timer end;
    struct screen *screen;
    const struct recipe *recipe;
};

static struct trouble troubles[MAX_TROUBLES];
static struct timer pace, scan_end, trace_end;
static struct scan *scan;
static const struct cable *scanned;
static struct tracer tracer;

static void on_end(struct timer *timer) {
    const struct trouble *trouble = CONTAINER_OF(timer, struct trouble, end);
    if (!trouble->recipe) {
        cable_plug(trouble->screen->cable, true);
        if (trouble->screen->cable->tcp && one_in(2))
            announce_network();
        return;
    }
    screen_fault(trouble->screen, trouble->recipe->name, "off");
    if (trouble->recipe->with)
        screen_fault(trouble->screen, trouble->recipe->with, "off");
}

/* Where an acknowledgement looks like a report of 0, no host can tell the two apart. */
static bool status_passes_for_report(const struct catalog *catalog) {
    const struct dialect *dialect = catalog->protocol->dialect;
    const struct code code = catalog_find(catalog, "Volume")->command->get;
    CLEANUP(buffer_release) struct buffer status = { 0 };
    dialect->wrap_acceptance(&(struct message){ .direction = DIRECTION_SET, .code = code },
                             (struct span){ 0 }, &status);
    return dialect
               ->match_reply(&(struct message){ .direction = DIRECTION_GET, .code = code },
                             buffer_span(&status))
               .data.size > 0;
}

static bool suits(const struct recipe *recipe, const struct catalog *catalog) {
    if (strcmp(recipe->name, "status-to-get") == 0)
        return !status_passes_for_report(catalog);
    if (strcmp(recipe->name, "answer-broadcast") == 0)
        return catalog->protocol->may_answer_broadcast;
    const bool names_member = isupper((unsigned char)recipe->value[0]) && !strchr(recipe->value, '=');
    return !names_member || catalog_find(catalog, recipe->value);
}

const char *fault_without_recipe(void) {
    for (enum fault_name fault = 0; fault < FAULT_COUNT; fault++) {
        const char *name = fault_title(fault);
        bool used =
            fault == FAULT_SILENT_PIN || fault == FAULT_CLOSE_AT_PIN || fault == FAULT_STALL_HANDSHAKE;
        for (size_t i = 0; i < ARRAY_SIZE(recipes); i++)
            used |=
                strcmp(recipes[i].name, name) == 0 || (recipes[i].with && strcmp(recipes[i].with, name) == 0);
        if (!used)
            return name;
    }
    return NULL;
}

static void begin_trouble(struct screen *screen, const struct recipe *recipe) {
    if (recipe && !suits(recipe, screen->display->catalog))
        return;
    struct trouble *trouble = &troubles[roll(MAX_TROUBLES)];
    if (timer_is_running(&trouble->end)) {
        timer_stop(&trouble->end);
        on_end(&trouble->end);
    }
    *trouble = (struct trouble){ .end.expired = on_end, .screen = screen, .recipe = recipe };
    timer_start(&trouble->end, MSEC(1 + roll(100 + 1000 * (recipe ? recipe->longest : 20))));
    if (!recipe) {
        cable_plug(screen->cable, false);
        return;
    }
    screen_fault(screen, recipe->name, recipe->value);
    if (recipe->with)
        screen_fault(screen, recipe->with, recipe->with_value);
}

bool scan_is_running(void) {
    return scan != NULL;
}

static void end_scan(UNUSED struct timer *timer) {
    timer_stop(&scan_end);
    if (scan)
        scan_free(TAKE(scan));
}

static void on_found(UNUSED void *context, const struct value *finding) {
    const int64_t id = value_get(finding, "Id")->number;
    note(cable_number(scanned), "scan: found ID %d", (int)id);
    DEMAND_ON(cable_number(scanned), id >= 1 && (size_t)id <= scanned->far_end.display_count,
              "no invented value: a scan has found ID %d", (int)id);
}

static void on_noticed(UNUSED void *context, const char *text) {
    note(cable_number(scanned), "scan: %s", text);
}

static void on_progressed(UNUSED void *context, UNUSED uint32_t done, UNUSED uint32_t total) {
}

static void on_finished(UNUSED void *context, const struct error *error) {
    note(cable_number(scanned), "scan: %s", error ? error->text : "done");
    end_scan(NULL);
}

/* Its client may leave before the end. */
static void begin_scan(const struct cable *cable) {
    static const struct scan_events events = { on_found, on_noticed, on_progressed, on_finished };
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(value_freep) struct value *options = value_record();
    value_put(options, "Ids", value_text("1-5"));
    value_put(options, "Protocols", value_text(cable->far_end.protocol->name));
    note(cable_number(cable), "scan");
    tally.scans++;
    scanned = cable;
    scan = scan_start(&site, cable->address, options, &events, NULL, &error);
    DEMAND(scan, "a scan is refused: %s", error.text);
    scan_end.expired = end_scan;
    timer_start(&scan_end, MSEC(roll(30000)));
}

static void on_traced(struct tracer *own, const struct value *event, uint64_t receipt) {
    note(0, "trace: %s %s", value_get(event, "Kind")->text, value_get(event, "Meaning")->text);
    tracer_confirm(own, receipt);
}

static void end_trace(UNUSED struct timer *timer) {
    timer_stop(&trace_end);
    tracer_stop(&tracer);
}

static void begin_trace(const struct screen *screen) {
    end_trace(NULL);
    tracer = (struct tracer){ .deliver = on_traced };
    tracer_start(&tracer, &site, screen->name, TRACE_DISPLAY);
    trace_end.expired = end_trace;
    timer_start(&trace_end, MSEC(roll(5000)));
}

static void touch(struct screen *screen) {
    static const enum setting_name touched[] = { VOLUME, BRIGHTNESS, INPUT };
    const enum setting_name name = PICK(touched);
    screen_touch(screen, name, any_code(&screen->settings[name]));
}

void touch_every_display(void) {
    for (struct screen *screen = screens; screen < screens + screen_count; screen++)
        if (screen->display)
            touch(screen);
}

static void on_pace(struct timer *timer) {
    struct screen *screen = any_screen();
    const unsigned choice = roll(100);
    timer_start(timer, MSEC(roll(2000)));
    if (choice < 4)
        layout_change();
    else if (choice < 6 && !scan)
        begin_scan(screen->cable);
    else if (choice < 8)
        begin_trace(screen);
    else if (choice < 12)
        begin_trouble(screen, NULL);
    else if (!screen->display)
        return;
    else if (choice < 20)
        screen_touch(screen, POWER, !screen->settings[POWER].code);
    else if (choice < 28)
        touch(screen);
    else
        begin_trouble(screen, &PICK(recipes));
}

void trouble_start(void) {
    pace.expired = on_pace;
    timer_start(&pace, 0);
}

void trouble_stop(void) {
    timer_stop(&pace);
    end_scan(NULL);
    end_trace(NULL);
    for (struct trouble *trouble = troubles; trouble < troubles + MAX_TROUBLES; trouble++) {
        if (!timer_is_running(&trouble->end))
            continue;
        timer_stop(&trouble->end);
        on_end(&trouble->end);
    }
}
