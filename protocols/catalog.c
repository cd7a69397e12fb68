/* SPDX-License-Identifier: MIT */
#include "protocols/catalog.h"

#include <pthread.h>
#include <signage/bus-names.h>
#include <string.h>

#include "protocols/shape.h"

/* What org.signage1.Display claims, in its order. */
static const char *const common_names[] = {
    "Power",        "Mute",     "Blank",       "Input",          "PictureMode", "Aspect",    "RemoteLock",
    "KeyLock",      "Volume",   "Backlight",   "Brightness",     "Contrast",    "Sharpness", "Model",
    "SerialNumber", "Firmware", "Temperature", "OperatingHours", "SendKey",
};

struct built_catalog {
    struct catalog catalog;
    const struct protocol *source; /* may be a variant */
    const struct member **by_name;
    struct built_catalog *next;
};

/* The members in the order of the tables. */
struct collection {
    struct member *members;
    size_t count;
    const struct theme *theme;
    const struct command *command;
};

static void collect(void *context, const struct field *field) {
    struct collection *all = context;
    const struct command *command = all->command;
    unsigned flags = field ? field->flags : 0;
    all->members = must_grow(all->members, all->count, sizeof *all->members);
    all->members[all->count++] = (struct member){
        .name = field && field->name ? field->name : command->name,
        .summary = field && field->summary ? field->summary : command->summary,
        .theme = all->theme,
        .command = command,
        .field = field,
        .readable = command->get.size > 0 && !(flags & FIELD_REQUEST_ONLY),
        .writable = command->set.size > 0 && !(flags & FIELD_REPORT_ONLY),
    };
}

static void collect_theme(struct collection *all, const struct theme *theme) {
    all->theme = theme;
    for (size_t i = 0; i < theme->count; i++) {
        all->command = &theme->commands[i];
        if (all->command->kind == COMMAND_METHOD)
            collect(all, NULL);
        else
            layout_visit_values(all->command->fields, collect, all);
    }
}

static bool is_listed(const char *const *names, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return true;
    return false;
}

static void place(struct interface *interface, struct member *slot, const struct member *member) {
    *slot = *member;
    slot->interface = interface;
    if (interface->count++ == 0)
        interface->members = slot;
}

static void arrange(struct catalog *catalog, const struct collection *all, size_t theme_count) {
    struct interface *interfaces = must_alloc((theme_count + 1) * sizeof *interfaces);
    struct member *members = must_alloc((all->count + 1) * sizeof *members);
    struct interface *interface = interfaces;
    size_t placed = 0;

    interface->name = SIGNAGE_DISPLAY_INTERFACE;
    for (size_t common = 0; common < ARRAY_SIZE(common_names); common++)
        for (size_t i = 0; i < all->count; i++)
            if (strcmp(all->members[i].name, common_names[common]) == 0)
                place(interface, &members[placed++], &all->members[i]);

    const struct theme *theme = NULL;
    for (size_t i = 0; i < all->count; i++) {
        const struct member *member = &all->members[i];
        if (is_listed(common_names, ARRAY_SIZE(common_names), member->name))
            continue;
        if (member->theme != theme) {
            theme = member->theme;
            interface++;
            interface->name =
                must_format(SIGNAGE_BUS_NAME ".%s.%s", catalog->protocol->interface, theme->name);
        }
        place(interface, &members[placed++], member);
    }
    catalog->interfaces = interfaces;
    catalog->interface_count = (size_t)(interface - interfaces) + 1;
    catalog->members = members;
    catalog->member_count = placed;
}

static const char *const *list_alerts(const struct catalog *catalog) {
    const char *const *unasked = catalog->protocol->dialect->alerts;
    const char **kinds = NULL;
    size_t count = 0;
    for (; unasked && unasked[count]; count++) {
        kinds = must_grow(kinds, count, sizeof *kinds);
        kinds[count] = unasked[count];
    }
    for (size_t i = 0; i < catalog->member_count; i++) {
        const struct field *field = catalog->members[i].field;
        if (!field || !field->alert || is_listed(kinds, count, field->alert))
            continue;
        kinds = must_grow(kinds, count, sizeof *kinds);
        kinds[count++] = field->alert;
    }
    kinds = must_grow(kinds, count, sizeof *kinds);
    kinds[count] = NULL;
    return kinds;
}

static int compare_members(const void *a, const void *b) {
    return strcmp((*(const struct member *const *)a)->name, (*(const struct member *const *)b)->name);
}

static struct built_catalog *build(const struct protocol *protocol) {
    struct built_catalog *built = must_alloc(sizeof *built);
    struct catalog *catalog = &built->catalog;
    built->source = protocol;
    catalog->protocol = protocol_listed(protocol);

    struct collection all = { 0 };
    size_t theme_count = 0;
    for (; protocol->themes[theme_count]; theme_count++)
        collect_theme(&all, protocol->themes[theme_count]);
    arrange(catalog, &all, theme_count);
    free(all.members);
    catalog->alerts = list_alerts(catalog);

    built->by_name = must_alloc((catalog->member_count + 1) * sizeof(const struct member *));
    for (size_t i = 0; i < catalog->member_count; i++)
        built->by_name[i] = &catalog->members[i];
    qsort(built->by_name, catalog->member_count, sizeof(const struct member *), compare_members);
    return built;
}

const struct catalog *catalog_get(const struct protocol *protocol) {
    static struct built_catalog *catalogs;
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    struct built_catalog **link = &catalogs;
    while (*link && (*link)->source != protocol)
        link = &(*link)->next;
    if (!*link)
        *link = build(protocol);
    pthread_mutex_unlock(&lock);
    return &(*link)->catalog;
}

const struct member *catalog_find(const struct catalog *catalog, const char *name) {
    const struct built_catalog *built = CONTAINER_OF(catalog, const struct built_catalog, catalog);
    const struct member *wanted = &(const struct member){ .name = name };
    const struct member *const *found = bsearch(&wanted, built->by_name, catalog->member_count,
                                                sizeof(const struct member *), compare_members);
    return found ? *found : NULL;
}

static bool is_guarded(const struct member *member) {
    return member->theme->internal || member->command->flags & (COMMAND_SECRET | COMMAND_ACTS);
}

enum privilege member_read_privilege(const struct member *member) {
    return is_guarded(member) && !(member->command->flags & COMMAND_OPEN_READ) ? PRIVILEGE_MANAGE
                                                                               : PRIVILEGE_NONE;
}

enum privilege member_write_privilege(const struct member *member) {
    return is_guarded(member) ? PRIVILEGE_MANAGE : member->theme->privilege;
}

const char *member_access_name(const struct member *member) {
    if (member->readable && member->writable)
        return "readwrite";
    return member->readable ? "read" : "write";
}
