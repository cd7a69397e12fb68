/* SPDX-License-Identifier: MIT */
/* The bus disconnects whoever sends a message above its limit, and sd-bus does not tell a message's size. So
 * a reply that grows with the site is measured first. */
#pragma once

#include "dbusd/9-bus/object.h"

enum {
    /* The system bus's default. */
    MAX_MESSAGE_MEBIBYTES = 32,
    /* Leaves room for the header. */
    MAX_BODY_SIZE = MAX_MESSAGE_MEBIBYTES * 1024 * 1024 - 1024,
};

/* Where a value ends that bus_value_append_as() writes at this offset of a body. */
size_t size_after(size_t offset, const char *signature, const struct value *value);
/* The same for a variant that holds the value with this signature. */
size_t size_after_variant(size_t offset, const char *signature, const struct value *value);
/* What an entry adds to a dictionary, padding included. `signature` is the value's. */
size_t size_of_entry(const char *key, const char *signature, const struct value *value);
/* What an object adds to the reply of GetManagedObjects. */
size_t size_of_object(const char *path, const struct object *object);
/* Whether one message can hold all its properties. */
bool size_fits_object(const struct object *object);

/* Answers with LimitsExceeded. */
void size_refuse(struct call *call, const char *advice);
/* call_reply() if the result fits, else size_refuse(). */
void size_checked_reply(struct call *call, const char *signature, const struct value *result,
                        const char *advice);
