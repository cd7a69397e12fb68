/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/section.h"

#include "tests/integration/harness/basics.h"

static const char *const usual_keys[] = { "PollInterval=0", "MaxAge=0", "Gap=0", "Timeout=5s",
                                          "Framing=user" };

const char *display_section(const char *name, const char *protocol, const char *address, const char *keys) {
    const char *text = rig_format("[Display %s]\nProtocol=%s\nAddress=%s\n", name, protocol, address);
    for (size_t i = 0; i < ARRAY_SIZE(usual_keys); i++)
        if (!memmem(keys, strlen(keys), usual_keys[i], strcspn(usual_keys[i], "=") + 1))
            text = rig_format("%s%s\n", text, usual_keys[i]);
    for (char *rest = rig_format("%s", keys); rest;) {
        const char *line = strsep(&rest, "\n");
        if (*line && line[strlen(line) - 1] != '=')
            text = rig_format("%s%s\n", text, line);
    }
    return text;
}
