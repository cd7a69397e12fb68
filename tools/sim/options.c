/* SPDX-License-Identifier: MIT */
#include "tools/sim/options.h"

#include <arpa/inet.h>
#include <fnmatch.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "tools/sim/fault.h"
#include "tools/sim/parse.h"
#include "tools/sim/report-file.h"

#define BAUD_MIN 50
#define BAUD_MAX 4000000

/* Arguments that can only be read once all options are known. */
struct deferred {
    const char *protocol;
    const char *ids;
    const char *replay;
    const char *listen;
    const char *wake;
    const char *mac;
    const char *pin_format;
    const char *tls_version;
};

static char *protocol_names(void) {
    struct buffer names = { 0 };
    for (size_t i = 0; protocols[i]; i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", protocols[i]->name);
    return (char *)names.data;
}

void options_print_help(void) {
    CLEANUP(freep) char *names = protocol_names();
    printf("Usage: signage-sim --protocol NAME (--pty LINK | --listen [ADDRESS:]PORT) [OPTION...]\n"
           "\n"
           "Simulates signage displays, and prints each line's address when it is ready.\n"
           "\n"
           "  --protocol NAME          %s\n"
           "  --replay FILE            play the display of a signagectl report, in its protocol\n"
           "  --pty LINK               serve a pty, and make LINK point to it\n"
           "  --listen [ADDRESS:]PORT  serve TCP, on 127.0.0.1 by default; port 0 picks one\n"
           "  --id LIST                the displays on the chain, such as 1,2,5-8\n"
           "  --count N                N independent listeners, each with its own chain\n"
           "  --baud N                 take as long as an 8N1 line of this speed\n"
           "  --fixed-baud N           on a pty, understand only a host that has set this speed\n"
           "  --set [ID:]MEMBER=VALUE  start with this value; may be repeated\n"
           "  --fault [ID:]NAME[=VALUE]  misbehave as listed below; may be repeated\n"
           "  --seed N                 for the faults that strike by chance\n"
           "  --wake-on-lan [ADDRESS:]PORT, --mac MAC\n"
           "                           take Wake-on-LAN for this MAC on this UDP port\n"
           "  --pin PIN                speak secure mode, and demand this PIN\n"
           "  --pin-format FORMAT      bare (the default) or wrapped\n"
           "  --certificate FILE       a PEM certificate and its key, instead of new ones\n"
           "  --tls-version 1.N        the newest TLS spoken, from 1.0 to 1.3\n"
           "  --log FILE               record frames, sets and actions; - is standard output\n"
           "  --control                take commands on standard input:\n"
           "                           set ID MEMBER VALUE, get ID MEMBER, alert ID KIND,\n"
           "                           fault ID NAME [VALUE]\n"
           "  --help, --version\n",
           names);
    faults_print_help();
}

static int add_id_range(struct options *options, char *range, struct error *error) {
    const struct protocol *protocol = options->protocol;
    const char *first_text = strsep(&range, "-");
    int64_t first = 0;
    int64_t last = 0;
    if (parse_number("--id", first_text, protocol->min_id, protocol->max_id, &first, error) < 0 ||
        parse_number("--id", range ? range : first_text, first, protocol->max_id, &last, error) < 0)
        return -1;
    for (int64_t id = first; id <= last; id++) {
        if (id == protocol->broadcast_id)
            return FAIL(error, ERROR_INVALID, "--id: %d is the broadcast ID", (int)id);
        for (size_t i = 0; i < options->id_count; i++)
            if (options->ids[i] == id)
                return FAIL(error, ERROR_INVALID, "--id: %d is given twice", (int)id);
        if (options->id_count == CHAIN_MAX_DISPLAYS)
            return FAIL(error, ERROR_INVALID, "--id: a chain has at most %d displays", CHAIN_MAX_DISPLAYS);
        options->ids[options->id_count++] = (display_id)id;
    }
    return 0;
}

static int parse_ids(struct options *options, const char *text, struct error *error) {
    if (!text) {
        options->ids[options->id_count++] = options->protocol->default_id;
        return 0;
    }
    CLEANUP(freep) char *copy = must_strdup(text);
    for (char *rest = copy; rest;)
        if (add_id_range(options, strsep(&rest, ","), error) < 0)
            return -1;
    return 0;
}

static bool parse_host(char *host, struct sockaddr_storage *address) {
    size_t length = strlen(host);
    if (length > 2 && host[0] == '[' && host[length - 1] == ']') {
        host[length - 1] = '\0';
        address->ss_family = AF_INET6;
        return inet_pton(AF_INET6, host + 1, &((struct sockaddr_in6 *)address)->sin6_addr) == 1;
    }
    address->ss_family = AF_INET;
    return inet_pton(AF_INET, host, &((struct sockaddr_in *)address)->sin_addr) == 1;
}

static int parse_listen(struct options *options, const char *text, struct error *error) {
    const char *colon = strrchr(text, ':');
    CLEANUP(freep) char *host = colon ? must_copy(text, (size_t)(colon - text)) : must_strdup("127.0.0.1");
    if (!parse_host(host, &options->listen))
        return FAIL(error, ERROR_INVALID, "--listen takes PORT, IPV4:PORT or [IPV6]:PORT, not \"%s\"", text);
    int64_t port = 0;
    if (parse_number("the port of --listen", colon ? colon + 1 : text, 0, UINT16_MAX, &port, error) < 0)
        return -1;
    if (port + options->count - 1 > UINT16_MAX)
        return FAIL(error, ERROR_INVALID, "--count: %u ports from %d run past 65535", options->count,
                    (int)port);
    options->port = (uint16_t)port;
    return 0;
}

static void set_port(struct sockaddr_storage *address, uint16_t port) {
    if (address->ss_family == AF_INET6)
        ((struct sockaddr_in6 *)address)->sin6_port = htons(port);
    else
        ((struct sockaddr_in *)address)->sin_port = htons(port);
}

static int parse_wake(struct options *options, const struct deferred *deferred, struct error *error) {
    if (!deferred->wake || !deferred->mac || !deferred->listen)
        return FAIL(error, ERROR_INVALID, "--wake-on-lan and --mac need each other, and --listen");
    if (!ether_aton_r(deferred->mac, &options->mac))
        return FAIL(error, ERROR_INVALID, "--mac takes an address such as 02:00:00:00:00:01, not \"%s\"",
                    deferred->mac);
    const char *text = deferred->wake;
    const char *colon = strrchr(text, ':');
    CLEANUP(freep) char *host = colon ? must_copy(text, (size_t)(colon - text)) : NULL;
    if (!host)
        options->wake = options->listen;
    else if (!parse_host(host, &options->wake))
        return FAIL(error, ERROR_INVALID, "--wake-on-lan takes PORT, IPV4:PORT or [IPV6]:PORT, not \"%s\"",
                    text);
    int64_t port = 0;
    if (parse_number("the port of --wake-on-lan", colon ? colon + 1 : text, 1, UINT16_MAX, &port, error) < 0)
        return -1;
    set_port(&options->wake, (uint16_t)port);
    return 0;
}

static int parse_secure(struct options *options, const struct deferred *deferred, struct error *error) {
    const char *format = deferred->pin_format ? deferred->pin_format : "bare";
    const char *version = deferred->tls_version ? deferred->tls_version : "1.3";
    if (!options->pin && (deferred->pin_format || deferred->tls_version || options->certificate))
        return FAIL(error, ERROR_INVALID, "--pin-format, --certificate and --tls-version need --pin");
    if (!options->pin)
        return 0;
    if (!options->protocol->secure)
        return FAIL(error, ERROR_INVALID, "--pin: %s has no secure mode", options->protocol->name);
    if (options->pty)
        return FAIL(error, ERROR_INVALID, "--pin needs --listen");
    const size_t size = strlen(options->pin);
    if (size < PIN_MIN_BYTES || size > PIN_MAX_BYTES || !text_is_clean(options->pin))
        return FAIL(error, ERROR_INVALID, "--pin takes 4 to 6 characters");
    if (strcmp(format, "bare") != 0 && strcmp(format, "wrapped") != 0)
        return FAIL(error, ERROR_INVALID, "--pin-format takes bare or wrapped");
    if (fnmatch("1.[0-3]", version, 0) != 0)
        return FAIL(error, ERROR_INVALID, "--tls-version takes 1.0, 1.1, 1.2 or 1.3");
    options->pin_format = strcmp(format, "bare") == 0 ? PIN_BARE : PIN_WRAPPED;
    options->tls_minor = (unsigned)(version[2] - '0');
    return 0;
}

static int resolve(struct options *options, const struct deferred *deferred, struct error *error) {
    if (deferred->replay && report_load(deferred->replay, &options->replay, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: %s", deferred->replay, error->text);
    options->protocol = deferred->protocol ? protocol_find(deferred->protocol) : options->replay.protocol;
    if (deferred->replay && options->protocol != options->replay.protocol)
        return FAIL(error, ERROR_INVALID, "%s is a report of %s; leave --protocol out", deferred->replay,
                    options->replay.protocol->name);
    if (!options->protocol) {
        CLEANUP(freep) char *names = protocol_names();
        return FAIL(error, ERROR_INVALID, "--protocol must be one of %s", names);
    }
    if (!options->pty == !deferred->listen)
        return FAIL(error, ERROR_INVALID, "give either --pty or --listen");
    if (options->pty && options->count > 1)
        return FAIL(error, ERROR_INVALID, "--count needs --listen");
    if (deferred->listen && parse_listen(options, deferred->listen, error) < 0)
        return -1;
    if ((deferred->wake || deferred->mac) && parse_wake(options, deferred, error) < 0)
        return -1;
    if (parse_secure(options, deferred, error) < 0)
        return -1;
    return parse_ids(options, deferred->ids, error);
}

static int take_number(const char *name, unsigned min, unsigned max, unsigned *result, struct error *error) {
    int64_t number = 0;
    if (parse_number(name, optarg, min, max, &number, error) < 0)
        return -1;
    *result = (unsigned)number;
    return 0;
}

static int take_option(struct options *options, struct deferred *deferred, int option, struct error *error) {
    switch (option) {
    case 'P':
        deferred->protocol = optarg;
        break;
    case 'R':
        deferred->replay = optarg;
        break;
    case 'i':
        deferred->ids = optarg;
        break;
    case 'l':
        deferred->listen = optarg;
        break;
    case 'p':
        options->pty = optarg;
        break;
    case 'b':
        return take_number("--baud", BAUD_MIN, BAUD_MAX, &options->baud, error);
    case 'B':
        return take_number("--fixed-baud", BAUD_MIN, BAUD_MAX, &options->fixed_baud, error);
    case 'n':
        return take_number("--count", 1, UINT16_MAX, &options->count, error);
    case 's':
        options->presets = must_grow(options->presets, options->preset_count, sizeof(char *));
        options->presets[options->preset_count++] = optarg;
        break;
    case 'f':
        options->faults = must_grow(options->faults, options->fault_count, sizeof(char *));
        options->faults[options->fault_count++] = optarg;
        break;
    case 'S':
        return take_number("--seed", 0, UINT32_MAX, &options->seed, error);
    case 'w':
        deferred->wake = optarg;
        break;
    case 'm':
        deferred->mac = optarg;
        break;
    case 'N':
        options->pin = optarg;
        break;
    case 'F':
        deferred->pin_format = optarg;
        break;
    case 'C':
        options->certificate = optarg;
        break;
    case 'T':
        deferred->tls_version = optarg;
        break;
    case 'L':
        options->log = optarg;
        break;
    case 'c':
        options->control = true;
        break;
    case 'h':
        options->help = true;
        break;
    default:
        options->version = true;
    }
    return 0;
}

int options_parse(int argc, char **argv, struct options *options, struct error *error) {
    static const struct option known[] = {
        { "protocol", required_argument, NULL, 'P' },
        { "id", required_argument, NULL, 'i' },
        { "replay", required_argument, NULL, 'R' },
        { "listen", required_argument, NULL, 'l' },
        { "pty", required_argument, NULL, 'p' },
        { "baud", required_argument, NULL, 'b' },
        { "count", required_argument, NULL, 'n' },
        { "set", required_argument, NULL, 's' },
        { "log", required_argument, NULL, 'L' },
        { "control", no_argument, NULL, 'c' },
        { "help", no_argument, NULL, 'h' },
        { "fault", required_argument, NULL, 'f' },
        { "seed", required_argument, NULL, 'S' },
        { "wake-on-lan", required_argument, NULL, 'w' },
        { "mac", required_argument, NULL, 'm' },
        { "pin", required_argument, NULL, 'N' },
        { "pin-format", required_argument, NULL, 'F' },
        { "certificate", required_argument, NULL, 'C' },
        { "tls-version", required_argument, NULL, 'T' },
        { "version", no_argument, NULL, 'V' },
        { "fixed-baud", required_argument, NULL, 'B' },
        { 0 },
    };
    struct deferred deferred = { 0 };
    *options = (struct options){ .count = 1 };
    for (int at = optind, option; (option = getopt_long(argc, argv, "+:h", known, NULL)) >= 0; at = optind) {
        if (option == '?')
            return FAIL(error, ERROR_INVALID, "unknown option %s", argv[at]);
        if (option == ':')
            return FAIL(error, ERROR_INVALID, "%s needs a value", argv[at]);
        if (take_option(options, &deferred, option, error) < 0)
            return -1;
    }
    if (optind < argc)
        return FAIL(error, ERROR_INVALID, "unexpected argument \"%s\"", argv[optind]);
    return options->help || options->version ? 0 : resolve(options, &deferred, error);
}

void options_release(struct options *options) {
    free(options->presets);
    free(options->faults);
    report_release(&options->replay);
}

struct sockaddr_storage options_listen_address(const struct options *options, unsigned index) {
    struct sockaddr_storage address = options->listen;
    set_port(&address, options->port ? (uint16_t)(options->port + index) : 0);
    return address;
}
