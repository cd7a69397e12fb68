/* SPDX-License-Identifier: MIT */
/* Secure mode: TLS, the certificate, and how sparingly the PIN is tried. */
#include <arpa/inet.h>
#include <openssl/ssl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>

#include "tests/integration/harness/harness.h"

#define PIN "049173"
#define WRONG_PIN "860251"
#define SHUT_OUT SIGNAGE_ERROR("AuthenticationFailed")
#define SECURE_SIM(...) sim_start("samsung-mdc", OVER_TCP, ARGS("--pin", PIN, ##__VA_ARGS__))

static struct process *start_with_pin(const char *address, const char *pin, const char *keys) {
    configure("lobby", "samsung-mdc", address,
              rig_format("PinFile=%s\n%s", rig_write("lobby.pin", pin), keys));
    return daemon_start();
}

static void expect_in_control(struct sim *sim, unsigned volume) {
    await_state("lobby", "online");
    expect_ok(set("lobby", "Volume", "u", volume));
    expect_text(sim_get(sim, 0, "Volume"), rig_format("%u", volume));
}

static const char *reason(void) {
    return text_at(expect_ok(get_all("lobby")), "StateReason");
}

/* Calls are what would provoke another attempt. */
static void expect_shut_out(const char *why) {
    WAIT_UNTIL(strstr(reason(), why), "the reason is \"%s\", not \"%s\"", reason(), why);
    expect_contains(expect_error(get("lobby", "Volume"), SHUT_OUT), why);
    expect_contains(expect_error(set("lobby", "Power", "b", true), SHUT_OUT), why);
    expect_contains(expect_error(set("lobby", "Volume", "u", 5), SHUT_OUT), why);
}

static struct process *restart(struct process *daemon) {
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    return daemon_start();
}

static struct sim *replace(struct sim *sim, const char *pin, const char *option, const char *value) {
    process_stop(sim->process);
    return sim_start("samsung-mdc", OVER_TCP, ARGS("--listen", sim->address, "--pin", pin, option, value));
}

static const char *openssl(const char *const *argv) {
    struct process *process = process_run(argv);
    cr_assert_eq(process->status, 0, "%s", tail_text(process->errors));
    return tail_text(process->output);
}

static const char *make_certificate(const char *name) {
    const char *path = rig_path(name);
    openssl(ARGS("openssl", "req", "-x509", "-newkey", "rsa:1024", "-nodes", "-subj", "/CN=panel", "-keyout",
                 path, "-out", path));
    return path;
}

/* "sha256 Fingerprint=AB:..." */
static const char *fingerprint_line(const char *path) {
    const char *line = openssl(ARGS("openssl", "x509", "-noout", "-fingerprint", "-sha256", "-in", path));
    return rig_format("%.*s", (int)strcspn(line, "\n"), line);
}

