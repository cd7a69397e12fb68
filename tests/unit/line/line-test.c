/* SPDX-License-Identifier: MIT */
/* A line by itself, on a port that only remembers, with entries that are no display's jobs. */
#include <criterion/criterion.h>

#include "dbusd/4-line/line.h"
#include "tests/virtual/clock.h"

struct port {
    const struct port_events *events;
    void *context;
    struct address address;
    enum port_state state;
    display_id sent[8];
    usec_t sent_at[8];
    size_t count;
};

static struct port the_port;

struct port *port_new(UNUSED const struct display_config *config, const struct port_events *events,
                      void *context) {
    the_port = (struct port){ events, context, .state = PORT_OPEN };
    return &the_port;
}

void port_send(struct port *port, struct packet packet) {
    port->sent_at[port->count] = loop_now();
    port->sent[port->count++] = packet.id;
}

// clang-format off
void port_free(UNUSED struct port *port) {}
void port_make_transient(UNUSED struct port *port) {}
void port_open(UNUSED struct port *port) { cr_assert_fail("it is open"); }
void port_close(UNUSED struct port *port) { cr_assert_fail("nothing calls for that"); }
bool port_is_sending(UNUSED const struct port *port) { return false; }
bool port_withdraw(UNUSED struct port *port, UNUSED bool harmless) { return false; }
const struct address *port_address(const struct port *port) { return &port->address; }
enum port_state port_state(const struct port *port) { return port->state; }
enum framing_choice port_framer(UNUSED const struct port *port) { return FRAMING_USER; }
bool port_may_be_greeted(UNUSED const struct port *port) { return false; }
usec_t port_wire_time(UNUSED const struct port *port, UNUSED size_t bytes) { return 0; }
struct signage_counters port_counters(UNUSED const struct port *port) { return (struct signage_counters){ 0 }; }
size_t port_bytes_held(UNUSED const struct port *port) { return 0; }
enum progress port_progress(UNUSED const struct port *port, int *mark) { *mark = 0; return PROGRESS_NONE; }
// clang-format on

static struct line *line;

struct question {
    struct queue_entry entry;
    usec_t timeout;
    display_id id;
    enum {
        WAITING,
        ANSWERED,
        TIMED_OUT
    } end;
};

static struct question *question_of(struct queue_entry *entry) {
    return CONTAINER_OF(entry, struct question, entry);
}

static usec_t ready_at(UNUSED const struct queue_entry *entry) {
    return 0;
}

static void begin(struct queue_entry *entry, struct exchange *exchange) {
    *exchange = (struct exchange){ .id = question_of(entry)->id,
                                   .timeout = question_of(entry)->timeout,
                                   .gap = MSEC(50) };
    buffer_append_byte(&exchange->payload, 0x11);
}

static enum hearing hear(struct queue_entry *entry, struct packet packet) {
    return packet.id == question_of(entry)->id ? HEARD_ANSWER : HEARD_STRAY;
}

static void on_answered(struct queue_entry *entry, UNUSED struct span payload, UNUSED usec_t latency) {
    question_of(entry)->end = ANSWERED;
    line_remove(line, entry);
}

static void on_timed_out(struct queue_entry *entry, UNUSED bool has_left) {
    question_of(entry)->end = TIMED_OUT;
    line_remove(line, entry);
}

static void ask(struct question *question, enum entry_kind kind, display_id id, usec_t timeout) {
    static const struct entry_type type = {
        .ready_at = ready_at, .begin = begin, .hear = hear, .answered = on_answered, .timed_out = on_timed_out
    };
    *question = (struct question){ .entry = { .type = &type, .kind = kind }, .id = id, .timeout = timeout };
    queue_add(&line->queue, &question->entry, NULL);
    line_kick(line);
}

static void set_up(void) {
    clock_start(1);
    line = line_new(&(struct display_config){ .protocol = protocols[0] });
}

static void tear_down(void) {
    line_free(line);
    clock_stop();
}

TestSuite(line, .init = set_up, .fini = tear_down);

Test(line, an_id_may_exceed_a_byte) {
    const struct span payload = { (const uint8_t[]){ 0x11 }, 1 };
    struct question question;
    ask(&question, ENTRY_CALL, 1000, SECONDS(1));
    clock_run_for(MSEC(1));
    cr_assert_eq(the_port.sent[0], 1000);
    the_port.events->received(the_port.context, (struct packet){ 1000 % 256, payload });
    cr_assert(question.end == WAITING && line->strays == 1);
    the_port.events->received(the_port.context, (struct packet){ 1000, payload });
    cr_assert_eq(question.end, ANSWERED);
}

/* As a broadcast is: for no station, and without a reply. */
Test(line, an_entry_that_awaits_nothing_takes_its_turn_and_its_gap) {
    struct question questions[3];
    ask(&questions[0], ENTRY_GUEST, 1, 0);
    ask(&questions[1], ENTRY_BACKGROUND, 2, 0);
    ask(&questions[2], ENTRY_CALL, 0xFE, 0);
    clock_run_for(SECONDS(1));
    cr_assert(the_port.count == 3 && the_port.sent[0] == 0xFE && the_port.sent[1] == 2 &&
              the_port.sent[2] == 1);
    cr_assert_eq((the_port.sent_at[1] - the_port.sent_at[0]) / MSEC(1), 50);
    cr_assert_eq(line->silences, 0);
}

Test(line, three_group_calls_fit_on_a_chain_of_a_thousand) {
    static struct station stations[1000];
    static struct question questions[3 * ARRAY_SIZE(stations)];
    for (size_t i = 0; i < ARRAY_SIZE(stations); i++)
        station_add(line, &stations[i]);
    for (size_t i = 0; i < ARRAY_SIZE(questions); i++) {
        cr_assert(queue_has_room_for_group(&line->queue, 0));
        ask(&questions[i], ENTRY_CALL, (display_id)(i % ARRAY_SIZE(stations)), 0);
    }
    cr_assert(!queue_has_room_for_group(&line->queue, 0) && queue_has_room(&line->queue, 1));
    for (size_t i = 0; i < ARRAY_SIZE(questions); i++)
        line_remove(line, &questions[i].entry);
}
