/* SPDX-License-Identifier: MIT */
#include "protocols/philips/tables.h"

// clang-format off
static const struct theme *const themes[] = {
    &sicp_power, &sicp_source, &sicp_pip, &sicp_picture, &sicp_sound, &sicp_controls, &sicp_panel, &sicp_wall,
    &sicp_clock, &sicp_schedule, &sicp_status, &sicp_network, &sicp_maintenance, NULL,
};

/* The document allows a retry after 500 ms, but clients wait 2 s. It names no gap, and some models fail when
 * they are polled fast. */
const struct protocol philips_sicp = {
    .name = "philips-sicp", .interface = "Sicp", .title = "Philips SICP",
    .framing = SIGNAGE_FRAMING_SICP, .dialect = &sicp_dialect, .themes = themes,
    .tcp_port = 5000, .default_id = 1, .min_id = 1, .max_id = 255, .broadcast_id = 0,
    .serial_timeout = SECONDS(2), .tcp_timeout = SECONDS(3), .gap = MSEC(100), .power = CAUTIOUS_POWER_TIMING,
    .menu = { .id = "Monitor ID", .serial_control = "RS-232 routing", .network_standby = "Power Save or APM" },
    .scan = { .presence = "Power" },
};
// clang-format on
