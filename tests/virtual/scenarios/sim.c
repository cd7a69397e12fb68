/* SPDX-License-Identifier: MIT */
#include "tests/virtual/scenarios/sim.h"

#include "tests/virtual/history.h"
#include "tests/virtual/screen.h"
#include "tools/sim/parse.h"

static struct sim sims[MAX_CABLES + 1];

static void on_logged(unsigned line, const char *text) {
    struct sim *sim = &sims[line];
    sim->events = must_grow(sim->events, sim->event_count, sizeof *sim->events);
    sim->events[sim->event_count++] = (struct sim_event){ loop_now(), rig_format(" %s\n", text) };
}

static void release_events(void *object) {
    const struct sim *sim = object;
    free(sim->events);
}

struct sim *sim_start(const char *protocol, enum medium medium, unsigned displays) {
    struct options options = { .protocol = protocol_find(protocol), .id_count = displays, .seed = 1 };
    DEMAND(options.protocol, "there is no protocol %s", protocol);
    for (unsigned i = 0; i < displays; i++)
        options.ids[i] = (display_id)(options.protocol->default_id + i);
    struct cable *cable = cable_add_with(&options, medium == OVER_TCP);
    struct sim *sim = &sims[cable_number(cable)];
    *sim = (struct sim){ .protocol = protocol, .address = cable->address, .cable = cable };
    simulator_logged = on_logged;
    return rig_own(sim, release_events);
}

static struct sim_display *display_at(const struct sim *sim, unsigned id) {
    const struct sim_line *line = &sim->cable->far_end;
    const unsigned index = id - line->protocol->default_id;
    DEMAND(index < line->display_count, "no display has ID %u", id);
    return &line->displays[index];
}

const struct member *member_named(const struct catalog *catalog, const char *name) {
    const struct member *member = catalog_find(catalog, name);
    DEMAND(member, "%s has no member %s", catalog->protocol->name, name);
    return member;
}

struct value *value_for(const struct member *property, const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    struct value *value = parse_value(property->field, property->name, NULL, text, &error);
    DEMAND(value, "%s", error.text);
    return value;
}

void sim_set(struct sim *sim, unsigned id, const char *member, const char *value) {
    CLEANUP(error_release) struct error error = { 0 };
    struct sim_display *display = display_at(sim, id);
    const struct member *property = member_named(display->catalog, member);
    CLEANUP(value_freep) struct value *parsed = value_for(property, value);
    note(0, "ID %u: somebody sets %s=%s", id, member, value);
    DEMAND(sim_display_set(display, property, parsed, &error) == 0, "%s", error.text);
    outage_review(&sim->cable->far_end);
}

void sim_fault(struct sim *sim, unsigned id, const char *fault) {
    CLEANUP(error_release) struct error error = { 0 };
    struct sim_display *display = display_at(sim, id);
    char *value = rig_format("%s", fault);
    const char *name = strsep(&value, " ");
    note(0, "ID %u: fault %s", id, fault);
    DEMAND(faults_set(&display->faults, display->catalog, name, value ? value : "", &error) == 0, "%s",
           error.text);
    outage_review(&sim->cable->far_end);
}

const char *sim_get(struct sim *sim, unsigned id, const char *member) {
    const struct sim_display *display = display_at(sim, id);
    CLEANUP(value_freep)
    struct value *value = sim_display_get(display, member_named(display->catalog, member));
    DEMAND(value, "the display's data holds no %s", member);
    return text_of(value);
}

void await_value(struct sim *sim, unsigned id, const char *member, const char *value) {
    WAIT_UNTIL(strcmp(sim_get(sim, id, member), value) == 0, "%s never becomes %s", member, value);
}

size_t sim_count_between(const struct sim *sim, const char *text, usec_t first, usec_t last) {
    size_t count = 0;
    for (size_t i = 0; i < sim->event_count; i++) {
        const struct sim_event *event = &sim->events[i];
        count += event->time >= first && event->time <= last && strstr(event->text, text);
    }
    return count;
}

size_t sim_count(const struct sim *sim, const char *text) {
    return sim_count_between(sim, text, 0, USEC_NEVER);
}

usec_t sim_time(const struct sim *sim, const char *text, size_t index) {
    size_t seen = 0;
    for (size_t i = 0; i < sim->event_count; i++)
        if (strstr(sim->events[i].text, text) && seen++ == index)
            return sim->events[i].time;
    violation("\"%s\" came only %zu times", text, seen);
}

usec_t sim_pause(const struct sim *sim, const char *text, size_t index) {
    return sim_time(sim, text, index + 1) - sim_time(sim, text, index);
}

void await_more(const struct sim *sim, const char *text, size_t more) {
    for (size_t count = sim_count(sim, text); more > 0; more--, count++)
        WAIT_UNTIL(sim_count(sim, text) > count, "\"%s\" does not come", text);
}
