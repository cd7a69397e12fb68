/* SPDX-License-Identifier: MIT */
/* A display's part of a test's configuration. */
#pragma once

/* `keys` are lines such as "Id=2\nMaxAge=1min". Those that it leaves out
 * make a quiet, patient line where every Get asks the display: see usual_keys. "Gap=" and the like, without a
 * value, leave a key to the daemon's own default. */
const char *display_section(const char *name, const char *protocol, const char *address, const char *keys);
