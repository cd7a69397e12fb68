/* SPDX-License-Identifier: MIT */
#include "tools/sim/fault.h"

#include <stdio.h>
#include <string.h>

#include "base/parse.h"
#include "tools/sim/parse.h"
#include "tools/sim/vendor-quirks.h"

#define LONGEST_DURATION MINUTES(24 * 60)

/* What a fault's value is. */
struct form {
    const char *syntax;
    int (*parse)(struct fault *fault, const struct catalog *catalog, const char *text, struct error *error);
};

static int parse_switch(struct fault *fault UNUSED, const struct catalog *catalog UNUSED, const char *text,
                        struct error *error) {
    return !*text || strcmp(text, "on") == 0 ? 0 : FAIL(error, ERROR_INVALID, "it takes on or off");
}

static int parse_count(struct fault *fault, const struct catalog *catalog UNUSED, const char *text,
                       struct error *error) {
    if (parse_unsigned(text, UINT32_MAX, &fault->count) && fault->count > 0)
        return 0;
    return FAIL(error, ERROR_INVALID, "it takes a count from 1");
}

static int parse_chance(struct fault *fault, const struct catalog *catalog UNUSED, const char *text,
                        struct error *error) {
    if (parse_unsigned(text, UINT32_MAX, &fault->count))
        return 0;
    char *end = NULL;
    fault->probability = !*text || strcmp(text, "on") == 0 ? 1 : strtod(text, &end) / 100;
    if (!end || (end != text && strcmp(end, "%") == 0 && fault->probability >= 0 && fault->probability <= 1))
        return 0;
    return FAIL(error, ERROR_INVALID, "it takes a count such as 3, or a chance from 0%% to 100%%");
}

static int parse_time(struct fault *fault, const struct catalog *catalog UNUSED, const char *text,
                      struct error *error) {
    usec_t duration = 0;
    if (!parse_duration(text, &duration) || duration > LONGEST_DURATION)
        return FAIL(error, ERROR_INVALID, "it takes a time of up to a day, such as 500ms or 30s");
    fault->duration = duration * 1000;
    return 0;
}

static int parse_member(struct fault *fault, const struct catalog *catalog, const char *text,
                        struct error *error) {
    fault->member = catalog_find(catalog, text);
    if (!fault->member)
        return FAIL(error, ERROR_INVALID, "%s has no member \"%s\"", catalog->protocol->name, text);
    return 0;
}

static int parse_setting(struct fault *fault, const struct catalog *catalog, const char *text,
                         struct error *error) {
    CLEANUP(freep) char *name = must_strdup(text);
    char *value = name;
    strsep(&value, "=");
    if (parse_member(fault, catalog, name, error) < 0)
        return -1;
    if (!value || !fault->member->field)
        return FAIL(error, ERROR_INVALID, "it takes a property and a value, such as Input=hdmi2");
    fault->value = parse_value(fault->member->field, name, NULL, value, error);
    return fault->value ? 0 : -1;
}

static const struct form as_switch = { "", parse_switch };
static const struct form as_count = { "=N", parse_count };
static const struct form as_chance = { "[=N|P%]", parse_chance };
static const struct form as_time = { "=TIME", parse_time };
static const struct form as_member = { "=MEMBER", parse_member };
static const struct form as_setting = { "=MEMBER=VALUE", parse_setting };

