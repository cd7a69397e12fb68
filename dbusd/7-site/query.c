/* SPDX-License-Identifier: MIT */
#include "dbusd/7-site/query.h"

#define LOOK_AGAIN MSEC(250)

struct query {
    struct queue_entry entry;
    struct lines *lines;
    struct line *line;
    struct query_timing timing;
    const struct query_events *events; /* NULL once its owner has left, and it only waits out its exchange */
    void (*sending)(void *context, struct packet question); /* may be NULL */
    void *context;
    display_id id;
    struct buffer question; /* empty unless it waits for its turn */
    struct timer end;
};

static struct query *query_of(const struct queue_entry *entry) {
    return CONTAINER_OF(entry, struct query, entry);
}

static void discard(struct query *query) {
    timer_stop(&query->end);
    buffer_release(&query->question);
    free(query);
}

static void leave_line(struct query *query) {
    line_remove(query->line, &query->entry);
    if (line_is_temporary(query->line))
        lines_give_back(query->lines, query->line);
    discard(query);
}

static void on_end(struct timer *timer) {
    leave_line(CONTAINER_OF(timer, struct query, end));
}

static usec_t ready_at(const struct queue_entry *entry) {
    const struct query *query = query_of(entry);
    if (query->question.size == 0)
        return USEC_NEVER;
    if (line_is_reserved(query->line))
        return loop_now() + LOOK_AGAIN;
    const struct station *station = station_find(query->line, query->id);
    return station ? station->quiet_until : 0;
}

static void begin(struct queue_entry *entry, struct exchange *exchange) {
    struct query *query = query_of(entry);
    *exchange = (struct exchange){ .id = query->id,
                                   .payload = query->question,
                                   .harmless = true,
                                   .timeout = query->timing.timeout,
                                   .gap = query->timing.gap };
    query->question = (struct buffer){ 0 };
    if (query->sending)
        query->sending(query->context, (struct packet){ query->id, buffer_span(&exchange->payload) });
}

static enum hearing hear(struct queue_entry *entry, struct packet packet) {
    const struct query *query = query_of(entry);
    const bool answers =
        query->events ? query->events->heard(query->context, packet) : packet.id == query->id;
    return answers ? HEARD_ANSWER : HEARD_STRAY;
}

static void end_exchange(struct query *query, enum query_end end, const struct error *error) {
    if (query->events)
        query->events->ended(query->context, end, error);
    else if (line_is_temporary(query->line))
        timer_start_at(&query->end, query->line->quiet_until); /* not during a callback of the line */
    else
        leave_line(query);
}

static void on_answered(struct queue_entry *entry, UNUSED struct span payload, UNUSED usec_t latency) {
    end_exchange(query_of(entry), QUERY_ANSWERED, NULL);
}

static void on_timed_out(struct queue_entry *entry, UNUSED bool has_left) {
    end_exchange(query_of(entry), QUERY_UNANSWERED, NULL);
}

static enum query_end end_for(bool was_open, const struct error *error) {
    return !was_open || error->kind == ERROR_AUTHENTICATION ? QUERY_UNREACHABLE : QUERY_LOST;
}

static void on_lost(struct queue_entry *entry, const struct error *error) {
    end_exchange(query_of(entry), end_for(true, error), error);
}

/* A question that waits hears of a loss too, or a peer that hangs up at once would be dialled without end. */
static void on_port_failed(struct queue_entry *entry, bool was_open, const struct error *error) {
    struct query *query = query_of(entry);
    if (query->question.size == 0)
        return;
    buffer_release(&query->question);
    query->events->ended(query->context, end_for(was_open, error), error);
}

static void on_evicted(struct queue_entry *entry) {
    struct query *query = query_of(entry);
    if (query->events)
        query->events->ended(query->context, QUERY_EVICTED, NULL);
    discard(query);
}

struct query *query_new(struct lines *lines, struct line *line, struct query_timing timing,
                        const struct query_events *events, void *context) {
    static const struct entry_type type = {
        .ready_at = ready_at,
        .begin = begin,
        .hear = hear,
        .answered = on_answered,
        .timed_out = on_timed_out,
        .lost = on_lost,
        .port_failed = on_port_failed,
        .evicted = on_evicted,
    };
    struct query *query = must_alloc(sizeof *query);
    *query = (struct query){
        .entry = { .type = &type, .kind = ENTRY_GUEST },
        .lines = lines,
        .line = line,
        .timing = timing,
        .events = events,
        .context = context,
        .end.expired = on_end,
    };
    queue_add(&line->queue, &query->entry, NULL);
    return query;
}

void query_watch(struct query *query, void (*sending)(void *context, struct packet question)) {
    query->sending = sending;
}

void query_set_timing(struct query *query, struct query_timing timing) {
    query->timing = timing;
}

void query_ask(struct query *query, struct packet question) {
    query->id = question.id;
    buffer_assign(&query->question, question.payload);
    queue_yield(&query->line->queue, &query->entry);
    line_kick(query->line);
}

/* A reply that is still due must not meet a display's next request, nor a closed socket, which would reset
 * the connection. */
void query_free(struct query *query) {
    if (!query)
        return;
    const struct line *line = query->line;
    if (line->in_flight == &query->entry && (!line_is_temporary(line) || port_is_tcp(line->port)))
        query->events = NULL;
    else
        leave_line(query);
}
