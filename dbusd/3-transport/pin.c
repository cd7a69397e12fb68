/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/pin.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "base/textfile.h"

enum {
    MAX_FILE_BYTES = 4096,
    /* As for the member Pin. */
    MIN_PIN_BYTES = 4,
    MAX_PIN_BYTES = 6,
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

static size_t blank_at(const char *text) {
    /* The no-break and zero-width spaces come with pasting. */
    static const char *const blanks[] = { " ", "\t", "\n", "\u00A0", "\u200B", "\u3000", "\uFEFF" };
    for (size_t i = 0; i < ARRAY_SIZE(blanks); i++)
        if (text_starts_with(text, blanks[i]))
            return strlen(blanks[i]);
    return 0;
}

static const char *skip_blanks_and_comments(const char *text) {
    for (size_t length = 1; length > 0; text += length)
        length = *text == '#' || *text == ';' ? strcspn(text, "\n") : blank_at(text);
    return text;
}

/* Both return what follows the PIN, or NULL. */
static const char *take_quoted(const char *text, struct buffer *pin) {
    const char quote = *text++;
    for (; *text; text++) {
        if (*text == quote && *++text != quote)
            return text;
        buffer_append_byte(pin, (uint8_t)*text);
    }
    return NULL;
}

/* A quote or the sign of a comment may have been meant either way, and a wrong guess costs an attempt. */
static const char *take_bare(const char *text, struct buffer *pin) {
    for (; *text && blank_at(text) == 0; text++)
        buffer_append_byte(pin, (uint8_t)*text);
    return strpbrk(buffer_text(pin), "#;\"'") ? NULL : text;
}

static bool find_pin(const char *text, struct buffer *pin) {
    text = skip_blanks_and_comments(text);
    const char *rest = *text == '"' || *text == '\'' ? take_quoted(text, pin) : take_bare(text, pin);
    return rest && *rest != '#' && *rest != ';' && !*skip_blanks_and_comments(rest) &&
           pin->size >= MIN_PIN_BYTES && pin->size <= MAX_PIN_BYTES && text_is_clean(buffer_text(pin));
}

int pin_read(const char *path, enum pin_format format, const struct secure_mode *mode, struct pin *pin,
             struct error *error) {
    CLEANUP(wipe_buffer) struct buffer bytes = roomy_buffer(MAX_FILE_BYTES + 1);
    CLEANUP(wipe_buffer) struct buffer text = roomy_buffer((size_t)MAX_FILE_BYTES * 2);
    if (read_file(path, &bytes, error) < 0 || textfile_decode(buffer_span(&bytes), &text, error) < 0)
        return FAIL(error, ERROR_AUTHENTICATION, "cannot read PinFile %s: %s", path, error->text);

    CLEANUP(wipe_buffer) struct buffer found = roomy_buffer(text.size + 2);
    if (!find_pin(buffer_text(&text), &found))
        return FAIL(
            error, ERROR_AUTHENTICATION,
            "PinFile %s must hold one PIN of 4 to 6 characters, in quotes if it has a space, a quote, # or ;",
            path);
    const bool wrapped = format == PIN_WRAPPED;
    snprintf(pin->message, sizeof pin->message, "%s%s%s", wrapped ? mode->pin_prefix : "",
             buffer_text(&found), wrapped ? mode->pin_suffix : "");
    return 0;
}

void pin_wipe(struct pin *pin) {
    explicit_bzero(pin, sizeof *pin);
}
