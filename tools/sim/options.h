/* SPDX-License-Identifier: MIT */
/* The command line. */
#pragma once

#include <netinet/ether.h>
#include <sys/socket.h>

#include "base/error.h"
#include "protocols/report/report.h"

enum {
    CHAIN_MAX_DISPLAYS = 1024
};

struct options {
    bool help, version;
    const struct protocol *protocol;
    display_id ids[CHAIN_MAX_DISPLAYS];
    size_t id_count;
    const char *pty;                /* NULL: listen instead */
    struct sockaddr_storage listen; /* without its port */
    uint16_t port;
    unsigned baud;       /* 0: not paced */
    unsigned fixed_baud; /* 0: the host may set any */
    unsigned count;
    const char **presets; /* the arguments of --set */
    size_t preset_count;
    const char **faults; /* the arguments of --fault */
    size_t fault_count;
    unsigned seed;
    struct sockaddr_storage wake; /* AF_UNSPEC: no Wake-on-LAN */
    struct ether_addr mac;
    const char *pin; /* NULL: plain text */
    enum pin_format pin_format;
    unsigned tls_minor;      /* the newest version spoken is 1.this */
    const char *certificate; /* NULL: make one */
    const char *log;
    bool control;
    struct display_report replay; /* without --replay, its protocol is NULL */
};

/* The options borrow from argv. */
int options_parse(int argc, char **argv, struct options *options, struct error *error);
void options_release(struct options *options);
void options_print_help(void);
/* Where the line with this index, from 0, listens. */
struct sockaddr_storage options_listen_address(const struct options *options, unsigned index);
