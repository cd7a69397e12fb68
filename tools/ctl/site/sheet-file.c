/* SPDX-License-Identifier: MIT */
#include "tools/ctl/site/sheet-file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "base/textfile.h"

#define NAME_THE_ENCODING "save it as CSV UTF-8, or name its encoding with --encoding"

int sheet_file_read(const char *path, struct buffer *bytes, struct error *error) {
    struct stat status;
    if (strcmp(path, "-") == 0)
        return textfile_read_from(STDIN_FILENO, SHEET_MAX_MEBIBYTES, bytes, error);
    if (stat(path, &status) < 0 || !S_ISFIFO(status.st_mode))
        return textfile_read(path, SHEET_MAX_MEBIBYTES, bytes, error);
    CLEANUP(closep) const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0)
        return FAIL(error, ERROR_INVALID, "cannot be read: %s", strerror(errno));
    return textfile_read_from(fd, SHEET_MAX_MEBIBYTES, bytes, error);
}

static bool starts_with(struct span bytes, const char *start) {
    return bytes.size >= strlen(start) && memcmp(bytes.data, start, strlen(start)) == 0;
}

static int refuse_other_formats(struct span bytes, struct error *error) {
    static const struct {
        const char *start, *what;
    } formats[] = {
        { "PK\x03\x04", "a workbook (.xlsx, .ods) or a ZIP archive" },
        { "\xD0\xCF\x11\xE0", "an Excel workbook (.xls, or one with a password)" },
        { "<?xml", "XML" },
    };
    for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
        if (starts_with(bytes, formats[i].start))
            return FAIL(error, ERROR_INVALID, "is %s, not CSV; in the spreadsheet, save it as CSV",
                        formats[i].what);
    if (starts_with(bytes, "\x1F\x8B"))
        return FAIL(error, ERROR_INVALID, "is compressed with gzip; unpack it first");
    return 0;
}

static int convert(struct span bytes, const char *encoding, struct buffer *out, struct error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return FAIL(error, ERROR_INVALID, "cannot be read as %s, which iconv --list does not have", encoding);
    char *from = (char *)bytes.data;
    size_t left = bytes.size;
    bool stuck = false;
    /* Some converters hold a character back until they are called without input. */
    for (bool last = false; !last && !stuck;) {
        char chunk[4096];
        char *to = chunk;
        size_t room = sizeof chunk;
        last = left == 0;
        stuck = iconv(converter, last ? NULL : &from, &left, &to, &room) == (size_t)-1 && errno != E2BIG;
        buffer_append(out, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    if (stuck)
        return FAIL(error, ERROR_INVALID, "is not %s text, from byte %zu on; " NAME_THE_ENCODING, encoding,
                    bytes.size - left + 1);
    return 0;
}

const char *first_line_beyond_ascii(const char *text) {
    for (const char *line = text; *text; text++) {
        if (*text & 0x80)
            return line;
        if (*text == '\n')
            line = text + 1;
    }
    return NULL;
}

/* The number of the first line beyond ASCII that is UTF-8, or that is not; 0 for none. */
static unsigned find_line(const char *text, bool utf8) {
    for (unsigned number = 1; *text; number++) {
        const size_t size = strcspn(text, "\n");
        CLEANUP(freep) char *line = must_copy(text, size);
        if (first_line_beyond_ascii(line) && text_is_utf8(text_span(line)) == utf8)
            return number;
        text += size + (text[size] == '\n');
    }
    return 0;
}

int sheet_file_decode(struct span bytes, const char *encoding, struct buffer *text, struct error *error) {
    CLEANUP(buffer_release) struct buffer converted = { 0 };
    CLEANUP(buffer_release) struct buffer lines = { 0 };
    if (refuse_other_formats(bytes, error) < 0 ||
        (encoding && convert(bytes, encoding, &converted, error) < 0))
        return -1;
    if (textfile_decode(encoding ? buffer_span(&converted) : bytes, &lines, error) < 0)
        return FAIL(error, ERROR_INVALID, "is not text in UTF-8, UTF-16 or Windows-1252; " NAME_THE_ENCODING);
    /* The end-of-file mark of DOS, which `copy` still appends. */
    if (lines.size > 0 && lines.data[lines.size - 1] == 0x1A)
        buffer_truncate(&lines, lines.size - 1);
    if (text_is_utf8(buffer_span(&lines))) {
        buffer_append_text(text, buffer_text(&lines));
        return 0;
    }
    if (encoding || starts_with(bytes, "\xEF\xBB\xBF") || find_line(buffer_text(&lines), true) > 0)
        return FAIL(error, ERROR_INVALID, "is partly UTF-8, but line %u is not; " NAME_THE_ENCODING,
                    find_line(buffer_text(&lines), false));
    return convert(buffer_span(&lines), "Windows-1252", text, error) < 0 ? -1 : 1;
}
