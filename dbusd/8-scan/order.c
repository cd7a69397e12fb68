/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/order.h"

#include <arpa/inet.h>
#include <string.h>
#include <sys/param.h>

#include "base/parse.h"
#include "base/text.h"
#include "dbusd/2-config/address.h"
#include "dbusd/2-config/mistakes.h"

#define LONGEST_TIMEOUT SECONDS(10)

static display_id highest_id(void) {
    display_id highest = 0;
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        highest = MAX(highest, (*protocol)->max_id);
    return highest;
}

static int parse_ids(char *text, struct scan_order *order, struct error *error) {
    const struct excerpt shown = excerpt(text);
    const display_id highest = highest_id();
    order->default_ids = false;
    id_set_release(&order->ids);
    while (text) {
        char *to = strsep(&text, ",");
        const char *from = strsep(&to, "-");
        uint64_t first = 0;
        uint64_t last = 0;
        if (!parse_unsigned(from + strspn(from, " "), highest, &first) ||
            !parse_unsigned(to ? to : from + strspn(from, " "), highest, &last) || last < first)
            return FAIL(error, ERROR_INVALID,
                        "Ids \"%s\" is not a list of IDs from 0 to %u, such as 1,4,10-20", shown.text,
                        highest);
        while (first <= last)
            id_set_add(&order->ids, (display_id)first++);
    }
    return 0;
}

static bool has_pass(const struct scan_order *order, enum signage_framing framing) {
    for (size_t i = 0; i < order->pass_count; i++)
        if (order->passes[i]->framing == framing)
            return true;
    return false;
}

static void add_pass(struct scan_order *order, enum signage_framing framing) {
    const struct protocol *const *first = protocols;
    while ((*first)->framing != framing)
        first++;
    if (!has_pass(order, framing) && order->pass_count < SCAN_MAX_PASSES)
        order->passes[order->pass_count++] = *first;
}

static int parse_protocols(char *text, struct scan_order *order, struct error *error) {
    while (text) {
        const char *name = strsep(&text, ",");
        const struct protocol *protocol = protocol_find(name + strspn(name, " "));
        if (!protocol) {
            error_unknown_name(error, "unknown protocol", name, protocol_name_at);
            return -1;
        }
        add_pass(order, protocol->framing);
    }
    return 0;
}

/* It is checked with the configuration that it goes into. */
static int parse_baud(char *text, struct scan_order *order, struct error *error) {
    if (!order->serial)
        return FAIL(error, ERROR_INVALID, "Baud is only for a serial port");
    free(order->baud);
    order->baud = must_strdup(text);
    return 0;
}

static int parse_port(char *text, struct scan_order *order, struct error *error) {
    uint64_t port = 0;
    if (order->serial)
        return FAIL(error, ERROR_INVALID, "Port is a TCP port, and not for a serial port");
    if (!parse_unsigned(text, UINT16_MAX, &port) || port == 0)
        return FAIL(error, ERROR_INVALID, "Port \"%s\" is not from 1 to 65535", excerpt(text).text);
    if (order->port != 0 && order->port != port)
        return FAIL(error, ERROR_INVALID, "port %u is named already; leave Port out", order->port);
    order->port = (uint16_t)port;
    return 0;
}

static int parse_timeout(char *text, struct scan_order *order, struct error *error) {
    if (parse_duration(text, &order->timeout) && order->timeout >= MSEC(1) &&
        order->timeout <= LONGEST_TIMEOUT)
        return 0;
    return FAIL(error, ERROR_INVALID, "Timeout \"%s\" is not from 1ms to 10s", excerpt(text).text);
}

static const struct option {
    const char *name;
    int (*parse)(char *text, struct scan_order *order, struct error *error);
} known_options[] = {
    { "Ids", parse_ids },   { "Protocols", parse_protocols }, { "Baud", parse_baud },
    { "Port", parse_port }, { "Timeout", parse_timeout },     { 0 },
};

static const char *option_name_at(size_t index) {
    return known_options[index].name;
}

