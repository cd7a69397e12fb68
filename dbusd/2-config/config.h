/* SPDX-License-Identifier: MIT */
/* The configuration, read and checked as a whole. */
#pragma once

#include <net/ethernet.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/value.h"
#include "dbusd/2-config/name-map.h"
#include "dbusd/2-config/rules.h"
#include "dbusd/2-config/stored.h"
#include "protocols/protocol.h"

#define CONFIG_MAX_FILE_MEBIBYTES 16
#define CONFIG_MAX_DISPLAYS 100000
#define CONFIG_MAX_GROUPS 100000
#define CONFIG_MAX_PERIODS 10000
#define CONFIG_MAX_PERIODS_OF_DISPLAY 16
#define CONFIG_MAX_KEYS 512 /* of a display or group that a client gives */
#define CONFIG_MAX_NAME_BYTES 128
#define CONFIG_GROUP_OF_ALL "all"

enum address_kind {
    ADDRESS_SERIAL,
    ADDRESS_TCP,
};

struct address {
    enum address_kind kind;
    uint16_t port; /* the protocol's, unless one was written */
    char *text;    /* as it was written */
    char *target;  /* the device's path, or the host without brackets */
    char *key;     /* equal for all spellings of one line; see address_set_key() */
};

enum framing_choice {
    FRAMING_AUTO,
    FRAMING_KERNEL,
    FRAMING_USER,
};

/* Every default is filled in. Displays on one line agree on baud, both framings and secure mode. */
struct display_config {
    char *name;
    char *file; /* with `line`, its heading; NULL if it was added at run time */
    unsigned line;
    atomic_uint sharers;             /* owners beyond the first */
    const struct protocol *protocol; /* a variant with WallOrder=rows-first */
    struct address address;
    unsigned baud;
    enum framing_choice framing;
    usec_t timeout;
    usec_t gap;
    usec_t poll_interval; /* 0: never */
    usec_t max_age;
    display_id id;
    bool sync_clock;
    bool has_mac;
    struct ether_addr mac;
    enum pin_format pin_format;
    char *pin_file;     /* NULL: plain text */
    char *fingerprint;  /* upper-case pairs with colons; NULL: trust on first use */
    struct value *held; /* a record of the Keep keys, by member; NULL without any */
    struct rules rules;
    char *written; /* its keys but for the rules, as Key=Value lines */
};

/* A key Keep.<Member>, as it was written. */
struct held_key {
    char *member;
    char *text;
    unsigned line;
};

/* Starts as { 0 }. */
struct held_keys {
    struct held_key *items;
    size_t count;
};

/* Also a period, whose members stay as they were written and may be groups. */
struct group_config {
    char *name;
    char *file; /* with `line`, its heading; NULL if it comes from no file */
    unsigned line;
    /* In the order written, and spelt as the displays are. One may be an added display that is left out for a
     * clash, and so is not among the displays. */
    char **members;
    size_t member_count;
    usec_t stagger; /* between two power-ons; 0: all at once */
    bool broadcast; /* its members are all the displays on their lines */
    unsigned broadcast_line;
    struct rules rules;
    struct held_keys held;
    char *stagger_text; /* as it was written; NULL without the key */
    bool has_broadcast_key;
    atomic_uint sharers;
};

struct config {
    struct display_config **displays; /* sorted by name with strcmp() */
    size_t display_count;
    struct group_config **groups; /* sorted likewise; without the group of all */
    size_t group_count;
    struct group_config **periods; /* in the order written */
    size_t period_count;
    struct group_config *all;       /* only for its hours; may be NULL */
    struct buffer warnings;         /* a line for each thing that is amiss but no mistake */
    struct name_map left_out_lines; /* the keys of the addresses at which no broadcast may go out */
};

/* Reads `path` alone, or with NULL the default file and directory, which need not exist.
 * The error has a line of the form "file:line: cause" for each mistake. */
int config_load(const char *path, struct config **config, struct error *error);
/* The same, with what is stored as far as it fits in. That is sorted, and of two that clash the first stays.
 */
int config_load_with(const char *path, const struct stored_site *stored, struct config **config,
                     struct error *error);
/* Reads signaged.conf and the drop-ins under conf.d from `directory`. */
int config_load_directory(const char *directory, struct config **config, struct error *error);
/* Reads the bytes of a file from memory; `file` only names them in errors. */
int config_parse(const char *file, struct span bytes, struct config **config, struct error *error);
/* Skips entries that were taken out and left NULL. */
void config_free(struct config *config);
DEFINE_CLEANUP(struct config *, config_free)

/* Adds the names of its displays, and then those of the added ones that are left out. */
void config_list_names(const struct config *config, const struct stored_site *stored, struct name_map *names);
/* routines_check() of a sorted configuration. The last three are as in `struct routine_findings`. */
void config_check_routines(const struct config *config, const struct stored_site *stored,
                           struct mistakes *mistakes, struct buffer *clashes, struct buffer *notes);

struct config_pair {
    const char *key, *value;
};

/* One display from the keys of its section, checked by itself but not against other displays. */
int display_config_build(const char *name, const struct config_pair *pairs, size_t count,
                         struct display_config **display, struct error *error);
/* The same without touching the disk: a serial port is taken to be at `device`. */
int display_config_build_at(const char *name, const struct config_pair *pairs, size_t count,
                            const char *device, struct display_config **display, struct error *error);
/* Fails if the two share a name, or a line that they cannot share. */
int display_config_check_beside(const struct display_config *display, const struct display_config *other,
                                struct error *error);
/* Fails, because the other one has this name. */
int display_config_refuse_name(const char *name, const struct display_config *other, struct error *error);

/* parts.c. Each share is given up by freeing it, from any thread. All of these take NULL. */
struct display_config *display_config_share(struct display_config *display);
void display_config_free(struct display_config *display);
DEFINE_CLEANUP(struct display_config *, display_config_free)
struct group_config *group_config_share(struct group_config *group);
void group_config_free(struct group_config *group);
DEFINE_CLEANUP(struct group_config *, group_config_free)
void group_configs_free(struct group_config **groups, size_t count);

struct rules rules_copy(const struct rules *rules);
struct group_config *group_config_copy(const struct group_config *group) RETURNS_NONNULL;
/* Without members or keys. */
struct group_config *group_config_of_all(void) RETURNS_NONNULL;
void display_configs_sort(struct display_config **displays, size_t count);
/* Its place among sorted ones, or NULL. */
struct display_config **display_configs_find(struct display_config *const *displays, size_t count,
                                             const char *name);
void group_configs_sort(struct group_config **groups, size_t count);
