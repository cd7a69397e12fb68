/* SPDX-License-Identifier: MIT */
/* The host's connection: a pty or a TCP listener, as a stream of bytes that the host may close and reopen. */
#pragma once

#include <sys/socket.h>

#include "base/buffer.h"
#include "tools/sim/loop.h"

struct sim_link;

struct link_hooks {
    void (*connected)(struct sim_link *link);
    void (*received)(struct sim_link *link, struct span bytes);
    /* The host has stopped sending. The owner calls link_hang_up() when it has nothing left to say. */
    void (*ended)(struct sim_link *link);
};

struct sim_link {
    const struct link_hooks *hooks;
    char *address; /* as the daemon's Address= takes it */
    struct sim_watch stream;
    struct buffer unsent;
    bool paused;
    bool ended;
    bool reset;                    /* TCP: the host did not close in good order */
    bool away;                     /* TCP: connections are refused */
    struct sim_watch listener;     /* TCP */
    struct sockaddr_storage local; /* TCP: with the port that was picked */
    bool frugal;  /* TCP: saves a descriptor by not listening while connected, so a second host is refused */
    int terminal; /* pty: the host's end, held open so that it outlives the host */
    unsigned fixed_baud;     /* pty: the only rate that is understood; 0 for any */
    struct sim_watch closes; /* pty: inotify on the host's end */
};

void link_init(struct sim_link *link, const struct link_hooks *hooks);
/* For a pty. What a host sends at a higher rate is lost, and at a lower one it gets bad bytes back. */
int link_fix_baud(struct sim_link *link, unsigned baud, struct error *error);
int link_open_pty(struct sim_link *link, const char *path, struct error *error);
/* Serves one connection at a time, as displays do; the next one waits. */
int link_listen(struct sim_link *link, const struct sockaddr_storage *address, struct error *error);
void link_release(struct sim_link *link);

/* Bytes are lost when no host is connected, or when it has left very many unread. */
void link_write(struct sim_link *link, struct span bytes);
void link_pause(struct sim_link *link, bool paused);
bool link_is_tcp(const struct sim_link *link);
/* Never true of a pty. */
bool link_is_connected(const struct sim_link *link);
/* Refuses connections, or takes them again. The port stays reserved. */
void link_set_away(struct sim_link *link, bool away);
/* Closes a TCP connection and waits for the next. */
void link_hang_up(struct sim_link *link);
