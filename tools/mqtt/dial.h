/* SPDX-License-Identifier: MIT */
/* Makes a connection to the broker. The library blocks on the name server and on TCP, so that takes a thread.
 */
#pragma once

#include <mosquitto.h>

#include "tools/mqtt/settings.h"

/* Within twice this, either end gives up a connection that carries nothing. That bounds a command's age. */
enum {
    KEEP_ALIVE_SECONDS = 20
};

struct dial_options {
    const struct settings *settings;
    const char *client_id;  /* NULL lets the broker choose */
    const char *will_topic; /* or NULL; gets a retained "offline" */
    uint32_t max_packet;    /* the broker drops what is larger */
};

/* With a client that has sent CONNECT, or is about to, and is the callee's; or else with the error. */
typedef void dial_done(void *context, struct mosquitto *client, const struct error *error);

/* Reads the password and the certificates anew. NULL and the error if they cannot be used. */
struct dial *dial_start(const struct dial_options *options, dial_done *done, void *context,
                        struct error *error);
/* No callback follows. The thread cannot be interrupted, and cleans up after itself. Takes NULL. */
void dial_abandon(struct dial *dial);
/* Whether an abandoned thread still runs, beside which the libraries must not be taken down. */
bool dial_lingers(void);
/* For an error that the library has logged; to be freed. */
char *library_complaint(struct mosquitto *client, const char *text) RETURNS_NONNULL;
/* For one of the library's results, with errno as it was then. */
const char *library_failure(int result, int number);
