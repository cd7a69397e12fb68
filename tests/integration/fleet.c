/* SPDX-License-Identifier: MIT */
#include "tests/integration/fleet.h"

struct fleet *fleet_start(size_t count, unsigned first_port) {
    struct fleet *fleet = rig_own(must_alloc(sizeof *fleet), free);
    fleet->sim.protocol = "samsung-mdc";
    fleet->sim.process =
        process_start(ARGS(SIGNAGE_SIM_PATH, "--control", "--protocol", fleet->sim.protocol, "--listen",
                           rig_format("%u", first_port), "--count", rig_format("%zu", count)));
    fleet->addresses = rig_own(must_alloc(count * sizeof(const char *)), free);
    for (size_t i = 0; i < count; i++)
        fleet->addresses[i] = process_next_line(fleet->sim.process);
    return fleet;
}

const char *fleet_configure(const struct fleet *fleet, size_t count, const char *keys) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (size_t i = 0; i < count; i++)
        buffer_printf(&text, "[Display d%05zu]\nProtocol=%s\nAddress=%s\n%s\n", i, fleet->sim.protocol,
                      fleet->addresses[i], keys);
    return rig_write(rig_format("fleet-%zu.conf", count), buffer_text(&text));
}
