/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* Put before ldisc/receive.c, this makes a module that refuses the framings which version 0.1.0 lacks. */
#include <signage/framer.h>

#define signage_framing_is_known(framing)                                                                    \
    ((framing) >= SIGNAGE_FRAMING_MDC && (framing) <= SIGNAGE_FRAMING_A8)
