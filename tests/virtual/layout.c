/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/follower.h"
#include "tests/virtual/run.h"

/* A run begins at 10:00 and lasts about 40 minutes. */
#define BUSY_HOURS                                                                                           \
    "Hours=10:01-10:03,10:04-10:09,10:12-10:13,10:15-10:22,10:24-10:30,10:33-10:38,10:41-12:00\n"

enum {
    SCREENS_PER_PERIOD = 7
};

struct line_keys {
    const char *timing;
    unsigned baud;
};

struct display_keys {
    bool configured;
    const char *poll_interval, *max_age, *more;
};

static struct line_keys lines[MAX_CABLES + 1];
static struct display_keys displays[MAX_SCREENS];
static struct {
    const char *stagger, *hours;
    bool has[MAX_SCREENS];
} groups[GROUP_COUNT];

struct screen *any_screen(void) {
    return &screens[roll(screen_count)];
}

unsigned any_code(const struct setting *setting) {
    const struct field *field = setting->member->field;
    if (field->kind == FIELD_SWITCH)
        return roll(2);
    if (field->kind == FIELD_NUMBER)
        return (unsigned)field->minimum + roll((uint32_t)(field->maximum - field->minimum + 1));
    unsigned count = 0;
    while (field->choices[count].name)
        count++;
    unsigned code = roll(count);
    while (field->choices[code].use != CHOICE_SETTABLE)
        code = roll(count);
    return code;
}

bool is_held(const struct screen *screen, enum setting_name name) {
    const struct display *display = display_of(screen);
    const struct routine *routine = display ? followed_routine(display) : NULL;
    const char *member = screen->settings[name].member->name;
    return routine && ((name == POWER && routine->hours) || value_get(routine->held, member) ||
                       (routine->period_count > 0 && value_get(routine->periods[0].held, member)));
}

static void choose_line_keys(struct line_keys *keys) {
    static const char *const timings[] = { "", "", "Gap=0\n", "Timeout=300ms\nGap=0\n",
                                           "Timeout=100ms\nGap=20ms\n" };
    keys->timing = PICK(timings);
    keys->baud = one_in(4) ? 115200 : 9600;
}

static void choose_display_keys(const struct screen *screen, struct display_keys *keys) {
    static const char *const intervals[] = { "30s", "30s", "30s", "10s", "0" };
    static const char *const ages[] = { "2s", "2s", "0", "10s" };
    static const char *const more[] = {
        "",
        "",
        "",
        "",
        "Mac=00:00:5e:00:53:01\n",
        "Keep.Input=hdmi1\n",
        "Keep.Power=on\nKeep.Volume=10\n",
        "Keep.Brightness=20\n",
        BUSY_HOURS,
        (BUSY_HOURS "Keep.Power=on\n"),
    };
    const struct catalog *catalog = catalog_get(screen->cable->far_end.protocol);
    const bool has_clock = catalog_find(catalog, "Clock") || catalog_find(catalog, "Date");
    keys->poll_interval = PICK(intervals);
    keys->max_age = PICK(ages);
    keys->more = has_clock && one_in(6) ? "SyncClock=yes\n" : PICK(more);
}

/* A display that is not configured would obey too. */
static bool may_broadcast(unsigned group) {
    for (unsigned i = 0; i < screen_count; i++)
        if (groups[group].has[i] && !displays[i].configured)
            return false;
    return group == BROADCAST_GROUP;
}

static void write_groups(struct buffer *text) {
    for (unsigned group = 0; group < GROUP_COUNT; group++) {
        bool empty = true;
        for (unsigned i = 0; i < screen_count; i++) {
            if (!groups[group].has[i] || !displays[i].configured)
                continue;
            if (empty)
                buffer_printf(text, "[Group g%u]\nStagger=%s\nBroadcast=%s\n%s", group, groups[group].stagger,
                              may_broadcast(group) ? "yes" : "no", groups[group].hours);
            empty = false;
            buffer_printf(text, "Members=%s\n", screens[i].name);
        }
    }
}

static void configure(void) {
    CLEANUP(buffer_release) struct buffer text = { 0 };
    for (unsigned i = 0; i < screen_count; i++) {
        const struct cable *cable = screens[i].cable;
        const struct line_keys *line = &lines[cable_number(cable)];
        if (displays[i].configured)
            buffer_printf(
                &text,
                "[Display %s]\nProtocol=%s\nAddress=%s\nId=%u\nBaud=%u\nPollInterval=%s\nMaxAge=%s\n%s%s",
                screens[i].name, cable->far_end.protocol->name, cable->address, screens[i].id, line->baud,
                displays[i].poll_interval, displays[i].max_age, line->timing, displays[i].more);
        if (displays[i].configured && i % SCREENS_PER_PERIOD == 0)
            buffer_printf(&text, "[Period p%u]\nMembers=%s\n" BUSY_HOURS "Keep.Volume=3\n", i,
                          screens[i].name);
    }
    write_groups(&text);
    tally.reloads += site.started;
    watch_forget_waits();
    host_configure(buffer_text(&text));
}

void layout_start(unsigned seed) {
    static const unsigned chains[] = { 1, 1, 1, 2, 3, MAX_CHAIN };
    static const char *const staggers[] = { "0", "500ms", "2s" };
    unsigned protocol_count = 0;
    while (protocols[protocol_count])
        protocol_count++;
    for (unsigned i = 0, count = protocol_count + roll(3); i < count; i++) {
        const unsigned chain = PICK(chains);
        const bool tcp = one_in(2);
        struct cable *cable =
            cable_add(protocols[i < protocol_count ? i : roll(protocol_count)], tcp, chain, seed);
        choose_line_keys(&lines[cable_number(cable)]);
        for (unsigned id = 1, last = chain + one_in(4); id <= last; id++)
            screen_add(cable, (display_id)id);
    }
    for (unsigned i = 0; i < screen_count; i++) {
        displays[i].configured = true;
        choose_display_keys(&screens[i], &displays[i]);
    }
    for (unsigned group = 0; group < GROUP_COUNT; group++) {
        const bool whole_lines = group == BROADCAST_GROUP;
        groups[group].stagger = whole_lines && one_in(2) ? "0" : PICK(staggers);
        groups[group].hours = whole_lines && one_in(3) ? BUSY_HOURS : "";
        for (unsigned i = 0; i < screen_count; i++)
            if (!whole_lines)
                groups[group].has[i] = one_in(3);
            else if (screens[i].id > 1)
                groups[group].has[i] = groups[group].has[i - 1];
            else
                groups[group].has[i] = screens[i].cable->far_end.display_count > 1 || one_in(4);
    }
    configure();
}

void layout_change(void) {
    const struct screen *screen = any_screen();
    struct display_keys *keys = &displays[screen - screens];
    const unsigned change = roll(5);
    if (change == 0) {
        keys->configured = !keys->configured;
    } else if (change == 1) {
        choose_line_keys(&lines[cable_number(screen->cable)]);
    } else if (change == 2) {
        choose_display_keys(screen, keys);
    } else if (change == 3) {
        for (unsigned i = 0; i < screen_count; i++)
            displays[i].configured = true;
    }
    configure();
}

void layout_restore(void) {
    for (unsigned i = 0; i < screen_count; i++)
        displays[i].configured = true;
    configure();
}
