/* SPDX-License-Identifier: MIT */
#include "dbusd/8-scan/finding.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_STEM = 96
};

void finding_add_line(struct value *finding, const struct display_config *config) {
    value_put(finding, "Address", value_text(config->address.text));
    if (config->address.kind == ADDRESS_SERIAL)
        value_put(finding, "Baud", value_unsigned(config->baud));
    if (config->framing != FRAMING_AUTO)
        value_put(finding, "Framing", value_text(config->framing == FRAMING_KERNEL ? "kernel" : "user"));
    if (config->pin_file)
        value_put(finding, "PinFile", value_text(config->pin_file));
    if (config->pin_file && config->pin_format == PIN_WRAPPED)
        value_put(finding, "PinFormat", value_text("wrapped"));
    if (config->fingerprint)
        value_put(finding, "Fingerprint", value_text(config->fingerprint));
}

static bool is_taken(const char *name, const struct site *site, const struct value *earlier) {
    for (size_t i = 0; i < site->display_count; i++)
        if (strcasecmp(name, site->displays[i]->config->name) == 0)
            return true;
    for (size_t i = 0; i < site->group_count; i++)
        if (strcasecmp(name, site->groups[i]->name) == 0)
            return true;
    for (size_t i = 0; i < earlier->count; i++)
        if (strcasecmp(name, value_get(earlier->items[i], "Name")->text) == 0)
            return true;
    return false;
}

/* Nothing that the display said goes into it, so two scans of different places give different names. */
void finding_add_name(struct value *finding, const struct site *site, const struct value *earlier) {
    CLEANUP(buffer_release) struct buffer name = { 0 };
    const char *address = value_get(finding, "Address")->text;
    const char *slash = strrchr(address, '/');
    const struct value *id = value_get(finding, "Id");
    for (const char *at = slash ? slash + 1 : address; *at && name.size < LONGEST_STEM; at++) {
        if (isalnum((unsigned char)*at))
            buffer_append_byte(&name, (uint8_t)*at);
        else if (name.size > 0 && name.data[name.size - 1] != '-')
            buffer_append_byte(&name, '-');
    }
    if (name.size > 0 && name.data[name.size - 1] != '-')
        buffer_append_byte(&name, '-');
    if (id)
        buffer_printf(&name, "id%u", (unsigned)id->number);
    else
        buffer_append_text(&name, "secure");

    const size_t stem = name.size;
    for (unsigned number = 2; is_taken(buffer_text(&name), site, earlier); number++) {
        buffer_truncate(&name, stem);
        buffer_printf(&name, "-%u", number);
    }
    value_put(finding, "Name", value_text(buffer_text(&name)));
}

static int id_of(const struct value *finding) {
    const struct value *id = value_get(finding, "Id");
    return id ? (int)id->number : -1;
}

static int compare_findings(const void *a, const void *b) {
    const struct value *left = *(const struct value *const *)a;
    const struct value *right = *(const struct value *const *)b;
    const int order = strverscmp(value_get(left, "Address")->text, value_get(right, "Address")->text);
    return order != 0 ? order : id_of(left) - id_of(right);
}

void findings_sort(struct value *findings) {
    if (findings->count > 0)
        qsort(findings->items, findings->count, sizeof(struct value *), compare_findings);
}
