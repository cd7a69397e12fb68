/* SPDX-License-Identifier: MIT */
/* What a row reports until it is changed. It is costly to make, so it is kept for the life of the process. */
#pragma once

#include "base/buffer.h"
#include "protocols/command.h"

void initial_report_append(const struct command *row, struct buffer *data);