// clang-format off
static const struct {
    const char *name;
    const struct form *form;
    const char *summary;
} table[FAULT_COUNT] = {
    [FAULT_DROP_REQUEST] = { "drop-request", &as_chance, "the request is lost" },
    [FAULT_DROP_REPLY] = { "drop-reply", &as_chance, "the request is obeyed, and its reply lost" },
    [FAULT_CORRUPT] = { "corrupt", &as_chance, "the reply's last byte is wrong" },
    [FAULT_DELAY] = { "delay", &as_chance, "the reply is late by delay-time" },
    [FAULT_DOUBLE] = { "double", &as_chance, "the reply comes twice" },
    [FAULT_SPLIT] = { "split", &as_chance, "the reply comes byte by byte" },
    [FAULT_NOISE] = { "noise", &as_chance, "random bytes precede the reply" },
    [FAULT_FOREIGN] = { "foreign", &as_chance, "a reply from another ID comes first" },
    [FAULT_ECHO] = { "echo", &as_chance, "the request comes back first" },
    [FAULT_STRAY_REQUEST] = { "stray-request", &as_chance, "the display sends a request first" },
    [FAULT_DISCONNECT] = { "disconnect", &as_chance, "the connection closes in place of the reply" },
    [FAULT_STATUS_TO_GET] = { "status-to-get", &as_chance, "a get is acknowledged like a set" },
    [FAULT_TRANSIENT_INPUT] = { "transient-input", &as_chance, "the input reads as a code without a name" },
    [FAULT_DELAY_TIME] = { "delay-time", &as_time, "how late a delayed reply is; 1s by default" },
    [FAULT_ONLY] = { "only", &as_member, "the faults above strike only this command" },
    [FAULT_ONLY_SETS] = { "only-sets", &as_switch, "the faults above strike only sets and actions" },
    [FAULT_SPEW] = { "spew", &as_switch, "random bytes come without end" },
    [FAULT_IDLE_DISCONNECT] = { "idle-disconnect", &as_time, "an idle connection is closed" },
    [FAULT_UNCLEAN_CLOSE] = { "unclean-close", &as_time, "a reset connection blocks the next" },
    [FAULT_WARM_UP] = { "warm-up", &as_time, "silent after power-on" },
    [FAULT_WARM_UP_REFUSING] = { "warm-up-refusing", &as_time, "refuses all but power after power-on" },
    [FAULT_BUSY] = { "busy", &as_time, "silent after each change" },
    [FAULT_BUSY_REFUSING] = { "busy-refusing", &as_time, "refuses after each change" },
    [FAULT_SHUTDOWN] = { "shutdown", &as_time, "silent after power-off" },
    [FAULT_SHUTDOWN_REFUSING] = { "shutdown-refusing", &as_time, "refuses after power-off" },
    [FAULT_POWER_SAVING] = { "power-saving", &as_switch, "silent while it is off" },
    [FAULT_TELNET] = { "telnet", &as_switch, "the connection is a Telnet one" },
    [FAULT_JAM] = { "jam", &as_count, "more requests in a warm-up silence it for good" },
    [FAULT_SLOW_POWER] = { "slow-power", &as_time, "a set of power is acknowledged late" },
    [FAULT_DEAF_AFTER_OFF] = { "deaf-after-off", &as_switch, "the connection is ignored after power-off" },
    [FAULT_DEAF_AFTER_ON] = { "deaf-after-on", &as_switch, "the connection is ignored after power-on" },
    [FAULT_CLOSE_AT_OFF] = { "close-at-off", &as_switch, "power-off closes the connection, unanswered" },
    [FAULT_LEAVE_NETWORK] = { "leave-network", &as_time, "takes no TCP from this long after power-off" },
    [FAULT_WAKE_POWERS_ON] = { "wake-powers-on", &as_switch, "Wake-on-LAN also switches it on" },
    [FAULT_FAST_COMMANDS] = { "fast-commands", &as_count, "replies are lost after so many fast requests" },
    [FAULT_MISS_BROADCAST] = { "miss-broadcast", &as_chance, "a broadcast is not obeyed" },
    [FAULT_ANSWER_BROADCAST] = { "answer-broadcast", &as_switch, "a broadcast is answered" },
    [FAULT_REFUSE] = { "refuse", &as_setting, "this value is refused" },
    [FAULT_UNSUPPORTED] = { "unsupported", &as_member, "this command is unknown" },
    [FAULT_NO_ACK] = { "no-ack", &as_member, "this set or action is never acknowledged" },
    [FAULT_IGNORE] = { "ignore", &as_member, "this set is acknowledged and changes nothing" },
    [FAULT_DISABLE_FIRST] = { "disable-first", &as_switch, "a schedule takes only if first written disabled" },
    [FAULT_LONG_REPORT] = { "long-report", &as_member, "this command has one byte more" },
    [FAULT_SHORT_REPORT] = { "short-report", &as_member, "this command has one byte less" },
    [FAULT_OTHER_FORM] = { "other-form", &as_member, "this command has only the first of its forms" },
    [FAULT_VOLUME_UNMUTES] = { "volume-unmutes", &as_switch, "setting the volume unmutes" },
    [FAULT_ALIAS_INPUT] = { "alias-input", &as_switch, "an input reads as its second code" },
    [FAULT_LONG_NAK] = { "long-nak", &as_switch, "every refusal has the protocol's long form" },
    [FAULT_SILENT_PIN] = { "silent-pin", &as_chance, "a wrong PIN gets no answer" },
    [FAULT_CLOSE_AT_PIN] = { "close-at-pin", &as_chance, "the connection closes before the PIN is checked" },
    [FAULT_STALL_HANDSHAKE] = { "stall-handshake", &as_chance, "nothing follows the greeting" },
};
// clang-format on

