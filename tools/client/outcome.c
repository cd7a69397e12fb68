/* SPDX-License-Identifier: MIT */
#include "tools/client/outcome.h"

#include <string.h>

#include "base/text.h"
#include "signage/bus-names.h"

#define NO_DAEMON                                                                                            \
    "signaged is not running on this bus; start it (systemctl start signaged) or check --session"

static const struct {
    const char *name;
    enum error_kind kind;
    const char *text; /* in place of the bus's own words */
} known_errors[] = {
    { SIGNAGE_ERROR("Rejected"), ERROR_REJECTED, NULL },
    { SIGNAGE_ERROR("NotSupported"), ERROR_NOT_SUPPORTED, NULL },
    { SIGNAGE_ERROR("Timeout"), ERROR_TIMEOUT, NULL },
    { SIGNAGE_ERROR("Offline"), ERROR_OFFLINE, NULL },
    { SIGNAGE_ERROR("Standby"), ERROR_STANDBY, NULL },
    { SIGNAGE_ERROR("Busy"), ERROR_BUSY, NULL },
    { SIGNAGE_ERROR("BadReply"), ERROR_BAD_REPLY, NULL },
    { SIGNAGE_ERROR("AuthenticationFailed"), ERROR_AUTHENTICATION, NULL },
    { SD_BUS_ERROR_UNKNOWN_METHOD, ERROR_NOT_SUPPORTED, NULL },
    { SD_BUS_ERROR_INVALID_ARGS, ERROR_INVALID, NULL },
    { SD_BUS_ERROR_UNKNOWN_OBJECT, ERROR_INVALID, NULL },
    { SD_BUS_ERROR_UNKNOWN_PROPERTY, ERROR_INVALID, NULL },
    { SD_BUS_ERROR_PROPERTY_READ_ONLY, ERROR_INVALID, NULL },
    { SD_BUS_ERROR_ACCESS_DENIED, ERROR_DENIED, NULL },
    { SD_BUS_ERROR_INTERACTIVE_AUTHORIZATION_REQUIRED, ERROR_DENIED, NULL },
    { SD_BUS_ERROR_SERVICE_UNKNOWN, ERROR_OFFLINE, NO_DAEMON },
    { SD_BUS_ERROR_NAME_HAS_NO_OWNER, ERROR_OFFLINE, NO_DAEMON },
    { SD_BUS_ERROR_NO_REPLY, ERROR_TIMEOUT, "signaged did not answer: it has stopped, or the bus is lost" },
    { SD_BUS_ERROR_TIMEOUT, ERROR_TIMEOUT, "signaged did not answer in time" },
    { SD_BUS_ERROR_DISCONNECTED, ERROR_OFFLINE, "the connection to the bus is lost" },
};

int error_from_bus(const sd_bus_error *failure, struct error *error) {
    const char *name = failure->name ? failure->name : SD_BUS_ERROR_FAILED;
    const char *text = failure->message ? failure->message : name;
    for (size_t i = 0; i < ARRAY_SIZE(known_errors); i++)
        if (strcmp(name, known_errors[i].name) == 0)
            return FAIL(error, known_errors[i].kind, "%s",
                        known_errors[i].text ? known_errors[i].text : text);
    if (text_starts_with(name, "org.freedesktop.DBus.Error.Spawn.") ||
        text_starts_with(name, "org.freedesktop.systemd1.") ||
        strcmp(name, "org.freedesktop.DBus.Error.TimedOut") == 0)
        return FAIL(error, ERROR_OFFLINE, "signaged is not running and could not be started: %s", text);
    return FAIL(error, ERROR_FAILED, "%s", text);
}

int error_from_result(const char *result, struct error *error) {
    const char *colon = strstr(result, ": ");
    if (!colon)
        return FAIL(error, ERROR_FAILED, "%s", result);
    CLEANUP(freep) char *name = must_copy(result, (size_t)(colon - result));
    return error_from_bus(&SD_BUS_ERROR_MAKE_CONST(name, colon + 2), error);
}

char *error_as_result(const struct error *error) {
    for (size_t i = 0; i < ARRAY_SIZE(known_errors); i++)
        if (known_errors[i].kind == error->kind)
            return must_format("%s: %s", known_errors[i].name, error->text);
    return must_format(SD_BUS_ERROR_FAILED ": %s", error->text);
}

enum exit_code exit_code_of(enum error_kind kind) {
    switch (kind) {
    case ERROR_NONE:
        return EXIT_DONE;
    case ERROR_INVALID:
        return EXIT_USAGE;
    case ERROR_OFFLINE:
    case ERROR_TIMEOUT:
        return EXIT_UNREACHABLE;
    default:
        return EXIT_REFUSED;
    }
}

int exit_code_add(int code, const struct error *error) {
    return code != EXIT_DONE ? code : (int)exit_code_of(error->kind);
}

struct value *outcome_record(const char *result, const char *message, const struct value *reply) {
    struct value *entry = value_record();
    value_put(entry, "Ok", value_bool(!result));
    if (result) {
        CLEANUP(freep) char *error_name = must_copy(result, strcspn(result, ":"));
        value_put(entry, "Error", value_text(error_name));
        value_put(entry, "Message", value_text(message));
    }
    if (reply)
        value_put(entry, "Value", value_copy(reply));
    return entry;
}
