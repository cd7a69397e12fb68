/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/configured.h"

#include <string.h>

struct line *configured_line_at(const struct site *site, const struct address *address) {
    struct line *by_host = NULL;
    for (size_t i = 0; i < site->display_count; i++) {
        struct line *line = site->displays[i]->line;
        if (strcmp(line->address->key, address->key) == 0)
            return line;
        if (port_was_reached_at(line->port, address))
            by_host = line;
    }
    return by_host;
}

enum line_use configured_line_use(const struct line *line) {
    bool undecided = false;
    if (line_is_lent(line))
        return USE_LATER;
    for (const struct display *display = display_first_on(line); display;
         display = display_next_on_line(display)) {
        /* Only the line itself sends its PIN. */
        if (display_has_answered(display) || display->config->pin_file)
            return USE_SHARED;
        undecided |= display->state == STATE_WARMING ||
                     (display->state == STATE_CONNECTING && display->statistics.timeouts == 0);
    }
    return undecided ? USE_LATER : USE_BORROWED;
}

void configured_give_back(struct loan *loan) {
    struct display *display = loan->line ? display_first_on(loan->line) : NULL;
    loan_end(loan);
    for (; display; display = display_next_on_line(display)) {
        if (display->state == STATE_OFFLINE)
            display_set_state(display, STATE_OFFLINE, "it has not answered yet, and is being tried again");
        monitor_hurry(display);
    }
}
