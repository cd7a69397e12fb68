/* SPDX-License-Identifier: MIT */
#include "protocols/nec/tables.h"

// clang-format off
static const struct theme *const themes[] = {
    &nec_power, &nec_source, &nec_picture, &nec_sound, &nec_controls, &nec_panel, &nec_wall, &nec_clock,
    &nec_schedule, &nec_status, &nec_setup, NULL,
};

const struct protocol nec = {
    .name = "nec", .interface = "Nec", .title = "Sharp/NEC MultiSync",
    .framing = SIGNAGE_FRAMING_NEC, .dialect = &nec_dialect, .themes = themes,
    .tcp_port = 7142, .default_id = 1, .min_id = 1, .max_id = 100, .broadcast_id = 0, .may_answer_broadcast = true,
    .serial_timeout = SECONDS(2), .tcp_timeout = SECONDS(3), .gap = MSEC(620), .power = CAUTIOUS_POWER_TIMING,
    .menu = { .id = "Monitor ID", .network_standby = "LAN power" },
    .scan = { .presence = "Power" },
};
// clang-format on
