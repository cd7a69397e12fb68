/* SPDX-License-Identifier: MIT */
#pragma once

#include "dbusd/2-config/config.h"

/* Leaves the port 0 unless one is written, and the key NULL. Release the address after a failure too. */
int address_parse(const char *text, struct address *address, struct error *error);
/* Fills in the port and the key. For a serial port the key follows the links that exist now. */
void address_complete(struct address *address, uint16_t default_port);
/* A key that equals the text shares its memory. */
void address_set_key(struct address *address, const char *key);
struct address address_copy(const struct address *address);
void address_release(struct address *address);
