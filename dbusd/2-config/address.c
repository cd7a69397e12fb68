/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/address.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <libgen.h>
#include <limits.h>
#include <net/if.h>
#include <string.h>

#include "base/parse.h"
#include "dbusd/2-config/mistakes.h"

#define DIGITS "0123456789"
#define HOST_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS "-_."
#define MAX_HOST_LENGTH 253
#define MAX_LABEL_LENGTH 63
#define MAX_PATH_STEPS 64

static bool consists_of(const char *text, const char *characters) {
    return *text && !text[strspn(text, characters)];
}

/* Displays show their address as 192.168.001.010, which a resolver would take for octal. */
static char *canonical_ipv4(char *host) {
    uint64_t parts[4];
    for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
        if (!host || !parse_unsigned(strsep(&host, "."), UINT8_MAX, &parts[i]))
            return NULL;
    return host ? NULL
                : must_format("%d.%d.%d.%d", (int)parts[0], (int)parts[1], (int)parts[2], (int)parts[3]);
}

static char *canonical_ipv6(char *host) {
    char *zone = host;
    strsep(&zone, "%");
    struct in6_addr binary;
    char text[INET6_ADDRSTRLEN];
    if (inet_pton(AF_INET6, host, &binary) != 1 || !inet_ntop(AF_INET6, &binary, text, sizeof text))
        return NULL;
    if (!zone)
        return must_strdup(text);
    return consists_of(zone, HOST_CHARACTERS) && strlen(zone) < IF_NAMESIZE
               ? must_format("%s%%%s", text, zone)
               : NULL;
}

static char *canonical_name(char *host) {
    if (!consists_of(host, HOST_CHARACTERS) || strlen(host) > MAX_HOST_LENGTH)
        return NULL;
    for (const char *label = host; *label; label += *label == '.') {
        const size_t length = strcspn(label, ".");
        if (length == 0 || length > MAX_LABEL_LENGTH)
            return NULL;
        label += length;
    }
    for (char *letter = host; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return must_strdup(host);
}

static bool looks_like_serial_port(const char *text) {
    return (strncasecmp(text, "COM", 3) == 0 && consists_of(text + 3, DIGITS)) ||
           strncmp(text, "ttyS", 4) == 0 || strncmp(text, "ttyUSB", 6) == 0 ||
           strncmp(text, "ttyA", 4) == 0 || strchr(text, '/');
}

/* These return what is wrong, or NULL. */
static const char *parse_host(char *host, bool ipv6, struct address *address) {
    if (ipv6) {
        address->target = canonical_ipv6(host);
        return address->target ? NULL : "is not an IPv6 address such as [2001:db8::7] or [2001:db8::7]:1515";
    }
    if (consists_of(host, DIGITS ".")) {
        address->target = canonical_ipv4(host);
        return address->target ? NULL : "is not an IPv4 address, which is four numbers from 0 to 255";
    }
    address->target = canonical_name(host);
    return address->target ? NULL : "is none of /dev/PORT, host, host:port and [IPv6]:port";
}

static const char *parse_network_address(char *host, struct address *address) {
    if (strstr(host, "://"))
        return "is a URL; write only host or host:port";
    if (looks_like_serial_port(host))
        return "is not a full path; write a serial port as /dev/ttyS0 or /dev/ttyUSB0";

    char *port = NULL;
    bool ipv6 = strchr(host, ':') != strrchr(host, ':');
    if (*host == '[') {
        char *end = strchr(++host, ']');
        if (!end || (end[1] && end[1] != ':'))
            return "is not of the form [IPv6] or [IPv6]:port";
        port = end[1] ? end + 2 : NULL;
        *end = '\0';
        ipv6 = true;
    } else if (!ipv6) {
        port = host;
        strsep(&port, ":");
    }
    uint64_t number = 0;
    if (port && (!parse_unsigned(port, UINT16_MAX, &number) || number == 0))
        return "needs a port from 1 to 65535 after the colon";
    address->port = number;
    return parse_host(host, ipv6, address);
}

int address_parse(const char *text, struct address *address, struct error *error) {
    *address =
        (struct address){ .kind = *text == '/' ? ADDRESS_SERIAL : ADDRESS_TCP, .text = must_strdup(text) };
    CLEANUP(freep) char *scratch = must_strdup(text);
    const char *wrong = NULL;
    if (strlen(text) >= PATH_MAX)
        wrong = "is too long";
    else if (address->kind == ADDRESS_TCP)
        wrong = parse_network_address(scratch, address);
    else
        address->target = TAKE(scratch);
    return wrong ? FAIL(error, ERROR_INVALID, "Address \"%s\" %s", excerpt(text).text, wrong) : 0;
}

/* realpath() that also follows links to an adapter that is not plugged in. `steps` ends a loop of links. */
static char *resolve_path(const char *path, unsigned *steps) {
    char *real = realpath(path, NULL);
    if (real || *steps == 0)
        return real ? real : must_strdup(path);
    (*steps)--;

    CLEANUP(freep) char *for_directory = must_strdup(path);
    CLEANUP(freep) char *for_name = must_strdup(path);
    CLEANUP(freep) char *directory = resolve_path(dirname(for_directory), steps);
    char link[PATH_MAX] = "";
    if (readlink(path, link, sizeof link - 1) <= 0)
        return must_format("%s/%s", strcmp(directory, "/") == 0 ? "" : directory, basename(for_name));
    CLEANUP(freep) char *next = *link == '/' ? must_strdup(link) : must_format("%s/%s", directory, link);
    return resolve_path(next, steps);
}

void address_complete(struct address *address, uint16_t default_port) {
    if (address->kind == ADDRESS_SERIAL) {
        unsigned steps = MAX_PATH_STEPS;
        address->key = resolve_path(address->target, &steps);
        return;
    }
    if (address->port == 0)
        address->port = default_port;
    const bool ipv6 = strchr(address->target, ':');
    CLEANUP(freep)
    char *key = must_format("%s%s%s:%u", ipv6 ? "[" : "", address->target, ipv6 ? "]" : "", address->port);
    address_set_key(address, key);
}

void address_set_key(struct address *address, const char *key) {
    char *old = address->key;
    address->key = strcmp(key, address->text) == 0 ? address->text : must_strdup(key);
    if (old != address->text)
        free(old);
}

struct address address_copy(const struct address *address) {
    struct address copy = { address->kind, address->port, must_strdup(address->text),
                            must_strdup(address->target), NULL };
    address_set_key(&copy, address->key);
    return copy;
}

void address_release(struct address *address) {
    if (address->key != address->text)
        free(address->key);
    free(address->text);
    free(address->target);
    *address = (struct address){ 0 };
}
