/* SPDX-License-Identifier: MIT */
/* One run of signagectl, and what a verb is. */
#pragma once

#include <systemd/sd-bus.h>

#include "base/error.h"
#include "base/value.h"
#include "tools/client/outcome.h"

struct ctl {
    const struct verb *verb;
    const char **arguments; /* after the verb, without options, ending in NULL */
    size_t argument_count;
    struct value *options; /* see ctl_option() */
    bool json;
    sd_bus *bus; /* see ctl_connect() */
};

struct verb_option {
    const char *name;        /* without the dashes */
    const char *placeholder; /* NULL unless it takes a value */
    const char *summary;
    char letter;
};

#define ANY_NUMBER SIZE_MAX

struct verb {
    const char *name;
    /* Completion follows it: NAME is a display or a group, DISPLAY and GROUP one of those, FILE a file,
     * PROTOCOL a protocol, and lower-case words such as on|off stand for themselves. */
    const char *usage;
    const char *summary;
    size_t min_arguments, max_arguments;
    const struct verb_option *options; /* NULL, or ending in { 0 } */
    bool hidden;
    /* Returns an exit code, or -1 with an error that main() prints and turns into one. */
    int (*run)(struct ctl *ctl, struct error *error);
    const char *details; /* optional: lines for its --help */
};

#define VERB(name) extern const struct verb verb_##name;
#include "tools/ctl/verbs.h"
#undef VERB

/* Both end in an empty entry. */
extern const struct verb *const verbs[];
extern const struct verb_option common_options[];

/* The option's last value, "" if it takes none, or NULL if it was not given. */
const char *ctl_option(const struct ctl *ctl, const char *name);
