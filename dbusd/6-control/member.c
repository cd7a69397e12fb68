/* SPDX-License-Identifier: MIT */
#include "dbusd/6-control/member.h"

#include <sys/param.h>

#include "protocols/codec.h"

static const struct member *find_property(const struct display *display, const char *name,
                                          struct error *error) {
    const struct member *member = catalog_find(display->catalog, name);
    if (member && member->field)
        return member;
    error_format(error, ERROR_INVALID, "%s has no setting named \"%.80s\"; Describe lists the members",
                 display->config->protocol->name, name);
    return NULL;
}

const struct member *member_find_writable(const struct display *display, const char *name,
                                          enum privilege *privilege, struct error *error) {
    const struct member *member = find_property(display, name, error);
    if (member && !member->writable) {
        error_format(error, ERROR_INVALID, "%s can only be read", name);
        return NULL;
    }
    if (member)
        *privilege = MAX(*privilege, member_write_privilege(member));
    return member;
}

const struct member *member_find_readable(const struct display *display, const char *name,
                                          enum privilege *privilege, struct error *error) {
    const struct member *member = find_property(display, name, error);
    if (member && !member->readable) {
        error_format(error, ERROR_NOT_SUPPORTED, "%s can be set but not read in %s", name,
                     display->config->protocol->name);
        return NULL;
    }
    if (member)
        *privilege = MAX(*privilege, member_read_privilege(member));
    return member;
}

const struct value *member_pick(const struct member *member, const struct value *report,
                                struct error *error) {
    const struct value *value = value_get(report, member->name);
    if (!value && answer_is_out_of_range(report, member->name))
        error_format(error, ERROR_BAD_REPLY, "%s: the display's reply holds a value out of range for it",
                     member->name);
    else if (!value)
        error_format(error, ERROR_NOT_SUPPORTED,
                     "%s: the display's reply holds no value for it; check that this model has it",
                     member->name);
    return value;
}

int member_get(struct request *request, struct display *display, const struct member *member,
               struct error *error) {
    CLEANUP(value_freep) struct value *report = display_fresh_values(display, member->command);
    if (!report)
        return request_read(request, display, member->command, NULL, error);
    request->done(request, report, NULL);
    return 0;
}

int member_write(struct request *request, struct display *display, const struct member *member,
                 const struct value *values, unsigned flags, struct error *error) {
    if (member_write_privilege(member) == PRIVILEGE_MANAGE)
        flags |= WRITE_ONCE;
    return request_write(request, display, member->command, values, flags, error);
}

int member_call(struct request *request, struct display *display, const struct member *member,
                const struct value *values, struct error *error) {
    if (!member->writable)
        return request_read(request, display, member->command, values, error);
    if (member->field)
        display_announce_settings(display, values);
    return member_write(request, display, member, values, 0, error);
}
