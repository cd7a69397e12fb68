/* SPDX-License-Identifier: MIT */
#include <sys/param.h>

#include "dbusd/4-line/line.h"

/* Every second lost to a silent station is followed by this many that belong to the live ones. */
enum {
    SECONDS_FOR_THE_LIVE = 11
};

/* Power-ons are not rationed, and must not keep a display that returns waiting for hours. */
#define LONGEST_EXCLUSION MINUTES(10)

void station_add(struct line *line, struct station *station) {
    LIST_INSERT_HEAD(&line->stations, station, link);
    line->queue.station_count++;
}

void station_remove(struct line *line, struct station *station) {
    station_set_live(line, station, false);
    LIST_REMOVE(station, link);
    line->queue.station_count--;
}

void station_set_live(struct line *line, struct station *station, bool live) {
    line->live_stations = line->live_stations - station->live + live;
    station->live = live;
}

struct station *station_find(const struct line *line, display_id id) {
    struct station *station = NULL;
    if (line->in_flight && line->exchange.station && line->exchange.id == id)
        return line->exchange.station;
    LIST_FOREACH (station, &line->stations, link)
        if (station->id == id)
            break;
    return station;
}

bool line_is_shared(const struct line *line, const struct station *station) {
    return line->live_stations > (unsigned)station->live;
}

bool line_is_reserved(const struct line *line) {
    const struct station *station = NULL;
    LIST_FOREACH (station, &line->stations, link)
        if (station->reserved)
            return true;
    return false;
}

void line_charge_timeout(struct line *line, const struct station *station) {
    const usec_t now = loop_now();
    if (line_is_shared(line, station))
        line->budget_restored_at = MIN(MAX(now, line->budget_restored_at), now + LONGEST_EXCLUSION) +
                                   (line->quiet_until - line->sent_at) * SECONDS_FOR_THE_LIVE;
}

usec_t line_next_offline_attempt(const struct line *line, const struct station *station, usec_t borrowed) {
    const usec_t credit = borrowed * (SECONDS_FOR_THE_LIVE + 2);
    return line_is_shared(line, station) && line->budget_restored_at > credit
               ? line->budget_restored_at - credit
               : 0;
}