/* A client made of the document's literal texts. */
static const char *try_by_hand(const struct sim *sim, const char *message) {
    const struct sockaddr_in address = { .sin_family = AF_INET,
                                         .sin_port = htons(strtoul(strchr(sim->address, ':') + 1, NULL, 10)),
                                         .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
    char text[64] = "";
    CLEANUP(closep) int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    cr_assert_eq(connect(fd, (const struct sockaddr *)&address, sizeof address), 0);
    cr_assert_eq(recv(fd, text, 15, MSG_WAITALL), 15);
    expect_text(text, "MDCSTART<<TLS>>");
    SSL_CTX *context = SSL_CTX_new(TLS_client_method());
    SSL *session = SSL_new(context);
    cr_assert(SSL_set_fd(session, fd) && SSL_connect(session) == 1);
    cr_assert_gt(SSL_write(session, message, (int)strlen(message)), 0);
    const int size = SSL_read(session, text, sizeof text);
    cr_assert_gt(size, 0);
    SSL_free(session);
    SSL_CTX_free(context);
    return rig_format("%.*s", size, text);
}

SCENARIO(secure, the_simulator_says_what_the_document_says) {
    struct sim *sim = SECURE_SIM("--pin-format", "wrapped");
    expect_text(try_by_hand(sim, "MDCAUTH<<049173>>"), "MDCAUTH<<PASS>>");
    for (int i = 0; i < 4; i++)
        expect_text(try_by_hand(sim, PIN), "MDCAUTH<<FAIL:0x01>>");
    expect_text(try_by_hand(sim, PIN), "MDCAUTH<<FAIL:0x02>>");
    expect_text(try_by_hand(sim, "MDCAUTH<<049173>>"), "MDCAUTH<<FAIL:0x02>>");
    start_with_pin(sim->address, PIN, "PinFormat=wrapped");
    expect_shut_out("until it is rebooted");
    cr_assert_eq(sim_count(sim, "pin locked"), 3);
}

SCENARIO(secure, the_pin_passes_and_is_kept_nowhere) {
    struct sim *sim = SECURE_SIM();
    struct process *daemon = start_with_pin(sim->address, PIN "\n", "");
    expect_in_control(sim, 31);
    cr_assert_eq(sim_count(sim, "pin pass TLSv1.3"), 1);
    cr_assert_null(strstr(tail_text(daemon->errors), PIN));
    struct process *search = process_run(ARGS("grep", "-rlDskip", PIN, rig_path("")));
    expect_text(tail_text(search->output), rig_format("%s\n", rig_path("lobby.pin")));
}

SCENARIO(secure, an_old_panel_with_a_split_greeting_and_a_wrapped_pin) {
    struct sim *sim = SECURE_SIM("--pin-format", "wrapped", "--tls-version", "1.0", "--baud", "9600",
                                 "--certificate", make_certificate("old.pem"));
    start_with_pin(sim->address, PIN, "PinFormat=Wrapped");
    expect_in_control(sim, 31);
    cr_assert_eq(sim_count(sim, "pin pass TLSv1\n"), 1);
}

SCENARIO(secure, pin_files_are_read_forgivingly_and_never_guessed_at) {
    static const char *const bad[] = { "", "049", "0491734", "0491 73", "0491\n0491", "'0491", "049173x" };
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, ARGS("--pin", "0491"));
    const char *path = rig_path("lobby.pin");
    start_with_pin(sim->address, "", "");
    for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
        rig_write("lobby.pin", bad[i]);
        expect_shut_out("4 to 6 characters");
    }
    cr_assert_eq(unlink(path), 0);
    expect_shut_out("No such file");
    cr_assert_eq(mkfifo(path, 0600), 0);
    expect_shut_out("not a regular file");
    cr_assert_eq(sim_count(sim, "connected"), 0);

    FILE *file = fopen(rig_path("new.pin"), "we");
    cr_assert(file && fputs("\xFF\xFE", file) >= 0);
    for (const char *at = "# lobby\r\n  \"0491\"\t\r\n\r\n"; *at; at++)
        fprintf(file, "%c%c", *at, 0);
    cr_assert(fclose(file) == 0 && rename(rig_path("new.pin"), path) == 0);
    expect_in_control(sim, 31);
}

static void greet_without_a_pin(struct sim *sim) {
    configure("lobby", "samsung-mdc", sim->address, "");
    struct process *daemon = daemon_start();
    expect_shut_out("wants secure mode, but no PIN is configured");
    cr_assert_eq(sim_count(sim, "connected"), 1);
    cr_assert_null(strstr(tail_text(tail_open(rig_format("/proc/%d/maps", daemon->pid))), "libssl"));
}

SCENARIO(secure, a_greeting_without_a_pin_is_reported) {
    greet_without_a_pin(SECURE_SIM());
}

SCENARIO(secure, a_slow_greeting_without_a_pin_is_reported) {
    greet_without_a_pin(SECURE_SIM("--baud", "600"));
}

SCENARIO(secure, there_is_no_falling_back_to_plain_text) {
    struct sim *sim = sim_start("samsung-mdc", OVER_TCP, NULL);
    start_with_pin(sim->address, PIN, "Timeout=1s");
    await_state("lobby", "offline");
    expect_contains(reason(), "instead of offering secure mode");
    cr_assert_eq(sim_count(sim, " rx ") + sim_count(sim, "skipped"), 0);
}

