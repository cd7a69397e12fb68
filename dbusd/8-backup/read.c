/* SPDX-License-Identifier: MIT */
/* The file is walked twice, because the format and the protocol decide what the other lines mean. */
#include <search.h>
#include <signage/backup.h>
#include <string.h>

#include "base/inifile.h"
#include "base/parse.h"
#include "base/text.h"
#include "base/value-text.h"
#include "dbusd/8-backup/file.h"
#include "dbusd/8-backup/policy.h"
#include "protocols/shape.h"

enum {
    MAX_MISTAKES = 10
};

enum section {
    SECTION_BACKUP,
    SECTION_SETTINGS,
    SECTION_PLACE,
    SECTION_NONE,
    SECTION_BAD,
};

enum header_key {
    KEY_FORMAT,
    KEY_PROTOCOL,
    KEY_MODEL,
    KEY_COUNT,
};

static const char *const section_names[] = { "Backup", "Settings", SIGNAGE_BACKUP_PLACE };
static const char *const header_keys[KEY_COUNT] = { "Format", "Protocol", "Model" };

struct reader {
    const struct catalog *catalog;
    struct settings *settings; /* NULL during the first walk */
    enum section section;
    unsigned header_lines[KEY_COUNT];
    uint64_t format;
    const struct protocol *protocol;
    struct buffer mistakes;
    unsigned mistake_count;
};

static bool complain(struct reader *reader, unsigned line, const char *format, ...) PRINTF_LIKE(3, 4);

/* Returns whether the walk goes on. The first always does, since Format= may be yet to come. */
static bool complain(struct reader *reader, unsigned line, const char *format, ...) {
    if (reader->mistake_count++ >= MAX_MISTAKES)
        return !reader->settings;
    va_list arguments;
    va_start(arguments, format);
    CLEANUP(freep) char *cause = must_vformat(format, arguments);
    va_end(arguments);
    buffer_printf(&reader->mistakes, "%sline %u: %s", reader->mistakes.size > 0 ? "\n" : "", line, cause);
    return true;
}

/* In any letter case; `count` if it is not there. */
static size_t find_name(const char *const *names, size_t count, const char *name) {
    size_t i = 0;
    while (i < count && strcasecmp(names[i], name) != 0)
        i++;
    return i;
}

static bool on_mistake(void *context, unsigned line, const char *cause) {
    return complain(context, line, "%s", cause);
}

static bool on_section(void *context, unsigned line, const char *kind, const char *name) {
    struct reader *reader = context;
    reader->section = SECTION_BAD;
    if (!kind)
        return true;
    size_t found = find_name(section_names, ARRAY_SIZE(section_names), kind);
    if (found == ARRAY_SIZE(section_names) || *name)
        return complain(reader, line,
                        "a backup has the headings [Backup], [Settings] and [Place], not [%.60s%s%.60s]",
                        kind, *name ? " " : "", name);
    reader->section = (enum section)found;
    return true;
}

static bool read_header(struct reader *reader, unsigned line, const char *key, const char *text) {
    size_t which = find_name(header_keys, KEY_COUNT, key);
    if (which == KEY_COUNT)
        return complain(
            reader, line,
            "[Backup] has Format, Protocol and Model, not \"%.60s\"; settings go under [Settings]", key);
    if (reader->header_lines[which] > 0)
        return complain(reader, line, "%s is already given in line %u", header_keys[which],
                        reader->header_lines[which]);
    reader->header_lines[which] = line;
    if (which == KEY_FORMAT && (!parse_unsigned(text, UINT32_MAX, &reader->format) || reader->format == 0))
        return complain(reader, line, "Format is a whole number from 1, not \"%.60s\"", text);
    if (which != KEY_PROTOCOL)
        return true;
    reader->protocol = protocol_find(text);
    return reader->protocol ||
           complain(reader, line, "there is no protocol \"%.60s\"; this display speaks %s", text,
                    reader->catalog->protocol->name);
}

static const struct member *find_member(const struct catalog *catalog, const char *name,
                                        struct error *error) {
    for (size_t i = 0; i < catalog->member_count; i++)
        if (strcasecmp(catalog->members[i].name, name) == 0)
            return &catalog->members[i];

    CLEANUP(buffer_release) struct buffer hint = { 0 };
    struct suggestion suggestion = { .word = name };
    for (size_t i = 0; i < catalog->member_count; i++)
        if (!backup_exclusion(&catalog->members[i]))
            suggestion_offer(&suggestion, catalog->members[i].name);
    suggestion_format(&suggestion, &hint);
    error_format(error, ERROR_INVALID, "%s has no setting \"%.60s\"%s", catalog->protocol->name, name,
                 buffer_text(&hint));
    return NULL;
}

struct known_shape {
    const struct field *field;
    struct value *shape;
};

