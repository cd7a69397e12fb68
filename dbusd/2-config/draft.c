/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/draft.h"

#include <ctype.h>
#include <string.h>

#include "base/parse.h"
#include "base/text.h"
#include "base/value-text.h"
#include "dbusd/2-config/address.h"
#include "dbusd/2-config/held.h"
#include "dbusd/2-config/secure-keys.h"

#define DEFAULT_BAUD 9600
#define DEFAULT_POLL_INTERVAL SECONDS(30)
#define DEFAULT_MAX_AGE SECONDS(2)
/* One pause and one wait for a reply must end before the 20 s in which every call is answered. */
#define MAX_EXCHANGE SECONDS(19)
#define ONE_DAY MINUTES(24 * 60)

struct key {
    const char *name;
    int (*parse)(struct draft *draft, const struct key *key, const char *value, struct error *error);
    bool required;
    struct {
        size_t offset;
        usec_t min, max;
        const char *range;
    } duration;
};

static int parse_protocol(struct draft *draft, UNUSED const struct key *key, const char *value,
                          struct error *error) {
    draft->display->protocol = protocol_find(value);
    if (draft->display->protocol)
        return 0;
    error_unknown_name(error, "unknown Protocol", value, protocol_name_at);
    return -1;
}

static int parse_address(struct draft *draft, UNUSED const struct key *key, const char *value,
                         struct error *error) {
    return address_parse(value, &draft->display->address, error);
}

static int parse_id(struct draft *draft, UNUSED const struct key *key, const char *value,
                    struct error *error) {
    if (parse_unsigned(value, UINT64_MAX, &draft->id))
        return 0;
    return FAIL(error, ERROR_INVALID, "Id \"%s\" is not an ID such as 10 or 0x0A", excerpt(value).text);
}

static const char *baud_name_at(size_t index) {
    static const char *const names[] = { "1200",  "2400",  "4800",   "9600",   "19200",
                                         "38400", "57600", "115200", "230400", NULL };
    return names[index];
}

static int parse_baud(struct draft *draft, UNUSED const struct key *key, const char *value,
                      struct error *error) {
    uint64_t baud = 0;
    const bool is_number = parse_unsigned(value, UINT32_MAX, &baud);
    for (size_t i = 0; is_number && baud_name_at(i); i++)
        if (baud == strtoul(baud_name_at(i), NULL, 10)) {
            draft->display->baud = baud;
            return 0;
        }
    error_unknown_name(error, "unsupported Baud", value, baud_name_at);
    return -1;
}

static const char *framing_name_at(size_t index) {
    static const char *const names[] = {
        [FRAMING_AUTO] = "auto", [FRAMING_KERNEL] = "kernel", [FRAMING_USER] = "user", NULL
    };
    return names[index];
}

const char *framing_choice_name(enum framing_choice choice) {
    return framing_name_at(choice);
}

static int parse_framing(struct draft *draft, UNUSED const struct key *key, const char *value,
                         struct error *error) {
    for (size_t i = 0; framing_name_at(i); i++)
        if (strcasecmp(value, framing_name_at(i)) == 0) {
            draft->display->framing = (enum framing_choice)i;
            return 0;
        }
    error_unknown_name(error, "unknown Framing", value, framing_name_at);
    return -1;
}

static int parse_time(struct draft *draft, const struct key *key, const char *value, struct error *error) {
    usec_t duration = 0;
    if (!parse_duration(value, &duration))
        return FAIL(error, ERROR_INVALID, "%s \"%s\" is not a duration such as 500ms, 1.5s or 2min",
                    key->name, excerpt(value).text);
    if (duration < key->duration.min || duration > key->duration.max) {
        const bool bare = duration != 0 && isdigit((unsigned char)value[strlen(value) - 1]);
        return FAIL(error, ERROR_INVALID, "%s \"%s\" is out of range%s: it must be %s", key->name,
                    excerpt(value).text, bare ? " (a bare number is seconds)" : "", key->duration.range);
    }
    memcpy((char *)draft->display + key->duration.offset, &duration, sizeof duration);
    return 0;
}

