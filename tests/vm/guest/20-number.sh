# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# The module's parameter.

registered_number() {
    awk '$1 == "n_signage" { print $2 }' /proc/tty/ldiscs
}

is_refused() {
    insmod /n_signage.ko number="$1" 2>&1 | grep -qi 'invalid'
}

check "the number is 29 by default" prints 29 registered_number
rmmod n_signage
check "the number of N_TTY is refused" is_refused 0
check "a number out of range is refused" is_refused 99
insmod /n_signage.ko number=28
check "the number can be chosen" prints 28 registered_number
