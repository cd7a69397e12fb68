/* SPDX-License-Identifier: MIT */
/* The installed man pages and introspection XML say what the programs do. */
#include <stdio.h>

#include "dbusd/2-config/draft.h"
#include "protocols/protocol.h"
#include "tests/integration/harness/harness.h"

#define MAX_MEMBERS 256

static const char *source_file(const char *name) {
    return tail_text(tail_open(rig_format("%s/%s", SOURCE_DIRECTORY, name)));
}

/* Its words, each between spaces, with roff's "\-" as a hyphen. */
static const char *man_page(const char *name) {
    char *page = rig_format("%s", source_file(rig_format("docs/man/%s", name)));
    char *to = page;
    for (const char *from = page; *from; from++) {
        if (*from == '\n')
            *to++ = ' ';
        else if (from[0] != '\\' || from[1] != '-')
            *to++ = *from;
    }
    *to = '\0';
    return page;
}

static void expect_options_in(const char *name, const char *program) {
    const char *page = man_page(name);
    const char *option = strstr(tail_text(process_run(ARGS(program, "--help"))->output), "--");
    cr_assert_not_null(option);
    for (; option; option = strstr(option + 2, "--")) {
        int length = (int)strspn(option, "-abcdefghijklmnopqrstuvwxyz");
        cr_assert(strstr(page, rig_format(" %.*s ", length, option)), "%s lacks %.*s", name, length, option);
    }
}

SCENARIO(published, man_pages_have_every_option) {
    expect_options_in("signaged.8", SIGNAGED_PATH);
    expect_options_in("signage-sim.1", SIGNAGE_SIM_PATH);
}

SCENARIO(published, the_man_page_has_every_key_and_protocol) {
    const char *page = man_page("signaged.conf.5");
    for (enum display_key key = 0; key < KEY_COUNT; key++)
        cr_assert(strstr(page, rig_format(" %s= ", display_key_name(key))), "signaged.conf.5 lacks %s",
                  display_key_name(key));
    for (size_t i = 0; protocols[i]; i++)
        expect_contains(page, protocols[i]->name);
}

/* The XML elements of an interface's members, gathered from several objects. */
struct members {
    const char *elements[MAX_MEMBERS];
    size_t count;
};

/* Where protocols differ in a property's access, the fullest is published. */
static void add_member(struct members *members, const char *element) {
    size_t to_end_of_name = (size_t)(strchr(strchr(element, '"') + 1, '"') + 1 - element);
    for (size_t i = 0; i < members->count; i++) {
        const char *known = members->elements[i];
        if (strncmp(known, element, to_end_of_name) != 0)
            continue;
        const char *access = strstr(element, " access=");
        size_t shared = access ? (size_t)(access - element) : strlen(element);
        cr_assert(strncmp(known, element, shared) == 0, "protocols disagree:\n%s%s", known, element);
        if (strstr(element, "access=\"readwrite\""))
            members->elements[i] = element;
        return;
    }
    cr_assert_lt(members->count, MAX_MEMBERS);
    members->elements[members->count++] = element;
}

/* Relies on the daemon's indentation: a member starts with two spaces and an opening tag. */
static void gather(struct members *members, const char *object, const char *interface) {
    const char *xml =
        text_of(expect_ok(invoke(object, "org.freedesktop.DBus.Introspectable.Introspect", "")));
    const char *start = strstr(xml, rig_format("<interface name=\"%s\">", interface));
    cr_assert_not_null(start, "%s lacks %s", object, interface);
    start = strchr(start, '\n') + 1;
    for (const char *end = start; strncmp(start, "  <", 3) == 0; start = end) {
        do
            end = strchr(end, '\n') + 1;
        while (strncmp(end, "   ", 3) == 0 || strncmp(end, "  </", 4) == 0);
        add_member(members, rig_format("%.*s", (int)(end - start), start));
    }
}

static int compare_elements(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *document(struct members *members, const char *interface) {
    qsort((void *)members->elements, members->count, sizeof *members->elements, compare_elements);
    const char *xml = rig_format(
        "<!DOCTYPE node PUBLIC \"-//freedesktop//DTD D-BUS Object Introspection 1.0//EN\"\n"
        " \"http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd\">\n"
        "<!-- SPDX-License-Identifier: MIT -->\n"
        "<!-- Written by \"ninja update-interfaces\". An object lacks what its protocol lacks. -->\n"
        "<node>\n <interface name=\"%s\">\n",
        interface);
    for (size_t i = 0; i < members->count; i++)
        xml = rig_format("%s%s", xml, members->elements[i]);
    return rig_format("%s </interface>\n</node>\n", xml);
}

static void expect_published(struct members *members, const char *interface) {
    const char *name = rig_format("include/dbus/%s.xml", interface);
    const char *xml = document(members, interface);
    if (getenv("SIGNAGE_UPDATE_INTERFACES")) {
        FILE *file = fopen(rig_format("%s/%s", SOURCE_DIRECTORY, name), "we");
        cr_assert(file && fputs(xml, file) >= 0 && fclose(file) == 0, "cannot write %s", name);
    }
    cr_assert(strcmp(source_file(name), xml) == 0,
              "%s is not what the daemon reports; run \"ninja update-interfaces\"", name);
}

SCENARIO(published, interface_of_displays) {
    struct members members = { 0 };
    for (size_t i = 0; protocols[i]; i++)
        configure(protocols[i]->name, protocols[i]->name, rig_path(protocols[i]->name), "");
    daemon_start();
    for (size_t i = 0; protocols[i]; i++)
        gather(&members, protocols[i]->name, SIGNAGE_DISPLAY_INTERFACE);
    expect_published(&members, SIGNAGE_DISPLAY_INTERFACE);
}

SCENARIO(published, interface_of_groups) {
    struct members members = { 0 };
    daemon_start();
    gather(&members, SIGNAGE_GROUP_PATH "/all", SIGNAGE_GROUP_INTERFACE);
    expect_published(&members, SIGNAGE_GROUP_INTERFACE);
}

SCENARIO(published, interface_of_the_manager) {
    struct members members = { 0 };
    daemon_start();
    gather(&members, SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE);
    expect_published(&members, SIGNAGE_MANAGER_INTERFACE);
}