SCENARIO(secure, a_changed_certificate_never_sees_the_pin) {
    const char *first = make_certificate("first.pem");
    const char *second = make_certificate("second.pem");
    struct sim *sim = SECURE_SIM("--certificate", first);
    struct process *daemon = start_with_pin(sim->address, PIN, "");
    expect_in_control(sim, 31);

    sim = replace(sim, PIN, "--certificate", second);
    const char *advice = strstr(fingerprint_line(second), "Fingerprint=");
    expect_shut_out(advice);
    daemon = restart(daemon);
    expect_shut_out(advice);
    cr_assert_eq(sim_count(sim, " pin "), 0);

    process_stop(daemon);
    const char *config = rig_write(
        "accepting.conf", rig_format("%s%s\n", tail_text(tail_open(rig_path("signaged.conf"))), advice));
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    process_start(ARGS(SIGNAGED_PATH, "--session", "--config", config));
    WAIT_UNTIL(bus_has_daemon(), "the daemon does not take its name");
    expect_in_control(sim, 32);
}

SCENARIO(secure, a_fingerprint_rules_out_trust_on_first_use) {
    const char *expected = make_certificate("expected.pem");
    struct sim *sim = SECURE_SIM();
    struct process *daemon =
        start_with_pin(sim->address, PIN, rig_format("Fingerprint=%s", fingerprint_line(expected)));
    expect_shut_out("not the one in Fingerprint=");
    cr_assert_eq(sim_count(sim, " pin "), 0);
    sim = replace(sim, PIN, "--certificate", expected);
    kill(daemon->pid, SIGHUP);
    expect_in_control(sim, 31);
}

SCENARIO(secure, a_refused_pin_waits_for_a_reload_or_a_change) {
    struct sim *sim = SECURE_SIM();
    struct process *daemon = start_with_pin(sim->address, WRONG_PIN, "");
    expect_shut_out("refused the PIN");
    cr_assert_null(strstr(tail_text(daemon->errors), WRONG_PIN));
    rig_write("lobby.pin", WRONG_PIN "\r\n");
    daemon = restart(daemon);
    expect_shut_out("refused the PIN");
    cr_assert_eq(sim_count(sim, "connected"), 1);

    kill(daemon->pid, SIGHUP);
    WAIT_UNTIL(sim_count(sim, "pin wrong") == 2, "the PIN is not tried again");
    expect_shut_out("refused the PIN");
    rig_write("lobby.pin", PIN);
    expect_in_control(sim, 31);
    cr_assert_eq(sim_count(sim, "pin wrong"), 2);
}

SCENARIO(secure, silence_refuses_a_new_pin) {
    struct sim *sim = SECURE_SIM("--fault", "silent-pin");
    start_with_pin(sim->address, WRONG_PIN, "Timeout=1s");
    expect_shut_out("did not answer the PIN");
    cr_assert_eq(sim_count(sim, " pin "), 1);
}

SCENARIO(secure, a_close_refuses_a_new_pin) {
    struct sim *sim = SECURE_SIM("--fault", "close-at-pin=1");
    start_with_pin(sim->address, PIN, "");
    expect_shut_out("did not answer the PIN");
    cr_assert_eq(sim_count(sim, " pin "), 1);
}

SCENARIO(secure, an_attempt_counts_when_the_daemon_is_killed) {
    struct sim *sim = SECURE_SIM("--fault", "silent-pin");
    struct process *daemon = start_with_pin(sim->address, WRONG_PIN, "Timeout=19s");
    WAIT_UNTIL(sim_count(sim, "pin wrong") == 1, "the PIN is not tried");
    kill(daemon->pid, SIGKILL);
    WAIT_UNTIL(process_has_ended(daemon) && !bus_has_daemon(), "the daemon lives on");
    daemon_start();
    expect_shut_out("did not answer the PIN");
    cr_assert_eq(sim_count(sim, "connected"), 1);
}

