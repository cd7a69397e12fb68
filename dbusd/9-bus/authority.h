/* SPDX-License-Identifier: MIT */
/* Questions about clients, to the system bus and to polkit. They travel on a connection of their own, where
 * they never wait behind replies and signals. No answer comes before the function that asks has returned. */
#pragma once

#include <sys/types.h>
#include <systemd/sd-bus.h>

#include "base/error.h"
#include "protocols/command.h"

#define CONTROL_GROUP "signage"

struct credentials {
    uid_t user;
    enum privilege privilege; /* what needs no polkit */
};

enum ruling {
    RULING_YES,
    RULING_NO,
    RULING_NEEDS_PASSWORD,
    RULING_NO_POLKIT,
    RULING_FAILED,
};

struct question;

/* `credentials` is NULL if the bus cannot tell. */
typedef void credentials_answer(void *context, const struct credentials *credentials);
/* `cause` goes with RULING_FAILED. */
typedef void polkit_answer(void *context, enum ruling ruling, const char *cause);

/* `arrived` is told the unique name of each client that connects. */
void authority_start(sd_event *event, void (*arrived)(const char *name));
void authority_stop(void);

/* Both return NULL and the error if they cannot ask. A question is freed with its answer. */
struct question *ask_credentials(const char *name, credentials_answer *answer, void *context,
                                 struct error *error);
struct question *ask_polkit(sd_bus_message *call, uid_t user, enum privilege privilege, polkit_answer *answer,
                            void *context, struct error *error);
/* Its answer will not be passed on. Takes NULL. */
void question_cancel(struct question *question);

const char *polkit_action(enum privilege privilege);
