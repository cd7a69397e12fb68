/* SPDX-License-Identifier: MIT */
#include "dbusd/2-config/secure-keys.h"

#include <ctype.h>
#include <string.h>

enum {
    FINGERPRINT_BYTES = 32
};

static const char *format_name_at(size_t index) {
    static const char *const names[] = { [PIN_BARE] = "bare", [PIN_WRAPPED] = "wrapped", NULL };
    return names[index];
}

/* Skips a label such as "sha256 Fingerprint=" or "SHA2-256(stdin)= ". */
static char *read_fingerprint(const char *text) {
    CLEANUP(buffer_release) struct buffer out = { 0 };
    const char *label_end = strrchr(text, '=');
    if (label_end)
        text = label_end + 1;
    for (size_t i = 0; i < FINGERPRINT_BYTES; i++, text += 2) {
        text += strspn(text, ":- ");
        if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
            return NULL;
        buffer_printf(&out, "%s%c%c", i ? ":" : "", toupper(text[0]), toupper(text[1]));
    }
    /* `openssl dgst -r` ends with the file's name. */
    return !*text || strncmp(text, " *", 2) == 0 ? must_strdup(buffer_text(&out)) : NULL;
}

/* No message repeats the value, which may be the PIN in the wrong place. */
int secure_keys_parse(struct display_config *display, enum display_key key, const char *value,
                      struct error *error) {
    if (key == KEY_PIN_FILE) {
        if (value[0] != '/')
            return FAIL(error, ERROR_INVALID, "PinFile takes the full path of a file that holds the PIN");
        display->pin_file = must_strdup(value);
        return 0;
    }
    if (key == KEY_FINGERPRINT) {
        display->fingerprint = read_fingerprint(value);
        return display->fingerprint ? 0
                                    : FAIL(error, ERROR_INVALID,
                                           "Fingerprint takes the 32 hex pairs of a SHA-256 digest, as "
                                           "`openssl x509 -noout -fingerprint -sha256` prints them");
    }
    for (size_t i = 0; format_name_at(i); i++)
        if (strcasecmp(value, format_name_at(i)) == 0) {
            display->pin_format = (enum pin_format)i;
            return 0;
        }
    return FAIL(error, ERROR_INVALID, "unknown PinFormat; the choices are bare, wrapped");
}

void secure_keys_settle(const struct draft *draft, struct mistakes *mistakes) {
    const struct display_config *display = draft->display;
    for (enum display_key key = KEY_PIN_FILE; key <= KEY_FINGERPRINT; key++) {
        if (!draft->keys[key].given)
            continue;
        const struct place place = draft_place(draft, key);
        const char *name = display_key_name(key);
        if (!display->protocol->secure)
            mistakes_add(mistakes, place, "%s is for secure mode, which %s does not have", name,
                         display->protocol->name);
        else if (display->address.kind != ADDRESS_TCP)
            mistakes_add(mistakes, place, "%s needs a network address, but %s is a serial port", name,
                         display->address.text);
        else if (!draft->keys[KEY_PIN_FILE].given)
            mistakes_add(mistakes, place, "%s needs PinFile, without which the line is plain text", name);
    }
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool secure_keys_equal(const struct display_config *a, const struct display_config *b) {
    return same_text(a->pin_file, b->pin_file) && a->pin_format == b->pin_format &&
           same_text(a->fingerprint, b->fingerprint);
}

void secure_keys_compare(const struct draft *first, const struct draft *later, const char *other,
                         struct mistakes *mistakes) {
    const struct display_config *theirs = first->display;
    const struct display_config *ours = later->display;
    const bool agrees[] = {
        [KEY_PIN_FILE] = same_text(ours->pin_file, theirs->pin_file),
        [KEY_PIN_FORMAT] = ours->pin_format == theirs->pin_format,
        [KEY_FINGERPRINT] = same_text(ours->fingerprint, theirs->fingerprint),
    };
    for (enum display_key key = KEY_PIN_FILE; key <= KEY_FINGERPRINT; key++)
        if (!agrees[key])
            mistakes_add(mistakes, draft_place(later, key),
                         "%s differs from that of %s; give every display on %s the same",
                         display_key_name(key), other, ours->address.key);
}
