/* SPDX-License-Identifier: MIT */
/* signagectl scan */
#include <string.h>

#include "base/bus-value.h"
#include "base/text.h"
#include "tools/client/output.h"
#include "tools/client/progress.h"
#include "tools/ctl/target.h"

/* Keeps a comment short enough to be a line of a configuration. */
enum {
    LONGEST_MODEL = 80
};

/* What a finding has of a display's section, in the order of printing. */
static const char *const section_keys[] = { "Protocol", "Address", "Id",        "Baud",
                                            "Framing",  "PinFile", "PinFormat", "Fingerprint" };

/* Our name and the daemon's, which checks the text. */
static const char *const daemon_options[][2] = {
    { "ids", "Ids" },   { "protocol", "Protocols" }, { "baud", "Baud" },
    { "port", "Port" }, { "timeout", "Timeout" },
};

struct listener {
    bool prints_sections; /* as they are found, so that Ctrl-C loses none */
    size_t found;
    uint32_t done, total;
    sd_bus_creds *daemon;
    sd_bus_slot *slot;
};

static void listener_release(struct listener *listener) {
    sd_bus_slot_unref(listener->slot);
    sd_bus_creds_unref(listener->daemon);
    progress_clear();
}

static bool is_on(const struct value *finding, const char *key) {
    const struct value *value = value_get(finding, key);
    return value && value->type == VALUE_BOOL && value->number;
}

static bool is_off(const struct value *finding, const char *key) {
    return value_get(finding, key) && !is_on(finding, key);
}

/* Why the finding cannot be used as it is; NULL if it can. */
static char *obstacle_of(const struct value *finding) {
    const struct value *candidates = value_get(finding, "Candidates");
    if (is_on(finding, "Configured"))
        return must_format("configured already%s",
                           is_on(finding, "NeedsPin") ? ", but secure mode keeps the daemon out" : "");
    if (is_on(finding, "NeedsPin"))
        return must_strdup("needs a PIN (secure mode), so its ID is not known; set PinFile= and Id=");
    if (!candidates)
        return NULL;
    CLEANUP(freep) char *names = value_string(candidates);
    return must_format("the series cannot be told; %sset Protocol= to one of %s",
                       is_off(finding, "Power") ? "switch it on and scan again, or " : "", names);
}

static void print_heading(const struct value *finding) {
    CLEANUP(freep) char *model = text_clean(text_span(record_text(finding, "Model", "unknown")));
    size_t size = strnlen(model, LONGEST_MODEL);
    while (((unsigned char)model[size] & 0xC0) == 0x80)
        size--;
    print_line("# Model: %.*s%s%s", (int)size, model, model[size] ? "..." : "",
               is_off(finding, "Power") ? " (in standby)" : "");
}

/* In quotes if a part of it could be taken for a comment. */
static char *setting_of(const struct value *value) {
    CLEANUP(freep) char *text = value_string(value);
    if (!strpbrk(text, " #;"))
        return TAKE(text);
    CLEANUP(buffer_release) struct buffer escaped = { 0 };
    for (const char *at = text; *at; at++)
        buffer_printf(&escaped, "%c%s", *at, *at == '"' ? "\"" : "");
    return must_format("\"%s\"", buffer_text(&escaped));
}

static void print_section(const struct value *finding) {
    CLEANUP(freep) char *obstacle = obstacle_of(finding);
    const char *mark = obstacle ? "#" : "";
    print_heading(finding);
    if (obstacle)
        print_line("# Commented out: %s.", obstacle);
    print_line("%s[Display %s]", mark, record_text(finding, "Name", ""));
    if (!value_get(finding, "Protocol"))
        print_line("#Protocol=");
    for (size_t i = 0; i < ARRAY_SIZE(section_keys); i++) {
        const struct value *value = value_get(finding, section_keys[i]);
        CLEANUP(freep) char *text = value ? setting_of(value) : NULL;
        if (text)
            print_line("%s%s=%s", mark, section_keys[i], text);
    }
    if (is_on(finding, "NeedsPin") && !value_get(finding, "PinFile"))
        print_line("#PinFile=");
    print_line("%s", "");
    fflush(stdout);
}

/* Anybody may address a signal to us, and sd-bus does not check it against a well-known name. */
static bool is_from_daemon(struct listener *listener, sd_bus_message *message) {
    const char *sender = sd_bus_message_get_sender(message);
    const char *owner = NULL;
    if (!listener->daemon)
        sd_bus_get_name_creds(sd_bus_message_get_bus(message), SIGNAGE_BUS_NAME, SD_BUS_CREDS_UNIQUE_NAME,
                              &listener->daemon);
    return sender && listener->daemon && sd_bus_creds_get_unique_name(listener->daemon, &owner) >= 0 &&
           strcmp(sender, owner) == 0;
}