/* Six pairs of hex digits, with or without a separator between two pairs. */
static bool read_mac(const char *text, struct ether_addr *mac) {
    for (size_t i = 0; i < ETH_ALEN; i++, text += 2) {
        text += i > 0 && *text && strchr(":-. ", *text);
        if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
            return false;
        mac->ether_addr_octet[i] = strtoul((const char[]){ text[0], text[1], '\0' }, NULL, 16);
    }
    return !*text;
}

static int parse_mac(struct draft *draft, UNUSED const struct key *key, const char *value,
                     struct error *error) {
    static const struct ether_addr zero;
    struct ether_addr *mac = &draft->display->mac;
    if (!read_mac(value, mac))
        return FAIL(error, ERROR_INVALID, "Mac \"%s\" is not an address such as 00:00:5e:00:53:01",
                    excerpt(value).text);
    if ((mac->ether_addr_octet[0] & 1) || memcmp(mac, &zero, sizeof zero) == 0)
        return FAIL(error, ERROR_INVALID, "Mac \"%s\" is zero or multicast, which no display has", value);
    draft->display->has_mac = true;
    return 0;
}

int parse_yes_or_no(const char *key, const char *text, bool *yes, struct error *error) {
    CLEANUP(value_freep) struct value *shape = value_record();
    CLEANUP(value_freep) struct value *parsed = NULL;
    value_put(shape, "Type", value_text("b"));
    if (value_parse(shape, text, &parsed, error) < 0)
        return FAIL(error, ERROR_INVALID, "%s \"%s\" is neither yes nor no", key, excerpt(text).text);
    *yes = parsed->number != 0;
    return 0;
}

static int parse_sync_clock(struct draft *draft, const struct key *key, const char *value,
                            struct error *error) {
    return parse_yes_or_no(key->name, value, &draft->display->sync_clock, error);
}

static const char *wall_order_name_at(size_t index) {
    static const char *const names[] = { "columns-first", "rows-first", NULL };
    return names[index];
}

static int parse_wall_order(struct draft *draft, UNUSED const struct key *key, const char *value,
                            struct error *error) {
    draft->rows_first = strcasecmp(value, wall_order_name_at(1)) == 0;
    if (draft->rows_first || strcasecmp(value, wall_order_name_at(0)) == 0)
        return 0;
    error_unknown_name(error, "unknown WallOrder", value, wall_order_name_at);
    return -1;
}

static const struct key keys[KEY_COUNT];

static int parse_secure(struct draft *draft, const struct key *key, const char *value, struct error *error) {
    return secure_keys_parse(draft->display, (enum display_key)(key - keys), value, error);
}

#define DURATION(field, min, max, range)                                                                     \
    parse_time, .duration = { offsetof(struct display_config, field), min, max, range }
#define WITHIN_BOUND ", so that an exchange fits into the 20 s of a call"

static const struct key keys[KEY_COUNT] = {
    [KEY_PROTOCOL] = { "Protocol", parse_protocol, .required = true },
    [KEY_ADDRESS] = { "Address", parse_address, .required = true },
    [KEY_ID] = { "Id", .parse = parse_id },
    [KEY_BAUD] = { "Baud", .parse = parse_baud },
    [KEY_FRAMING] = { "Framing", .parse = parse_framing },
    [KEY_TIMEOUT] = { "Timeout", DURATION(timeout, MSEC(1), MAX_EXCHANGE, "1ms to 19s" WITHIN_BOUND) },
    [KEY_GAP] = { "Gap", DURATION(gap, 0, MAX_EXCHANGE, "0 to 19s" WITHIN_BOUND) },
    [KEY_POLL_INTERVAL] = { "PollInterval", DURATION(poll_interval, 0, ONE_DAY, "0 to 1440min") },
    [KEY_MAX_AGE] = { "MaxAge", DURATION(max_age, 0, ONE_DAY, "0 to 1440min") },
    [KEY_MAC] = { "Mac", .parse = parse_mac },
    [KEY_PIN_FILE] = { "PinFile", .parse = parse_secure },
    [KEY_PIN_FORMAT] = { "PinFormat", .parse = parse_secure },
    [KEY_FINGERPRINT] = { "Fingerprint", .parse = parse_secure },
    [KEY_SYNC_CLOCK] = { "SyncClock", .parse = parse_sync_clock },
    [KEY_WALL_ORDER] = { "WallOrder", .parse = parse_wall_order },
};

