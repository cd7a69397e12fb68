/* SPDX-License-Identifier: MIT */
#include "base/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"

enum encoding {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
};

static int unreadable(struct error *error) {
    return FAIL(error, ERROR_INVALID, "cannot be read: %s", strerror(errno));
}

int textfile_read_from(int fd, size_t max_mebibytes, struct buffer *bytes, struct error *error) {
    for (size_t total = 0; total <= max_mebibytes << 20;) {
        uint8_t chunk[16384];
        const ssize_t count = TEMP_FAILURE_RETRY(read(fd, chunk, sizeof chunk));
        if (count < 0)
            return unreadable(error);
        if (count == 0)
            return 0;
        buffer_append(bytes, chunk, count);
        total += count;
    }
    return FAIL(error, ERROR_INVALID, "is larger than the limit of %zu MiB", max_mebibytes);
}

int textfile_read(const char *path, size_t max_mebibytes, struct buffer *bytes, struct error *error) {
    /* Look first: merely opening a serial port changes its control lines. */
    struct stat status;
    if (stat(path, &status) < 0)
        return unreadable(error);
    if (!S_ISREG(status.st_mode))
        return FAIL(error, ERROR_INVALID, "is %s, not a regular file",
                    S_ISDIR(status.st_mode) ? "a directory" : "a pipe, socket or device");

    CLEANUP(closep) const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (fd < 0)
        return unreadable(error);
    return textfile_read_from(fd, max_mebibytes, bytes, error);
}

static bool skip_mark(struct span *bytes, const char *mark) {
    const size_t size = strlen(mark);
    if (bytes->size < size || memcmp(bytes->data, mark, size) != 0)
        return false;
    *bytes = span_after(*bytes, size);
    return true;
}

static enum encoding detect_encoding(struct span *bytes) {
    if (skip_mark(bytes, "\xFF\xFE"))
        return ENCODING_UTF16_LITTLE;
    if (skip_mark(bytes, "\xFE\xFF"))
        return ENCODING_UTF16_BIG;
    if (skip_mark(bytes, "\xEF\xBB\xBF") || bytes->size < 2 || (bytes->data[0] && bytes->data[1]))
        return ENCODING_BYTES;
    /* UTF-16 without a mark shows in the zero half of its first character. */
    return bytes->data[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
}

/* 0, which no text holds, if the unit is cut short. */
static uint32_t take_unit(struct span *bytes, enum encoding encoding) {
    const struct span unit = *bytes;
    *bytes = span_after(unit, encoding == ENCODING_BYTES ? 1 : 2);
    if (encoding == ENCODING_BYTES)
        return unit.data[0];
    if (unit.size < 2)
        return 0;
    return encoding == ENCODING_UTF16_BIG ? unit.data[0] << 8 | unit.data[1]
                                          : unit.data[1] << 8 | unit.data[0];
}

static uint32_t take_character(struct span *bytes, enum encoding encoding) {
    const uint32_t first = take_unit(bytes, encoding);
    if (first < 0xD800 || first > 0xDFFF)
        return first;
    const uint32_t second = take_unit(bytes, encoding);
    if (first > 0xDBFF || second < 0xDC00 || second > 0xDFFF)
        return 0;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

int textfile_decode(struct span bytes, struct buffer *text, struct error *error) {
    const enum encoding encoding = detect_encoding(&bytes);
    bool after_return = false;
    buffer_append_text(text, "");
    while (bytes.size > 0) {
        const uint32_t character = take_character(&bytes, encoding);
        if (character == 0)
            return FAIL(error, ERROR_INVALID,
                        "this is neither UTF-8 nor UTF-16 text; save the file as UTF-8");
        if (character == '\r' || character == '\n') {
            if (character == '\r' || !after_return)
                buffer_append_byte(text, '\n');
        } else if (encoding == ENCODING_BYTES) {
            buffer_append_byte(text, character);
        } else {
            text_append_character(text, character);
        }
        after_return = character == '\r';
    }
    return 0;
}
