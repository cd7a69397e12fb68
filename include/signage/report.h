/* SPDX-License-Identifier: MIT */
/* What the daemon and its clients both know of Display.Report. */
#pragma once

#define SIGNAGE_REPORT_BOUND_SECONDS 900
#define SIGNAGE_REPORT_PROGRESS "ReportProgress"
