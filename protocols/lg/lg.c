/* SPDX-License-Identifier: MIT */
#include "protocols/lg/lg.h"

#include "protocols/lg/tables.h"

static const struct theme *const themes[] = {
    &lg_power, &lg_source, &lg_picture, &lg_sound,   &lg_controls, &lg_wall,
    &lg_clock, &lg_timers, &lg_status,  &lg_network, &lg_reset,    NULL,
};

/* LG gives no times. These are the shortest with which other programs work. */
const struct protocol lg = {
    .name = "lg",
    .interface = "Lg",
    .title = "LG",
    .framing = SIGNAGE_FRAMING_LG,
    .dialect = &lg_dialect,
    .themes = themes,
    .tcp_port = 9761,
    .default_id = 1,
    .min_id = 1,
    .max_id = 1000,
    .broadcast_id = 0,
    .may_answer_broadcast = true,
    .serial_timeout = SECONDS(2),
    .tcp_timeout = SECONDS(3),
    .gap = MSEC(100),
    .power = CAUTIOUS_POWER_TIMING,
    .menu = { .id = "Set ID", .network_standby = "PM Mode and Wake On LAN" },
    .scan = { .presence = "Power", .next_id_after = MSEC(200) },
};
