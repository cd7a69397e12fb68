# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The module alone; see tests/vm/module.
check "freed memory is poisoned" prints 1 cat /sys/kernel/slab/kmalloc-64/poison
test-module
