/* SPDX-License-Identifier: MIT */
/* AG Neovo's four series. Three share the A6 framing, and not the meaning of every opcode. */
#pragma once

#include "protocols/protocol.h"

extern const struct protocol neovo_pn, neovo_qm, neovo_ifp, neovo_pd;