static void drop_connection(struct sim *sim, const char *fault) {
    await_background_reads("lobby");
    sim_fault(sim, 0, fault);
    sim_fault(sim, 0, "disconnect 1");
    await_answer(get("lobby", "Volume"));
}

SCENARIO(secure, a_proven_pin_outlasts_drops_but_stops_short_of_the_lock) {
    struct sim *sim = SECURE_SIM();
    start_with_pin(sim->address, PIN, "");
    expect_in_control(sim, 31);
    drop_connection(sim, "close-at-pin 2");
    WAIT_UNTIL(sim_count(sim, "pin pass") == 2, "the PIN is not tried again");
    expect_in_control(sim, 32);
    drop_connection(sim, "close-at-pin on");
    expect_shut_out("used to accept");
    cr_assert_eq(sim_count(sim, "pin dropped"), 2 + 3);
}

SCENARIO(secure, no_pin_is_sent_without_a_record) {
    const char *certificate = make_certificate("panel.pem");
    struct sim *sim = SECURE_SIM("--certificate", certificate);
    setenv("STATE_DIRECTORY", rig_write("not-a-directory", ""), 1);
    start_with_pin(sim->address, PIN, rig_format("Fingerprint=%s", fingerprint_line(certificate)));
    expect_shut_out("a refusal could not be remembered");
    cr_assert_eq(sim_count(sim, " pin "), 0);
}

/* Connects once, and replaces one of the files that this leaves. */
static const char *damage_state(struct sim *sim, const char *kind, const char *text) {
    struct process *daemon = start_with_pin(sim->address, PIN, "");
    expect_in_control(sim, 31);
    process_stop(daemon);
    WAIT_UNTIL(!bus_has_daemon(), "the daemon keeps its name");
    return rig_write(rig_format("%s.%s", kind, sim->address), text);
}

static void expect_barred_until_deleted(const char *kind) {
    struct sim *sim = SECURE_SIM();
    const char *path = damage_state(sim, kind, "garbage");
    struct process *daemon = daemon_start();
    expect_shut_out(path);
    kill(daemon->pid, SIGHUP);
    WAIT_UNTIL(strstr(tail_text(daemon->errors), "reloaded"), "the daemon does not reload");
    expect_shut_out(path);
    cr_assert_eq(sim_count(sim, " pin "), 1);
    expect_text(tail_text(tail_open(path)), "garbage");
    cr_assert_eq(unlink(path), 0);
    kill(daemon->pid, SIGHUP);
    expect_in_control(sim, 32);
}

SCENARIO(secure, a_damaged_record_of_attempts_bars_the_pin) {
    expect_barred_until_deleted("pin");
}

SCENARIO(secure, a_damaged_certificate_is_no_first_use) {
    expect_barred_until_deleted("certificate");
}

SCENARIO(secure, a_certificate_that_an_editor_saved_is_still_trusted) {
    const char *certificate = make_certificate("panel.pem");
    struct sim *sim = SECURE_SIM("--certificate", certificate);
    const char *digest = strchr(fingerprint_line(certificate), '=') + 1;
    damage_state(sim, "certificate", rig_format("signaged-state 1\r\n%s\r\n%s\r\n", sim->address, digest));
    struct process *daemon = daemon_start();
    expect_in_control(sim, 32);
    cr_assert_null(strstr(tail_text(daemon->errors), "trusting"));
}

