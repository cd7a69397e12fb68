/* SPDX-License-Identifier: MIT */
/* A small number for each row in use, so that what every display keeps about a row needs no pointer. */
#pragma once

#include "protocols/command.h"

/* Given out from 0 at first use, for the life of the process. Only for the loop's thread. */
uint16_t row_number(const struct command *command);
const struct command *row_numbered(uint16_t number);
