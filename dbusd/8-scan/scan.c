/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/scan.h"

#include "dbusd/1-platform/work-queue.h"
#include "dbusd/8-scan/finding.h"
#include "dbusd/8-scan/target.h"

#define SCAN_BOUND MINUTES(60)
#define DISK_TIMEOUT SECONDS(15)
#define PROGRESS_PAUSE MSEC(250)

enum {
    MAX_TARGETS_AT_ONCE = 64, /* each has one connection at a time to each of its ports */
    MAX_FINDINGS = 4096,
};

/* Finds out which line a serial port is. It outlives a scan that ends meanwhile. */
struct link_search {
    struct queued_work work;
    struct scan *scan;
    struct links links;
};

static struct work_queue searches = WORK_QUEUE(searches, 1);

struct scan {
    struct site *site;
    struct link_search *search;
    struct scan_order order;
    const struct scan_events *events;
    void *context;
    struct target_scan *targets[MAX_TARGETS_AT_ONCE];
    size_t started, finished;
    struct value *findings;
    bool overflowed;
    uint32_t done, total;
    struct timer begin, progress, end;
};

static void on_found(void *context, struct value *finding) {
    struct scan *scan = context;
    if (scan->findings->count == MAX_FINDINGS) {
        value_free(finding);
        scan->overflowed = true;
        timer_start(&scan->end, 0);
        return;
    }
    if (!value_get(finding, "Name"))
        finding_add_name(finding, scan->site, scan->findings);
    value_append(scan->findings, finding);
    scan->events->found(scan->context, finding);
}

static void on_noticed(void *context, const char *text) {
    const struct scan *scan = context;
    scan->events->noticed(scan->context, text);
}

static void on_advanced(void *context, unsigned count) {
    struct scan *scan = context;
    scan->done += count;
    if (count > 0 && !timer_is_running(&scan->progress))
        timer_start(&scan->progress, PROGRESS_PAUSE);
}

static void on_extended(void *context, unsigned count) {
    struct scan *scan = context;
    scan->total += count;
}

static void on_progress(struct timer *timer) {
    const struct scan *scan = CONTAINER_OF(timer, struct scan, progress);
    scan->events->progressed(scan->context, scan->done, scan->total);
}

static void on_end(struct timer *timer) {
    const struct scan *scan = CONTAINER_OF(timer, struct scan, end);
    CLEANUP(error_release) struct error error = { 0 };
    if (scan->overflowed)
        error_format(&error, ERROR_FAILED, "more than %d displays answered; scan in parts", MAX_FINDINGS);
    else if (scan->search)
        error_format(&error, ERROR_TIMEOUT, "the disk does not answer, so %s cannot be looked up",
                     scan->order.single);
    else
        error_format(&error, ERROR_TIMEOUT,
                     "the scan did not end within an hour; scan fewer addresses or IDs");
    scan->events->finished(scan->context, &error);
}

static void start_targets(struct scan *scan);

static void on_target_done(void *context, struct target_scan *target, const struct error *error) {
    struct scan *scan = context;
    for (size_t i = 0; i < MAX_TARGETS_AT_ONCE; i++)
        if (scan->targets[i] == target)
            scan->targets[i] = NULL;
    target_scan_free(target);
    if (++scan->finished < scan->order.target_count) {
        start_targets(scan);
    } else if (!scan->overflowed) {
        on_progress(&scan->progress);
        /* In a range, most addresses have nobody. */
        scan->events->finished(scan->context, scan->order.single ? error : NULL);
    }
}

static void start_targets(struct scan *scan) {
    static const struct target_events events = { on_found, on_noticed, on_advanced, on_extended,
                                                 on_target_done };
    for (size_t i = 0; i < MAX_TARGETS_AT_ONCE && scan->started < scan->order.target_count; i++)
        if (!scan->targets[i])
            scan->targets[i] = target_scan_start(scan->site, &scan->order, scan->started++, &events, scan);
}

static void on_begin(struct timer *timer) {
    struct scan *scan = CONTAINER_OF(timer, struct scan, begin);
    if (scan->order.default_ids)
        on_noticed(scan, "only IDs " SCAN_DEFAULT_IDS " are asked unless others are named");
    on_progress(&scan->progress);
    start_targets(scan);
}

static void begin(struct scan *scan) {
    timer_start(&scan->begin, 0);
    timer_start(&scan->end, SCAN_BOUND);
}

static void follow_links(struct queued_work *work) {
    links_resolve(&CONTAINER_OF(work, struct link_search, work)->links);
}

static void on_links_followed(struct queued_work *work) {
    struct link_search *search = CONTAINER_OF(work, struct link_search, work);
    struct scan *scan = search->scan;
    if (scan) {
        scan->search = NULL;
        scan->order.device = must_strdup(links_find(&search->links, scan->order.single));
        site_follow_links(scan->site, &search->links);
        begin(scan);
    }
    links_release(&search->links);
    free(search);
}

static void start_search(struct scan *scan) {
    struct link_search *search = scan->search = must_alloc(sizeof *search);
    *search =
        (struct link_search){ .work = { .run = follow_links, .done = on_links_followed }, .scan = scan };
    links_add(&search->links, scan->order.single);
    site_list_links(scan->site, &search->links);
    work_queue_add(&searches, &search->work);
    timer_start(&scan->end, DISK_TIMEOUT);
}

static void cancel_search(struct link_search *search) {
    search->scan = NULL;
    if (work_queue_withdraw(&search->work))
        on_links_followed(&search->work);
}

struct scan *scan_start(struct site *site, const char *target, const struct value *options,
                        const struct scan_events *events, void *context, struct error *error) {
    struct scan *scan = must_alloc(sizeof *scan);
    *scan = (struct scan){
        .site = site,
        .events = events,
        .context = context,
        .findings = value_list(),
        .begin.expired = on_begin,
        .progress.expired = on_progress,
        .end.expired = on_end,
    };
    scan->findings->item_type = VALUE_RECORD;
    if (scan_order_parse(target, options, &scan->order, error) < 0) {
        scan_free(scan);
        return NULL;
    }
    scan->total = scan_order_count_all(&scan->order) * (uint32_t)scan->order.target_count;
    if (scan->order.serial)
        start_search(scan);
    else
        begin(scan);
    return scan;
}

const struct value *scan_findings(struct scan *scan) {
    findings_sort(scan->findings);
    return scan->findings;
}

void scan_free(struct scan *scan) {
    if (scan->search)
        cancel_search(scan->search);
    for (size_t i = 0; i < MAX_TARGETS_AT_ONCE; i++)
        target_scan_free(scan->targets[i]);
    timer_stop(&scan->begin);
    timer_stop(&scan->progress);
    timer_stop(&scan->end);
    scan_order_release(&scan->order);
    value_free(scan->findings);
    free(scan);
}
