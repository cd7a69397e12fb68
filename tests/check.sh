# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# shellcheck disable=SC2034 # the script that sources this exits with $status
# For test scripts: a scratch directory, and an "ok" or "not ok" line for each check.

scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
status=0

# check NAME COMMAND...
check() {
    if "${@:2}" >"$scratch/output" 2>&1; then
        echo "ok - $1"
    else
        sed 's/^/    /' "$scratch/output"
        echo "not ok - $1"
        status=1
    fi
}
