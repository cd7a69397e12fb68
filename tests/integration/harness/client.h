/* SPDX-License-Identifier: MIT */
/* Calls and signals. A call returns at once, so that several can be under way; expect_*() waits for it.
 *
 * An object is a display's name or a path. A member is "Volume" on org.signage1.Display, or has its
 * interface in front: "org.signage1.Manager.Version". Arguments are as for sd_bus_message_append(). */
#pragma once

#include <signage/bus-names.h>
#include <systemd/sd-bus.h>

#include "base/value.h"
#include "tests/integration/harness/rig.h"

struct call {
    const char *what;
    bool answered;
    const char *error; /* its name, or NULL */
    const char *message;
    const struct value *value; /* the one result, or else a list of them */
};

/* Starts the private dbus-daemon, unless it runs. */
void bus_start(void);
bool bus_has_daemon(void);
/* Demands that no call was answered twice. */
void bus_finish(void);
/* The calls that follow come from this connection; the first is 0. */
void use_client(unsigned index);
/* While on, calls ask for no reply and are never answered. The bus is slow to track thousands that do. */
void waive_replies(bool waive);
/* Closes that connection, whatever it waits for, and returns when the bus has noticed. */
void drop_client(unsigned index);
/* Before the bus starts: one of dbus-daemon's <limit>s. */
void bus_limit(const char *name, unsigned value);
const char *object_path(const char *object);

struct call *invoke(const char *object, const char *member, const char *signature, ...);
struct call *get(const char *object, const char *member);
struct call *set(const char *object, const char *member, const char *type, ...);
/* With each item of the list as an argument, or the one value of the property. */
struct call *invoke_with(const char *object, const char *member, const struct value *arguments);
struct call *set_to(const char *object, const char *member, const struct value *value);
struct call *get_all(const char *display);

struct call *await_answer(struct call *call);
#define expect_ok(call) expect_ok_at(HERE, call)
/* The value is compared as value_format() writes it: on, 40, hdmi1, [a, b]. */
#define expect_value(call, expected) expect_text(text_of(expect_ok(call)), expected)
/* Returns the error's message. */
#define expect_error(call, name) expect_error_at(HERE, call, name)
const struct value *expect_ok_at(const char *where, struct call *call);
const char *expect_error_at(const char *where, struct call *call, const char *name);

/* Both count from the bus's start or the last forget_signals(). */
size_t count_changes(const char *display, const char *property, const char *value);
size_t count_alerts(const char *display, const char *kind);
void await_change(const char *display, const char *property, const char *value);
void forget_signals(void);

/* Both demand that the record has the key. */
const struct value *value_at(const struct value *record, const char *key);
const char *text_at(const struct value *record, const char *key);

/* The display's entry in Describe(), or NULL. */
const struct value *describe(const char *display, const char *member);
bool is_display_property(const struct value *description);
