/* SPDX-License-Identifier: MIT */
#include "base/error.h"

void error_release(struct error *error) {
    free(error->text);
    *error = (struct error){ 0 };
}

void error_format(struct error *error, enum error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    free(error->text);
    *error = (struct error){ kind, text };
}