/* Every option is read as text, and a list as its items with commas between them. */
static int parse_option(const struct value *value, struct scan_order *order, struct error *error) {
    const struct option *option = known_options;
    while (option->name && strcasecmp(option->name, value->key) != 0)
        option++;
    if (!option->name) {
        error_unknown_name(error, "unknown option", value->key, option_name_at);
        return -1;
    }
    CLEANUP(buffer_release) struct buffer joined = { 0 };
    const bool is_list = value->type == VALUE_LIST;
    for (size_t i = 0; i < (is_list ? value->count : 1); i++) {
        const struct value *item = is_list ? value->items[i] : value;
        if (item->type != VALUE_TEXT && !value_is_number(item))
            return FAIL(error, ERROR_INVALID, "%s does not take the type \"%s\"; give it as text",
                        option->name, value_signature(value));
        buffer_append_text(&joined, i > 0 ? "," : "");
        value_format(item, &joined);
    }
    CLEANUP(freep) char *text = must_strdup(buffer_text(&joined));
    return option->parse(text, order, error);
}

static bool parse_ipv4(const char *text, uint32_t *host) {
    CLEANUP(address_release) struct address address = { 0 };
    CLEANUP(error_release) struct error ignored = { 0 };
    struct in_addr binary;
    if (address_parse(text, &address, &ignored) < 0 || inet_pton(AF_INET, address.target, &binary) != 1)
        return false;
    *host = ntohl(binary.s_addr);
    return true;
}

static int fail_too_many(const char *target, struct error *error) {
    return FAIL(error, ERROR_INVALID, "\"%s\" has more than %d addresses; scan it in parts",
                excerpt(target).text, SCAN_MAX_HOSTS);
}

static int parse_block(const char *target, uint32_t host, const char *length, struct scan_order *order,
                       struct error *error) {
    uint64_t bits = 0;
    if (!parse_unsigned(length, 32, &bits))
        return FAIL(error, ERROR_INVALID, "\"%s\" is not a block such as 192.0.2.0/24", excerpt(target).text);
    const uint64_t size = UINT64_C(1) << (32 - bits);
    if (size > SCAN_MAX_HOSTS)
        return fail_too_many(target, error);
    /* Without the network's own address and its broadcast address. */
    const uint32_t margin = size > 2 ? 1 : 0;
    order->first_host = (host & ~(uint32_t)(size - 1)) + margin;
    order->target_count = (size_t)size - margin - margin;
    return 0;
}

/* A whole address, or only its last number. */
static bool parse_range_end(const char *text, uint32_t first, uint32_t *last) {
    uint64_t number = 0;
    if (strchr(text, '.'))
        return !strchr(text, ':') && parse_ipv4(text, last);
    if (!parse_unsigned(text, UINT8_MAX, &number))
        return false;
    *last = (first & ~(uint32_t)UINT8_MAX) | (uint32_t)number;
    return true;
}

static int parse_range(const char *target, size_t split, struct scan_order *order, struct error *error) {
    CLEANUP(freep) char *start = must_copy(target, split);
    uint32_t host = 0;
    uint32_t last = 0;
    const bool starts_well = parse_ipv4(start, &host);
    if (starts_well && target[split] == '/')
        return parse_block(target, host, target + split + 1, order, error);
    if (!starts_well || !parse_range_end(target + split + 1, host, &last) || last < host)
        return FAIL(error, ERROR_INVALID, "\"%s\" is not a range such as 192.0.2.10-20 or 192.0.2.0/24",
                    excerpt(target).text);
    if (last - host >= SCAN_MAX_HOSTS)
        return fail_too_many(target, error);
    order->first_host = host;
    order->target_count = (size_t)(last - host) + 1;
    return 0;
}

static int parse_target(const char *target, struct scan_order *order, struct error *error) {
    if (!*target)
        return FAIL(error, ERROR_INVALID, "name what to scan: a serial port, a host or a range of addresses");
    const size_t split = strspn(target, "0123456789.");
    const char *rest = target + split;
    if (memchr(target, '.', split) &&
        (*rest == '/' || (*rest == '-' && !rest[strspn(rest, "0123456789.-:")])))
        return parse_range(target, split, order, error);

    CLEANUP(address_release) struct address address = { 0 };
    if (address_parse(target, &address, error) < 0)
        return -1;
    order->serial = address.kind == ADDRESS_SERIAL;
    order->port = address.port;
    order->single =
        must_format(!order->serial && strchr(address.target, ':') ? "[%s]" : "%s", address.target);
    order->target_count = 1;
    return 0;
}

