/* SPDX-License-Identifier: MIT */
#pragma once

#define SIGNAGE_BUS_NAME "org.signage1"

#define SIGNAGE_PATH "/org/signage1"
#define SIGNAGE_DISPLAY_PATH SIGNAGE_PATH "/display"
#define SIGNAGE_GROUP_PATH SIGNAGE_PATH "/group"

#define SIGNAGE_MANAGER_INTERFACE SIGNAGE_BUS_NAME ".Manager"
#define SIGNAGE_DISPLAY_INTERFACE SIGNAGE_BUS_NAME ".Display"
#define SIGNAGE_GROUP_INTERFACE SIGNAGE_BUS_NAME ".Group"

/* In front of a name that a display and a group share. */
#define SIGNAGE_DISPLAY_PREFIX "display:"
#define SIGNAGE_GROUP_PREFIX "group:"

#define SIGNAGE_ERROR(name) SIGNAGE_BUS_NAME ".Error." name
