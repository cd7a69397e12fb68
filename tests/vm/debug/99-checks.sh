# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The last script on the debug kernel. Silence only counts if the checks were on.
check "the module was built with KASAN" grep -Eq '__asan_(report_)?load' /n_signage.ko
check "lockdep is still on" grep -Eq '^ *debug_locks: +1$' /proc/lockdep_stats