void faults_release(struct faults *faults) {
    for (size_t i = 0; i < FAULT_COUNT; i++)
        value_free(faults->of[i].value);
    free(faults->own);
}

/* NULL if there is none of that name. */
static struct fault *find(struct faults *faults, const struct protocol *protocol, const char *name,
                          const struct form **form) {
    const struct vendor_quirk *quirks = vendor_quirks_of(protocol);
    size_t count = 0;
    for (size_t i = 0; i < FAULT_COUNT; i++) {
        *form = table[i].form;
        if (strcmp(table[i].name, name) == 0)
            return &faults->of[i];
    }
    *form = &as_chance;
    while (quirks[count].name)
        count++;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(quirks[i].name, name) != 0)
            continue;
        if (!faults->own)
            faults->own = must_alloc(count * sizeof *faults->own);
        return &faults->own[i];
    }
    return NULL;
}

int faults_set(struct faults *faults, const struct catalog *catalog, const char *name, const char *text,
               struct error *error) {
    const struct form *form = NULL;
    struct fault *place = find(faults, catalog->protocol, name, &form);
    struct fault fault = { .active = strcmp(text, "off") != 0 };
    if (!place)
        return FAIL(error, ERROR_INVALID, "there is no fault \"%s\"; --help lists them", name);
    if (fault.active && form->parse(&fault, catalog, text, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s cannot be \"%s\": %s", name, text, error->text);
    value_free(place->value);
    *place = fault;
    return 0;
}

static void print_fault(const char *name, const struct form *form, const char *summary) {
    printf("  %s%-*s %s\n", name, 24 - (int)strlen(name), form->syntax, summary);
}

void faults_print_help(void) {
    puts("\nFaults (N: the next N times; P%: by chance; the value off ends any):");
    for (size_t i = 0; i < FAULT_COUNT; i++)
        print_fault(table[i].name, table[i].form, table[i].summary);
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++) {
        const struct vendor_quirk *quirk = vendor_quirks_of(*protocol);
        if (quirk->name)
            printf("\nFaults of %s:\n", (*protocol)->name);
        for (; quirk->name; quirk++)
            print_fault(quirk->name, &as_chance, quirk->summary);
    }
}

const char *fault_title(enum fault_name name) {
    return table[name].name;
}

const struct fault *faults_get(const struct faults *faults, enum fault_name name) {
    return faults->of[name].active ? &faults->of[name] : NULL;
}

bool faults_cover(const struct faults *faults, enum fault_name name, const struct command *row) {
    return faults->of[name].active && faults->of[name].member->command == row;
}

/* SplitMix64 */
uint64_t faults_random(struct faults *faults) {
    uint64_t bits = faults->dice += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

bool faults_roll(struct faults *faults, enum fault_name name) {
    return fault_roll(faults, &faults->of[name]);
}

bool fault_roll(struct faults *faults, struct fault *fault) {
    if (fault->count == 0)
        return fault->probability > 0 && (double)(faults_random(faults) >> 11) * 0x1p-53 < fault->probability;
    fault->count--;
    return true;
}
