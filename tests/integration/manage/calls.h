/* SPDX-License-Identifier: MIT */
/* Keys are written as "Id=2|Members=[a,b]", where brackets make a list. */
#pragma once

#include "tests/integration/manager.h"

#define INVALID SD_BUS_ERROR_INVALID_ARGS
#define MANAGE(method, ...) invoke(SIGNAGE_PATH, SIGNAGE_MANAGER_INTERFACE "." method, __VA_ARGS__)
#define GROUP_PATH(name) SIGNAGE_GROUP_PATH "/" name
#define GROUP_PROPERTY(name) SIGNAGE_GROUP_INTERFACE "." name
#define MDC_AT "Protocol=samsung-mdc|Address="
#define ABSENT(name) "[Display " name "]\nProtocol=samsung-mdc\nAddress=/absent/" name "\n"
#define expect_refusal(call, part) expect_contains(expect_error(call, INVALID), part)

struct process *start_with(const char *configuration);
/* Stops it, and starts another with the same file. */
struct process *restart(struct process *daemon);
struct process *start_again(void);
struct call *reload_with(const char *configuration);
/* What --check warns of. */
const char *check_warnings(void);

struct call *with_keys(const char *method, const char *name, const char *keys);
struct call *import_rows(const char *const *rows, bool dry_run);
struct call *import_list(const struct value *rows, bool dry_run);
/* Displays d0, d1, ... on absent ports, a hundred to a port and to a group. */
const struct value *many_rows(unsigned count);

const char *groups_listed(void);
const char *displays_exported(void);

/* From now on, objects that come and go are noted as "+display/lobby -group/hall ". */
void follow_objects(void);
const char *objects_followed(void);
