/* SPDX-License-Identifier: MIT */
/* Whole frames of display 1 through framer, dialect and codec. Bytes and values are written as in support.h.
 */
#pragma once

#include "tests/unit/protocols/support.h"

/* The protocol of the calls that follow. */
void frames_use(const char *name);

/* These values are sent as this frame, over a display whose report holds `base` (or NULL), and are read from
 * it. */
void expect_set(const char *member, const char *values, const char *base, const char *frame);
/* Only the display's end, for a frame that the host has no reason to send. */
void expect_set_understood(const char *member, const char *values, const char *frame);
void expect_ack(const char *member, const char *frame);
void expect_refusal(const char *member, enum direction direction, const char *frame, uint8_t status);
void expect_get(const char *member, const char *frame);
void expect_report(const char *member, const char *frame, const char *values);
void expect_alert(const char *frame, const char *kind);
/* A raw payload is sent as `request`, and `reply` accepts it with this data. */
void expect_raw(const char *payload, const char *request, const char *reply, const char *data);
/* Neither end takes it for a frame. */
void expect_noise(const char *frame);

/* A row of one property with one value: its set, get and report, and its acknowledgement unless that is NULL.
 */
void expect_setting(const char *member, const char *value, const char *set, const char *ack, const char *get,
                    const char *report);
