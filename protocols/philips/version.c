/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "protocols/philips/tables.h"

/* "2.09", or before that version also "V2.03". Anything else counts as old. */
static bool is_from_2_10(const char *text) {
    static const char digits[] = "0123456789";
    text += text[0] == 'V';
    if (strspn(text, digits) != 1 || text[1] != '.' || strspn(text + 2, digits) != 2)
        return false;
    return strncmp(text, "2.10", 4) >= 0;
}

int sicp_check_2_10(const struct value *version, struct error *error) {
    if (version && is_from_2_10(version->text))
        return 0;
    return FAIL(
        error, ERROR_NOT_SUPPORTED,
        "it was not sent: it may mean something else before SICP 2.10, and the display reports \"%s\"",
        version ? version->text : "");
}
