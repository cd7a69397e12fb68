/* SPDX-License-Identifier: MIT */
/* The input is a configuration file. */
#include "dbusd/2-config/config.h"

#include <string.h>

#include "base/text.h"
#include "tests/fuzz/fuzz.h"

#define FILE_NAME "fuzz.conf"

static void check_mistakes(const struct error *error) {
    REQUIRE(error->kind != ERROR_NONE && strncmp(error->text, FILE_NAME ":", strlen(FILE_NAME ":")) == 0);
    CLEANUP(freep) char *text = must_strdup(error->text);
    for (char *rest = text; rest;)
        REQUIRE(text_is_clean(strsep(&rest, "\n")));
}

static void check_hours(const struct hours *hours) {
    const int64_t start = INT64_C(1798070400); /* 2026-12-24 */
    const int64_t next = hours_next_change(hours, start);
    const bool open = hours_are_open(hours, start);
    REQUIRE(next > start && text_is_clean(hours->text));
    REQUIRE(next == HOURS_NEVER ||
            (hours_are_open(hours, next - 1) == open && hours_are_open(hours, next) != open));

    /* Its text is what gets stored and exported. */
    CLEANUP(error_release) struct error error = { 0 };
    CLEANUP(hours_unrefp) struct hours *again = NULL;
    REQUIRE(hours_append(&again, hours->text, &error) == 0 && hours_equal(hours, again));
}

static void check_display(const struct display_config *display) {
    if (display->rules.hours)
        check_hours(display->rules.hours);
    const struct protocol *protocol = display->protocol;
    const struct address *address = &display->address;
    REQUIRE(*display->name && strlen(display->name) <= CONFIG_MAX_NAME_BYTES && text_is_clean(display->name));
    REQUIRE(protocol && display->id >= protocol->min_id && display->id <= protocol->max_id);
    REQUIRE(text_is_clean(address->text) && text_is_clean(address->target) && *address->key);
    REQUIRE(address->kind == ADDRESS_SERIAL ? *address->target == '/'
                                            : *address->target && address->port > 0);
    REQUIRE(display->baud > 0 && display->timeout > 0 && display->timeout + display->gap < SECONDS(20));
}

static void check_pair(const struct display_config *earlier, const struct display_config *later) {
    REQUIRE(strcmp(earlier->name, later->name) < 0);
    if (strcmp(earlier->address.key, later->address.key) != 0)
        return;
    REQUIRE(earlier->id != later->id && earlier->framing == later->framing);
    REQUIRE(earlier->protocol->framing == later->protocol->framing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    CLEANUP(config_freep) struct config *config = NULL;
    CLEANUP(error_release) struct error error = { 0 };
    if (config_parse(FILE_NAME, (struct span){ data, size }, &config, &error) < 0) {
        REQUIRE(!config);
        check_mistakes(&error);
        return 0;
    }
    for (size_t i = 0; i < config->display_count; i++) {
        check_display(config->displays[i]);
        for (size_t j = 0; j < i; j++)
            check_pair(config->displays[j], config->displays[i]);
    }
    return 0;
}