int scan_order_parse(const char *target, const struct value *options, struct scan_order *order,
                     struct error *error) {
    char ids[] = SCAN_DEFAULT_IDS;
    if (parse_target(target, order, error) < 0 || parse_ids(ids, order, error) < 0)
        return -1;
    order->default_ids = true;
    for (size_t i = 0; i < options->count; i++)
        if (parse_option(options->items[i], order, error) < 0)
            return -1;
    const bool all = order->pass_count == 0;
    for (const struct protocol *const *protocol = protocols; all && *protocol; protocol++)
        add_pass(order, (*protocol)->framing);

    if (scan_order_count_all(order) == 0) {
        CLEANUP(buffer_release) struct buffer valid = { 0 };
        protocol_format_ids(order->passes[0], &valid);
        return FAIL(error, ERROR_INVALID, "none of these IDs can be a display's; %s has %s",
                    order->passes[0]->name, buffer_text(&valid));
    }
    CLEANUP(display_config_freep) struct display_config *trial = NULL;
    return scan_order_config(order, 0, order->passes[0], &trial, error);
}

void scan_order_release(struct scan_order *order) {
    id_set_release(&order->ids);
    free(order->single);
    free(order->device);
    free(order->baud);
    *order = (struct scan_order){ 0 };
}

/* A pass stands for every protocol of its framing. */
static usec_t longest_timeout(const struct scan_order *order, enum signage_framing framing) {
    usec_t longest = 0;
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if ((*protocol)->framing == framing)
            longest = MAX(longest, order->serial ? (*protocol)->serial_timeout : (*protocol)->tcp_timeout);
    return longest;
}

int scan_order_config(const struct scan_order *order, size_t target, const struct protocol *protocol,
                      struct display_config **config, struct error *error) {
    CLEANUP(buffer_release) struct buffer address = { 0 };
    const uint32_t host = order->first_host + (uint32_t)target;
    if (order->single)
        buffer_append_text(&address, order->single);
    else
        buffer_printf(&address, "%u.%u.%u.%u", host >> 24, (host >> 16) & 255, (host >> 8) & 255, host & 255);
    if (order->port != 0)
        buffer_printf(&address, ":%u", order->port);

    const struct config_pair pairs[] = {
        { "Protocol", protocol->name },
        { "Address", buffer_text(&address) },
        { "Baud", order->baud },
    };
    if (display_config_build_at("scan", pairs, ARRAY_SIZE(pairs) - (order->baud ? 0 : 1),
                                order->device ? order->device : order->single, config, error) < 0)
        return -1;
    (*config)->framing = FRAMING_USER;
    (*config)->timeout = order->timeout > 0 ? order->timeout : longest_timeout(order, protocol->framing);
    return 0;
}

bool scan_order_shares_port(const struct scan_order *order, const struct protocol *a,
                            const struct protocol *b) {
    return order->serial || order->port != 0 || a->tcp_port == b->tcp_port;
}

bool scan_order_asks(const struct scan_order *order, const struct protocol *protocol, display_id id) {
    return protocol_has_id(protocol, id) &&
           (id_set_has(&order->ids, id) || (order->default_ids && id != 0 && id == protocol->scan.extra_id));
}

unsigned scan_order_count_ids(const struct scan_order *order, const struct protocol *protocol,
                              unsigned from) {
    unsigned count = 0;
    for (unsigned id = MAX(from, protocol->min_id); id <= protocol->max_id; id++)
        count += scan_order_asks(order, protocol, (display_id)id);
    return count;
}

unsigned scan_order_count_all(const struct scan_order *order) {
    unsigned count = 0;
    for (size_t i = 0; i < order->pass_count; i++)
        count += scan_order_count_ids(order, order->passes[i], 0);
    return count;
}

bool scan_order_has_every_framing(const struct scan_order *order) {
    for (const struct protocol *const *protocol = protocols; *protocol; protocol++)
        if (!has_pass(order, (*protocol)->framing))
            return false;
    return true;
}

bool scan_order_has_every_id(const struct scan_order *order) {
    for (size_t i = 0; i < order->pass_count; i++)
        for (unsigned id = 0; id <= order->passes[i]->max_id; id++)
            if (protocol_has_id(order->passes[i], id) && !id_set_has(&order->ids, (display_id)id))
                return false;
    return true;
}
