/* SPDX-License-Identifier: MIT */
#include "tools/ctl/vocabulary.h"

#include <stddef.h>

const char *const protocol_names[] = { "samsung-mdc", "neovo-pn", "neovo-qm",     "neovo-ifp", "neovo-pd",
                                       "iiyama",      "lg",       "philips-sicp", "nec",       NULL };

const char *const display_keys[] = { "Protocol",    "Address",   "Id",        "Baud",
                                     "Framing",     "Timeout",   "Gap",       "PollInterval",
                                     "MaxAge",      "Mac",       "PinFile",   "PinFormat",
                                     "Fingerprint", "SyncClock", "WallOrder", "Hours",
                                     "TimeZone",    NULL };

const char *const group_keys[] = { "Members", "Stagger", "Broadcast", "Hours", "TimeZone", NULL };

const struct group_action group_actions[] = {
    { "add", "NEW DISPLAY|KEY=VALUE" },
    { "edit", "GROUP KEY=VALUE" },
    { "include", "GROUP DISPLAY" },
    { "exclude", "GROUP DISPLAY" },
    { "rename", "GROUP NEW" },
    { "remove", "GROUP NOTHING" },
    { 0 },
};