/* Kept for the life of the process: making one takes longer than the exchange that reads the setting. */
static const struct value *shape_of(const struct field *field) {
    static void *shapes; /* a tsearch() tree */
    struct known_shape wanted = { .field = field };
    struct known_shape *const *found = tfind(&wanted, &shapes, compare_first_pointers);
    if (found)
        return (*found)->shape;
    wanted.shape = field_describe(field);
    must_insert(must_copy(&wanted, sizeof wanted), &shapes, compare_first_pointers);
    return wanted.shape;
}

int backup_read_value(const struct member *member, const char *text, struct value **value,
                      struct error *error) {
    /* Plain text has had its quotes taken off already. */
    if (member->field->kind == FIELD_TEXT)
        *value = value_text(text);
    else if (value_parse(shape_of(member->field), text, value, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s: %s", member->name, error->text);
    if ((*value)->type == VALUE_RECORD && (*value)->count == 0)
        return FAIL(error, ERROR_INVALID, "%s: the value has no keys", member->name);
    return setting_check(member, *value, error);
}

static bool read_setting(struct reader *reader, unsigned line, const char *key, const char *text) {
    CLEANUP(error_release) struct error error = { 0 };
    const struct member *member = find_member(reader->catalog, key, &error);
    if (!member)
        return complain(reader, line, "%s", error.text);
    if (backup_exclusion(member))
        return complain(reader, line, "%s %s, so a backup cannot hold it", member->name,
                        backup_exclusion(member));
    enum section home = backup_is_place(member) ? SECTION_PLACE : SECTION_SETTINGS;
    if (reader->section != home)
        return complain(reader, line, "%s belongs under [%s]", member->name, section_names[home]);
    for (size_t i = 0; i < reader->settings->count; i++)
        if (reader->settings->items[i].member == member)
            return complain(reader, line, "%s is already given in line %u", member->name,
                            reader->settings->items[i].line);

    struct setting *setting = settings_add(reader->settings, member);
    setting->line = line;
    return backup_read_value(member, text, &setting->wanted, &error) == 0 ||
           complain(reader, line, "%s", error.text);
}

static bool on_pair(void *context, unsigned line, const char *key, const char *text) {
    struct reader *reader = context;
    if (!text || reader->section == SECTION_BAD)
        return true;
    if (reader->section == SECTION_NONE)
        return complain(reader, line, "\"%.60s\" comes before any heading; a backup starts with [Backup]",
                        key);
    if (reader->section == SECTION_BACKUP)
        return read_header(reader, line, key, text);
    return !reader->settings || read_setting(reader, line, key, text);
}

static void reader_release(struct reader *reader) {
    buffer_release(&reader->mistakes);
}

static int fail_with_mistakes(const struct reader *reader, struct error *error) {
    return FAIL(error, ERROR_INVALID, "%s%s", buffer_text(&reader->mistakes),
                reader->mistake_count > MAX_MISTAKES ? "\nand there are more mistakes" : "");
}

static int check_header(const struct reader *reader, struct error *error) {
    if (reader->format > BACKUP_FORMAT)
        return FAIL(error, ERROR_INVALID,
                    "line %u: the file has format %u, and this signaged reads up to %d; upgrade it",
                    reader->header_lines[KEY_FORMAT], (unsigned)reader->format, BACKUP_FORMAT);
    if ((reader->format == 0 || !reader->protocol) && reader->mistake_count > 0)
        return fail_with_mistakes(reader, error);
    if (reader->format == 0 || !reader->protocol)
        return FAIL(error, ERROR_INVALID, "the file is not a backup: it has no %s= under [Backup]",
                    header_keys[reader->format == 0 ? KEY_FORMAT : KEY_PROTOCOL]);
    if (reader->protocol != reader->catalog->protocol)
        return FAIL(error, ERROR_NOT_SUPPORTED,
                    "the backup is of a %s display, and this one speaks %s; settings do not carry over "
                    "between protocols",
                    reader->protocol->name, reader->catalog->protocol->name);
    return 0;
}

int backup_read(const struct catalog *catalog, struct span file, struct settings *settings,
                struct error *error) {
    static const struct inifile_visitor visitor = { .section = on_section,
                                                    .pair = on_pair,
                                                    .mistake = on_mistake };
    if (file.size > SIGNAGE_BACKUP_MAX_BYTES)
        return FAIL(error, ERROR_INVALID, "the file has %zu bytes, and a backup at most %d", file.size,
                    SIGNAGE_BACKUP_MAX_BYTES);

    CLEANUP(reader_release) struct reader header = { .catalog = catalog, .section = SECTION_NONE };
    inifile_walk(file, &visitor, &header);
    if (check_header(&header, error) < 0)
        return -1;

    CLEANUP(reader_release)
    struct reader whole = { .catalog = catalog, .settings = settings, .section = SECTION_NONE };
    inifile_walk(file, &visitor, &whole);
    if (whole.mistake_count > 0)
        return fail_with_mistakes(&whole, error);
    return settings->count > 0 ? 0 : FAIL(error, ERROR_INVALID, "the file holds no settings");
}
