/* SPDX-License-Identifier: MIT */
/* A port on a pty, with this file in the place of the kernel's discipline. */
#include <criterion/criterion.h>
#include <errno.h>
#include <fcntl.h>
#include <systemd/sd-event.h>

#include "dbusd/1-platform/work.h"
#include "dbusd/3-transport/ldisc.h"
#include "dbusd/3-transport/port.h"

static struct {
    bool exists;
    uint64_t frames;
} discipline;

int ldisc_attach(UNUSED int fd, UNUSED enum signage_framing framing, uint32_t *line_id,
                 UNUSED struct error *error) {
    discipline.exists = true;
    discipline.frames = 0;
    *line_id = 1;
    return 0;
}

void ldisc_detach(UNUSED int fd) {
    discipline.exists = false;
}

ssize_t ldisc_send(int fd, struct span packet) {
    return write(fd, packet.data, packet.size);
}

int ldisc_read_counters(UNUSED uint32_t line_id, struct signage_counters *counters) {
    if (!discipline.exists)
        return -ENODEV;
    *counters = (struct signage_counters){ .frames_received = discipline.frames };
    return 0;
}

static void on_opened(UNUSED void *context) {
}

static void on_failed(UNUSED void *context, UNUSED bool was_open, const struct error *error) {
    cr_assert_fail("%s", error->text);
}

static void open_and_wait(struct port *port, sd_event *event) {
    port_open(port);
    while (port_state(port) != PORT_OPEN)
        cr_assert_geq(sd_event_run(event, UINT64_MAX), 0);
}

Test(port, counters_outlive_a_hang_up) {
    static const struct port_events events = { .opened = on_opened, .failed = on_failed };
    CLEANUP(sd_event_unrefp) sd_event *event = NULL;
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(closep) int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    cr_assert(master >= 0 && unlockpt(master) == 0 && sd_event_new(&event) >= 0 && loop_init(event) >= 0);
    cr_assert_eq(work_init(), 0);
    const struct config_pair keys[] = { { "Protocol", "samsung-mdc" }, { "Address", ptsname(master) } };
    struct display_config *config = NULL;
    cr_assert_eq(display_config_build("lobby", keys, ARRAY_SIZE(keys), &config, &error), 0);
    struct port *port = port_new(config, &events, NULL);

    open_and_wait(port, event);
    discipline.frames = 5;
    cr_assert_eq(port_counters(port).frames_received, 5);
    discipline.exists = false;
    cr_assert_eq(port_counters(port).frames_received, 5);
    port_close(port);
    cr_assert_eq(port_counters(port).frames_received, 5);

    open_and_wait(port, event);
    discipline.frames = 2;
    port_close(port);
    cr_assert_eq(port_counters(port).frames_received, 7);

    port_free(port);
    display_config_free(config);
    cr_assert(work_finish(SECONDS(30)));
    loop_done();
}
