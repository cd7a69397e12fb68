/* SPDX-License-Identifier: MIT */
/* What the daemon and its clients both know of Display.Backup, Diff and Restore. */
#pragma once

#define SIGNAGE_BACKUP_MAX_BYTES 65536
#define SIGNAGE_BACKUP_BOUND_SECONDS 600
/* The section that a client leaves out when it clones. */
#define SIGNAGE_BACKUP_PLACE "Place"
#define SIGNAGE_BACKUP_PROGRESS "BackupProgress"