SCENARIO(secure, a_frame_spans_several_records) {
    enum {
        SIZE = 40000
    };
    struct sim *sim = SECURE_SIM();
    start_with_pin(sim->address, PIN, "");
    await_state("lobby", "online");

    CLEANUP(sd_bus_flush_close_unrefp) sd_bus *bus = NULL;
    CLEANUP(sd_bus_message_unrefp) sd_bus_message *call = NULL;
    CLEANUP(buffer_release) struct buffer hex = { 0 };
    static uint8_t payload[1 + SIZE] = { 0xD2 };
    for (size_t i = 1; i <= SIZE; i++)
        payload[i] = (uint8_t)(i % 101);
    buffer_append_text(&hex, "rx AA D2 00 9C 40 ");
    buffer_append_hex(&hex, (struct span){ payload + 1, SIZE });
    cr_assert(sd_bus_open_user(&bus) >= 0 &&
              sd_bus_message_new_method_call(bus, &call, "org.signage1", object_path("lobby"),
                                             "org.signage1.Display", "SendRaw") >= 0 &&
              sd_bus_message_append_array(call, 'y', payload, sizeof payload) >= 0);
    /* The echo sends as much back, ahead of the reply. */
    sim_fault(sim, 0, "echo");
    CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
    cr_assert(sd_bus_call(bus, call, PATIENCE, &error, NULL) >= 0 ||
                  sd_bus_error_has_name(&error, SIGNAGE_ERROR("Rejected")),
              "%s", error.message);
    cr_assert_eq(sim_count(sim, buffer_text(&hex)), 1);
    expect_in_control(sim, 31);
    cr_assert_eq(sim_count(sim, "connected"), 1);
}

SCENARIO(secure, a_stalled_handshake_delays_nobody) {
    struct sim *stalled = SECURE_SIM("--fault", "stall-handshake");
    struct sim *sim = SECURE_SIM();
    configure("stalled", "samsung-mdc", stalled->address,
              rig_format("PinFile=%s\nTimeout=19s", rig_path("lobby.pin")));
    start_with_pin(sim->address, PIN, "");
    WAIT_UNTIL(sim_count(stalled, "stall-handshake") == 1, "no handshake starts");
    expect_in_control(sim, 31);
    expect_text(text_at(expect_ok(get_all("stalled")), "State"), "connecting");
}

SCENARIO(secure, a_stalled_handshake_costs_no_attempt) {
    struct sim *sim = SECURE_SIM("--fault", "stall-handshake=1");
    struct process *daemon = start_with_pin(sim->address, PIN, "Timeout=1s");
    expect_in_control(sim, 31);
    expect_contains(tail_text(daemon->errors), "stalled; check the network");
}

#define MDC "Protocol=samsung-mdc\nAddress=127.0.0.1\n"
#define HEX "00112233445566778899aabbccddeeff"
#define PAIRS "00:11:22:33:44:55:66:77:88:99:AA:BB:CC:DD:EE:FF"
#define SECOND "[Display b]\nId=1\n" MDC

SCENARIO(secure, the_keys_are_checked) {
    static const char *const cases[][2] = {
        { MDC "PinFile=" PIN, "PinFile takes the full path" },
        { MDC "PinFile=/p\nPinFormat=" PIN, "the choices are bare, wrapped" },
        { MDC "PinFile=/p\nFingerprint=" PAIRS, "32 hex pairs" },
        { MDC "PinFile=/p\nFingerprint=" HEX HEX "00", "32 hex pairs" },
        { MDC "Fingerprint=" HEX HEX, "Fingerprint needs PinFile" },
        { "Protocol=neovo-qm\nAddress=127.0.0.1\nPinFile=/p", "neovo-qm does not have" },
        { "Protocol=samsung-mdc\nAddress=/nowhere/tty\nPinFile=/p", "needs a network address" },
        { MDC "PinFile=/p\n" SECOND, "PinFile differs" },
        { MDC "PinFile=/p\n" SECOND "PinFile=/p\nPinFormat=wrapped", "PinFormat differs" },
        { MDC "PinFile=/p\n" SECOND "PinFile=/p\nFingerprint=" HEX HEX, "Fingerprint differs" },
        { MDC "PinFile=/p\nFingerprint=SHA2-256(stdin)= " HEX HEX "\n" SECOND "PinFile=/p\nFingerprint=" PAIRS
              ":" PAIRS,
          NULL },
    };
    for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
        const char *path = rig_write("check.conf", rig_format("[Display a]\n%s\n", cases[i][0]));
        struct process *check = process_run(ARGS(SIGNAGED_PATH, "--check", "--config", path));
        cr_assert_eq(check->status, cases[i][1] != NULL, "%s", cases[i][0]);
        if (cases[i][1])
            expect_contains(tail_text(check->errors), cases[i][1]);
        cr_assert_null(strstr(tail_text(check->errors), PIN));
    }
}