static const char *key_name_at(size_t index) {
    static const char *const others[] = { HOURS_KEY, TIME_ZONE_KEY, HELD_PREFIX "<Member>", NULL };
    return index < KEY_COUNT ? keys[index].name : others[index - KEY_COUNT];
}

const char *display_key_name(enum display_key key) {
    return keys[key].name;
}

/* KEY_COUNT if it is not in the table. */
static enum display_key find_key(const char *key) {
    size_t index = 0;
    while (index < KEY_COUNT && strcasecmp(key, keys[index].name) != 0)
        index++;
    return (enum display_key)index;
}

bool display_key_is_known(const char *key) {
    return held_is_key(key) || rules_is_key(key) || find_key(key) != KEY_COUNT;
}

void draft_begin(struct draft *draft, const char *name, struct place heading, struct mistakes *mistakes) {
    *draft = (struct draft){ .display = must_alloc(sizeof *draft->display), .heading = heading };
    *draft->display = (struct display_config){
        .name = must_strdup(name),
        .file = heading.file ? must_strdup(heading.file) : NULL,
        .line = heading.line,
        .baud = DEFAULT_BAUD,
        .framing = FRAMING_AUTO,
        .poll_interval = DEFAULT_POLL_INTERVAL,
        .max_age = DEFAULT_MAX_AGE,
    };
    if (!*name)
        mistakes_add(mistakes, heading, "the display needs a name, as in [Display lobby]");
    else if (strlen(name) > CONFIG_MAX_NAME_BYTES)
        mistakes_add(mistakes, heading, "the name \"%s\" is longer than %d bytes", excerpt(name).text,
                     CONFIG_MAX_NAME_BYTES);
    else if (!text_is_clean(name))
        mistakes_add(mistakes, heading, "the name \"%s\" holds a control character or is not UTF-8", name);
}

static int set_key(struct draft *draft, enum display_key index, const char *value, unsigned line,
                   struct error *error) {
    const struct key *key = &keys[index];
    if (draft->keys[index].given && line > 0)
        return FAIL(error, ERROR_INVALID, "%s is given twice; the first is on line %u", key->name,
                    draft->keys[index].line);
    if (draft->keys[index].given)
        return FAIL(error, ERROR_INVALID, "%s is given twice", key->name);
    draft->keys[index].given = true;
    draft->keys[index].line = line;
    if (!value)
        return 0;
    if (!*value)
        return FAIL(error, ERROR_INVALID, "%s has no value%s", key->name,
                    key->required ? "" : "; leave the key out for the default");
    if (!text_is_clean(value))
        return FAIL(error, ERROR_INVALID, "%s holds a control character or is not UTF-8", key->name);
    if (key->parse(draft, key, value, error) < 0)
        return -1;
    draft->keys[index].valid = true;
    buffer_printf(&draft->written, "%s=%s\n", key->name, value);
    return 0;
}

void draft_set(struct draft *draft, const char *key, const char *value, unsigned line,
               struct mistakes *mistakes) {
    CLEANUP(error_release) struct error error = { 0 };
    if (held_is_key(key)) {
        held_note(&draft->held, key, value, line);
        buffer_printf(&draft->written, "%s=%s\n", key, value ? value : "");
        return;
    }
    if (rules_is_key(key)) {
        rules_set(&draft->display->rules, key, value, (struct place){ draft->heading.file, line }, mistakes);
        return;
    }
    const enum display_key index = find_key(key);
    if (index == KEY_COUNT)
        error_unknown_name(&error, "unknown key", key, key_name_at);
    else if (set_key(draft, index, value, line, &error) == 0)
        return;
    mistakes_add(mistakes, (struct place){ draft->heading.file, line }, "%s", error.text);
}