static int on_signal(sd_bus_message *message, void *context, UNUSED sd_bus_error *error) {
    struct listener *listener = context;
    CLEANUP(value_freep) struct value *finding = NULL;
    const char *notice = NULL;
    if (sd_bus_message_is_signal(message, SIGNAGE_MANAGER_INTERFACE, NULL) <= 0 ||
        !is_from_daemon(listener, message))
        return 0;
    if (sd_bus_message_is_signal(message, NULL, "ScanProgress")) {
        sd_bus_message_read(message, "uu", &listener->done, &listener->total);
    } else if (sd_bus_message_is_signal(message, NULL, "ScanNotice")) {
        if (sd_bus_message_read(message, "s", &notice) > 0)
            print_problem("%s", notice);
    } else if (sd_bus_message_is_signal(message, NULL, "ScanFound") &&
               bus_value_read(message, &finding) > 0) {
        listener->found++;
        if (listener->prints_sections)
            print_section(finding);
    }
    if (listener->total > 0)
        progress_show("Scanning: %u%%, %zu found",
                      (unsigned)(UINT64_C(100) * listener->done / listener->total), listener->found);
    return 0;
}

static int scan(struct ctl *ctl, bool prints_sections, struct value **findings, struct error *error) {
    CLEANUP(listener_release) struct listener listener = { .prints_sections = prints_sections };
    CLEANUP(value_freep) struct value *options = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(daemon_options); i++) {
        const char *text = ctl_option(ctl, daemon_options[i][0]);
        if (text)
            value_put(options, daemon_options[i][1], value_text(text));
    }
    if (ctl_connect(ctl, error) < 0)
        return -1;
    /* The signals are addressed to us, so they need no match on the bus. */
    const int r = sd_bus_add_filter(ctl->bus, &listener.slot, on_signal, &listener);
    if (r < 0)
        return FAIL(error, ERROR_FAILED, "cannot follow the scan: %s", strerror(-r));
    const struct call call = { .member = "Scan",
                               .arguments = { TEXT_ARGUMENT(ctl->arguments[0]), options },
                               .timeout = TIMEOUT_LONG };
    return ctl_call(ctl, &call, findings, error);
}

static int add_display(struct ctl *ctl, const struct value *finding, struct error *error) {
    CLEANUP(value_freep) struct value *keys = value_record();
    for (size_t i = 0; i < ARRAY_SIZE(section_keys); i++) {
        const struct value *value = value_get(finding, section_keys[i]);
        if (value)
            value_put(keys, section_keys[i], value_copy(value));
    }
    const struct call call = { .member = "AddDisplay",
                               .arguments = { TEXT_ARGUMENT(record_text(finding, "Name", "")), keys } };
    return ctl_call(ctl, &call, NULL, error);
}

/* Notes in each finding whether it was added. One that is configured already is no failure. */
static int add_all(struct ctl *ctl, struct value *findings) {
    int code = EXIT_DONE;
    for (size_t i = 0; i < findings->count; i++) {
        struct value *finding = findings->items[i];
        const char *name = record_text(finding, "Name", "");
        CLEANUP(error_release) struct error error = { 0 };
        CLEANUP(freep) char *obstacle = obstacle_of(finding);
        const bool added = !obstacle && add_display(ctl, finding, &error) == 0;
        value_put(finding, "Added", value_bool(added));
        if (!added)
            print_problem("%s is not added: %s", name, obstacle ? obstacle : error.text);
        else if (!ctl->json)
            print_line("Added %s (%s, model %s)", name, record_text(finding, "Protocol", ""),
                       record_text(finding, "Model", "unknown"));
        if (!added && !is_on(finding, "Configured"))
            code = EXIT_REFUSED;
    }
    return code;
}

static int run(struct ctl *ctl, struct error *error) {
    CLEANUP(value_freep) struct value *findings = NULL;
    const bool adds = ctl_option(ctl, "add") != NULL;
    if (scan(ctl, !adds && !ctl->json, &findings, error) < 0)
        return -1;
    const int code = adds ? add_all(ctl, findings) : EXIT_DONE;
    if (ctl->json)
        print_json(findings);
    if (findings->count > 0)
        return code;
    return FAIL(error, ERROR_OFFLINE, "no display answered at %s; check %s", ctl->arguments[0],
                ctl->arguments[0][0] == '/'
                    ? "the cable, and that the display has power and is set to RS-232 control"
                    : "that network control is on");
}

static const struct verb_option options[] = {
    { .name = "ids", .placeholder = "LIST", .summary = "The IDs to ask, such as 1,4,10-20 (default 0-5)" },
    { .name = "protocol", .placeholder = "LIST", .summary = "Ask only in the framings of these protocols" },
    { .name = "baud",
      .placeholder = "RATE",
      .summary = "The rate of a serial port (default 9600, or the common ones)" },
    { .name = "port", .placeholder = "PORT", .summary = "The TCP port (default: each protocol's own)" },
    { .name = "timeout", .placeholder = "TIME", .summary = "How long to wait for each reply" },
    { .name = "add", .summary = "Add the displays instead of printing their configuration" },
    { 0 },
};

const struct verb verb_scan = {
    .name = "scan",
    .usage = "TARGET",
    .summary = "Find displays on a serial port, a host or a range of addresses",
    .min_arguments = 1,
    .max_arguments = 1,
    .options = options,
    .run = run,
};
