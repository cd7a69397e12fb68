/* SPDX-License-Identifier: MIT */
/* The faults that a simulated display can be given, and the dice that decide when they strike. */
#pragma once

#include "base/error.h"
#include "protocols/catalog.h"
#include "tools/sim/loop.h"

enum fault_name {
    FAULT_DROP_REQUEST,
    FAULT_DROP_REPLY,
    FAULT_CORRUPT,
    FAULT_DELAY,
    FAULT_DOUBLE,
    FAULT_SPLIT,
    FAULT_NOISE,
    FAULT_FOREIGN,
    FAULT_ECHO,
    FAULT_STRAY_REQUEST,
    FAULT_DISCONNECT,
    FAULT_STATUS_TO_GET,
    FAULT_TRANSIENT_INPUT,
    FAULT_DELAY_TIME,
    FAULT_ONLY,
    FAULT_ONLY_SETS,
    FAULT_SPEW,
    FAULT_IDLE_DISCONNECT,
    FAULT_UNCLEAN_CLOSE,
    FAULT_WARM_UP,
    FAULT_WARM_UP_REFUSING,
    FAULT_BUSY,
    FAULT_BUSY_REFUSING,
    FAULT_SHUTDOWN,
    FAULT_SHUTDOWN_REFUSING,
    FAULT_POWER_SAVING,
    FAULT_TELNET,
    FAULT_JAM,
    FAULT_SLOW_POWER,
    FAULT_DEAF_AFTER_OFF,
    FAULT_DEAF_AFTER_ON,
    FAULT_CLOSE_AT_OFF,
    FAULT_LEAVE_NETWORK,
    FAULT_WAKE_POWERS_ON,
    FAULT_FAST_COMMANDS,
    FAULT_MISS_BROADCAST,
    FAULT_ANSWER_BROADCAST,
    FAULT_REFUSE,
    FAULT_UNSUPPORTED,
    FAULT_NO_ACK,
    FAULT_IGNORE,
    FAULT_DISABLE_FIRST,
    FAULT_LONG_REPORT,
    FAULT_SHORT_REPORT,
    FAULT_OTHER_FORM,
    FAULT_VOLUME_UNMUTES,
    FAULT_ALIAS_INPUT,
    FAULT_LONG_NAK,
    FAULT_SILENT_PIN,
    FAULT_CLOSE_AT_PIN,
    FAULT_STALL_HANDSHAKE,
    FAULT_COUNT,
};

struct fault {
    bool active;
    double probability; /* of a chance that has no count */
    uint64_t count;     /* of a chance: how many more times it strikes */
    nsec_t duration;
    const struct member *member;
    struct value *value;
    bool strikes; /* of a protocol's own: the request at hand */
};

struct faults {
    struct fault of[FAULT_COUNT];
    struct fault *own; /* NULL, or one for each of vendor_quirks_of() */
    uint64_t dice;
};

void faults_release(struct faults *faults);
/* `text` is empty for a fault without a value, and "off" ends the fault. */
int faults_set(struct faults *faults, const struct catalog *catalog, const char *name, const char *text,
               struct error *error);
void faults_print_help(void);
const char *fault_title(enum fault_name name);

/* NULL unless it is active. */
const struct fault *faults_get(const struct faults *faults, enum fault_name name);
/* Whether the fault is active for a member of this row. */
bool faults_cover(const struct faults *faults, enum fault_name name, const struct command *row);
/* Decides a chance, and uses up one of its count. */
bool faults_roll(struct faults *faults, enum fault_name name);
bool fault_roll(struct faults *faults, struct fault *fault);
uint64_t faults_random(struct faults *faults);
