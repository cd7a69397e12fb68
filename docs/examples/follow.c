/* SPDX-License-Identifier: MIT */
/* A player that pauses while its display is off, whoever switched it.
 *
 *     cc follow.c -o follow $(pkg-config --cflags --libs libsystemd)
 *     ./follow [--session] lobby
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-bus.h>

#define SERVICE "org.signage1"
#define DISPLAY "org.signage1.Display"
#define PROPERTIES "org.freedesktop.DBus.Properties"

/* Reads the next entry of an a{sv}. Returns 0 after the last. */
static int read_property(sd_bus_message *message) {
    const char *name = NULL;
    const char *state = NULL;
    int r = sd_bus_message_enter_container(message, 'e', "sv");
    if (r <= 0)
        return r;
    r = sd_bus_message_read(message, "s", &name);
    if (r < 0)
        return r;
    if (strcmp(name, "State") == 0)
        r = sd_bus_message_read(message, "v", "s", &state);
    else
        r = sd_bus_message_skip(message, "v");
    if (r < 0)
        return r;
    if (state)
        printf("%s: %s\n", state, strcmp(state, "online") == 0 ? "play" : "pause");
    return sd_bus_message_exit_container(message);
}

static int read_properties(sd_bus_message *message) {
    int r = sd_bus_message_enter_container(message, 'a', "{sv}");
    while (r > 0)
        r = read_property(message);
    return r;
}

static int on_properties_changed(sd_bus_message *message, void *context, sd_bus_error *error) {
    (void)context, (void)error;
    const char *interface = NULL;
    int r = sd_bus_message_read(message, "s", &interface);
    return r < 0 || strcmp(interface, DISPLAY) != 0 ? r : read_properties(message);
}

/* Returns only when it fails. */
static int follow(sd_bus *bus, const char *name, sd_bus_error *error) {
    __attribute__((cleanup(sd_bus_message_unrefp))) sd_bus_message *found = NULL;
    __attribute__((cleanup(sd_bus_message_unrefp))) sd_bus_message *all = NULL;
    const char *path = NULL;
    int r = sd_bus_call_method(bus, SERVICE, "/org/signage1", "org.signage1.Manager", "GetDisplay", error,
                               &found, "s", name);
    if (r >= 0)
        r = sd_bus_message_read(found, "o", &path);
    /* Subscribe first and read second, so that no change falls between the two. */
    if (r >= 0)
        r = sd_bus_match_signal(bus, NULL, SERVICE, path, PROPERTIES, "PropertiesChanged",
                                on_properties_changed, NULL);
    if (r >= 0)
        r = sd_bus_call_method(bus, SERVICE, path, PROPERTIES, "GetAll", error, &all, "s", DISPLAY);
    if (r >= 0)
        r = read_properties(all);
    while (r >= 0) {
        r = sd_bus_process(bus, NULL);
        if (r == 0)
            r = sd_bus_wait(bus, UINT64_MAX);
    }
    return r;
}

int main(int argc, char **argv) {
    __attribute__((cleanup(sd_bus_flush_close_unrefp))) sd_bus *bus = NULL;
    __attribute__((cleanup(sd_bus_error_free))) sd_bus_error error = SD_BUS_ERROR_NULL;
    int session = argc > 1 && strcmp(argv[1], "--session") == 0;
    if (argc != 2 + session) {
        fputs("Usage: follow [--session] DISPLAY\n", stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    int r = session ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus);
    if (r >= 0)
        r = follow(bus, argv[argc - 1], &error);
    fprintf(stderr, "follow: %s\n", error.message ? error.message : strerror(-r));
    return EXIT_FAILURE;
}
