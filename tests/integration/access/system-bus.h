/* SPDX-License-Identifier: MIT */
/* A bus that is configured like the system's, with the shipped policy and users that exist only in the
 * test's mount namespace. Taking their identities needs root. */
#pragma once

#include "tests/integration/namespaces.h"

struct account {
    unsigned user;
    unsigned group;
    unsigned other_group;
};

extern const struct account root, member, primary_member, ordinary;

/* Starts the bus, and the daemon as its own user with the display "lobby". */
struct sim *system_start(void);
/* The real polkitd. `rule` is the body of a function of `action` and `subject`. */
struct process *polkit_start(const char *rule);
struct process *system_daemon(void);

struct process *start_as(const struct account *account, const char *const *argv);
struct process *run_as(const struct account *account, const char *const *argv);
sd_bus *connect_as(const struct account *account);

/* A call for expect_ok() and expect_error(). Takes the message over. */
struct call *send_message(sd_bus_message *message);

/* polkitd exits cleanly only on SIGINT, which the rig does not send. */
void polkit_stop(void);

#define SYSTEM_SCENARIO(suite, name)                                                                         \
    static void suite##_##name(void);                                                                        \
    RUN_SCENARIO(suite, name, suite##_##name(); polkit_stop())                                               \
    static void suite##_##name(void)
