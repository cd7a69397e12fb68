/* SPDX-License-Identifier: MIT */
/* Every way in which a call can come to need a privilege. */
#pragma once

#include "protocols/command.h"
#include "tests/integration/access/system-bus.h"

#define PROPERTIES "org.freedesktop.DBus.Properties"
#define LOBBY SIGNAGE_DISPLAY_PATH "/lobby"
#define SET LOBBY " " PROPERTIES " Set ssv "
#define GET LOBBY " " PROPERTIES " Get ss "
#define DISPLAY LOBBY " " SIGNAGE_DISPLAY_INTERFACE " "
#define GROUP SIGNAGE_GROUP_PATH "/all " SIGNAGE_GROUP_INTERFACE " "
#define MANAGER SIGNAGE_PATH " " SIGNAGE_MANAGER_INTERFACE " "

#define ALLOW_CONTROL "if (action.id == 'org.signage1.control') return polkit.Result.YES;"
#define ALLOW_ALL "return polkit.Result.YES;"

/* A backup that holds only Volume=34, as busctl takes bytes. */
#define BACKUP                                                                                               \
    "60 91 66 97 99 107 117 112 93 10 70 111 114 109 97 116 61 49 10 80 114 111 116 111 99 111 108 "         \
    "61 115 97 109 115 117 110 103 45 109 100 99 10 91 83 101 116 116 105 110 103 115 93 10 86 111 "         \
    "108 117 109 101 61 51 52 10"

struct route {
    enum privilege needs;
    const char *call;  /* as for busctl */
    const char *frame; /* what the simulator then logs, if anything is sent */
};

extern const struct route routes[];
extern const size_t route_count;

/* `words` are as for busctl. */
sd_bus_message *message_from(sd_bus *bus, const char *words);
