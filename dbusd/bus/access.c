/* SPDX-License-Identifier: MIT */
#include "dbusd/bus/access.h"

static bool open_to_all;

void access_init(bool session) {
    open_to_all = session;
}

int access_require(struct call *call, enum privilege privilege, struct error *error) {
    if (open_to_all || privilege <= call->granted || sd_bus_query_sender_privilege(call->message, -1) > 0)
        return 0;
    return FAIL(error, ERROR_DENIED, "only root and the daemon's own user may do this");
}
