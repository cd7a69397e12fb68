/* SPDX-License-Identifier: MIT */
/* The Manager's StartTrace, ConfirmTrace and StopTrace, and its signal Trace. */
#pragma once

#include "dbusd/9-bus/object.h"

int start_trace(struct call *call, const struct object *object, struct value *const *arguments,
                struct error *error);
int confirm_trace(struct call *call, const struct object *object, struct value *const *arguments,
                  struct error *error);
int stop_trace(struct call *call, const struct object *object, struct value *const *arguments,
               struct error *error);
void stop_all_traces(void);