struct place draft_place(const struct draft *draft, enum display_key key) {
    return draft->keys[key].given ? (struct place){ draft->heading.file, draft->keys[key].line }
                                  : draft->heading;
}

static void settle_id(struct draft *draft, struct mistakes *mistakes) {
    const struct protocol *protocol = draft->display->protocol;
    const uint64_t id = draft->keys[KEY_ID].valid ? draft->id : protocol->default_id;
    if (!protocol_has_id(protocol, id)) {
        CLEANUP(buffer_release) struct buffer ids = { 0 };
        protocol_format_ids(protocol, &ids);
        mistakes_add(mistakes, draft_place(draft, KEY_ID), "Id %ju is %s; %s takes %s", (uintmax_t)id,
                     id == protocol->broadcast_id ? "the broadcast ID, which names no single display"
                                                  : "out of range",
                     protocol->name, buffer_text(&ids));
    }
    draft->display->id = (display_id)id;
}

static void settle_wall_order(struct draft *draft, struct mistakes *mistakes) {
    const struct protocol *protocol = draft->display->protocol;
    if (!protocol->rows_first)
        mistakes_add(mistakes, draft_place(draft, KEY_WALL_ORDER),
                     "WallOrder does not apply to %s; leave the key out", protocol->name);
    else if (draft->rows_first)
        draft->display->protocol = protocol->rows_first;
}

static void settle_line(struct draft *draft, struct mistakes *mistakes) {
    struct display_config *display = draft->display;
    const bool tcp = display->address.kind == ADDRESS_TCP;
    if (!tcp && draft->device)
        display->address.key = must_strdup(draft->device);
    else
        address_complete(&display->address, display->protocol->tcp_port);
    secure_keys_settle(draft, mistakes);
    if (tcp && display->framing == FRAMING_KERNEL)
        mistakes_add(mistakes, draft_place(draft, KEY_FRAMING),
                     "Framing=kernel needs a serial port, but %s is a network address; use auto or user",
                     display->address.key);

    if (!draft->keys[KEY_TIMEOUT].valid)
        display->timeout = tcp ? display->protocol->tcp_timeout : display->protocol->serial_timeout;
    if (!draft->keys[KEY_GAP].valid)
        display->gap = display->protocol->gap;
    if (display->timeout + display->gap > MAX_EXCHANGE)
        mistakes_add(mistakes, draft_place(draft, draft->keys[KEY_TIMEOUT].valid ? KEY_TIMEOUT : KEY_GAP),
                     "Timeout (%jums) and Gap (%jums) together must not exceed 19s" WITHIN_BOUND,
                     (uintmax_t)(display->timeout / MSEC(1)), (uintmax_t)(display->gap / MSEC(1)));
}

void draft_finish(struct draft *draft, struct mistakes *mistakes) {
    const size_t earlier = mistakes->count;
    bool all_valid = true;
    for (size_t i = 0; i < KEY_COUNT; i++) {
        if (keys[i].required && !draft->keys[i].given)
            mistakes_add(mistakes, draft->heading, "display \"%s\" lacks the required key %s",
                         excerpt(draft->display->name).text, keys[i].name);
        all_valid = all_valid && draft->keys[i].given == draft->keys[i].valid;
    }
    if (draft->keys[KEY_PROTOCOL].valid)
        settle_id(draft, mistakes);
    if (draft->keys[KEY_PROTOCOL].valid && draft->keys[KEY_WALL_ORDER].valid)
        settle_wall_order(draft, mistakes);
    if (draft->keys[KEY_PROTOCOL].valid && draft->keys[KEY_ADDRESS].valid)
        settle_line(draft, mistakes);
    draft->complete = all_valid && mistakes->count == earlier;
    held_settle(draft, mistakes);
    draft->display->written = must_strdup(buffer_text(&draft->written));
    buffer_release(&draft->written);
    rules_finish(&draft->display->rules, draft->heading.file, mistakes);
}
