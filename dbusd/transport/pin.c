/* SPDX-License-Identifier: MIT */
#include "dbusd/transport/pin.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/textfile.h"

enum {
    MAX_FILE_BYTES = 4096
};

static void wipe_buffer(struct buffer *buffer) {
    explicit_bzero(buffer->data, buffer->capacity);
    buffer_release(buffer);
}

/* Growing would leave copies behind. */
static struct buffer roomy_buffer(size_t capacity) {
    return (struct buffer){ .data = must_alloc(capacity), .capacity = capacity };
}

/* textfile_read() would leave a copy on the stack. */
static int read_file(const char *path, struct buffer *bytes, struct error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, ERROR_INVALID, "it is not a regular file");
    CLEANUP(closep) const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    const ssize_t size = fd < 0 ? -1 : read(fd, bytes->data, bytes->capacity);
    if (size < 0)
        return FAIL(error, ERROR_INVALID, "%s", strerror(errno));
    if (size > MAX_FILE_BYTES)
        return FAIL(error, ERROR_INVALID, "it is larger than %d bytes", MAX_FILE_BYTES);
    bytes->size = (size_t)size;
    return 0;
}

static const char *skip_blanks_and_comments(const char *text) {
    /* The no-break and zero-width spaces come with pasting. */
    static const char *const blanks[] = { " ", "\t", "\n", "\u00A0", "\u200B", "\u3000", "\uFEFF" };
    for (const char *before = NULL; text != before;) {
        before = text;
        if (*text == '#' || *text == ';')
            text += strcspn(text, "\n");
        for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
            if (strncmp(text, blanks[i], strlen(blanks[i])) == 0)
                text += strlen(blanks[i]);
    }
    return text;
}

/* Returns how many digits there are, or 0 if the text is not one PIN. */
static size_t find_digits(const char *text, const char **digits) {
    text = skip_blanks_and_comments(text);
    const bool quoted = *text == '"' || *text == '\'';
    *digits = text + quoted;
    const size_t count = strspn(*digits, "0123456789");
    const char *rest = *digits + count;
    if ((count != 4 && count != PIN_MAX_DIGITS) || (quoted && *rest != *text))
        return 0;
    rest += quoted;
    return *rest == '#' || *rest == ';' || *skip_blanks_and_comments(rest) ? 0 : count;
}

int pin_read(const char *path, enum pin_format format, const struct secure_mode *mode, struct pin *pin,
             struct error *error) {
    CLEANUP(wipe_buffer) struct buffer bytes = roomy_buffer(MAX_FILE_BYTES + 1);
    CLEANUP(wipe_buffer) struct buffer text = roomy_buffer((size_t)MAX_FILE_BYTES * 2);
    if (read_file(path, &bytes, error) < 0 || textfile_decode(buffer_span(&bytes), &text, error) < 0)
        return FAIL(error, ERROR_AUTHENTICATION, "cannot read PinFile %s: %s", path, error->text);

    const char *digits = NULL;
    const size_t count = find_digits(buffer_text(&text), &digits);
    if (count == 0)
        return FAIL(error, ERROR_AUTHENTICATION, "PinFile %s must hold one PIN of 4 or 6 digits", path);
    const bool wrapped = format == PIN_WRAPPED;
    snprintf(pin->message, sizeof pin->message, "%s%.*s%s", wrapped ? mode->pin_prefix : "", (int)count,
             digits, wrapped ? mode->pin_suffix : "");
    return 0;
}

void pin_wipe(struct pin *pin) {
    explicit_bzero(pin, sizeof *pin);
}
